package org.poissonkit.benchmarks;

import java.util.Arrays;

/** The yardstick: one thread copies so many doubles from one array to another. */
final class Copy implements Workload {
  private final double[] from;
  private final double[] to;

  Copy(int points) {
    from = new double[points];
    to = new double[points];
    Arrays.setAll(from, i -> i + 1);
  }

  @Override
  public void run() {
    System.arraycopy(from, 0, to, 0, from.length);
  }

  @Override
  public void forget() {
    Arrays.fill(to, 0);
  }

  @Override
  public double error() {
    return Arrays.equals(from, to) ? 0 : Double.NaN;
  }

  @Override
  public int points() {
    return from.length;
  }
}
