package org.poissonkit.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.internal.planning.Planner;
import org.poissonkit.api.internal.stepping.March;
import org.poissonkit.api.internal.stepping.StepEquations;
import org.poissonkit.api.internal.stepping.TimeRule;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.Scheme;
import org.poissonkit.spi.Workers;
import org.poissonkit.spi.internal.ControlVolumes;
import org.poissonkit.spi.internal.OffGrid;

/**
 * Advances a {@link HeatProblem} in time, and holds its current solution.
 *
 * <p>One thread at a time may use a stepper; any thread may {@link #cancel} it. NaN or infinity in
 * the data of a step raises an {@link InvalidInputException} that gives its time and position, and
 * leaves u and the time as they were before that step.
 */
public final class Stepper implements AutoCloseable {
  /**
   * An end time that differs from the end of a whole step by less than this fraction of a step
   * counts as equal to it.
   */
  private static final double SLACK = 1e-9;

  private final HeatProblem problem;
  private final Method method;
  private final Integrator integrator;
  private final double timeStep;
  private final DiscreteSystem system;
  private final March march;
  private final Workers workers;
  private final HeatData data;
  private final Field u;
  private final int order;

  /** The constant factor of the system's λ. */
  private final double lambda;

  private @Nullable OffGrid offGrid;
  private final AtomicBoolean cancelled = new AtomicBoolean();

  // The time is the last end time that advanceTo reached plus a number of whole steps, so that
  // round-off does not accumulate.
  private double landing;
  private long stepsSinceLanding;
  private long steps;
  private boolean closed;

  Stepper(
      HeatProblem problem,
      TimeRule rule,
      double timeStep,
      DiscreteSystem system,
      Backend backend,
      Backend.Context context) {
    this.problem = problem;
    this.method = context.method();
    this.integrator = rule.integrator();
    this.timeStep = timeStep;
    this.system = system;
    this.workers = context.workers();
    this.u = problem.sampleInitial();
    this.data = new HeatData(problem, system, u, this::offGrid);
    this.order = context.methods().find(Scheme.class, method.scheme()).order();
    this.lambda =
        StepEquations.lambda(
            problem.constantDiffusivity() / problem.constantCapacity(),
            rule.stage().implicitness(),
            rule.firstStage(timeStep));
    StepEquations equations =
        new StepEquations(
            problem.constantDiffusivity() / problem.constantCapacity(),
            rule.stage().implicitness(),
            rule.firstStage(timeStep),
            system,
            other ->
                new Planner(context.methods(), method, workers)
                    .discretizeAfter(system, problem.frozen(other)));
    this.march = new March(rule, equations, data, u, backend, context);
  }

  /** Takes one whole step. Allocates no field. */
  public void step() {
    take(timeStep, afterWholeStep());
    stepsSinceLanding++;
  }

  /** As {@link #advanceTo(double, Consumer)}, with no observer. */
  public boolean advanceTo(double end) {
    return advanceTo(end, stepper -> {});
  }

  /**
   * Steps to a time, with the last step shortened to land on it exactly.
   *
   * @param observer is called with this stepper after every step, and may cancel it
   * @return false if {@link #cancel} or an interrupt stopped it short; it can then be advanced
   *     again
   */
  public boolean advanceTo(double end, Consumer<? super Stepper> observer) {
    double slack = SLACK * timeStep + 4 * Math.ulp(end);
    if (!Double.isFinite(end) || end < time() - slack) {
      throw new InvalidInputException(
          "the end time must be finite and not before t = " + time() + ", but is " + end);
    }
    // The slack is also bounded relative to the end time. Otherwise an end time far shorter than
    // one step would count as reached already.
    while (end - time() > Math.min(slack, SLACK * end)) {
      if (cancelled.getAndSet(false) || Thread.currentThread().isInterrupted()) {
        return false;
      }
      double overshoot = afterWholeStep() - end;
      if (overshoot < -slack) {
        step();
      } else {
        take(overshoot > slack ? end - time() : timeStep, end);
        land(end);
      }
      observer.accept(this);
    }
    land(end);
    cancelled.set(false);
    return true;
  }

  private void land(double end) {
    landing = end;
    stepsSinceLanding = 0;
  }

  private double afterWholeStep() {
    return landing + (stepsSinceLanding + 1) * timeStep;
  }

  private void take(double length, double end) {
    if (closed) {
      throw new IllegalStateException("this stepper is closed");
    }
    march.step(length, end, data.nextBoundary(end));
    data.completeStep();
    steps++;
  }

  /**
   * Stops the running {@link #advanceTo} once its current step is done; if none is running, stops
   * the next before its first step.
   */
  public void cancel() {
    cancelled.set(true);
  }

  /** The time that u belongs to. */
  public double time() {
    return landing + stepsSinceLanding * timeStep;
  }

  /** The steps taken so far, shortened ones included. */
  public long steps() {
    return steps;
  }

  /** How many of the steps were damped, which happens only if no integrator was named. */
  public long dampedSteps() {
    return march.dampedSteps();
  }

  /**
   * {@code ‖b − A v‖ / ‖b‖} for the unsplit equations of the last step, so that it includes any
   * error of splitting. If the step took several solves, the first is repeated and its residual is
   * returned. This allocates two fields, and gives NaN before the first step.
   */
  public double residual() {
    return march.residual();
  }

  /**
   * u at every grid point, as in {@link Solution#u}. This is the stepper's own field, which the
   * next step overwrites: {@link Field#copy} it to keep it.
   */
  public Field u() {
    return u;
  }

  /** The derivative of u along an axis, as in {@link Solution#gradient}. */
  public Field gradient(int axis) {
    return system.gradient(u, data.boundary(), Objects.checkIndex(axis, u.grid().dimension()));
  }

  /** Probes, fluxes and the gradient of u as it is now. */
  public Readings readings() {
    double kappa = problem.constantDiffusivity();
    return offGrid()
        .read(
            new OffGrid.State(
                u,
                data.boundary(),
                order,
                this::divergence,
                data.points(time(), -1 / kappa),
                kappa));
  }

  private OffGrid offGrid() {
    if (offGrid == null) {
      offGrid = OffGrid.of(system, method.threads());
    }
    return offGrid;
  }

  /**
   * {@code c ∂u/∂t − q}, divided by the constant factor of κ. Before the first step it is taken as
   * zero.
   */
  private Field divergence() {
    Field field = Field.zeros(u.grid());
    if (steps > 0) {
      data.sampleSmoothSource(time(), field);
      IntToDoubleFunction weights = ControlVolumes.lambdaOf(system);
      double unit = problem.constantCapacity() / problem.constantDiffusivity();
      Arrays.setAll(
          field.values(),
          p -> unit * (weights.applyAsDouble(p) / lambda * march.rate(p) - field.values()[p]));
    }
    return field;
  }

  /** The problem that was planned. */
  public HeatProblem problem() {
    return problem;
  }

  /** The method that was planned, with the backend that {@code auto} stood for. */
  public Method method() {
    return method;
  }

  /** The method of time integration: Crank–Nicolson if none was named. */
  public Integrator integrator() {
    return integrator;
  }

  /** The length of a whole step. */
  public double timeStep() {
    return timeStep;
  }

  /** The kernels that the backend runs. */
  public Kernels kernels() {
    return march.kernels();
  }

  /** The equations of one unsplit whole step: a Helmholtz problem with {@code λ = −1/(θκΔt)}. */
  public DiscreteSystem system() {
    return system;
  }

  /**
   * Reasons to trust u less than the scheme promises, a sentence each. A step may add one, and one
   * about an error that has long faded is dropped.
   */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(system.warnings());
    warnings.addAll(march.warnings());
    if (offGrid != null) {
      offGrid.warning(data.points(time(), 1), order).ifPresent(warnings::add);
    }
    if (warnings.isEmpty()) {
      data.bounds().warning(u, time()).ifPresent(warnings::add);
    }
    return List.copyOf(warnings);
  }

  /**
   * Releases the plan's threads. They never keep the JVM from exiting, even if the stepper is not
   * closed.
   */
  @Override
  public void close() {
    closed = true;
    workers.close();
  }
}
