package org.poissonkit.spectral.internal;

import java.util.List;
import java.util.function.IntToLongFunction;
import org.poissonkit.spi.Box;
import org.poissonkit.spi.Workers;

/**
 * One trip through the field: a few stages, applied to each of its slabs. A slab is a stack of x
 * lines, along y or along z.
 *
 * <p>Where slabs are many, a thread takes one through all the stages while it is in cache. Where
 * they are few, the threads share out the lines of each stage in turn. Both ways group the lines
 * into the same tiles, and so give the same bits.
 */
final class Trip {
  /** Reads some lines of a slab and writes them, perhaps in the same place. */
  @FunctionalInterface
  interface Work {
    /**
     * Does the lines from {@code first}, at which both batches start.
     *
     * @param slab the slab's index along the axis that it lacks
     */
    void run(Batch from, Batch to, int first, int count, int slab, Scratch scratch);
  }

  /**
   * One stage.
   *
   * @param alongX whether its lines run along x, and not across the stack
   * @param scratchSize the scratch that it needs for so many lines
   */
  record Stage(boolean alongX, IntToLongFunction scratchSize, Work work) {}

  /** The most lines in one call: enough for long runs of memory, and few enough for the cache. */
  private static final int MOST_LINES = 1024;

  /** Enough that a thread which falls behind holds up the others only briefly. */
  private static final int RUNS_PER_THREAD = 64;

  /** The part of a field that all threads' buffers may take. */
  private static final double BUFFER_SHARE = 0.1;

  private final Box box;
  private final Workers workers;
  private final List<Stage> stages;
  private final int stackAxis;
  private final int thickness;
  private final int slabs;

  /** The lines of a stack that one task takes through all the stages; zero if stages take turns. */
  private final int depth;

  private final int pitch;
  private final int bufferSize;

  /**
   * A trip through the slabs whose x lines are stacked along one axis.
   *
   * @param thickness 1, or the lines of a tile if the modes were left in tiles. A slab is then a
   *     stack of tiles, and there must be a single stage, which runs across the stack.
   */
  Trip(Box box, int stackAxis, int thickness, List<Stage> stages, Workers workers) {
    this.box = box;
    this.workers = workers;
    this.stages = List.copyOf(stages);
    this.stackAxis = stackAxis;
    this.thickness = thickness;
    slabs = pieces(box.size(3 - stackAxis), thickness);
    int stack = box.size(stackAxis);
    if (stages.stream().allMatch(Stage::alongX)) {
      depth = Math.min(stack, LineTransform.WIDEST_TILE);
    } else {
      depth = stages.size() > 1 && slabs >= 4 * workers.threads() ? stack : 0;
    }
    pitch = WorkSpace.pitch(box.size(0));
    double buffers = (double) pitch * depth * workers.threads();
    bufferSize = stages.size() > 1 && buffers <= BUFFER_SHARE * box.count() ? pitch * depth : 0;
  }

  /** The scratch that each thread needs. */
  long scratchSize() {
    long most = 0;
    for (Stage stage : stages) {
      most = Math.max(most, stage.scratchSize().applyAsLong(linesPerCall(stage)));
    }
    return bufferSize + most;
  }

  /** The most threads that can be at work at once. */
  int usefulThreads() {
    long most = 1;
    for (Stage stage : stages) {
      most =
          Math.max(
              most,
              (long) slabs * pieces(lines(stage, 0), depth > 0 ? depth : linesPerCall(stage)));
    }
    return (int) Math.min(most, workers.threads());
  }

  void run(double[] field, Scratch[] scratch) {
    if (depth > 0) {
      int pieces = pieces(box.size(stackAxis), depth);
      inRuns(
          slabs * pieces,
          (task, worker) -> runAll(field, task / pieces, task % pieces * depth, scratch[worker]));
      return;
    }
    for (Stage stage : stages) {
      int step = linesPerCall(stage);
      int pieces = pieces(lines(stage, 0), step);
      inRuns(
          slabs * pieces,
          (task, worker) -> {
            int first = task % pieces * step;
            Batch lines = oriented(slab(field, task / pieces), stage).from(first);
            int count = Math.min(step, lines(stage, task / pieces) - first);
            if (count > 0) {
              stage.work().run(lines, lines, first, count, task / pieces, scratch[worker]);
            }
          });
    }
  }

  /**
   * Gives a thread consecutive tasks. Neighbouring tasks share cache lines and pages, which two
   * threads would take from each other at every row.
   */
  private void inRuns(int tasks, Workers.Task task) {
    int runs = Math.min(tasks, RUNS_PER_THREAD * workers.threads());
    workers.forEach(
        runs,
        (run, worker) -> {
          // Runs that start together lie far apart.
          int threads = workers.threads();
          long place = runs % threads == 0 ? run % threads * (runs / threads) + run / threads : run;
          for (long t = place * tasks / runs; t < (place + 1) * tasks / runs; t++) {
            task.run((int) t, worker);
          }
        });
  }

  /** The first stage reads the field and the last writes it; between them lies the buffer. */
  private void runAll(double[] field, int slab, int firstInStack, Scratch scratch) {
    Batch home = slab(field, slab).from(firstInStack);
    Batch buffer = bufferSize > 0 ? new Batch(scratch.values(), scratch.start(), 1, pitch) : home;
    Scratch rest = scratch.after(bufferSize);
    for (int s = 0; s < stages.size(); s++) {
      Stage stage = stages.get(s);
      Batch from = oriented(s == 0 ? home : buffer, stage);
      Batch to = oriented(s == stages.size() - 1 ? home : buffer, stage);
      int lines = Math.min(lines(stage, 0) - firstInStack, stage.alongX() ? depth : box.size(0));
      int step = linesPerCall(stage);
      for (int line = 0; line < lines; line += step) {
        int count = Math.min(step, lines - line);
        stage.work().run(from.from(line), to.from(line), firstInStack + line, count, slab, rest);
      }
    }
  }

  private Batch slab(double[] field, int slab) {
    int start = box.point(0, 0, 0) + slab * thickness * box.grid().stride(3 - stackAxis);
    return new Batch(field, start, 1, box.grid().stride(stackAxis));
  }

  private static Batch oriented(Batch alongX, Stage stage) {
    return stage.alongX() ? alongX : alongX.transposed();
  }

  private int lines(Stage stage, int slab) {
    return box.size(stage.alongX() ? stackAxis : 0)
        * Math.min(thickness, box.size(3 - stackAxis) - slab * thickness);
  }

  /** Whole tiles, in pieces of nearly equal size, and enough pieces to keep all threads busy. */
  private int linesPerCall(Stage stage) {
    int lines = lines(stage, 0);
    int calls = Math.max(pieces(lines, MOST_LINES), pieces(4 * workers.threads(), slabs));
    int tiles = pieces(pieces(lines, calls), LineTransform.WIDEST_TILE);
    return Math.min(lines, tiles * LineTransform.WIDEST_TILE);
  }

  private static int pieces(int whole, int piece) {
    return (whole - 1) / piece + 1;
  }
}
