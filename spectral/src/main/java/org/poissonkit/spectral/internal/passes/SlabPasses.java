package org.poissonkit.spectral.internal.passes;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.numerics.internal.Scratch;
import org.poissonkit.numerics.internal.transform.BatchTransform;
import org.poissonkit.numerics.internal.transform.PlaneTransform;
import org.poissonkit.spectral.internal.lines.LineSolver;
import org.poissonkit.spectral.internal.modes.LineTransform;
import org.poissonkit.spectral.internal.passes.SlabPipeline.Stage;
import org.poissonkit.spi.Box;
import org.poissonkit.spi.Workers;

/**
 * The passes of a solve along any axis, in any dimension. Each pass works on slabs, which are
 * planes of the grid that contain x. The middle pass takes the planes that contain the solved axis.
 * The first and last passes take the planes of the other orientation, and transform along both of
 * their axes. If the solved axis is x, then the middle pass does one of the two transforms.
 */
final class SlabPasses implements Passes {
  private final SlabPipeline there;
  private final SlabPipeline between;
  private final SlabPipeline back;
  private final Scratch[] scratch;

  private PlaneTransform.@Nullable Source rightSide;
  private final double constantGain;
  private double firstMean;

  SlabPasses(Diagonalisation system, Workers workers) {
    constantGain = system.constantGain();
    Box box = system.box();
    int solved = system.solved();
    int middle = solved > 0 ? solved : system.transforms(2) ? 2 : 1;
    int outer = system.transforms(3 - middle) ? 3 - middle : middle;
    int across = solved == 0 ? middle : 0;

    List<Stage> first = new ArrayList<>(List.of(takingRightSide(outer)));
    List<Stage> second = new ArrayList<>();
    List<Stage> third = new ArrayList<>();
    second.add(solving(solved, system.lineSolver(across, box.size(across))));
    for (int axis : new int[] {3 - middle, 0, middle}) {
      if (system.transforms(axis)) {
        int lines = box.size(axis == 0 ? outer : 0);
        LineTransform transform =
            LineTransform.of(system.modes().get(axis), system.engine(), lines);
        if (axis == middle) {
          second.add(0, transforming(axis, transform.forward()));
          second.add(transforming(axis, transform.backward()));
        } else {
          first.add(transforming(axis, transform.forward()));
          third.add(0, transforming(axis, transform.backward()));
        }
      }
    }
    there = new SlabPipeline(box, outer, first, workers);
    between = new SlabPipeline(box, middle, second, workers);
    back = new SlabPipeline(box, outer, third, workers);

    long size = 0;
    long tasks = 0;
    for (SlabPipeline pass : List.of(there, between, back)) {
      size = Math.max(size, pass.scratchSize());
      tasks = Math.max(tasks, pass.tasks());
    }
    scratch = Memory.scratch(size, (int) Math.min(tasks, workers.threads()));
  }

  private Stage takingRightSide(int stackAxis) {
    return new Stage(
        true,
        Tasks.MOST_LINES,
        lines -> 0,
        (lines, first, count, slab, work) -> {
          PlaneTransform.Source b = Objects.requireNonNull(rightSide);
          for (int line = 0; line < count; line++) {
            int j = stackAxis == 1 ? first + line : slab;
            int k = stackAxis == 1 ? slab : first + line;
            b.line(j, k, lines.values(), lines.at(0, line));
          }
        });
  }

  private static Stage transforming(int axis, BatchTransform transform) {
    return new Stage(
        axis == 0,
        transform.width(),
        lines -> transform.scratchSize(),
        (lines, first, count, slab, work) -> transform.apply(lines, lines, count, work));
  }

  private Stage solving(int axis, LineSolver solver) {
    return new Stage(
        axis == 0,
        Tasks.MOST_LINES,
        solver::scratchSize,
        (lines, first, count, slab, work) -> {
          double mean = solver.solve(lines, first, count, slab, work);
          if (first == 0 && slab == 0) {
            firstMean = mean;
          }
        });
  }

  @Override
  public void transform(PlaneTransform.Source b, double[] u) {
    rightSide = b;
    there.run(u, scratch);
  }

  @Override
  public double solveLines(double[] u) {
    between.run(u, scratch);
    return firstMean / constantGain;
  }

  @Override
  public void transformBack(double[] u) {
    back.run(u, scratch);
  }
}
