package org.poissonkit.api.internal.stepping;

import org.jspecify.annotations.Nullable;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Field;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.MarchingBackend;
import org.poissonkit.spi.RightSide;
import org.poissonkit.spi.Workers;

/**
 * A backend's steps of the θ-method, from which every integrator is composed. Each step also writes
 * the Dirichlet values into its field, so that fields can be combined point by point without
 * special cases.
 */
final class ThetaMethod {
  private final StepEquations equations;
  private final MarchingBackend.Steps plan;
  private final Forcing forcing;
  private final Workers workers;
  private final Pointwise points;
  private final RightSide knownPoints;
  private final BoundaryBuffer walls;

  ThetaMethod(
      StepEquations equations, MarchingBackend.Steps plan, Forcing forcing, Workers workers) {
    this.equations = equations;
    this.plan = plan;
    this.forcing = forcing;
    this.workers = workers;
    points = new Pointwise(equations.system().problem().grid(), workers);
    knownPoints = equations.system().newRightSide(workers);
    walls = newBoundaryBuffer();
  }

  StepEquations equations() {
    return equations;
  }

  Forcing forcing() {
    return forcing;
  }

  Pointwise points() {
    return points;
  }

  Field newField() {
    return Field.zeros(equations.system().problem().grid());
  }

  BoundaryBuffer newBoundaryBuffer() {
    return new BoundaryBuffer(equations.system().problem());
  }

  /** q at {@code t + θΔt}. */
  @Nullable Field source(Step step) {
    return forcing.source(step.end() - (1 - equations.theta()) * step.length());
  }

  /**
   * q just before a time, so that a source which switches at that time does not act early. The
   * margin covers the round-off of a time that was counted in steps.
   */
  @Nullable Field sourceUpTo(double time) {
    return forcing.source(time - 4 * Math.ulp(time));
  }

  /** Takes a step under the problem's own source. */
  void advance(Field u, Step step) {
    advance(u, step.length(), source(step), step.before(), step.after());
  }

  /** Takes a step under any data. The Dirichlet values in u must be those of {@code before}. */
  void advance(
      Field u, double length, @Nullable Field source, BoundaryData before, BoundaryData after) {
    plan.step(u, length, source, before, after);
    fillKnownPoints(u, after);
  }

  /**
   * Takes a backward Euler step of length θΔt. Its result is {@code θ uⁿ⁺¹ + (1 − θ) uⁿ} of a
   * θ-step of length Δt, so it needs no plan of its own.
   *
   * @param length Δt
   */
  void backwardEuler(
      Field u,
      double length,
      @Nullable Field source,
      BoundaryData before,
      BoundaryData after,
      Field scratch) {
    points.copy(u, scratch);
    plan.step(
        scratch, length, source, before, walls.interpolate(before, after, 1 / equations.theta()));
    points.interpolate(u, scratch, equations.theta(), u);
    fillKnownPoints(u, after);
  }

  void fillKnownPoints(Field u, BoundaryData boundary) {
    if (equations.system().unknowns().count() < u.values().length) {
      knownPoints.load(u, boundary);
      knownPoints.fillKnownPoints(u);
    }
  }

  /** The relative residual of a step's unsplit equations. It overwrites the field {@code end}. */
  double residual(Step step, Field start, Field end) {
    DiscreteSystem system = equations.ofLength(step.length());
    Field f = newField();
    equations.rightSide(points, system, start, 0, source(step), f);
    points.interpolate(start, end, equations.theta(), end);
    RightSide b = system.newRightSide(workers);
    b.load(f, walls.interpolate(step.before(), step.after(), equations.theta()));
    return system.residual(b, end, 0, workers);
  }
}
