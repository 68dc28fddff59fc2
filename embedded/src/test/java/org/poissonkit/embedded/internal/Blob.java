package org.poissonkit.embedded.internal;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.poissonkit.api.SpaceFunction;

/** An ellipsoid with a cubic term, which makes it lopsided. */
record Blob(double[] centre, double[] radii, double skew) implements SpaceFunction {
  static Blob random(Random random, int dimension, double radius) {
    return new Blob(
        random.doubles(dimension, -0.05, 0.05).toArray(),
        random.doubles(dimension, 0.9 * radius, 1.1 * radius).toArray(),
        random.nextDouble(-0.08, 0.08));
  }

  double[] scaled(double... x) {
    return IntStream.range(0, 3)
        .mapToDouble(a -> a < radii.length ? (x[a] - centre[a]) / radii[a] : 0)
        .toArray();
  }

  @Override
  public double at(double x, double y, double z) {
    double[] s = scaled(x, y, z);
    return s[0] * s[0] + s[1] * s[1] + s[2] * s[2] + skew * Math.sin(2 * s[0] + s[1]) - 1;
  }

  double[] normal(double[] x, double sign) {
    double[] s = scaled(x);
    double[] n =
        IntStream.range(0, 3)
            .mapToDouble(
                a ->
                    a < radii.length
                        ? (2 * s[a] + skew * (2 - a) * Math.cos(2 * s[0] + s[1])) / radii[a]
                        : 0)
            .toArray();
    double length = Math.sqrt(n[0] * n[0] + n[1] * n[1] + n[2] * n[2]);
    return Arrays.stream(n).map(c -> sign * c / length).toArray();
  }
}
