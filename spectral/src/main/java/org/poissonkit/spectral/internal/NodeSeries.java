package org.poissonkit.spectral.internal;

import org.poissonkit.spectral.internal.Recipe.Route;
import org.poissonkit.spectral.internal.RowTable.Operation;

/**
 * {@code X(k) = Σ x(j) sin(πjk/n)} for 0 < j, k < n, or with cosines for 0 ≤ j, k ≤ n and half
 * weight at both ends: the transforms of type I.
 *
 * <p>Folding the line about its middle parts the odd modes, a series of type III, from the even
 * ones, which are of type I again and half as long. Round-off then grows as log n. FFTPACK's
 * shortcut through one transform of length n costs as much, and loses digits as n grows.
 */
final class NodeSeries {
  /** Up to this many cells, the defining sum is quicker than another fold. */
  private static final int LONGEST_SUM = 16;

  private final Recipe recipe;
  private final boolean sine;

  /** The first node, and the first wave number: node j is in row {@code j − first}. */
  private final int first;

  private int cells;

  /** The distance between the modes that are still to be found. */
  private int spread = 1;

  /** The first work row above the folded line and the modes that are found. */
  private int free;

  /** Where each mode is found, and with which factor. */
  private final int[] modeRows;

  private final double[] factors;

  private NodeSeries(Recipe recipe, boolean sine, int cells) {
    this.recipe = recipe;
    this.sine = sine;
    this.first = sine ? 1 : 0;
    this.cells = cells;
    modeRows = new int[cells + 1 - 2 * first];
    factors = new double[modeRows.length];
  }

  /** Adds the transform of a line of so many cells to a recipe. */
  static void addTo(Recipe recipe, boolean sine, int cells) {
    NodeSeries series = new NodeSeries(recipe, sine, cells);
    while (series.cells > LONGEST_SUM && series.cells % 2 == 0) {
      series.fold();
    }
    if (series.cells > LONGEST_SUM) {
      series.transformExtension();
    } else {
      series.sum();
    }
    recipe.addStore(series.modeRows, series.factors);
  }

  private void fold() {
    int half = cells / 2;
    free = Math.max(free, half + 1);
    ShiftedSeries odd = new ShiftedSeries(recipe, ShiftedSeries.Kind.HALF_WAVES, sine, half, free);
    RowTable fold = new RowTable(Operation.FOLD);
    for (int j = first; j <= half; j++) {
      int kept = j - first;
      int passed = j < half || sine ? odd.modeRow(j - first) : kept;
      fold.add(kept, cells - j - first, sine ? passed : kept, sine ? kept : passed);
    }
    recipe.add(source(), fold);
    odd.addMerge(true);
    for (int q = 0; q < half; q++) {
      found(2 * q + 1, odd.pointRow(q), odd.sign(q));
    }
    free += half;
    cells = half;
    spread *= 2;
  }

  /** An odd number of cells has no middle node; transform the line with its mirror image. */
  private void transformExtension() {

    Fourier fourier = recipe.fourier(2 * cells);
    RowTable extend = new RowTable(Operation.MOVE);
    for (int j = 0; j < 2 * cells; j++) {
      int node = Math.min(j, 2 * cells - j);
      double sign = !sine ? 1 : node % cells == 0 ? 0 : j < cells ? 1 : -1;
      extend.add(sign == 0 ? 0 : node - first, free + j).times(sign);
    }
    recipe.add(source(), extend);
    recipe.add(fourier, free);
    RowTable turn = new RowTable(Operation.TWIST);
    for (int k = first; k <= cells - first; k++) {
      int row = free + fourier.slot(k);
      turn.add(row, row).times(0, 1);
      found(k, row, 0.5);
    }
    if (sine) {
      recipe.add(Route.WITHIN_WORK, turn);
    }
  }

  private void sum() {
    int size = cells + 1 - 2 * first;
    if (spread == 1) {
      recipe.addLoad(size);
      free = size;
    }
    double[][] matrix = new double[size][size];

    for (int k = first; k <= cells - first; k++) {
      found(k, free + k - first, 1);
      for (int j = first; j <= cells - first; j++) {
        double angle = Math.PI * (j * k % (2 * cells)) / cells;
        matrix[k - first][j - first] =
            sine ? Math.sin(angle) : Math.cos(angle) * (j % cells == 0 ? 0.5 : 1);
      }
    }
    recipe.addProduct(Route.WITHIN_WORK, matrix, free);
  }

  private Route source() {
    return spread == 1 ? Route.INPUT_TO_WORK : Route.WITHIN_WORK;
  }

  private void found(int k, int row, double factor) {
    modeRows[k * spread - first] = row;
    factors[k * spread - first] = factor;
  }
}
