package org.example.poisson;

import java.util.Arrays;
import java.util.List;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.spi.RightSide;
import org.poissonkit.spi.ThreePointLine;

/** {@code b = f − βg}, where β is the response of a grid line to the data g on one of its walls. */
final class CellRightSide implements RightSide.Lines {
  private final Grid grid;
  private final List<ThreePointLine> lines;
  private final double[] b;

  CellRightSide(Grid grid, List<ThreePointLine> lines) {
    this.grid = grid;
    this.lines = lines;
    b = Field.zeros(grid).values();
  }

  @Override
  public void load(Field rhs, BoundaryData boundary) {
    System.arraycopy(rhs.values(), 0, b, 0, b.length);
    for (Face face : grid.walls()) {
      int depth = face.isHigh() ? grid.size(face.axis()) - 1 : 0;
      double beta = lines.get(face.axis()).wallResponse(face.isHigh())[depth];
      double[] g = boundary.values(face);
      int width = grid.size(face.fastAxis());
      for (int p = 0; p < g.length; p++) {
        int cell =
            depth * grid.stride(face.axis())
                + p % width * grid.stride(face.fastAxis())
                + p / width * grid.stride(face.slowAxis());
        b[cell] -= beta * g[p];
      }
    }
  }

  @Override
  public void line(int j, int k, double[] into, int offset) {
    System.arraycopy(b, grid.index(0, j, k), into, offset, grid.size(0));
  }

  @Override
  public void copyTo(double[] into) {
    if (!Arrays.stream(b).allMatch(Double::isFinite)) {
      throw notFinite();
    }
    System.arraycopy(b, 0, into, 0, b.length);
  }

  @Override
  public InvalidInputException notFinite() {
    for (int cell = 0; cell < b.length; cell++) {
      if (!Double.isFinite(b[cell])) {
        return new InvalidInputException("f or the boundary data is not finite at cell " + cell);
      }
    }
    return new InvalidInputException("the solution overflowed");
  }

  /** No cell lies on a wall, so none is known beforehand. */
  @Override
  public void fillKnownPoints(Field u) {}
}
