package org.poissonkit.api;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.api.internal.diagnostics.MaximumPrinciple;
import org.poissonkit.api.internal.stepping.Forcing;
import org.poissonkit.spi.Box;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.Unknowns;
import org.poissonkit.spi.internal.ControlVolumes;

/** The samples of a heat problem's source and boundary data, kept in step with u and checked. */
final class HeatData implements Forcing {
  private final HeatProblem problem;
  private final Unknowns unknowns;
  private final boolean boundaryMoves;
  private final @Nullable ControlVolumes volumes;
  private final @Nullable Field source;
  private final MaximumPrinciple bounds;
  private BoundaryData boundary;
  private BoundaryData next;

  /** Samples the data at t = 0, and checks it and the initial value u. */
  HeatData(HeatProblem problem, DiscreteSystem system, Field u) {
    this.problem = problem;
    unknowns = system.unknowns();
    boundaryMoves = problem.hasMovingBoundary();
    volumes = system.structure(ControlVolumes.class).orElse(null);
    source =
        problem.hasMovingSource()
            ? Field.zeros(u.grid())
            : problem.sampleSteadySource().map(this::ownCopy).orElse(null);
    boundary = system.problem().sampleBoundary();
    next = boundaryMoves ? system.problem().sampleBoundary() : boundary;
    bounds = new MaximumPrinciple(system.problem(), u);
    complete(u, Subjects.INITIAL);
    if (source != null) {
      completeSource(source);
    }
    requireFinite(boundary, 0);
    bounds.includeWalls(boundary);
  }

  /** The user's field is never changed. */
  private Field ownCopy(Field q) {
    return volumes != null || problem.constantCapacity() != 1 ? q.copy() : q;
  }

  /** Gives the unknowns beyond a wall their values, and checks all. */
  private void complete(Field field, String role) {
    if (volumes != null) {
      volumes.extrapolate(field);
    }
    Checks.requireFinite(field, unknowns, role);
  }

  private void completeSource(Field q) {
    complete(q, Subjects.SOURCE);
    if (problem.constantCapacity() != 1) {
      Arrays.setAll(q.values(), p -> q.values()[p] / problem.constantCapacity());
    }
    bounds.includeSource(q);
  }

  @Override
  public @Nullable Field source(double t) {
    Field q = source;
    if (problem.hasMovingSource() && q != null) {
      problem.sampleSource(t, q);
      checkAt(t, () -> completeSource(q));
    }
    return q;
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
    return !boundaryMoves && !problem.hasMovingSource();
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
