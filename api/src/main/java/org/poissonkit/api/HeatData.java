package org.poissonkit.api;

import org.jspecify.annotations.Nullable;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.api.internal.diagnostics.MaximumPrinciple;
import org.poissonkit.api.internal.stepping.Forcing;
import org.poissonkit.spi.Box;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.Unknowns;

/** The samples of a heat problem's source and boundary data, kept in step with u and checked. */
final class HeatData implements Forcing {
  private final HeatProblem problem;
  private final Unknowns unknowns;
  private final boolean boundaryMoves;
  private final @Nullable SpaceTimeFunction movingSource;
  private final @Nullable Field source;
  private final MaximumPrinciple bounds;
  private BoundaryData boundary;
  private BoundaryData next;

  /** Samples the data at t = 0, and checks it and the initial value u. */
  HeatData(HeatProblem problem, DiscreteSystem system, Field u) {
    this.problem = problem;
    unknowns = system.unknowns();
    boundaryMoves = problem.hasMovingBoundary();
    movingSource = problem.movingSource().orElse(null);
    source =
        movingSource != null ? Field.zeros(u.grid()) : problem.sampleSteadySource().orElse(null);
    boundary = system.problem().sampleBoundary();
    next = boundaryMoves ? system.problem().sampleBoundary() : boundary;
    bounds = new MaximumPrinciple(system.problem(), u);
    Checks.requireFinite(u, unknowns, Subjects.INITIAL);
    if (source != null) {
      Checks.requireFinite(source, unknowns, Subjects.SOURCE);
      bounds.includeSource(source);
    }
    requireFinite(boundary, 0);
    bounds.includeWalls(boundary);
  }

  @Override
  public @Nullable Field source(double t) {
    if (movingSource != null && source != null) {
      Field q = source.fill(movingSource.atTime(t));
      checkAt(t, () -> Checks.requireFinite(q, unknowns, Subjects.SOURCE));
      bounds.includeSource(source);
    }
    return source;
  }

  @Override
  public BoundaryData boundary() {
    return boundary;
  }

  @Override
  public BoundaryData boundary(double t, BoundaryData buffer) {
    if (!boundaryMoves) {
      return boundary;
    }
    problem.moveBoundary(buffer, t);
    requireFinite(buffer, t);
    bounds.includeWalls(buffer);
    return buffer;
  }

  @Override
  public boolean isSteady() {
    return !boundaryMoves && movingSource == null;
  }

  /**
   * The boundary data at the end of the coming step: {@link #boundary()} itself if it is steady.
   */
  BoundaryData nextBoundary(double t) {
    return boundary(t, next);
  }

  /** The bounds that the samples so far set on u. */
  MaximumPrinciple bounds() {
    return bounds;
  }

  /** Follows u to the end of the step. */
  void completeStep() {
    BoundaryData spare = boundary;
    boundary = next;
    next = spare;
  }

  private void requireFinite(BoundaryData data, double t) {
    // Around a domain, parts of the walls are never read; its right side checks the others.
    if (unknowns instanceof Box) {
      checkAt(t, () -> Checks.requireFinite(data));
    }
  }

  private static void checkAt(double t, Runnable check) {
    try {
      check.run();
    } catch (InvalidInputException e) {
      throw e.prefix("at t = " + t + ", ");
    }
  }
}
