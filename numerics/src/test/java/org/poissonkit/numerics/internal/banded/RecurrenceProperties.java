package org.poissonkit.numerics.internal.banded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Recurrences against the plain product of a band matrix and a vector. */
class RecurrenceProperties {
  private static double[] times(BandShape shape, BandEntries band, double[] x) {
    return IntStream.range(0, x.length)
        .mapToDouble(
            row ->
                IntStream.rangeClosed(-shape.reach(), shape.reach())
                    .filter(offset -> shape.has(row, offset))
                    .mapToDouble(offset -> band.at(row, offset) * x[shape.column(row, offset)])
                    .sum())
        .toArray();
  }

  /** With no dominant diagonal, so that rows must be exchanged. */
  private static BandEntries randomBand(BandShape shape, Random random) {
    int width = 2 * shape.reach() + 1;
    double[] entries = random.doubles((long) shape.size() * width, -1, 1).toArray();
    return (row, offset) -> entries[row * width + shape.reach() + offset];
  }

  @Property(seed = "11", tries = 300)
  void theResultSolvesTheBandedSystem(
      @ForAll @IntRange(min = 1, max = 20) int size,
      @ForAll @IntRange(max = 4) int reach,
      @ForAll boolean periodic,
      @ForAll boolean byDifferences,
      @ForAll long seed) {
    Random random = new Random(seed);
    BandShape shape = new BandShape(size, reach, periodic);
    BandEntries left = randomBand(shape, random);
    BandEntries right = randomBand(shape, random);
    double[] x = random.doubles(size).toArray();
    double[] y = new double[size];
    (byDifferences
            ? Recurrence.derivative(shape, left, right)
            : Recurrence.quotient(shape, left, right))
        .apply(x, y, size);
    double largest = Arrays.stream(y).map(Math::abs).max().orElseThrow();
    assertThat(times(shape, left, y))
        .containsExactly(times(shape, right, x), within(1e-13 * (1 + largest)));
  }
}
