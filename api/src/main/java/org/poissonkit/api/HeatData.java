package org.poissonkit.api;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.api.internal.diagnostics.MaximumPrinciple;
import org.poissonkit.api.internal.stepping.Forcing;
import org.poissonkit.spi.Box;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.Unknowns;
import org.poissonkit.spi.internal.ControlVolumes;
import org.poissonkit.spi.internal.OffGrid;

/**
 * The samples of a heat problem's source and boundary data. They follow u from one time step to the
 * next, and are checked for NaN and infinity.
 */
final class HeatData implements Forcing {
  private final HeatProblem problem;
  private final Unknowns unknowns;
  private final boolean boundaryMoves;
  private final @Nullable ControlVolumes volumes;
  private final Supplier<OffGrid> offGrid;
  private final boolean hasPoints;

  /** The steady part of q, or null if there is none. */
  private final @Nullable Field steady;

  /** The work field for a q that changes with time or has point sources; null otherwise. */
  private final @Nullable Field moving;

  private final MaximumPrinciple bounds;
  private BoundaryData boundary;
  private BoundaryData next;

  /** Samples the data at t = 0, and checks it and the initial value u. */
  HeatData(HeatProblem problem, DiscreteSystem system, Field u, Supplier<OffGrid> offGrid) {
    this.problem = problem;
    this.offGrid = offGrid;
    hasPoints = !problem.pointSources(0).isEmpty();
    unknowns = system.unknowns();
    boundaryMoves = problem.hasMovingBoundary();
    volumes = system.structure(ControlVolumes.class).orElse(null);
    steady = problem.sampleSteadySource().map(this::ownCopy).orElse(null);
    moving = problem.hasMovingSource() || hasPoints ? Field.zeros(u.grid()) : null;
    boundary = system.problem().sampleBoundary();
    next = boundaryMoves ? system.problem().sampleBoundary() : boundary;
    bounds = new MaximumPrinciple(system.problem(), u);
    complete(u, Subjects.INITIAL);
    if (steady != null) {
      completeSource(steady);
      bounds.includeSource(steady);
    }
    if (hasPoints) {
      // This refuses a point outside the domain now, and not at the first step.
      offGrid.get().addTo(Objects.requireNonNull(moving), points(0, 1));
    }
    requireFinite(boundary, 0);
    bounds.includeWalls(boundary);
  }

  /** A copy of q if it is going to be modified, so that the user's field is never changed. */
  private Field ownCopy(Field q) {
    return volumes != null || problem.constantCapacity() != 1 ? q.copy() : q;
  }

  /**
   * Extrapolates a field to any unknowns outside the domain, and checks that it is finite at all
   * unknowns.
   */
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
  }

  @Override
  public @Nullable Field source(double t) {
    Field q = moving;
    if (q == null) {
      return steady;
    }
    checkAt(
        t,
        () -> {
          sampleSmoothSource(t, q);
          if (hasPoints) {
            offGrid.get().addTo(q, points(t, 1 / problem.constantCapacity()));
          }
        });
    bounds.includeSource(q);
    return q;
  }

  /** Writes q at a time, divided by the constant factor of c and without the point sources. */
  void sampleSmoothSource(double t, Field into) {
    if (problem.hasMovingSource()) {
      problem.sampleSource(t, into);
      completeSource(into);
    } else if (steady != null) {
      System.arraycopy(steady.values(), 0, into.values(), 0, into.values().length);
    } else {
      Arrays.fill(into.values(), 0);
    }
  }

  /** The point sources at a time, multiplied by a factor. */
  List<PointSource> points(double t, double factor) {
    return problem.pointSources(t).stream()
        .map(point -> new PointSource(factor * point.strength(), point.x(), point.y(), point.z()))
        .toList();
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
    return !boundaryMoves && moving == null;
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

  /** Makes the boundary data at the end of the step the current data. */
  void completeStep() {
    BoundaryData spare = boundary;
    boundary = next;
    next = spare;
  }

  private void requireFinite(BoundaryData data, double t) {
    // With an irregular domain, parts of the faces are never read and need not be finite. The
    // right-hand side checks the values that it does read.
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
