package org.poissonkit.spi;

import java.util.Arrays;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Problem;

/** Unknowns that fill a box of grid points: all but the nodes on Dirichlet walls. Immutable. */
public final class Box implements Unknowns {
  private final Grid grid;
  private final int[] first = new int[3];
  private final int[] sizes = new int[3];

  /** The unknowns of a problem that has a condition on every wall. */
  public Box(Problem problem) {
    grid = problem.grid();
    Arrays.setAll(sizes, grid::size);
    problem
        .conditions()
        .forEach(
            (face, condition) -> {
              if (condition.b() == 0 && grid.layout(face.axis()) == Layout.NODES) {
                first[face.axis()] += face.isHigh() ? 0 : 1;
                sizes[face.axis()]--;
              }
            });
  }

  /** The whole grid, of which the box is a part. */
  public Grid grid() {
    return grid;
  }

  /** The grid index along an axis of the first unknown. */
  public int first(int axis) {
    return first[axis];
  }

  /** The number of unknowns along an axis; 1 along an absent one. */
  public int size(int axis) {
    return sizes[axis];
  }

  /** The position in a field's array of unknown (i, j, k), counted from the box's corner. */
  public int point(int i, int j, int k) {
    return grid.index(first[0] + i, first[1] + j, first[2] + k);
  }

  @Override
  public int point(int unknown) {
    int line = unknown / sizes[0];
    return point(unknown % sizes[0], line % sizes[1], line / sizes[1]);
  }

  @Override
  public int count() {
    return Math.toIntExact((long) sizes[0] * sizes[1] * sizes[2]);
  }

  @Override
  public void gather(Field field, double[] into) {
    for (int unknown = 0; unknown < count(); unknown += sizes[0]) {
      System.arraycopy(field.values(), point(unknown), into, unknown, sizes[0]);
    }
  }

  @Override
  public void scatter(double[] vector, Field into) {
    for (int unknown = 0; unknown < count(); unknown += sizes[0]) {
      System.arraycopy(vector, unknown, into.values(), point(unknown), sizes[0]);
    }
  }
}
