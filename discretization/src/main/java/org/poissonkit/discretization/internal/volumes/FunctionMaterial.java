package org.poissonkit.discretization.internal.volumes;

import java.util.List;
import org.poissonkit.api.Face;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.api.internal.geometry.Positions;
import org.poissonkit.spi.Workers;

/** A conductivity that is a function. Along an arm it acts by its harmonic mean. */
final class FunctionMaterial implements Material, Coefficient.Visitor {
  private final VolumeGrid grid;
  private final Coefficient k;
  private final List<Face> sides;
  private final double[][] halves = new double[6][];

  /** Reads k for some of the axes. */
  FunctionMaterial(Geometry geometry, SpaceFunction function, List<Integer> axes, Workers workers) {
    grid = geometry.grid();
    k = new Coefficient(geometry, function, Validity.CONDUCTIVITY);
    sides = grid.sides().stream().filter(side -> axes.contains(side.axis())).toList();
    sides.forEach(
        side ->
            halves[VolumeGrid.number(side)] = Memory.doubles(grid.size(), "k on " + grid.grid()));
    k.scan(workers, this);
  }

  @Override
  public void smooth(int point, double value, double[] atSides) {
    for (Face side : sides) {
      halves[VolumeGrid.number(side)][point] =
          2 / (1 / value + 1 / atSides[VolumeGrid.number(side)]);
    }
  }

  @Override
  public void jumps(int point, Subdivision pieces) {
    for (Face side : sides) {
      double own = grid.position(point)[side.axis()];
      double end = own + side.normal() * grid.half(point, side);
      halves[VolumeGrid.number(side)][point] =
          own == end ? 1 : pieces.conductivity(side.axis(), Math.min(own, end), Math.max(own, end));
    }
  }

  @Override
  public double half(int point, Face side) {
    return halves[VolumeGrid.number(side)][point];
  }

  @Override
  public double slab(int point, Face side, double from, double to) {
    int axis = side.axis();
    double[] least = grid.corner(point, false);
    double[] greatest = grid.corner(point, true);
    least[axis] = grid.position(point, side, side.isHigh() ? from : to)[axis];
    greatest[axis] = grid.position(point, side, side.isHigh() ? to : from)[axis];
    double[] centre = grid.position(point, side, (from + to) / 2);
    return k.subdivide(point, least, centre, greatest)
        .conductivity(axis, least[axis], greatest[axis]);
  }

  @Override
  public double at(int point, double[] position) {
    return Positions.value(k.around(point), position);
  }
}
