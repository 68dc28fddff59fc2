package org.poissonkit.api;

import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.api.internal.stepping.StepEquations;
import org.poissonkit.api.internal.stepping.TimeRule;

/**
 * {@code ∂u/∂t = κ∇²u + q} on a grid from t = 0, with a condition on every wall. Immutable, but for
 * data given as a {@link Field}, whose array is not copied.
 *
 * <p>A source or a condition that is given as a {@link SpaceTimeFunction} is sampled at every step,
 * as is the data on an irregular boundary; any other is sampled once.
 */
public final class HeatProblem {
  private final Description parts;
  private final double diffusivity;
  private final Supplier<Field> initial;
  private final @Nullable Supplier<Field> steadySource;
  private final @Nullable SpaceTimeFunction movingSource;

  private HeatProblem(Builder builder) {
    parts = builder.description();
    diffusivity = builder.diffusivity;
    initial = builder.initial;
    steadySource = builder.steadySource;
    movingSource = builder.movingSource;
  }

  /** Starts a problem with κ = 1, no source, and u = 0 at the start. */
  public static Builder on(Grid grid) {
    return new Builder(grid);
  }

  /** The points at which u is found. */
  public Grid grid() {
    return parts.grid;
  }

  /** κ. */
  public double diffusivity() {
    return diffusivity;
  }

  /** The condition on each wall, as in {@link Problem#conditions}. */
  public Map<Face, Condition> conditions() {
    return Collections.unmodifiableMap(parts.conditions);
  }

  /** The irregular region in which the equation holds; empty where it holds in the whole box. */
  public Optional<Domain> domain() {
    return Optional.ofNullable(parts.domain);
  }

  /** u at t = 0, in a new field. */
  public Field sampleInitial() {
    return initial.get();
  }

  /** {@code ∇²u + λu = 0} under this problem's boundary conditions, frozen at t = 0. */
  Problem frozen(double lambda) {
    return new Problem.Builder(parts.atTime(0)).lambda(lambda).build();
  }

  /** The Helmholtz problem that a step of some length solves, with no right side. */
  Problem helmholtz(TimeRule rule, double length) {
    double lambda =
        StepEquations.lambda(diffusivity, rule.stage().implicitness(), rule.firstStage(length));
    if (!(length > 0 && lambda < 0 && -lambda <= Problem.LARGEST_LAMBDA)) {
      throw new InvalidInputException(
          "the time step must be positive, and its product with the diffusivity finite and above 2e-150, but it is "
              + length);
    }
    return frozen(lambda);
  }

  /** Whether the boundary data may differ from one time to another. */
  boolean hasMovingBoundary() {
    return parts.domain != null
        || parts.conditions.values().stream().anyMatch(Condition::dependsOnTime);
  }

  /** Brings the data that depends on time, and only that, to a time. */
  void moveBoundary(BoundaryData boundary, double t) {
    parts.conditions.forEach(
        (face, condition) -> {
          if (condition.dependsOnTime()) {
            boundary.set(face, condition.atTime(t));
          }
        });
    if (parts.domain != null) {
      boundary.setEmbedded(parts.domainCondition.atTime(t).function());
    }
  }

  /** Refuses a grid on which u, q and so many work fields exceed the heap. */
  void requireRoom(int workFields) {
    int sources = steadySource != null || movingSource != null ? 1 : 0;
    Memory.requireDoubles(
        grid().pointCount(), 1 + sources + workFields, "the fields of a march on " + grid());
  }

  Optional<Field> sampleSteadySource() {
    return Optional.ofNullable(steadySource).map(Supplier::get);
  }

  Optional<SpaceTimeFunction> movingSource() {
    return Optional.ofNullable(movingSource);
  }

  /** Collects the parts of a heat problem. Not thread-safe. */
  public static final class Builder extends ProblemBuilder<Builder> {
    private double diffusivity = 1;
    private Supplier<Field> initial;
    private @Nullable Supplier<Field> steadySource;
    private @Nullable SpaceTimeFunction movingSource;

    private Builder(Grid grid) {
      super(new Description(grid));
      this.initial = () -> Field.zeros(grid);
    }

    /** Sets κ, which must be positive. */
    public Builder diffusivity(double kappa) {
      if (!(kappa > 0 && Double.isFinite(kappa))) {
        throw new InvalidInputException(
            "the diffusivity must be positive and finite, not " + kappa);
      }
      diffusivity = kappa;
      return this;
    }

    /** Sets u at t = 0. On a Dirichlet wall the wall's data replaces it. */
    public Builder initial(SpaceFunction u) {
      Grid points = grid;
      initial = () -> Field.sample(points, u);
      return this;
    }

    /** Sets u at t = 0. The field is never changed: each stepper copies it. */
    public Builder initial(Field u) {
      Checks.requireOn(grid, u, Subjects.INITIAL);
      initial = u::copy;
      return this;
    }

    /** Sets a source q that changes with time. */
    public Builder source(SpaceTimeFunction q) {
      steadySource = null;
      movingSource = q;
      return this;
    }

    /** Sets a steady source q. */
    public Builder source(SpaceFunction q) {
      Grid points = grid;
      steadySource = () -> Field.sample(points, q);
      movingSource = null;
      return this;
    }

    /** Sets a steady source q. The field is neither copied nor changed. */
    public Builder source(Field q) {
      Checks.requireOn(grid, q, Subjects.SOURCE);
      steadySource = () -> q;
      movingSource = null;
      return this;
    }

    @Override
    Builder self() {
      return this;
    }

    // These two are declared here because compiled programs look for them by their return type.

    @Override
    public Builder boundary(Face face, Condition condition) {
      return super.boundary(face, condition);
    }

    @Override
    public Builder otherBoundaries(Condition condition) {
      return super.otherBoundaries(condition);
    }

    /** Confines the equation to a region, with {@code u = dirichlet} on the region's boundary. */
    public Builder domain(Domain domain, SpaceFunction dirichlet) {
      return domain(domain, Condition.dirichlet(Objects.requireNonNull(dirichlet)));
    }

    /** As {@link #domain(Domain, SpaceFunction)}, with data that changes with time. */
    public Builder domain(Domain domain, SpaceTimeFunction dirichlet) {
      return domain(domain, Condition.dirichlet(Objects.requireNonNull(dirichlet)));
    }

    /**
     * The problem as described so far.
     *
     * @throws InvalidInputException if a wall lacks a condition, or its data does not fit it
     * @throws UnsupportedProblemException if a face is free
     */
    public HeatProblem build() {
      HeatProblem problem = new HeatProblem(this);
      if (problem.frozen(0).has(Condition.Kind.FREE)) {
        throw new UnsupportedProblemException("free boundaries serve only the steady equation")
            .advise("give the heat equation Dirichlet, Neumann, Robin or periodic faces");
      }
      return problem;
    }
  }
}
