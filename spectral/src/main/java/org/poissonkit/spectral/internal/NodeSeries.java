package org.poissonkit.spectral.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.poissonkit.spectral.internal.RowTable.Operation;

/**
 * {@code X(k) = Σ x(j) sin(πjk/n)} for 0 < j, k < n, or with cosines for 0 ≤ j, k ≤ n and half
 * weight at both ends: the transforms of type I.
 *
 * <p>Folding the line about its middle parts the odd modes, a series of type III, from the even
 * ones, which are of type I again and half as long. Round-off then grows as log n. FFTPACK's
 * shortcut through one transform of length n costs as much, and loses digits as n grows. The vector
 * kernels take a multiple of four cells as a {@link MirroredSeries} instead.
 */
final class NodeSeries {
  /** Up to this many cells, the defining sum is quicker than another fold. */
  private static final int LONGEST_SUM = 16;

  private final boolean sine;
  private final int cells;

  /** The first node, and the first wave number: node j is in row {@code j − first}. */
  private final int first;

  /** The number of nodes, and of modes. */
  private final int size;

  NodeSeries(boolean sine, int cells) {
    this.sine = sine;
    this.cells = cells;
    first = sine ? 1 : 0;
    size = cells + 1 - 2 * first;
  }

  /** The modes in the order in which the outer passes of a {@link MirroredSeries} meet them. */
  int[] modesInPassOrder() {
    if (!isMirrored()) {
      return IntStream.range(0, size).toArray();
    }
    int span = cells / 4;
    return Arrays.stream(classesInPassOrder(span))
        .flatMap(j -> IntStream.range(0, 8).map(leg -> j + leg * span))
        .map(index -> Math.min(index, 2 * cells - index) - first)
        .filter(mode -> mode >= 0 && mode < size)
        .distinct()
        .toArray();
  }

  /** One of each pair j and span − j, by its remainder modulo 8. */
  static int[] classesInPassOrder(int span) {
    return IntStream.range(0, 8)
        .flatMap(q -> IntStream.iterate(q, j -> j < span, j -> j + 8))
        .filter(j -> j == 0 || (j % 8 == (span - j) % 8 ? 2 * j <= span : j % 8 < (span - j) % 8))
        .toArray();
  }

  /** Adds the transform, which is its own inverse but for a factor. */
  void addTo(Recipe recipe, Rows in, Rows out) {
    Optional<Series> mirrored =
        isMirrored()
            ? recipe.kernels().mirrored(sine, cells, in.order(), out.order())
            : Optional.empty();
    if (mirrored.isPresent()) {
      recipe.add(in.base(), mirrored.get(), 0, out.base());
    } else if (cells <= LONGEST_SUM) {
      recipe.addProduct(in, matrix(), out);
    } else if (cells % 2 == 0) {
      addFolded(recipe, in, out);
    } else {
      addExtended(recipe, in, out);
    }
  }

  private boolean isMirrored() {
    return cells > LONGEST_SUM && cells % 4 == 0;
  }

  /**
   * The part with the even modes goes to the first half of the work rows, and the other part
   * backwards to the second.
   */
  private void addFolded(Recipe recipe, Rows in, Rows out) {
    RowTable fold = new RowTable(Operation.FOLD);
    for (int low = 0, high = size - 1; low <= high; low++, high--) {
      fold.add(in.of(low), in.of(high), sine ? high : low, sine ? low : high);
    }
    recipe.add(in.base(), fold, 0);
    new ShiftedSeries(ShiftedSeries.Kind.HALF_WAVES, sine, cells / 2)
        .addSynthesis(
            recipe,
            Rows.work(j -> size - 1 - j),
            Rows.outside(q -> out.of(2 * q + 1 - first)),
            size);
    new NodeSeries(sine, cells / 2)
        .addTo(recipe, Rows.WORK, Rows.outside(k -> out.of(2 * k + first)));
  }

  /** An odd number of cells has no middle node; transform the line with its mirror image. */
  private void addExtended(Recipe recipe, Rows in, Rows out) {
    RowTable extend = new RowTable(Operation.MOVE);
    for (int j = 0; j < 2 * cells; j++) {
      int node = Math.min(j, 2 * cells - j);
      double sign = !sine ? 1 : node % cells == 0 ? 0 : j < cells ? 1 : -1;
      extend.add(in.of(sign == 0 ? 0 : node - first), j).times(sign);
    }
    RowTable store = new RowTable(Operation.TWIST);
    for (int k = first; k <= cells - first; k++) {
      store.add(k, out.of(k - first)).times(sine ? 0 : 0.5, sine ? 0.5 : 0);
    }
    Series series = recipe.kernels().series(extend, 2 * cells, store);
    recipe.add(in.base(), series, in.base() == Recipe.OUTSIDE ? 0 : size, out.base());
  }

  private double[][] matrix() {
    double[][] matrix = new double[size][size];
    for (int k = first; k <= cells - first; k++) {
      for (int j = first; j <= cells - first; j++) {
        double angle = Math.PI * (j * k % (2 * cells)) / cells;
        matrix[k - first][j - first] =
            sine ? Math.sin(angle) : Math.cos(angle) * (j % cells == 0 ? 0.5 : 1);
      }
    }
    return matrix;
  }
}
