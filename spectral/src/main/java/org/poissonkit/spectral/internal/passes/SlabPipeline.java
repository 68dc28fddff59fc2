package org.poissonkit.spectral.internal.passes;

import java.util.List;
import java.util.function.IntToLongFunction;
import org.poissonkit.numerics.internal.Batch;
import org.poissonkit.numerics.internal.Scratch;
import org.poissonkit.spi.Box;
import org.poissonkit.spi.Workers;

/**
 * One pass through the field: a few stages, applied in place to each of its slabs. A slab is a
 * stack of x lines, along y or along z.
 *
 * <p>Where slabs are many, a thread takes one through all the stages while it is in cache. Where
 * they are few, the threads share out the lines of each stage in turn. Both give the same bits.
 */
final class SlabPipeline {
  /** Overwrites some lines of a slab. */
  @FunctionalInterface
  interface Work {
    /**
     * Works on {@code count} lines. The batch starts at line {@code first} of the slab.
     *
     * @param slab the slab's index along the axis that is normal to it
     */
    void run(Batch lines, int first, int count, int slab, Scratch scratch);
  }

  /**
   * One stage.
   *
   * @param alongX whether its lines run along x, and not across the stack
   * @param width the number of its lines that stay in cache together
   * @param scratchSize the work space that it needs, as a function of the number of lines
   */
  record Stage(boolean alongX, int width, IntToLongFunction scratchSize, Work work) {}

  private final Box box;
  private final Workers workers;
  private final List<Stage> stages;
  private final int stackAxis;
  private final int slabs;

  /**
   * The lines of a stack that one task takes through all the stages; zero if each stage finishes
   * the whole field before the next begins.
   */
  private final int depth;

  /** A pass through the slabs whose x lines are stacked along one axis. */
  SlabPipeline(Box box, int stackAxis, List<Stage> stages, Workers workers) {
    this.box = box;
    this.workers = workers;
    this.stages = List.copyOf(stages);
    this.stackAxis = stackAxis;
    slabs = box.size(3 - stackAxis);
    boolean alongX = true;
    int stack = box.size(stackAxis);
    int piece = Tasks.linesPerCall(stack, leastCalls());
    for (Stage stage : stages) {
      alongX &= stage.alongX();
      piece = Math.min(piece, stage.width());
    }
    if (alongX) {
      depth = piece;
    } else {
      depth = stages.size() > 1 && slabs >= 4 * workers.threads() ? stack : 0;
    }
  }

  /** The scratch that each thread needs. */
  long scratchSize() {
    long most = 0;
    for (Stage stage : stages) {
      most = Math.max(most, stage.scratchSize().applyAsLong(linesPerCall(stage)));
    }
    return most;
  }

  /** The most tasks that can run at once. */
  long tasks() {
    long most = 0;
    for (Stage stage : stages) {
      int pieces = depth > 0 ? Tasks.pieces(box.size(stackAxis), depth) : calls(stage);
      most = Math.max(most, (long) slabs * pieces);
    }
    return most;
  }

  void run(double[] field, Scratch[] scratch) {
    if (depth > 0) {
      int pieces = Tasks.pieces(box.size(stackAxis), depth);
      Tasks.inRuns(
          workers,
          (int) tasks(),
          (task, worker) -> runAll(field, task / pieces, task % pieces * depth, scratch[worker]));
      return;
    }
    for (Stage stage : stages) {
      int step = linesPerCall(stage);
      int calls = calls(stage);
      Tasks.inRuns(
          workers,
          slabs * calls,
          (task, worker) -> {
            int first = task % calls * step;
            int count = Math.min(step, lines(stage) - first);
            int slab = task / calls;
            stage
                .work()
                .run(slab(field, slab, stage).from(first), first, count, slab, scratch[worker]);
          });
    }
  }

  private void runAll(double[] field, int slab, int firstInStack, Scratch scratch) {
    for (Stage stage : stages) {
      Batch lines = slab(field, slab, stage);
      int end = stage.alongX() ? Math.min(lines(stage), firstInStack + depth) : lines(stage);
      int step = linesPerCall(stage);
      for (int line = firstInStack; line < end; line += step) {
        stage.work().run(lines.from(line), line, Math.min(step, end - line), slab, scratch);
      }
    }
  }

  /** The grid lines of a slab that run in the direction in which a stage works. */
  private Batch slab(double[] field, int slab, Stage stage) {
    int start = box.point(0, 0, 0) + slab * box.grid().stride(3 - stackAxis);
    Batch alongX = new Batch(field, start, 1, box.grid().stride(stackAxis));
    return stage.alongX() ? alongX : alongX.transposed();
  }

  private int lines(Stage stage) {
    return box.size(stage.alongX() ? stackAxis : 0);
  }

  private int calls(Stage stage) {
    return Tasks.pieces(lines(stage), linesPerCall(stage));
  }

  private int linesPerCall(Stage stage) {
    return Tasks.linesPerCall(lines(stage), leastCalls());
  }

  /** The number of calls for each slab that keeps all threads busy. */
  private int leastCalls() {
    return Tasks.pieces(workers.threads() == 1 ? 1 : 2 * workers.threads(), slabs);
  }
}
