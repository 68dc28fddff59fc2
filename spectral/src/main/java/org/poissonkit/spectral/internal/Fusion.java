package org.poissonkit.spectral.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.poissonkit.spectral.internal.CooleyTukey.Pass;
import org.poissonkit.spectral.internal.RowTable.Entry;
import org.poissonkit.spectral.internal.RowTable.Operation;

/**
 * Plans a {@link Series} whose outer passes do the work of the maps beside them. At 128 points that
 * leaves three passes of five.
 *
 * <p>The compiler checks the bounds of a group of rows once if their distances are constants, and
 * otherwise spends as much on a row's address as on its arithmetic. So where the first pass is
 * fused too, the outer radices are 8 and 4, and the work rows lie in groups of 32: one row for each
 * output leg of the first pass and each input leg of the last. The middle passes combine whole
 * groups.
 */
final class Fusion {
  private static final int GROUP = 32;

  private final VectorKernels kernels;
  private final int length;

  Fusion(VectorKernels kernels, int length) {
    this.kernels = kernels;
    this.length = length;
  }

  /** As {@link TileKernels#series}; empty if not even the last pass can be fused. */
  Optional<Series> series(RowTable before, RowTable after) {
    boolean splits = after.operation() == Operation.SPLIT;
    int last = splits || length % 8 != 0 ? 4 : 8;
    if (length % last != 0 || !VectorKernels.isSmooth(length) || !(splits || reorders(after, 0))) {
      return Optional.empty();
    }
    boolean fits = splits ? reorders(before, 1) : before.operation() == Operation.MERGE;
    int first = fits && length % GROUP == 0 ? GROUP / last : 1;
    List<Integer> radices = new ArrayList<>(VectorKernels.radices(length / first / last));
    radices.add(last);
    List<Pass> passes = new ArrayList<>();
    if (first > 1) {
      passes.add(new Pass(first, last, length / first, CooleyTukey.twiddles(length, first)));
    }
    for (Pass pass : CooleyTukey.passes(length / first, radices)) {
      passes.add(grouped(pass, first, last));
    }
    Fourier fourier = kernels.fourier(length, passes).only(first > 1 ? 1 : 0, passes.size() - 1);
    RowMap entry =
        first == 1
            ? kernels.compile(before)
            : splits ? loading(before.entries(), passes.get(0)) : merging(before);
    RowMap exit = splits ? splitting(after, fourier) : storing(after.entries(), fourier, last);
    return Optional.of(new Series(entry, fourier, exit));
  }

  /** A pass of the shorter transforms that the first pass leaves, for all of them at once. */
  private static Pass grouped(Pass pass, int first, int last) {
    int span = pass.span() == 1 ? 1 : pass.span() * first;
    int each = 2 * pass.radix();
    double[] twiddles = new double[each * span];
    for (int row = 0; row < span; row++) {
      int j = row / (first * last) * last + row % last;
      System.arraycopy(pass.twiddles(), each * j, twiddles, each * row, each);
    }
    return new Pass(pass.radix(), span, pass.butterflies() * first, twiddles);
  }

  /**
   * Whether a table moves every row of the transform, and at most changes the sign of its second
   * half.
   *
   * @param side which row of an entry is the transform's
   */
  private boolean reorders(RowTable table, int side) {
    List<Entry> moves = table.operation() == Operation.MOVE ? table.entries() : List.of();
    double sign = sign(moves, side);
    return moves.size() == length
        && moves.stream()
            .allMatch(move -> move.factors()[0] == (2 * move.rows()[side] < length ? 1 : sign));
  }

  /** The factor of the last row. */
  private double sign(List<Entry> moves, int side) {
    return moves.stream()
        .filter(move -> move.rows()[side] == length - 1)
        .mapToDouble(move -> move.factors()[0])
        .sum();
  }

  private RowMap loading(List<Entry> load, Pass pass) {
    int[] rows = new int[length];
    for (Entry move : load) {
      int j = move.rows()[1];
      rows[8 * (j % pass.butterflies()) + j / pass.butterflies()] = move.rows()[0];
    }
    return OuterButterflies.loadingEight(rows, sign(load, 1), pass.twiddles());
  }

  private RowMap storing(List<Entry> store, Fourier fourier, int radix) {
    int[] rows = new int[length];
    for (Entry move : store) {
      rows[fourier.slot(move.rows()[0])] = move.rows()[1];
    }
    return OuterButterflies.storing(radix, rows, sign(store, 0));
  }

  private RowMap merging(RowTable merge) {
    Entry[] pairs = byFrequency(merge);
    int span = length / 4;
    RowTable table = new RowTable(Operation.MERGE);
    for (int a = 0; a < span; a++) {
      // Butterfly 0 is its own partner, but one leg further on. So it is done again as butterfly
      // "span", whose twiddles undo that shift.
      int b = pairs[a + 3 * span].rows()[1];
      if (a <= b) {
        table.add(a / 8 * GROUP + a % 8, b % span / 8 * GROUP + b % 8);
        addLegs(table, pairs, a, span);
        table.padTo(16);
        for (int leg = 0; leg < 8; leg++) {
          table.turned(1, -2 * Math.PI * (leg < 4 ? a : b) * (leg % 4 + 1) / length);
        }
      }
    }
    return PairedButterflies.merging(table.rows(), table.factors());
  }

  private RowMap splitting(RowTable split, Fourier fourier) {
    Entry[] pairs = byFrequency(split);
    int span = length / 4;
    RowTable table = new RowTable(Operation.SPLIT);
    RowTable rest = new RowTable(Operation.SPLIT);
    for (int a = 0; a < span; a++) {
      int b = pairs[a + 3 * span].rows()[1];
      if (a <= b && b < span) {
        for (int k : a == b ? new int[] {a} : new int[] {a, b}) {
          table.add(fourier.slot(k), fourier.slot(a + b - k));
          addLegs(table, pairs, k, 2 * span);
          table.padTo(8);
        }
      }
      for (int leg = 0; b == span && leg < 3; leg++) {
        rest.add(pairs[leg * span].rows()).times(pairs[leg * span].factors());
      }
    }
    RowMap paired = PairedButterflies.splitting(table.rows(), table.factors());
    if (rest.entries().isEmpty()) {
      return paired;
    }
    // Butterfly 0 holds its own mirror images in another order, and so is done apart.
    RowMap butterfly = OuterButterflies.storing(4, new int[] {0, 1, 2, 3}, 1);
    RowMap apart = kernels.compile(rest.reading(fourier::slot));
    return (in, inAt, inStride, out, outAt, outStride) -> {
      butterfly.apply(in, inAt, inStride, in, inAt, inStride);
      apart.apply(in, inAt, inStride, out, outAt, outStride);
      paired.apply(in, inAt, inStride, out, outAt, outStride);
    };
  }

  /** Adds the rows c and d, and the factors, of the frequencies from one onwards in steps. */
  private void addLegs(RowTable table, Entry[] pairs, int butterfly, int step) {
    for (int k = butterfly; k < length; k += step) {
      table.add(Arrays.copyOfRange(pairs[k].rows(), 2, 4)).times(pairs[k].factors());
    }
  }

  /** For each frequency, the entry of a split or a merge, turned so that its row a is that one. */
  private Entry[] byFrequency(RowTable table) {
    Entry[] pairs = new Entry[length];
    for (Entry entry : table.entries()) {
      int[] rows = entry.rows();
      double[] f = entry.factors();
      pairs[rows[1]] =
          new Entry(
              new int[] {rows[1], rows[0], rows[2], rows[3]},
              new double[] {f[0], -f[1], f[2], -f[3]});
      pairs[rows[0]] = entry;
    }
    return pairs;
  }
}
