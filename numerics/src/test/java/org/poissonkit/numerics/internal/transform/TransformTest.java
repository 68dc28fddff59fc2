package org.poissonkit.numerics.internal.transform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jtransforms.dct.DoubleDCT_1D;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.poissonkit.numerics.internal.Batch;
import org.poissonkit.numerics.internal.Dense;
import org.poissonkit.numerics.internal.Engine;
import org.poissonkit.numerics.internal.Scratch;

class TransformTest {
  @Test
  void matchesTheDefiningSumsAtEveryLengthTo130() {
    for (int cells = 1; cells <= 130; cells++) {
      for (Basis basis : Basis.all(cells)) {
        assertThat(worstMiss(basis, Engine.SCALAR, 1, 1)).as("%s", basis).isLessThan(1e-14);
        assertThat(worstMiss(basis, Engine.LOOPS, 11, 1)).as("%s", basis).isLessThan(1e-14);
      }
    }
  }

  /** Powers of two, primes with and without a smooth neighbour, and products of large primes. */
  @ParameterizedTest
  @ValueSource(ints = {160, 240, 251, 256, 1004, 1517, 2310, 4099, 16384, 19683, 20014, 65537})
  void staysAccurateOnLongLines(int cells) {
    for (Basis basis : cells > 30000 ? Basis.all(cells).subList(0, 1) : Basis.all(cells)) {
      Engine engine = cells > 5000 ? Engine.SCALAR : Engine.LOOPS;
      assertThat(worstMiss(basis, engine, 2, cells / 7)).as("%s", basis).isLessThan(2e-14);
    }
  }

  /** Between them, these lengths use every butterfly. */
  @ParameterizedTest
  @ValueSource(ints = {1, 4, 8, 14, 15, 22, 26, 34, 47, 60, 64, 105, 143})
  void loopsAndVectorsGiveTheSameBits(int cells) {
    for (Basis basis : Basis.all(cells)) {
      Transform transform = basis.transform();
      double[] x = noise(11 * transform.size());
      assertThat(run(transform.forward(Engine.VECTOR), x, 11))
          .isEqualTo(run(transform.forward(Engine.LOOPS), x, 11));
      assertThat(run(transform.backward(Engine.VECTOR), x, 11))
          .isEqualTo(run(transform.backward(Engine.LOOPS), x, 11));
    }
  }

  @Test
  void aLineDoesNotFeelTheOthersOrAnEarlierFailure() {
    BatchTransform transform = Transform.typeTwo(false, 47).forward(Engine.LOOPS);
    double[] alone = run(transform, noise(47), 1);
    Scratch scratch = new Scratch(new double[0]);
    double[] x = new double[47 * 300];
    Batch lines = new Batch(x, 0, 1, 47);
    Arrays.fill(x, Double.NaN);
    transform.apply(lines, lines, 300, scratch);
    System.arraycopy(noise(47), 0, x, 47 * 298, 47);
    transform.apply(lines, lines, 300, scratch);
    assertThat(Arrays.copyOfRange(x, 47 * 298, 47 * 299)).isEqualTo(alone);
  }

  @ParameterizedTest
  @ValueSource(ints = {96, 251, 400, 1001})
  void agreesWithJTransforms(int n) {
    double[] x = noise(n);
    double[] spectrum = Arrays.copyOf(x, 2 * n);
    new DoubleFFT_1D(n).realForwardFull(spectrum);
    assertModes(Transform.periodic(n), x, k -> 2 * k > n ? -spectrum[2 * k + 1] : spectrum[2 * k]);
    double[] cosines = x.clone();
    new DoubleDCT_1D(n).forward(cosines, true);
    assertModes(Transform.typeTwo(false, n), x, k -> cosines[k] * Math.sqrt(k == 0 ? n : n / 2.0));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 8, 19})
  void multipliesByDenseMatrices(int n) {
    double[][] there = new double[n][];
    double[][] back = new double[n][];
    Arrays.setAll(there, k -> new SplittableRandom(k).doubles(n, -1, 1).toArray());
    Arrays.setAll(back, k -> new SplittableRandom(~k).doubles(n, -1, 1).toArray());
    Transform transform = Transform.dense(there, Dense.transposed(back));
    double[] x = noise(n);
    Batch line = new Batch(x, 0, 1, n);
    for (Engine engine : new Engine[] {Engine.SCALAR, Engine.LOOPS, Engine.VECTOR}) {
      double[] modes = run(transform.forward(engine), x, 1);
      double[] points = run(transform.backward(engine), x, 1);
      for (int k = 0; k < n; k++) {
        assertThat(modes[k]).isCloseTo(sum(there[k], line, 0), within(1e-14));
        assertThat(points[k]).isCloseTo(sum(back[k], line, 0), within(1e-14));
      }
    }
  }

  /** Small planes that share a tile, and large ones that take several. */
  @ParameterizedTest
  @CsvSource({"5, 9, 4", "31, 12, 3", "17, 611, 1", "530, 131, 1"})
  void transformsPlanesAsTheirLinesOneAxisAfterTheOther(int nx, int ny, int count) {
    Transform x = Transform.typeOne(true, nx + 1);
    Transform y = Transform.periodic(ny);
    PlaneTransform planes = new PlaneTransform(x, y, Engine.LOOPS);
    int line = nx + 2;
    int plane = line * ny + 3;
    double[] points = noise(1 + plane * (count + 1));
    double[] field = new double[points.length];
    PlaneTransform.Planes view = new PlaneTransform.Planes(field, 1, line, plane);
    Scratch scratch = new Scratch(new double[0]);
    planes.forward(
        (j, k, into, at) -> System.arraycopy(points, 1 + j * line + k * plane, into, at, nx),
        view,
        1,
        count,
        scratch);
    double[] modes = field.clone();
    planes.backward(view, 1, count, scratch);
    for (int k = 1; k <= count; k++) {
      Batch alongX = new Batch(points.clone(), 1 + k * plane, 1, line);
      y.forward(Engine.LOOPS).apply(alongX.transposed(), alongX.transposed(), nx, scratch);
      x.forward(Engine.LOOPS).apply(alongX, alongX, ny, scratch);
      double[] expected = new double[nx * ny];
      alongX.copyTo(new Batch(expected, 0, ny, 1), nx, ny);
      assertThat(Arrays.copyOfRange(modes, alongX.start(), alongX.start() + nx * ny))
          .isEqualTo(expected);
      double miss =
          IntStream.range(0, nx * ny)
              .map(p -> alongX.at(p % nx, p / nx))
              .mapToDouble(p -> Math.abs(field[p] * 4 / (nx + 1) / ny - points[p]))
              .max()
              .orElseThrow();
      assertThat(miss).isLessThan(1e-14);
    }
  }

  private static void assertModes(Transform transform, double[] x, IntToDoubleFunction expected) {
    double[] modes = run(transform.forward(Engine.LOOPS), x, 1);
    for (int position = 0; position < x.length; position++) {
      assertThat(Math.abs(modes[position]))
          .isCloseTo(Math.abs(expected.applyAsDouble(transform.mode(position))), within(1e-12));
    }
  }

  private static double[] noise(int length) {
    return new SplittableRandom(length).doubles(length, -1, 1).toArray();
  }

  private static double[] run(BatchTransform transform, double[] x, int lines) {
    Batch batch = new Batch(x.clone(), 0, 1, x.length / lines);
    transform.apply(batch, batch, lines, new Scratch(new double[(int) transform.scratchSize()]));
    return batch.values();
  }

  /**
   * The largest error of both directions on random lines, over the size of a typical sum. The lines
   * go from contiguous to adjacent and back, so that both layouts are read and written.
   *
   * @param every the distance between the outputs that are checked
   */
  private static double worstMiss(Basis basis, Engine engine, int lines, int every) {
    Transform transform = basis.transform();
    int n = transform.size();
    if (!basis.sine() && basis.type() <= 2) {
      assertThat(transform.mode(0)).as("the constant comes first").isZero();
    }
    BatchTransform forward = transform.forward(engine);
    Scratch scratch = new Scratch(new double[(int) forward.scratchSize()]);
    Arrays.fill(scratch.values(), Double.NaN);
    Batch points = new Batch(noise((n + 3) * lines + 2), 2, 1, n + 3);
    Batch modes = new Batch(new double[n * (lines + 1) + 1], 1, lines + 1, 1);
    Batch again = new Batch(new double[n * lines], 0, 1, n);
    forward.apply(points, modes, lines, scratch);
    transform.backward(engine).apply(modes, again, lines, scratch);

    // A mode may have either sign, which shows in the transform of the first point.
    double[] pulse = new double[n];
    pulse[0] = 1;
    double[] signs = run(forward, pulse, 1);
    Arrays.setAll(signs, p -> basis.sine() ? Math.signum(signs[p]) : 1);

    double worst = 0;
    double[] analysis = new double[n];
    double[] synthesis = new double[n];
    for (int out = 0; out < n; out += every) {
      for (int in = 0; in < n; in++) {
        int mode = transform.mode(in);
        analysis[in] = signs[out] * basis.pointWeight(in) * basis.shape(transform.mode(out), in);
        synthesis[in] = signs[in] * basis.modeWeight(mode) * basis.shape(mode, out);
      }
      for (int line = 0; line < lines; line++) {
        double mode = modes.values()[modes.at(out, line)];
        double point = again.values()[again.at(out, line)];
        double original = points.values()[points.at(out, line)];
        worst = Math.max(worst, Math.abs(mode - sum(analysis, points, line)) / Math.sqrt(n));
        worst = Math.max(worst, Math.abs(point - sum(synthesis, modes, line)) / n);
        worst = Math.max(worst, Math.abs(point * 2 / basis.cells() - original));
      }
    }
    return worst;
  }

  private static double sum(double[] factors, Batch batch, int line) {
    double sum = 0;
    double lost = 0;
    for (int i = 0; i < factors.length; i++) {
      double term = factors[i] * batch.values()[batch.at(i, line)] - lost;
      lost = sum + term - sum - term;
      sum += term;
    }
    return sum;
  }
}
