package org.poissonkit.spectral.internal;

import java.util.Arrays;
import java.util.Optional;
import org.poissonkit.api.Kernels;
import org.poissonkit.api.Layout;
import org.poissonkit.spectral.internal.ShiftedSeries.Kind;
import org.poissonkit.spi.Harmonics;
import org.poissonkit.spi.LineOperator;

/**
 * {@code x = Σ X(k) φ(k)}: the change between the points of a line and the eigenvectors φ of its
 * operator, for a batch of strided lines in any array. Immutable and thread-safe.
 *
 * <p>Neither direction is normalised: there and back multiplies by the {@link #gain}. Lines go
 * through in tiles, counted from the first line of a call, and a line's round-off depends on the
 * others in its tile. So to get the same bits however a batch is cut up, cut it at multiples of
 * {@link #WIDEST_TILE}.
 */
public final class LineTransform {
  /** A multiple of the number of lines in a tile, on every machine. */
  public static final int WIDEST_TILE = 16;

  private final TileKernels kernels;
  private final double[] eigenvalues;
  private final Recipe analysis;
  private final Recipe synthesis;
  private final double gain;
  private final double constantGain;

  private LineTransform(
      TileKernels kernels,
      double[] eigenvalues,
      Recipe analysis,
      Recipe synthesis,
      double gain,
      double constantGain) {
    this.kernels = kernels;
    this.eigenvalues = eigenvalues;
    this.analysis = analysis;
    this.synthesis = synthesis;
    this.gain = gain;
    this.constantGain = constantGain;
  }

  /** The transform of an operator: a fast one if it has one, or else a dense product. */
  public static LineTransform of(LineOperator line, Kernels kind) {
    Optional<Harmonics> harmonics = line.harmonics();
    if (harmonics.isPresent()) {
      return of(harmonics.get(), kind);
    }
    TileKernels kernels = TileKernels.of(kind);
    if (Circulant.describes(line)) {
      return series(Kind.PERIODIC, false, Circulant.eigenvalues(line), kernels);
    }
    Eigenbasis basis = new Eigenbasis(line);
    return new LineTransform(
        kernels,
        basis.eigenvalues(),
        dense(basis.inverse(), kernels),
        dense(basis.vectors(), kernels),
        1,
        1);
  }

  /**
   * {@code X(k) = Σ x(j) φ(k, j)} with sines or cosines φ, and half weight on a wall. The way back
   * gives half weight to the modes whose angle is 0 or π. On a periodic line, the modes above n/2
   * are the sines.
   */
  public static LineTransform of(Harmonics harmonics, Kernels kind) {
    TileKernels kernels = TileKernels.of(kind);
    double[] eigenvalues = new double[harmonics.size()];
    Arrays.setAll(eigenvalues, harmonics::eigenvalue);
    boolean sine = harmonics.low() == Harmonics.End.ODD;
    boolean alike = harmonics.low() == harmonics.high();
    int n = harmonics.cells();
    if (harmonics.isPeriodic()) {
      return series(Kind.PERIODIC, false, eigenvalues, kernels);
    }
    if (harmonics.layout() == Layout.CELLS) {
      return series(alike ? Kind.HALF_WAVES : Kind.QUARTER_WAVES, sine, eigenvalues, kernels);
    }
    if (alike) {
      Recipe both = new Recipe(kernels);
      NodeSeries.addTo(both, sine, n);
      return new LineTransform(kernels, eigenvalues, both, both, n / 2.0, n);
    }
    // Quarter waves on nodes are half waves on cells, with points and modes exchanged.
    LineTransform dual = series(Kind.HALF_WAVES, sine, eigenvalues, kernels);
    return new LineTransform(
        kernels,
        eigenvalues,
        /* analysis= */ dual.synthesis,
        /* synthesis= */ dual.analysis,
        n / 2.0,
        n);
  }

  private static LineTransform series(
      Kind kind, boolean sine, double[] eigenvalues, TileKernels kernels) {
    int n = eigenvalues.length;
    Recipe analysis = new Recipe(kernels);
    new ShiftedSeries(analysis, kind, sine, n, 0).addAnalysis();
    Recipe synthesis = analysis;
    if (kind != Kind.QUARTER_WAVES) {
      synthesis = new Recipe(kernels);
      new ShiftedSeries(synthesis, kind, sine, n, 0).addSynthesis();
    }
    return new LineTransform(kernels, eigenvalues, analysis, synthesis, n / 2.0, n);
  }

  private static Recipe dense(double[][] matrix, TileKernels kernels) {
    Recipe recipe = new Recipe(kernels);
    recipe.addLoad(matrix.length);
    recipe.addProduct(Recipe.Route.WORK_TO_OUTPUT, matrix, 0);
    return recipe;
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
    Batch in = fromTiles ? tileAt(from, 0, width) : recipe.reads(from) ? from : tile;
    Batch out = toTiles ? tileAt(to, 0, width) : recipe.writes(to) ? to : tile;
    boolean copiesIn = !fromTiles && !recipe.reads(from);
    boolean copiesOut = !toTiles && !recipe.writes(to);
    for (int line = 0; line < whole; line += width) {
      if (copiesIn) {
        kernels.copy(from, line, tile, 0, size(), width);
      }
      recipe.run(
          in,
          copiesIn ? tile.start() : from.at(0, line),
          out,
          copiesOut ? tile.start() : to.at(0, line),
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
      recipe.run(tile, tile.start(), tile, tile.start(), rest);
      kernels.copy(
          tile, 0, toTiles ? tileAt(to, whole, left) : to, toTiles ? 0 : whole, size(), left);
    }
  }

  private static Batch tileAt(Batch lines, int firstLine, int width) {
    return new Batch(lines.values(), lines.at(0, firstLine), width, 1);
  }
}
