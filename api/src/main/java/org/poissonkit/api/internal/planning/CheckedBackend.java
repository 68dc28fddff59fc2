package org.poissonkit.api.internal.planning;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Field;
import org.poissonkit.api.Integrator;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Kernels;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.MarchingBackend;
import org.poissonkit.spi.RightSide;
import org.poissonkit.spi.Unknowns;
import org.poissonkit.spi.internal.BuiltInBackend;

/** Another backend, whose solutions and steps are searched for NaN and infinity. */
class CheckedBackend implements Backend {
  private final Backend backend;

  private CheckedBackend(Backend backend) {
    this.backend = backend;
  }

  /** A backend that is sure to return finite values: the given one, if it sees to that itself. */
  static Backend of(Backend backend) {
    if (backend instanceof BuiltInBackend) {
      return backend;
    }
    return backend instanceof MarchingBackend marching
        ? new Marching(marching)
        : new CheckedBackend(backend);
  }

  @Override
  public String name() {
    return backend.name();
  }

  @Override
  public String description() {
    return backend.description();
  }

  @Override
  public Optional<String> refusal(DiscreteSystem system) {
    return Admission.refusal(backend, system);
  }

  @Override
  public Plan plan(DiscreteSystem system, Context context) {
    Plan plan = backend.plan(system, context);
    return new Plan() {
      @Override
      public Outcome solve(RightSide b, Field u, boolean warm) {
        Outcome outcome = plan.solve(b, u, warm);
        Optional<String> flaw =
            Double.isFinite(outcome.defect())
                ? flaw(u, system.unknowns())
                : Optional.of("the defect " + outcome.defect());
        if (flaw.isPresent()) {
          // If the data is at fault, this says where.
          b.copyTo(Memory.doubles(system.rows().size(), Subjects.RHS));
          throw failure(flaw.get());
        }
        return outcome;
      }

      @Override
      public Kernels kernels() {
        return plan.kernels();
      }

      @Override
      public List<String> warnings() {
        return plan.warnings();
      }
    };
  }

  /** The first unknown that is not finite. The other points of a field may hold anything. */
  private static Optional<String> flaw(Field u, Unknowns unknowns) {
    return Checks.firstNotFinite(u, unknowns).stream()
        .mapToObj(at -> u.values()[at] + " at " + Checks.position(u.grid(), at))
        .findFirst();
  }

  final InvalidInputException failure(String flaw) {
    return new InvalidInputException(
        "the backend "
            + name()
            + " returned "
            + flaw
            + ", although the data are finite; it has a fault, or the solve overflowed");
  }

  private static final class Marching extends CheckedBackend implements MarchingBackend {
    private final MarchingBackend marching;

    Marching(MarchingBackend marching) {
      super(marching);
      this.marching = marching;
    }

    @Override
    public Steps planSteps(
        DiscreteSystem system, double diffusivity, Integrator integrator, Context context) {
      Steps steps = marching.planSteps(system, diffusivity, integrator, context);
      return new Steps() {
        @Override
        public void step(
            Field u,
            double length,
            @Nullable Field source,
            BoundaryData before,
            BoundaryData after) {
          steps.step(u, length, source, before, after);
          Optional<String> flaw = flaw(u, system.unknowns());
          if (flaw.isPresent()) {
            throw failure(flaw.get());
          }
        }

        @Override
        public Kernels kernels() {
          return steps.kernels();
        }

        @Override
        public List<String> warnings() {
          return steps.warnings();
        }
      };
    }
  }
}
