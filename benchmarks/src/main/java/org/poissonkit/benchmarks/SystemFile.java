package org.poissonkit.benchmarks;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Solver;
import org.poissonkit.spi.RightSide;
import org.poissonkit.spi.SparseRows;
import org.poissonkit.spi.Workers;

/**
 * Writes a solved system of three points an axis, in the layout that hypre_poisson.c describes and
 * reads.
 */
final class SystemFile {
  private static final int HEADER = 32;
  private static final int RUN = 64;

  private SystemFile() {}

  static void write(Solving solved, Path file) throws IOException {
    Solver solver = solved.solver();
    Grid grid = solver.problem().grid();
    SparseRows rows = solver.system().rows();
    ByteBuffer out =
        ByteBuffer.allocate(HEADER + (RUN + 16) * rows.size()).order(ByteOrder.nativeOrder());
    out.position(HEADER);
    double[] last = {};
    for (int row = 0; row < rows.size(); row++) {
      double[] arms = arms(rows, row, grid);
      if (Arrays.equals(arms, last) && rows.point(row) == rows.point(row - 1) + 1) {
        int length = out.position() - RUN + Integer.BYTES;
        out.putInt(length, out.getInt(length) + 1);
      } else {
        out.putInt(rows.point(row)).putInt(1);
        Arrays.stream(arms).forEach(out::putDouble);
      }
      last = arms;
    }
    int end = out.position();
    out.position(0)
        .putInt(grid.dimension())
        .putInt(grid.size(0))
        .putInt(grid.size(1))
        .putInt(grid.size(2));
    out.putInt((end - HEADER) / RUN).putInt(rows.size()).putDouble(solver.method().tolerance());
    double[] b = new double[rows.size()];
    try (Workers workers = new Workers(1)) {
      RightSide rightSide = solver.system().newRightSide(workers);
      rightSide.load(solved.rhs(), solver.problem().sampleBoundary());
      rightSide.copyTo(b);
    }
    double[] u = new double[rows.size()];
    solver.system().unknowns().gather(solved.u(), u);
    out.position(end).asDoubleBuffer().put(b).put(u);
    Files.write(file, Arrays.copyOf(out.array(), end + 16 * rows.size()));
  }

  /** The diagonal, and then the neighbours below and above along each axis. */
  private static double[] arms(SparseRows rows, int row, Grid grid) {
    double[] arms = new double[7];
    int point = rows.point(row);
    rows.row(
        row,
        (column, value) -> {
          int step = rows.point(column) - point;
          int axis = Math.abs(step) == 1 ? 0 : Math.abs(step) == grid.stride(1) ? 1 : 2;
          arms[step == 0 ? 0 : 1 + 2 * axis + (step > 0 ? 1 : 0)] += value;
        });
    return arms;
  }
}
