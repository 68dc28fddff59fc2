package org.poissonkit.adi.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.poissonkit.api.Field;
import org.poissonkit.api.SpaceFunction;

/** Norms of the difference between fields. */
final class Errors {
  private Errors() {}

  static double[] between(Field computed, SpaceFunction exact) {
    return between(computed, Field.sample(computed.grid(), exact));
  }

  static double[] between(Field a, Field b) {
    return IntStream.range(0, a.values().length)
        .mapToDouble(i -> a.values()[i] - b.values()[i])
        .toArray();
  }

  static double max(double[] errors) {
    return Arrays.stream(errors).map(Math::abs).max().orElseThrow();
  }

  static double rms(double[] errors) {
    return Math.sqrt(Arrays.stream(errors).map(e -> e * e).average().orElseThrow());
  }

  static double[] shifted(double[] errors, double level) {
    return Arrays.stream(errors).map(e -> e - level).toArray();
  }

  static double[] withoutMean(double[] errors) {
    return shifted(errors, Arrays.stream(errors).average().orElseThrow());
  }

  /** The order that two errors show, the second at half the step of the first. */
  static double order(double coarse, double fine) {
    return Math.log(coarse / fine) / Math.log(2);
  }
}
