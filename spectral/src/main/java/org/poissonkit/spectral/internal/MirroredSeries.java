package org.poissonkit.spectral.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.poissonkit.spectral.internal.CooleyTukey.Pass;
import org.poissonkit.spectral.internal.RowTable.Operation;

/**
 * A {@link NodeSeries} of n = 4m cells as the Fourier transform of the line and its mirror image,
 * without most of the work that the symmetry makes redundant.
 *
 * <p>A pass of radix 8 would cut that transform into eight blocks of m rows, where block q has the
 * frequencies q modulo 8. Butterflies j and m − j are mirror images, and so are blocks q and 8 − q.
 * So half of the butterflies fill five blocks, and these hold every mode. That is a quarter more
 * arithmetic than folding takes, but in half as many passes.
 */
final class MirroredSeries {
  private static final int BLOCKS = 5;

  private final VectorKernels kernels;
  private final boolean sine;
  private final int cells;
  private final int span;

  MirroredSeries(VectorKernels kernels, boolean sine, int cells) {
    this.kernels = kernels;
    this.sine = sine;
    this.cells = cells;
    this.span = cells / 4;
  }

  /** As {@link TileKernels#mirrored}. */
  Series series(IntUnaryOperator inRow, IntUnaryOperator outRow) {
    int last = span % 4 != 0 || !VectorKernels.isSmooth(span) ? 1 : span % 8 != 0 ? 4 : 8;
    List<Integer> radices = new ArrayList<>(VectorKernels.radices(span / last));
    if (last > 1) {
      radices.add(last);
    }
    List<Pass> passes = new ArrayList<>(List.of(new Pass(BLOCKS, span, span, new double[0])));
    for (Pass pass : CooleyTukey.passes(span, radices)) {
      passes.add(new Pass(pass.radix(), pass.span(), BLOCKS * pass.butterflies(), pass.twiddles()));
    }
    Fourier blocks =
        kernels.fourier(BLOCKS * span, passes).only(1, passes.size() - (last > 1 ? 1 : 0));
    return new Series(load(inRow), blocks, store(blocks, last, outRow));
  }

  private RowMap load(IntUnaryOperator inRow) {
    RowTable table = new RowTable(Operation.TWIST);
    for (int j : NodeSeries.classesInPassOrder(span)) {
      for (int leg = 0; leg < 8; leg++) {
        table.add(inRow.applyAsInt(node(j + leg * span)));
      }
      table.add(j, (span - j) % span).padTo(16);
      for (int q = 0; q < BLOCKS; q++) {
        // The transform is 2X for a cosine series, and −2iX for a sine series.
        double angle = -Math.PI * j * q / cells;
        double cos = Math.cos(angle) / 2;
        double sin = Math.sin(angle) / 2;
        table.times(sine ? -sin : cos, sine ? cos : sin);
      }
      double weight = sine && j == 0 ? 0 : 1;
      table.times(weight, weight * sign(), 0, 0, 0, 0);
    }
    return MirroredButterflies.loading(span, table.rows(), sign(), table.factors());
  }

  /** Blocks 0 and 4 hold each of their modes twice, and write it twice. */
  private RowMap store(Fourier blocks, int radix, IntUnaryOperator outRow) {
    int[] rows = new int[BLOCKS * span];
    RowTable moves = new RowTable(Operation.MOVE);
    for (int q = 0; q < BLOCKS; q++) {
      for (int i = 0; i < span; i++) {
        int slot = blocks.slot(q + BLOCKS * i);
        int frequency = q + 8 * i;
        rows[slot] = outRow.applyAsInt(node(frequency));
        if (!sine || frequency % cells != 0) {
          moves.add(slot, rows[slot]).times(frequency < cells ? 1 : sign());
        }
      }
    }
    return radix == 1 ? kernels.compile(moves) : OuterButterflies.storing(radix, rows, sign());
  }

  /**
   * The node or mode, counted from the first, at an index of the doubled line. A sine series has
   * none on a wall, and the first stands in: it is read with a weight of zero, or written from
   * block 0 before block 1 writes it properly.
   */
  private int node(int index) {
    int node = Math.min(index, 2 * cells - index);
    return !sine ? node : node % cells == 0 ? 0 : node - 1;
  }

  private double sign() {
    return sine ? -1 : 1;
  }
}
