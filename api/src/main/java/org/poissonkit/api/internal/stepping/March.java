package org.poissonkit.api.internal.stepping;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Feature;
import org.poissonkit.api.Field;
import org.poissonkit.api.Integrator;
import org.poissonkit.api.Kernels;
import org.poissonkit.api.internal.diagnostics.ResultCheck;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.MarchingBackend;
import org.poissonkit.spi.internal.SplittingBackend;

/** Takes u through the steps of an integrator. A step that fails leaves u as it was. */
public final class March {
  /**
   * A backend's own time steps know only a constant κ, so they are not used for problems with these
   * features.
   */
  private static final Set<Feature> MATERIALS =
      Set.of(Feature.CONDUCTIVITY, Feature.VARIABLE_LAMBDA);

  private final MarchingBackend.Steps plan;
  private final ThetaMethod method;
  private final Forcing forcing;
  private final @Nullable TrBdf2 trBdf2;
  private final @Nullable StepMonitor monitor;
  private final Field u;
  private final Field start;
  private @Nullable Step lastStage;
  private boolean endsOnLastStage;
  private long dampedSteps;
  private double lastLength;

  /**
   * Plans a backend's steps, and writes the Dirichlet values into u.
   *
   * @param equations those of the {@link TimeRule#firstStage} of a whole step
   */
  public March(
      TimeRule rule,
      StepEquations equations,
      Forcing forcing,
      Field u,
      Backend backend,
      Backend.Context context) {
    this.forcing = forcing;
    this.u = u;
    plan =
        backend instanceof MarchingBackend own
                && Collections.disjoint(equations.system().problem().features(), MATERIALS)
            ? own.planSteps(equations.system(), equations.diffusivity(), rule.stage(), context)
            : new UnsplitSteps(equations, backend, context);
    ResultCheck check = new ResultCheck(backend, equations.system());
    MarchingBackend.Steps checked =
        (v, length, source, before, after) -> {
          plan.step(v, length, source, before, after);
          check.ofStep(v);
        };
    method = new ThetaMethod(equations, checked, forcing, context.workers());
    method.fillKnownPoints(u, forcing.boundary());
    start = method.newField();
    trBdf2 = rule.integrator() == Integrator.TR_BDF2 ? new TrBdf2(method) : null;
    boolean splits = SplittingBackend.splits(backend, equations.system());
    monitor =
        splits || rule.integrator() == Integrator.CRANK_NICOLSON
            ? new StepMonitor(method, rule, splits)
            : null;
  }

  /**
   * Takes one step.
   *
   * @param end the time at which it ends
   * @param after the boundary data at that time
   */
  public void step(double length, double end, BoundaryData after) {
    Step step = new Step(length, end, forcing.boundary(), after);
    lastStage = null;
    method.points().copy(u, start);
    try {
      Step stage = trBdf2 == null ? step : trBdf2.firstStage(step);
      method.advance(u, stage);
      boolean damped = monitor != null && monitor.review(stage, start, u);
      if (trBdf2 != null) {
        trBdf2.secondStage(step, stage, start, u);
      }
      dampedSteps += damped ? 1 : 0;
      endsOnLastStage = !damped && trBdf2 == null;
      lastStage = stage;
      lastLength = length;
    } catch (RuntimeException e) {
      method.points().copy(start, u);
      throw e;
    }
  }

  /** The relative residual of the last step's first stage; NaN if there is none. */
  public double residual() {
    if (lastStage == null) {
      return Double.NaN;
    }
    Field end = (endsOnLastStage ? u : start).copy();
    if (!endsOnLastStage) {
      method.advance(end, lastStage);
    }
    return method.residual(lastStage, start, end);
  }

  /** The mean of ∂u/∂t at a point over the last step. */
  public double rate(int point) {
    return (u.values()[point] - start.values()[point]) / lastLength;
  }

  /** How many steps have been damped. */
  public long dampedSteps() {
    return dampedSteps;
  }

  /** The kernels that the backend runs. */
  public Kernels kernels() {
    return plan.kernels();
  }

  /** The backend's warnings, and then those about the length of the steps. */
  public List<String> warnings() {
    return Stream.concat(
            plan.warnings().stream(), monitor == null ? Stream.of() : monitor.warnings().stream())
        .toList();
  }
}
