package org.poissonkit.benchmarks;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.poissonkit.api.Solver;
import org.poissonkit.spi.Lattice;
import org.poissonkit.spi.RightSide;
import org.poissonkit.spi.Star;
import org.poissonkit.spi.Workers;

/**
 * Writes a solved {@link Lattice} system, in the layout that hypre_poisson.c describes and reads.
 */
final class SystemFile {
  private SystemFile() {}

  static void write(Solving solved, Path file) throws IOException {
    Solver solver = solved.solver();
    Lattice lattice = solver.system().structure(Lattice.class).orElseThrow();
    int runs = lattice.firstRun(lattice.lines());
    ByteBuffer out =
        ByteBuffer.allocate(32 + 64 * runs + 16 * lattice.count()).order(ByteOrder.nativeOrder());
    out.putInt(solver.problem().grid().dimension());
    out.putInt(lattice.size(0)).putInt(lattice.size(1)).putInt(lattice.size(2));
    out.putInt(runs).putInt(lattice.count()).putDouble(solver.method().tolerance());
    for (int run = 0; run < runs; run++) {
      Star star = lattice.run(run).star();
      out.putInt(lattice.firstPoint(run))
          .putInt(lattice.run(run).length())
          .putDouble(star.diagonal());
      for (int arm = 0; arm < 6; arm++) {
        out.putDouble(arm / 2 < star.axes().size() ? star.offDiagonal(arm / 2, arm % 2 == 1) : 0);
      }
    }
    double[] b = new double[lattice.count()];
    try (Workers workers = new Workers(1)) {
      RightSide rightSide = solver.system().newRightSide(workers);
      rightSide.load(solved.rhs(), solver.problem().sampleBoundary());
      rightSide.copyTo(b);
    }
    double[] u = new double[lattice.count()];
    lattice.gather(solved.u(), u);
    out.asDoubleBuffer().put(b).put(u);
    Files.write(file, out.array());
  }
}
