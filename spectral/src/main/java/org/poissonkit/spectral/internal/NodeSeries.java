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

  private NodeSeries(Recipe recipe, boolean sine, int cells) {
    this.recipe = recipe;
    this.sine = sine;
    this.first = sine ? 1 : 0;
    this.cells = cells;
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
  }

  private void fold() {
    int half = cells / 2;
    // Above what the first fold keeps, so that no later fold overwrites a row it has yet to read.
    int free = cells * spread / 2 + 1;
    ShiftedSeries odd = new ShiftedSeries(recipe, ShiftedSeries.Kind.HALF_WAVES, sine, half, free);
    RowTable fold = new RowTable(Operation.FOLD);
    for (int j = first; j <= half; j++) {
      int kept = j - first;
      int passed = j < half || sine ? odd.modeRow(j - first) : kept;
      fold.add(kept, cells - j - first, sine ? passed : kept, sine ? kept : passed);
    }
    recipe.add(source(), fold);
    odd.addSynthesis(true, q -> outputRow(2 * q + 1));
    cells = half;
    spread *= 2;
  }

  /** An odd number of cells has no middle node; transform the line with its mirror image. */
  private void transformExtension() {
    int free = spread == 1 ? 0 : cells + 1;
    Fourier fourier = recipe.fourier(2 * cells);
    RowTable extend = new RowTable(Operation.MOVE);
    for (int j = 0; j < 2 * cells; j++) {
      int node = Math.min(j, 2 * cells - j);
      double sign = !sine ? 1 : node % cells == 0 ? 0 : j < cells ? 1 : -1;
      extend.add(sign == 0 ? 0 : node - first, free + j).times(sign);
    }
    recipe.add(source(), extend);
    recipe.add(fourier, free);
    RowTable store = new RowTable(Operation.TWIST);
    for (int k = first; k <= cells - first; k++) {
      store.add(free + fourier.slot(k), outputRow(k)).times(sine ? 0 : 0.5, sine ? 0.5 : 0);
    }
    recipe.add(Route.WORK_TO_OUTPUT, store);
  }

  private void sum() {
    int size = cells + 1 - 2 * first;
    if (spread == 1) {
      recipe.addLoad(size);
    }
    double[][] matrix = new double[size][size];
    int[] rows = new int[size];
    for (int k = first; k <= cells - first; k++) {
      rows[k - first] = outputRow(k);
      for (int j = first; j <= cells - first; j++) {
        double angle = Math.PI * (j * k % (2 * cells)) / cells;
        matrix[k - first][j - first] =
            sine ? Math.sin(angle) : Math.cos(angle) * (j % cells == 0 ? 0.5 : 1);
      }
    }
    recipe.addProduct(matrix, rows);
  }

  private Route source() {
    return spread == 1 ? Route.INPUT_TO_WORK : Route.WITHIN_WORK;
  }

  private int outputRow(int k) {
    return k * spread - first;
  }
}
