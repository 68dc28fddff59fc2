package org.poissonkit.embedded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.poissonkit.embedded.TransferBlock.Tap;
import org.poissonkit.spi.Arms;
import org.poissonkit.spi.Lattice;
import org.poissonkit.spi.Lattice.Run;
import org.poissonkit.spi.Star;
import org.poissonkit.spi.Workers;

/**
 * A lattice with every second point along one axis dropped, and the transfers between the two. It
 * is built a run at a time, so the work grows with the boundary and not with the volume.
 */
final class Halving {
  /** An unknown of the fine lattice, and how many more like it follow in steps along x. */
  private record Site(int point, int unknown, Star star, int alike) {}

  /** What lies on one side of a kept point: a dropped point, and perhaps a kept one beyond. */
  private record Side(Site dropped, @Nullable Site far, Elimination elimination) {}

  private final Lattice fine;
  private final List<Ticks> ticks;
  private final int axis;
  private final double lambda;
  private final int[] sizes = new int[3];
  private final Lattice coarse;
  private final List<TransferBlock> transfer;

  Halving(Lattice fine, List<Ticks> ticks, int axis, double lambda, Workers workers) {
    this.fine = fine;
    this.ticks = ticks;
    this.axis = axis;
    this.lambda = lambda;
    Arrays.setAll(sizes, a -> a == axis ? (fine.size(a) + 1) / 2 : fine.size(a));
    int lines = sizes[1] * sizes[2];
    int linesPerTask = Math.max(1, Vectors.TASK / sizes[0]);
    int tasks = (lines + linesPerTask - 1) / linesPerTask;
    List<List<Run>> runs = new ArrayList<>(Collections.nCopies(lines, List.of()));
    TransferBlock[] blocks = new TransferBlock[tasks];
    workers.forEach(
        tasks,
        (task, worker) -> {
          blocks[task] = new TransferBlock(axis);
          for (int line = task * linesPerTask;
              line < Math.min(lines, (task + 1) * linesPerTask);
              line++) {
            runs.set(line, halveLine(line, blocks[task]));
          }
        });
    coarse = new Lattice(sizes, runs);
    workers.forEach(tasks, (task, worker) -> blocks[task].number(coarse));
    transfer = List.of(blocks);
  }

  Lattice coarse() {
    return coarse;
  }

  List<TransferBlock> transfer() {
    return transfer;
  }

  private List<Run> halveLine(int line, TransferBlock block) {
    Ticks halved = ticks.get(axis);
    int[] at = {0, line % sizes[1], line / sizes[1]};
    at[axis] = halved.kept(at[axis]);
    int fineLine = at[1] + fine.size(1) * at[2];
    List<Run> runs = new ArrayList<>(0);
    for (int run = fine.firstRun(fineLine); run < fine.firstRun(fineLine + 1); run++) {
      int from = fine.run(run).from();
      int to = fine.run(run).to();
      int end = axis == 0 ? halved.coarse(to) : to;
      for (int i = axis == 0 ? halved.coarse(from) : from; i < end; ) {
        at[0] = axis == 0 ? halved.kept(i) : i;
        Site kept = site(run, fineLine * fine.size(0) + at[0]);
        Side low = side(kept, at[axis], false);
        Side high = side(kept, at[axis], true);
        int length = Math.min(kept.alike(), Math.min(alike(low), alike(high)));
        length = axis == 0 ? Math.min(length, halved.alike(at[0])) : length;
        Star star = coarseStar(kept.star(), low, high);
        append(runs, new Run(i, i + length, star));
        // A residual is averaged over the volumes, with each row's scale undone.
        double volume = star.arms(axis).volume();
        double own = kept.star().arms(axis).volume() / (volume * kept.star().scale());
        block.add(
            line * sizes[0] + i,
            length,
            new Tap(kept.unknown(), own, 1, 0),
            tap(kept, low, volume),
            tap(kept, high, volume));
        i += length;
      }
    }
    return runs;
  }

  private Site site(int run, int point) {
    int offset = point - fine.firstPoint(run);
    int remaining = fine.run(run).length() - offset;
    return new Site(
        point,
        fine.firstUnknown(run) + offset,
        fine.run(run).star(),
        axis == 0 ? (remaining + 1) / 2 : remaining);
  }

  private @Nullable Site linked(Site from, boolean upper) {
    if (!from.star().arms(axis).isLinked(upper)) {
      return null;
    }
    int point = fine.neighbour(from.point(), axis, upper);
    return site(fine.runAt(point), point);
  }

  private @Nullable Side side(Site kept, int index, boolean upper) {
    Ticks halved = ticks.get(axis);
    Site dropped = linked(kept, upper);
    if (dropped == null || halved.isKept(Math.floorMod(index + (upper ? 1 : -1), halved.size()))) {
      return null;
    }
    Site far = linked(dropped, upper);
    Star farStar = far == null ? null : far.star();
    return new Side(
        dropped, far, Elimination.of(kept.star(), dropped.star(), farStar, axis, upper, lambda));
  }

  private static int alike(@Nullable Side side) {
    if (side == null) {
      return Integer.MAX_VALUE;
    }
    Site far = side.far();
    return far == null ? side.dropped().alike() : Math.min(side.dropped().alike(), far.alike());
  }

  private Star coarseStar(Star kept, @Nullable Side low, @Nullable Side high) {
    Arms old = kept.arms(axis);
    double volume = old.volume();
    double sinks = volume * (lambda - kept.lambda());
    double[] conductances = {old.low(), old.high()};
    boolean[] links = {old.lowLinked(), old.highLinked()};
    for (int s = 0; s < 2; s++) {
      Side side = s == 0 ? low : high;
      if (side != null) {
        Elimination dropped = side.elimination();
        volume += dropped.volume();
        sinks += dropped.volume() * dropped.damping() * dropped.sink();
        // Around a circle of one point, a link would lead back to the point itself and cancel.
        boolean loops = side.far() != null && sizes[axis] == 1;
        conductances[s] = loops ? 0 : dropped.conductance();
        links[s] = side.far() != null && !loops;
      }
    }
    Arms[] axes = new Arms[kept.axes().size()];
    for (int a = 0; a < axes.length; a++) {
      axes[a] =
          a == axis
              ? new Arms(volume, conductances[0], conductances[1], links[0], links[1])
              : across(kept, a, low, high, old.volume() / volume);
    }
    return new Star(List.of(axes), lambda - sinks / volume, 1);
  }

  /**
   * The arms across the halved axis stay as they are, and so stand for a wider strip. An obstacle
   * that only the kept point touches must not widen with it, so its arm conducts that much less.
   */
  private Arms across(
      Star kept, int across, @Nullable Side low, @Nullable Side high, double narrowing) {
    Arms arms = kept.arms(across);
    if (arms.lowLinked() && arms.highLinked()) {
      return arms;
    }
    double[] conductances = {arms.low(), arms.high()};
    for (int s = 0; s < 2; s++) {
      boolean upper = s == 1;
      if (arms.isCut(upper)
          && passes(low, kept, false, across, upper)
          && passes(high, kept, true, across, upper)) {
        conductances[s] *= narrowing;
      }
    }
    return new Arms(
        arms.volume(), conductances[0], conductances[1], arms.lowLinked(), arms.highLinked());
  }

  /** Whether one side of a kept point is clear of the obstacle that cuts its arm. */
  private boolean passes(@Nullable Side side, Star kept, boolean above, int across, boolean upper) {
    return side == null
        ? !kept.arms(axis).isCut(above)
        : side.dropped().star().arms(across).isLinked(upper);
  }

  private void append(List<Run> runs, Run run) {
    Run last = runs.isEmpty() ? null : runs.get(runs.size() - 1);
    if (last != null
        && last.to() == run.from()
        && !(ticks.get(0).isPeriodic() && (last.from() == 0 || run.to() == sizes[0]))
        && run.star().arms(0).lowLinked()
        && run.star().arms(0).highLinked()
        && last.star().equals(run.star())) {
      runs.set(runs.size() - 1, new Run(last.from(), run.to(), run.star()));
    } else {
      runs.add(run);
    }
  }

  private static Tap tap(Site kept, @Nullable Side side, double volume) {
    if (side == null) {
      return new Tap(kept.unknown(), 0, 0, 0);
    }
    Elimination dropped = side.elimination();
    double average =
        dropped.volume() * dropped.damping() / (volume * side.dropped().star().scale());
    return new Tap(side.dropped().unknown(), average, dropped.weight(), dropped.farWeight());
  }
}
