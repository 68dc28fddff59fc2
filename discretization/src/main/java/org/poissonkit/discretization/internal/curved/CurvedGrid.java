package org.poissonkit.discretization.internal.curved;

import java.util.Arrays;
import java.util.List;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Coordinates;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Problem;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.api.internal.geometry.Metric;
import org.poissonkit.spi.Box;

/**
 * The points of a curved problem, and how each is joined to its neighbours and walls. A point goes
 * by its three indices.
 *
 * <p>The nodes of a pole are one point in space. They are given if a Dirichlet wall runs into the
 * pole. Otherwise the first of them stands for all, and its row is the mean of theirs. Immutable.
 */
final class CurvedGrid {
  final Problem problem;
  final Grid grid;
  final Metric metric;
  final CurvedAxis[] axes = new CurvedAxis[3];

  /** The problem unrolled onto a plain box, with a wall of the right kind at each pole. */
  final Problem unrolled;

  /** The points that are not given. */
  final Box box;

  CurvedGrid(Problem problem) {
    this.problem = problem;
    grid = problem.grid();
    metric = Metric.of(grid);
    Arrays.setAll(axes, a -> new CurvedAxis(grid, metric, a));
    Grid plain = grid.in(Coordinates.CARTESIAN);
    Problem.Builder flat = Problem.on(plain);
    for (Face face : plain.walls()) {
      Condition own = problem.conditions().get(face);
      boolean given =
          own == null ? axes[face.axis()].onNodes && !wallsInto(face).isEmpty() : own.b() == 0;
      flat.boundary(
          face,
          given
              ? Condition.dirichlet(0)
              : own == null || own.a() == 0
                  ? Condition.neumann(0)
                  : Condition.robin(own.a(), own.b(), 0));
    }
    unrolled = flat.build();
    box = new Box(unrolled);
  }

  /** The Dirichlet walls that run into a pole. */
  List<Face> wallsInto(Face pole) {
    return grid.walls().stream()
        .filter(
            wall -> metric.dependsOn(wall.axis(), pole.axis()) && problem.condition(wall).b() == 0)
        .toList();
  }

  int[] indices(int point) {
    return new int[] {
      grid.indexAlong(0, point), grid.indexAlong(1, point), grid.indexAlong(2, point)
    };
  }

  int point(int[] at) {
    return grid.index(at[0], at[1], at[2]);
  }

  boolean isInBox(int axis, int index) {
    return index >= box.first(axis) && index < box.first(axis) + box.size(axis);
  }

  /** The index of the last point of the box towards a face. */
  int last(Face face) {
    return box.first(face.axis()) + (face.isHigh() ? box.size(face.axis()) - 1 : 0);
  }

  /** Whether a point lies on a pole, where all the nodes along some angle coincide. */
  boolean isTied(int axis, int[] at) {
    for (int other = 0; other < axis; other++) {
      if (axes[other].isOnPole(at[other]) && metric.dependsOn(axis, other)) {
        return true;
      }
    }
    return false;
  }

  /** The unknown that holds the value of a point, which is itself except on a pole. */
  int representative(int[] at) {
    return grid.index(
        at[0], isTied(1, at) ? box.first(1) : at[1], isTied(2, at) ? box.first(2) : at[2]);
  }

  /** Work on one of the nodes that a point stands for, which has some share of their volume. */
  interface Member {
    void run(int[] at, double share);
  }

  void forEachMember(int[] at, Member member) {
    boolean[] tied = {false, isTied(1, at), isTied(2, at)};
    double total = volume(at) / axes[0].volumes[at[0]];
    for (int k = 0; k < (tied[2] ? box.size(2) : 1); k++) {
      for (int j = 0; j < (tied[1] ? box.size(1) : 1); j++) {
        int[] own = {at[0], at[1] + j, at[2] + k};
        member.run(own, axes[1].volumes[own[1]] * axes[2].volumes[own[2]] / total);
      }
    }
  }

  /** The volume of all the nodes that a point stands for, as the rows take it. */
  double volume(int[] at) {
    double volume = 1;
    for (int a = 0; a < 3; a++) {
      volume *=
          isTied(a, at)
              ? Arrays.stream(axes[a].volumes, box.first(a), box.first(a) + box.size(a)).sum()
              : axes[a].volumes[at[a]];
    }
    return volume;
  }

  /** The scale of an axis at a point, or just off it at a pole. */
  double scale(int axis, int[] at) {
    return metric.scale(axis, axes[0].centres[at[0]], axes[1].centres[at[1]]);
  }

  /** The factor 1/h² on the differences along an axis in a point's row, where h is the scale. */
  double weight(int axis, int[] at) {
    double h = scale(axis, at);
    return (axis > 0 ? axes[0].shares[at[0]] : 1) / (h * h);
  }

  /** The row of a point beside a face of the box has this times {@code g − a u}. */
  double gain(Face face, int[] at) {
    CurvedAxis axis = axes[face.axis()];
    Condition wall = unrolled.condition(face);
    double h = scale(face.axis(), at);
    int i = at[face.axis()];
    if (wall.b() == 0 && axis.onNodes) {
      return axis.towards(i, face.normal()) * weight(face.axis(), at);
    }
    double resistance = wall.a() * axis.gap(face) * h + wall.b();
    if (Math.abs(resistance) <= 1e-12 * Math.abs(wall.b())) {
      throw Subjects.invalid(
              face,
              grid.coordinateSystem(),
              " has a Robin condition with a h/2 + b = 0, which says nothing on this grid")
          .advise("change the number of cells");
    }
    return weight(face.axis(), at) * h * axis.area(face) / (axis.volumes[i] * resistance);
  }

  /** The index of a point in the array of a face's data. */
  int indexOn(Face face, int[] at) {
    return at[face.fastAxis()] + grid.size(face.fastAxis()) * at[face.slowAxis()];
  }
}
