package org.poissonkit.spectral.internal;

import java.util.stream.IntStream;
import org.poissonkit.spectral.internal.Recipe.Route;
import org.poissonkit.spectral.internal.RowTable.Operation;

/**
 * {@code X(k) = Σ x(j) cos θ(k)(j + ½)}, its sine twin and the periodic series, each by one complex
 * transform of length n (J. Makhoul, 1980).
 *
 * <p>Put the even points in order and the odd ones in reverse after them, and transform that to V.
 * Then modes k and n − k are {@code Re} and {@code −Im} of {@code exp(−iθ/2) V(k)}. A sine series
 * is the cosine series of {@code (−1)^j x(j)}, with its modes in reverse.
 */
final class ShiftedSeries {
  /** The angles θ(k) of the cosine series. */
  enum Kind {
    /** {@code 2πk/n}, with no shift of the points: cosines, and then sines from the top down. */
    PERIODIC,
    /** {@code πk/n}: type II, whose transpose is type III. */
    HALF_WAVES,
    /** {@code π(k + ½)/n}: type IV, which is its own transpose. */
    QUARTER_WAVES
  }

  private final Recipe recipe;
  private final Kind kind;
  private final boolean sine;
  private final int n;
  private final int firstRow;
  private final Fourier fourier;

  /** A series that works in the rows of a recipe from one row onwards. */
  ShiftedSeries(Recipe recipe, Kind kind, boolean sine, int n, int firstRow) {
    this.recipe = recipe;
    this.kind = kind;
    this.sine = sine;
    this.n = n;
    this.firstRow = firstRow;
    this.fourier = recipe.fourier(n);
  }

  /** Adds the steps from points in the input to modes in the output. */
  void addAnalysis() {
    if (kind == Kind.QUARTER_WAVES) {
      RowTable load = new RowTable(Operation.TWIST);
      for (int j = 0; j < n; j++) {
        // A quarter wave changes sign where the odd points are reflected.
        load.add(j, firstRow + place(j)).turned(j % 2 == 0 ? 1 : -sign(j), -Math.PI * place(j) / n);
      }
      recipe.add(Route.INPUT_TO_WORK, load);
    } else {
      recipe.addLoad(IntStream.range(0, n).map(j -> firstRow + place(j)).toArray(), signs());
    }
    recipe.add(fourier, firstRow);
    RowTable split = new RowTable(Operation.SPLIT);
    for (int k = 0; k < n && k <= partner(k); k++) {
      split.add(
          firstRow + fourier.slot(k),
          firstRow + fourier.slot(partner(k)),
          mode(k),
          mode(partner(k)));
      rotate(split, k, 1);
    }
    recipe.add(Route.WORK_TO_OUTPUT, split);
  }

  /** Adds the transpose of the analysis, with half weight on the modes whose θ is 0 or π. */
  void addSynthesis() {
    addMerge(false);
    recipe.addStore(IntStream.range(0, n).map(this::pointRow).toArray(), signs());
  }

  /**
   * Adds the synthesis as far as the work rows: point j is then its {@link #sign} times its {@link
   * #pointRow}.
   *
   * @param inPlace whether the modes are at their {@link #modeRow}, and not in the input
   */
  void addMerge(boolean inPlace) {
    RowTable merge = new RowTable(Operation.MERGE);
    for (int k = 0; k < n && k <= partner(k); k++) {
      int low = firstRow + k;
      int high = firstRow + partner(k);
      merge.add(low, high, inPlace ? low : mode(k), inPlace ? high : mode(partner(k)));
      rotate(merge, k, k == 0 || kind == Kind.PERIODIC ? 0.5 : 1);
    }
    recipe.add(inPlace ? Route.WITHIN_WORK : Route.INPUT_TO_WORK, merge);
    recipe.add(fourier, firstRow);
  }

  int pointRow(int j) {
    return firstRow + fourier.slot(place(j));
  }

  /** The work row in which a synthesis in place expects a mode. */
  int modeRow(int mode) {
    return firstRow + mode(mode);
  }

  private void rotate(RowTable table, int k, double weightIfUnpaired) {
    double halfAngle =
        switch (kind) {
          case PERIODIC -> 0;
          case HALF_WAVES -> Math.PI * k / (2.0 * n);
          case QUARTER_WAVES -> Math.PI * (k + 0.5) / (2.0 * n);
        };
    double cos = Math.cos(halfAngle) / 2;
    double sin = Math.sin(halfAngle) / 2;
    if (k == partner(k)) {
      table.times(weightIfUnpaired * cos, 0, weightIfUnpaired * cos, 0);
    } else {
      table.times(cos, -sin, sin, cos);
    }
  }

  private int partner(int k) {
    return kind == Kind.QUARTER_WAVES ? n - 1 - k : (n - k) % n;
  }

  private int place(int j) {
    return kind == Kind.PERIODIC ? j : j % 2 == 0 ? j / 2 : n - 1 - j / 2;
  }

  private int mode(int k) {
    return sine ? n - 1 - k : k;
  }

  private double[] signs() {
    return IntStream.range(0, n).mapToDouble(this::sign).toArray();
  }

  double sign(int j) {
    return sine && j % 2 == 1 ? -1 : 1;
  }
}
