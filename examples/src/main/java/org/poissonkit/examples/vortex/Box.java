package org.poissonkit.examples.vortex;

import java.util.Set;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Problem;

/**
 * A grid of nodes with cubic cells, and how the flow goes on beyond it. An axis is periodic, and a
 * face is free or a mirror. No fluid crosses a mirror, since the vorticity has its image beyond.
 */
record Box(Grid grid, Set<Face> mirrors) {
  /** The sign that each component of a field takes in a mirror across each axis. */
  enum Kind {
    VELOCITY,
    VORTICITY;

    int parity(int component, int axis) {
      return (component == axis) == (this == VORTICITY) ? 1 : -1;
    }
  }

  /** An axis of about some length, in whole cells. */
  static Axis axis(double min, double length, double spacing) {
    int cells = (int) Math.max(1, Math.round(length / spacing));
    return Axis.uniform(min, min + cells * spacing, cells);
  }

  /**
   * Free space around the z axis, in a box whose length is about {@code aspect} times its width.
   */
  static Box around(int cellsAcross, double width, double aspect, double middle) {
    int cellsAlong = (int) Math.round(aspect * cellsAcross);
    double length = width * cellsAlong / cellsAcross;
    Axis across = Axis.uniform(-width / 2, width / 2, cellsAcross);
    return new Box(
        Grid.nodes(
            across, across, Axis.uniform(middle - length / 2, middle + length / 2, cellsAlong)),
        Set.of());
  }

  double spacing() {
    return grid.axis(0).spacing();
  }

  boolean isFree(int axis, boolean high) {
    return !grid.axis(axis).isPeriodic()
        && !mirrors.contains(high ? Face.high(axis) : Face.low(axis));
  }

  /** The node whose value an index beyond a periodic end or a mirror stands for. */
  int fold(int axis, int index) {
    int size = grid.size(axis);
    return grid.axis(axis).isPeriodic()
        ? Math.floorMod(index, size)
        : Math.min(Math.abs(index), 2 * size - 2 - index);
  }

  /** Whether it takes that value through a mirror. */
  boolean isImage(int axis, int index) {
    return !grid.axis(axis).isPeriodic() && (index < 0 || index >= grid.size(axis));
  }

  /** The share of a node's cell that lies on this side of the mirrors. */
  double share(int node) {
    double share = 1;
    for (Face mirror : mirrors) {
      share /= holds(mirror, node) ? 2 : 1;
    }
    return share;
  }

  /** Whether the node at an array position lies in a face. */
  boolean holds(Face face, int node) {
    return grid.indexAlong(face.axis(), node) == (face.isHigh() ? grid.size(face.axis()) - 1 : 0);
  }

  /** The Poisson problem for one component of ψ, which has the symmetry of ω. */
  Problem potential(int component) {
    Problem.Builder problem = Problem.on(grid).otherBoundaries(Condition.free());
    for (Face mirror : mirrors) {
      boolean even = Kind.VORTICITY.parity(component, mirror.axis()) > 0;
      problem.boundary(mirror, even ? Condition.neumann(0) : Condition.dirichlet(0));
    }
    return problem.build();
  }
}
