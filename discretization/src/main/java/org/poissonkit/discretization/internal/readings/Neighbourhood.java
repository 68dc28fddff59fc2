package org.poissonkit.discretization.internal.readings;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.poissonkit.api.Domain;
import org.poissonkit.api.Face;
import org.poissonkit.api.Problem;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.api.internal.geometry.Positions;
import org.poissonkit.discretization.internal.volumes.Geometry;
import org.poissonkit.discretization.internal.volumes.Vectors;
import org.poissonkit.discretization.internal.volumes.VolumeGrid;

/**
 * The points around a position that can be reached from it through the domain, so none from beyond
 * a thin solid. Their indices run on past the ends of a periodic axis.
 */
final class Neighbourhood {
  /** The way to a point is tested at so many places. */
  private static final int SIGHTINGS = 8;

  /** A point, with its position as seen from the centre, and the steps that led to it. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Member(int point, int[] indices, double[] position, int steps) {}

  private final Geometry geometry;
  private final VolumeGrid grid;
  private final List<Member> members = new ArrayList<>();
  private final Set<List<Integer>> seen = new HashSet<>();

  /**
   * Gathers the points within a radius in cells.
   *
   * @throws org.poissonkit.api.InvalidInputException if the position is in a gap that holds none
   */
  Neighbourhood(Problem problem, Geometry geometry, double[] x, double radius, String subject) {
    this.geometry = geometry;
    grid = geometry.grid();
    SpaceFunction levelSet =
        grid.confined(problem.domain().map(Domain::levelSet).orElse(SpaceFunction.constant(-1)));
    double[] inside =
        Positions.nudged(grid.grid(), x)
            .filter(near -> Positions.value(levelSet, near) < 0)
            .findFirst()
            .orElse(x);
    int[] nearest = {grid.nearest(0, x[0]), grid.nearest(1, x[1]), grid.nearest(2, x[2])};
    for (int number = 0; number < Math.pow(3, grid.dimension()); number++) {
      int[] indices = nearest.clone();
      for (int axis = 0, digits = number; axis < grid.dimension(); axis++, digits /= 3) {
        int moved = nearest[axis] + (digits + 1) % 3 - 1;
        indices[axis] =
            grid.grid().axis(axis).isPeriodic()
                ? moved
                : Math.max(0, Math.min(moved, grid.grid().size(axis) - 1));
      }
      Member candidate = member(indices, 0);
      if (geometry.isInside(candidate.point())
          && isInSight(levelSet, inside, candidate.position())) {
        add(candidate);
      }
    }
    if (members.isEmpty()) {
      throw Subjects.invalid(
              subject,
              " at "
                  + grid.describe(x)
                  + " lies in a part of the domain that is too thin to hold a grid point")
          .advise("refine the grid");
    }
    for (int next = 0; next < members.size(); next++) {
      spread(members.get(next), nearest, radius);
    }
  }

  private static boolean isInSight(SpaceFunction levelSet, double[] from, double[] to) {
    double[] way = Vectors.minus(to, from);
    return IntStream.range(0, SIGHTINGS)
        .allMatch(
            n -> Positions.value(levelSet, Vectors.plus(from, (n + 0.5) / SIGHTINGS, way)) <= 0);
  }

  private void spread(Member from, int[] nearest, double radius) {
    for (Face side : grid.sides()) {
      int next = geometry.linked(from.point(), side);
      int[] indices = from.indices().clone();
      indices[side.axis()] += side.normal();
      double squares = 0;
      for (int axis = 0; axis < 3; axis++) {
        squares += (indices[axis] - nearest[axis]) * (indices[axis] - nearest[axis]);
      }
      if (next >= 0 && squares <= radius * radius && from.steps() < 1.5 * radius) {
        add(member(indices, from.steps() + 1));
      }
    }
  }

  private Member member(int[] indices, int steps) {
    double[] position = {
      grid.coordinate(0, indices[0]), grid.coordinate(1, indices[1]), grid.coordinate(2, indices[2])
    };
    return new Member(grid.point(indices), indices, position, steps);
  }

  private void add(Member member) {
    if (seen.add(List.of(member.indices()[0], member.indices()[1], member.indices()[2]))) {
      members.add(member);
    }
  }

  /** The points, with the nearest that is in sight first. */
  List<Member> members() {
    return members;
  }
}
