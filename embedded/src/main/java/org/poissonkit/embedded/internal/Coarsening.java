package org.poissonkit.embedded.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.embedded.internal.TransferBlock.FinePoint;
import org.poissonkit.numerics.internal.krylov.VectorSpace;
import org.poissonkit.spi.Arms;
import org.poissonkit.spi.Lattice;
import org.poissonkit.spi.Lattice.Run;
import org.poissonkit.spi.Star;
import org.poissonkit.spi.Workers;

/**
 * A lattice with every second point along one axis dropped, and the restriction and prolongation
 * between the two. It is built a run at a time, so the work grows with the boundary and not with
 * the volume.
 *
 * <p>What depends on the axis is looked up in tables. With branches, the JIT compiler would
 * specialise the code for z and discard it when y comes, which is most of the time in a process
 * that plans once.
 */
final class Coarsening {
  /**
   * An unknown of the fine lattice.
   *
   * @param index its index along the halved axis
   * @param alike how many like it, itself included, lie in steps along x
   */
  private record Site(int point, int index, int unknown, Star star, Arms arms, int alike) {}

  /** What lies on one side of a kept point: a dropped point, and perhaps a kept one beyond. */
  private record Side(Site dropped, @Nullable Site far, PointElimination elimination) {}

  private final Lattice fine;
  private final LevelAxis halved;
  private final boolean periodicX;
  private final int axis;
  private final double lambda;
  private final int[] sizes = new int[3];
  private final int stride;
  private final int stepX;
  private final boolean[] isKept;

  /** By fine x index: the first coarse one from there on, and how many are dropped alike. */
  private final int[] coarseX;

  private final int[] alikeX;

  /** By coarse x index: the fine one. */
  private final int[] keptX;

  private final Lattice coarse;
  private final List<TransferBlock> transfer;

  Coarsening(Lattice fine, List<LevelAxis> levelAxes, int axis, double lambda, Workers workers) {
    this.fine = fine;
    this.halved = levelAxes.get(axis);
    this.periodicX = levelAxes.get(0).isPeriodic();
    this.axis = axis;
    this.lambda = lambda;
    Arrays.setAll(sizes, a -> a == axis ? (fine.size(a) + 1) / 2 : fine.size(a));
    stride = new int[] {1, fine.size(0), fine.size(0) * fine.size(1)}[axis];
    stepX = axis == 0 ? 2 : 1;
    isKept = new boolean[halved.size()];
    for (int i = 0; i < isKept.length; i++) {
      isKept[i] = halved.isKept(i);
    }
    coarseX =
        IntStream.range(0, fine.size(0) + 1).map(axis == 0 ? halved::coarse : i -> i).toArray();
    alikeX =
        IntStream.range(0, fine.size(0))
            .map(axis == 0 ? halved::alike : i -> Integer.MAX_VALUE)
            .toArray();
    keptX = IntStream.range(0, sizes[0]).map(axis == 0 ? halved::kept : i -> i).toArray();
    int lines = sizes[1] * sizes[2];
    int linesPerTask = Math.max(1, VectorSpace.BLOCK / sizes[0]);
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
            runs.set(line, coarsenLine(line, blocks[task]));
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

  private List<Run> coarsenLine(int line, TransferBlock block) {
    int[] at = {0, line % sizes[1], line / sizes[1]};
    at[axis] = halved.kept(at[axis]);
    int fineLine = at[1] + fine.size(1) * at[2];
    List<Run> runs = new ArrayList<>(0);
    @Nullable Side[] sides = new Side[2];
    for (int run = fine.firstRun(fineLine); run < fine.firstRun(fineLine + 1); run++) {
      int end = coarseX[fine.run(run).to()];
      for (int i = coarseX[fine.run(run).from()]; i < end; ) {
        at[0] = keptX[i];
        Site kept = site(run, fineLine * fine.size(0) + at[0], at[axis]);
        int length = Math.min(kept.alike(), alikeX[at[0]]);
        // A loop, because two calls would be inlined twice and double the time to compile.
        for (int s = 0; s < 2; s++) {
          sides[s] = side(kept, s == 1);
          length = Math.min(length, alike(sides[s]));
        }
        Side low = sides[0];
        Side high = sides[1];
        Star star = coarseStar(kept.star(), low, high);
        append(runs, new Run(i, i + length, star));
        // A residual is averaged over the volumes, with each row's scale undone.
        double volume = star.arms(axis).volume();
        double own = kept.arms().volume() / (volume * kept.star().scale());
        block.add(
            line * sizes[0] + i,
            length,
            new FinePoint(kept.unknown(), own, 1, 0),
            finePoint(kept, low, volume),
            finePoint(kept, high, volume));
        i += length;
      }
    }
    return runs;
  }

  private Site site(int run, int point, int index) {
    int offset = point - fine.firstPoint(run);
    Run rows = fine.run(run);
    int alike = (rows.length() - offset + stepX - 1) / stepX;
    return new Site(
        point, index, fine.firstUnknown(run) + offset, rows.star(), rows.star().arms(axis), alike);
  }

  private @Nullable Site linked(Site from, boolean upper) {
    if (!from.arms().isLinked(upper)) {
      return null;
    }
    int index = (from.index() + isKept.length + (upper ? 1 : -1)) % isKept.length;
    int point = from.point() + (index - from.index()) * stride;
    return site(fine.runAt(point), point, index);
  }

  private @Nullable Side side(Site kept, boolean upper) {
    Site dropped = linked(kept, upper);
    if (dropped == null || isKept[dropped.index()]) {
      return null;
    }
    Site far = linked(dropped, upper);
    Star farStar = far == null ? null : far.star();
    return new Side(
        dropped,
        far,
        PointElimination.of(kept.star(), dropped.star(), farStar, axis, upper, lambda));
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
        PointElimination dropped = side.elimination();
        volume += dropped.volume();
        sinks += dropped.volume() * dropped.damping() * dropped.sink();
        // On a periodic axis of one point, a link would lead back to the point itself and cancel.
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
        && !(periodicX && (last.from() == 0 || run.to() == sizes[0]))
        && isSameUncut(last.star(), run.star())) {
      runs.set(runs.size() - 1, new Run(last.from(), run.to(), run.star()));
    } else {
      runs.add(run);
    }
  }

  /**
   * Whether two coarse rows are equal, and linked along x. A record's equals is slow to compile.
   */
  private static boolean isSameUncut(Star first, Star second) {
    boolean same = first.lambda() == second.lambda();
    for (int a = 0; same && a < first.axes().size(); a++) {
      Arms one = first.arms(a);
      Arms other = second.arms(a);
      same =
          (a > 0 || (one.lowLinked() && one.highLinked()))
              && one.volume() == other.volume()
              && one.low() == other.low()
              && one.high() == other.high()
              && one.lowLinked() == other.lowLinked()
              && one.highLinked() == other.highLinked();
    }
    return same;
  }

  private static FinePoint finePoint(Site kept, @Nullable Side side, double volume) {
    if (side == null) {
      return new FinePoint(kept.unknown(), 0, 0, 0);
    }
    PointElimination dropped = side.elimination();
    double average =
        dropped.volume() * dropped.damping() / (volume * side.dropped().star().scale());
    return new FinePoint(side.dropped().unknown(), average, dropped.weight(), dropped.farWeight());
  }
}
