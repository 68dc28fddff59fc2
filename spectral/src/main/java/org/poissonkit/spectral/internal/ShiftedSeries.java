package org.poissonkit.spectral.internal;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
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

  private final Kind kind;
  private final boolean sine;
  private final int n;

  ShiftedSeries(Kind kind, boolean sine, int n) {
    this.kind = kind;
    this.sine = sine;
    this.n = n;
  }

  /** Adds the steps from points to modes. */
  void addAnalysis(Recipe recipe, Rows points, Rows modes) {
    RowTable load = new RowTable(kind == Kind.QUARTER_WAVES ? Operation.TWIST : Operation.MOVE);
    // In the order of the rows, which may have to come from memory.
    for (int j : sorted(points::of).toArray()) {
      load.add(points.of(j), place(j));
      if (kind == Kind.QUARTER_WAVES) {
        // A quarter wave changes sign where the odd points are reflected.
        load.turned(j % 2 == 0 ? 1 : -sign(j), -Math.PI * place(j) / n);
      } else {
        load.times(sign(j));
      }
    }
    Series series = recipe.kernels().series(load, n, pairs(Operation.SPLIT, modes));
    recipe.add(points.base(), series, 0, modes.base());
  }

  /**
   * Adds the transpose of the analysis, with half weight on the modes whose θ is 0 or π.
   *
   * @param free the first work row that it may use
   */
  void addSynthesis(Recipe recipe, Rows modes, Rows points, int free) {
    RowTable store = new RowTable(Operation.MOVE);
    for (int j = 0; j < n; j++) {
      store.add(place(j), points.of(j)).times(sign(j));
    }
    Series series = recipe.kernels().series(pairs(Operation.MERGE, modes), n, store);
    recipe.add(modes.base(), series, free, points.base());
  }

  /**
   * The modes in the order in which {@link PairedButterflies} meets them. Stored so, they stream
   * from memory while that pass computes. The constant of a cosine series stays first.
   */
  int[] modesInPassOrder() {
    int span = n % 4 == 0 ? n / 4 : n;
    return sorted(k -> Math.min(k % span, partner(k) % span)).map(this::mode).toArray();
  }

  /** The same for the points, and {@link OuterButterflies}. */
  int[] pointsInPassOrder() {
    int span = n % 8 == 0 ? n / 8 : n;
    return sorted(j -> place(j) % span).toArray();
  }

  private IntStream sorted(IntUnaryOperator key) {
    return IntStream.range(0, n)
        .mapToLong(i -> (long) key.applyAsInt(i) * n + i)
        .sorted()
        .mapToInt(keyed -> (int) (keyed % n));
  }

  private RowTable pairs(Operation operation, Rows modes) {
    RowTable table = new RowTable(operation);
    for (int k : sorted(k -> modes.of(mode(k))).filter(k -> k <= partner(k)).toArray()) {
      table.add(k, partner(k), modes.of(mode(k)), modes.of(mode(partner(k))));
      boolean halved = operation == Operation.MERGE && (k == 0 || kind == Kind.PERIODIC);
      rotate(table, k, halved ? 0.5 : 1);
    }
    return table;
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

  private double sign(int j) {
    return sine && j % 2 == 1 ? -1 : 1;
  }
}
