package org.poissonkit.io;

import java.util.List;
import org.poissonkit.api.Axis;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Problem;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.RightSide;
import org.poissonkit.spi.SparseRows;
import org.poissonkit.spi.Unknowns;
import org.poissonkit.spi.Workers;

/** The rows [[-2, 0.1, 0], [0, 1/3, 0], [1e-300, 0, 5]], given out of order and in pieces. */
final class SmallSystem implements DiscreteSystem, SparseRows, RightSide {
  private double[] f = new double[0];

  @Override
  public Problem problem() {
    Grid grid = Grid.cells(Axis.uniform(0, 1, 3));
    return Problem.on(grid)
        .rhs(Field.wrap(grid, new double[] {0.7, -4, 0}))
        .otherBoundaries(Condition.dirichlet(0))
        .build();
  }

  @Override
  public Unknowns unknowns() {
    throw new UnsupportedOperationException();
  }

  @Override
  public SparseRows rows() {
    return this;
  }

  @Override
  public RightSide newRightSide(Workers workers) {
    return this;
  }

  @Override
  public int size() {
    return 3;
  }

  @Override
  public int point(int column) {
    return column;
  }

  @Override
  public void row(int row, Entries entries) {
    double[][] pieces = {{1, 0.1, 0, -1, 0, -1}, {2, 7, 1, 1.0 / 3, 2, -7}, {2, 5, 0, 1e-300}};
    for (int n = 0; n < pieces[row].length; n += 2) {
      entries.add((int) pieces[row][n], pieces[row][n + 1]);
    }
  }

  @Override
  public void load(Field rhs, BoundaryData boundary) {
    f = rhs.values();
  }

  @Override
  public void copyTo(double[] into) {
    System.arraycopy(f, 0, into, 0, f.length);
  }

  @Override
  public void fillKnownPoints(Field u) {
    throw new UnsupportedOperationException();
  }

  @Override
  public List<String> warnings() {
    return List.of();
  }
}
