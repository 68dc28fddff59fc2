package org.poissonkit.api.internal.geometry;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.api.SpaceFunction;

/**
 * A field as a function that is constant over each point's own volume: its cell, or the box between
 * the midpoints around its node. Thread-safe while the field is unchanged.
 */
public final class Voxels implements SpaceFunction {
  private final Field field;

  /** Along each axis, where the volume of one point ends and that of the next begins. */
  private final double[][] borders = new double[3][0];

  public Voxels(Field field) {
    this.field = field;
    Grid grid = field.grid();
    for (int a = 0; a < grid.dimension(); a++) {
      Axis axis = grid.axis(a);
      borders[a] =
          grid.layout(a) == Layout.NODES
              ? IntStream.range(0, axis.cells()).mapToDouble(axis::centre).toArray()
              : IntStream.range(1, axis.cells()).mapToDouble(axis::node).toArray();
    }
  }

  /** The values of a function, if it is the voxels of a field on some grid. Not a copy. */
  public static Optional<double[]> valuesOn(Grid grid, SpaceFunction function) {
    return function instanceof Voxels voxels && voxels.field.grid().equals(grid)
        ? Optional.of(voxels.field.values())
        : Optional.empty();
  }

  @Override
  public double at(double x, double y, double z) {
    return field.values()[field.grid().index(index(0, x), index(1, y), index(2, z))];
  }

  @Override
  public void sample(double[] xs, double[] ys, double[] zs, double[] into) {
    int[] columns = Arrays.stream(xs).mapToInt(x -> index(0, x)).toArray();
    int next = 0;
    for (double z : zs) {
      for (double y : ys) {
        int line = field.grid().index(0, index(1, y), index(2, z));
        for (int i : columns) {
          into[next++] = field.values()[line + i];
        }
      }
    }
  }

  /** The last half cell of a periodic axis of nodes belongs to the first node. */
  private int index(int axis, double at) {
    int found = Arrays.binarySearch(borders[axis], at);
    return (found >= 0 ? found + 1 : -found - 1) % field.grid().size(axis);
  }
}
