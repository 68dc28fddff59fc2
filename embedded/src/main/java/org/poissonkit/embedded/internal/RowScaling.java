package org.poissonkit.embedded.internal;

import java.util.ArrayList;
import java.util.List;
import org.poissonkit.api.Problem;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.Lattice;
import org.poissonkit.spi.Lattice.Run;
import org.poissonkit.spi.Star;

/**
 * A lattice whose stiff rows, such as those of a nearly Dirichlet Robin wall, are scaled down to
 * the diagonal of a plain row. Left as they are, they would be all that a norm or a dot product
 * sees.
 */
final class RowScaling {
  /** A row is stiff if its diagonal is this many times that of a plain row. */
  private static final double STIFF = 4;

  private record ScaledRun(int number, double factor) {}

  private final List<ScaledRun> scaled = new ArrayList<>();
  private final Lattice lattice;

  /** The rows of a singular system are left alone, as its mean weights depend on their scales. */
  RowScaling(Lattice given, DiscreteSystem system) {
    Problem problem = system.problem();
    boolean singular = system.meanWeights().isPresent();
    double plain =
        problem.grid().axes().stream().mapToDouble(axis -> 2 / Math.pow(axis.spacing(), 2)).sum()
            - problem.lambda();
    for (int run = 0; run < given.firstRun(given.lines()); run++) {
      double diagonal = -given.run(run).star().diagonal();
      if (diagonal > STIFF * plain && !singular) {
        scaled.add(new ScaledRun(run, plain / diagonal));
      }
    }
    lattice = scaled.isEmpty() ? given : rescale(given);
  }

  private Lattice rescale(Lattice given) {
    List<Run> runs = new ArrayList<>();
    while (runs.size() < given.firstRun(given.lines())) {
      runs.add(given.run(runs.size()));
    }
    for (ScaledRun stiff : scaled) {
      Run run = runs.get(stiff.number());
      Star star =
          new Star(run.star().axes(), run.star().lambda(), stiff.factor() * run.star().scale());
      runs.set(stiff.number(), new Run(run.from(), run.to(), star));
    }
    List<List<Run>> lines = new ArrayList<>();
    for (int line = 0; line < given.lines(); line++) {
      lines.add(runs.subList(given.firstRun(line), given.firstRun(line + 1)));
    }
    return new Lattice(new int[] {given.size(0), given.size(1), given.size(2)}, lines);
  }

  /** The scaled rows, numbered as the given ones are. */
  Lattice lattice() {
    return lattice;
  }

  /** Scales a right side as the rows were scaled. */
  void apply(double[] b) {
    for (ScaledRun run : scaled) {
      int end = lattice.firstUnknown(run.number() + 1);
      for (int row = lattice.firstUnknown(run.number()); row < end; row++) {
        b[row] *= run.factor();
      }
    }
  }
}
