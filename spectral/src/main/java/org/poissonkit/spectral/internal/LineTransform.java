package org.poissonkit.spectral.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.poissonkit.api.Kernels;
import org.poissonkit.api.Layout;
import org.poissonkit.spectral.internal.ShiftedSeries.Kind;
import org.poissonkit.spi.Harmonics;
import org.poissonkit.spi.LineOperator;

/**
 * {@code x = Σ X(k) φ(k)}: the change between the points of a line and the eigenvectors φ of its
 * operator, for a batch of strided lines in any array. Immutable and thread-safe.
 *
 * <p>The modes come in whatever order is quickest, which is that of the {@link #eigenvalues}.
 * Neither direction is normalised: there and back multiplies by the {@link #gain}. Lines go through
 * in tiles, counted from the first line of a call, and a line's round-off depends on the others in
 * its tile. So to get the same bits however a batch is cut up, cut it at multiples of {@link
 * #WIDEST_TILE}.
 */
public final class LineTransform {
  /** A multiple of the number of lines in a tile, on every machine. */
  public static final int WIDEST_TILE = 16;

  private final TileKernels kernels;
  private final int[] modes;
  private final double[] eigenvalues;
  private final Recipe analysis;
  private final Recipe synthesis;
  private final double gain;
  private final double constantGain;

  /** A transform whose recipes are still empty. */
  private LineTransform(
      Kernels kind, int[] modes, IntToDoubleFunction eigenvalue, double gain, double constantGain) {
    this.kernels = TileKernels.of(kind);
    this.modes = modes;
    this.eigenvalues = Arrays.stream(modes).mapToDouble(eigenvalue).toArray();
    this.analysis = new Recipe(kernels);
    this.synthesis = new Recipe(kernels);
    this.gain = gain;
    this.constantGain = constantGain;
  }

  /** The transform of an operator: a fast one if it has one, or else a dense product. */
  public static LineTransform of(LineOperator line, Kernels kind) {
    Optional<Harmonics> harmonics = line.harmonics();
    if (harmonics.isPresent()) {
      return of(harmonics.get(), kind);
    }
    if (Circulant.describes(line)) {
      double[] eigenvalues = Circulant.eigenvalues(line);
      return shifted(Kind.PERIODIC, false, line.size(), k -> eigenvalues[k], kind);
    }
    Eigenbasis basis = new Eigenbasis(line);
    double[] eigenvalues = basis.eigenvalues();
    LineTransform dense =
        new LineTransform(
            kind, IntStream.range(0, line.size()).toArray(), k -> eigenvalues[k], 1, 1);
    dense.analysis.addProduct(Rows.OUTSIDE, basis.inverse(), Rows.OUTSIDE);
    dense.synthesis.addProduct(Rows.OUTSIDE, basis.vectors(), Rows.OUTSIDE);
    return dense;
  }

  /**
   * {@code X(k) = Σ x(j) φ(k, j)} with sines or cosines φ, and half weight on a wall. The way back
   * gives half weight to the modes whose angle is 0 or π. On a periodic line, the modes above n/2
   * are the sines.
   */
  public static LineTransform of(Harmonics harmonics, Kernels kind) {
    boolean sine = harmonics.low() == Harmonics.End.ODD;
    boolean alike = harmonics.low() == harmonics.high();
    int n = harmonics.cells();
    if (harmonics.isPeriodic()) {
      return shifted(Kind.PERIODIC, false, n, harmonics::eigenvalue, kind);
    }
    if (harmonics.layout() == Layout.CELLS) {
      return shifted(
          alike ? Kind.HALF_WAVES : Kind.QUARTER_WAVES, sine, n, harmonics::eigenvalue, kind);
    }
    if (alike) {
      NodeSeries series = new NodeSeries(sine, n);
      LineTransform nodes =
          new LineTransform(kind, series.modesInPassOrder(), harmonics::eigenvalue, n / 2.0, n);
      series.addTo(nodes.analysis, Rows.OUTSIDE, Rows.holding(nodes.modes));
      series.addTo(nodes.synthesis, Rows.holding(nodes.modes), Rows.OUTSIDE);
      return nodes;
    }
    // Quarter waves on nodes are half waves on cells, with points and modes exchanged.
    ShiftedSeries series = new ShiftedSeries(Kind.HALF_WAVES, sine, n);
    LineTransform dual =
        new LineTransform(kind, series.pointsInPassOrder(), harmonics::eigenvalue, n / 2.0, n);
    series.addSynthesis(dual.analysis, Rows.OUTSIDE, Rows.holding(dual.modes), 0);
    series.addAnalysis(dual.synthesis, Rows.holding(dual.modes), Rows.OUTSIDE);
    return dual;
  }

  private static LineTransform shifted(
      Kind angles, boolean sine, int n, IntToDoubleFunction eigenvalue, Kernels kind) {
    ShiftedSeries series = new ShiftedSeries(angles, sine, n);
    LineTransform transform =
        new LineTransform(kind, series.modesInPassOrder(), eigenvalue, n / 2.0, n);
    Rows modes = Rows.holding(transform.modes);
    series.addAnalysis(transform.analysis, Rows.OUTSIDE, modes);
    if (angles == Kind.QUARTER_WAVES) {
      series.addAnalysis(transform.synthesis, modes, Rows.OUTSIDE);
    } else {
      series.addSynthesis(transform.synthesis, modes, Rows.OUTSIDE, 0);
    }
    return transform;
  }

  /** Which mode, counted by wave number, a transformed line holds at some position. */
  int mode(int position) {
    return modes[position];
  }

  /** The number of points on a line, and of modes. */
  public int size() {
    return eigenvalues.length;
  }

  /** The eigenvalue of each mode. The constant, if it is a mode, comes first and has exactly 0. */
  public double[] eigenvalues() {
    return eigenvalues.clone();
  }

  /** The factor by which {@link #forward} and then {@link #backward} multiply a line. */
  public double gain() {
    return gain;
  }

  /** The first mode of a line of ones, if the constant is a mode. */
  public double constantGain() {
    return constantGain;
  }

  /** The values of scratch that a call needs. */
  public long scratchSize() {
    return (long) size() * kernels.width()
        + Math.max(analysis.scratchSize(), synthesis.scratchSize());
  }

  /** From points to modes. The two batches are the same or do not overlap. */
  public void forward(Batch from, Batch to, int lines, Scratch scratch) {
    apply(analysis, from, false, to, false, lines, scratch);
  }

  /** From modes to points. The two batches are the same or do not overlap. */
  public void backward(Batch from, Batch to, int lines, Scratch scratch) {
    apply(synthesis, from, false, to, false, lines, scratch);
  }

  /**
   * As {@link #forward}, but each tile of modes stays a tile, and so is not transposed back. It
   * fills the array from the start of its first line, over its other lines and what lies between
   * them. A last tile that is not full has rows as wide as the lines that it has.
   */
  void forwardToTiles(Batch from, Batch to, int lines, Scratch scratch) {
    apply(analysis, from, false, to, true, lines, scratch);
  }

  /** As {@link #backward}, from what {@link #forwardToTiles} leaves. */
  void backwardFromTiles(Batch from, Batch to, int lines, Scratch scratch) {
    apply(synthesis, from, true, to, false, lines, scratch);
  }

  TileKernels kernels() {
    return kernels;
  }

  private void apply(
      Recipe recipe,
      Batch from,
      boolean fromTiles,
      Batch to,
      boolean toTiles,
      int lines,
      Scratch scratch) {
    int width = kernels.width();
    Batch tile = new Batch(scratch.values(), scratch.start(), width, 1);
    Scratch rest = scratch.after(size() * width);
    int whole = lines - lines % width;
    boolean copiesIn = !fromTiles && from.across() != 1;
    boolean copiesOut = !toTiles && to.across() != 1;
    for (int line = 0; line < whole; line += width) {
      if (copiesIn) {
        kernels.copy(from, line, tile, 0, size(), width);
      }
      recipe.run(
          copiesIn ? tile.values() : from.values(),
          copiesIn ? tile.start() : from.at(0, line),
          copiesIn || fromTiles ? width : from.along(),
          copiesOut ? tile.values() : to.values(),
          copiesOut ? tile.start() : to.at(0, line),
          copiesOut || toTiles ? width : to.along(),
          rest);
      if (copiesOut) {
        kernels.copy(tile, 0, to, line, size(), width);
      }
    }
    int left = lines - whole;
    if (left > 0) {
      // Two lines share a complex transform, so the empty lanes must hold nothing large.
      Arrays.fill(tile.values(), tile.start(), rest.start(), 0);
      kernels.copy(
          fromTiles ? tileAt(from, whole, left) : from,
          fromTiles ? 0 : whole,
          tile,
          0,
          size(),
          left);
      recipe.run(tile.values(), tile.start(), width, tile.values(), tile.start(), width, rest);
      kernels.copy(
          tile, 0, toTiles ? tileAt(to, whole, left) : to, toTiles ? 0 : whole, size(), left);
    }
  }

  private static Batch tileAt(Batch lines, int firstLine, int width) {
    return new Batch(lines.values(), lines.at(0, firstLine), width, 1);
  }
}
