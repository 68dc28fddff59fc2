package org.poissonkit.numerics.internal.eigen;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The eigenvalues of a {@link SturmLiouville} problem, in ascending order, by bisection.
 *
 * <p>An interval is halved by the count of doubles in it, so 64 steps give every digit of an
 * eigenvalue of any size. Many eigenvalues advance together, in loops that the JIT compiler
 * vectorises.
 */
final class Bisection {
  /** The work arrays for so many eigenvalues stay in the first-level cache. */
  private static final int BLOCK = 1024;

  /** Compares a block of consecutive eigenvalues with a guess at each. */
  private interface Test {
    /** Returns an array that is positive where the guess is too high. */
    double[] excess(int first, double[] guesses);
  }

  private Bisection() {}

  /** By Sylvester's law: {@code K − σW} has as many negative pivots as eigenvalues below σ. */
  static double[] ofOpenLine(SturmLiouville line) {
    double[] low = new double[line.size()];
    double[] high = new double[line.size()];
    Arrays.fill(low, lowerBound(line));
    Arrays.fill(high, upperBound(line));
    return bisect(
        low,
        high,
        (first, shifts) -> {
          // For the first third of the steps, neighbours still share an interval and a guess.
          double[] distinct = distinct(shifts);
          double[] counts = negativePivots(line, distinct);
          double[] excess = new double[shifts.length];
          for (int m = 0, d = 0; m < shifts.length; m++) {
            d += shifts[m] == distinct[d] ? 0 : 1;
            excess[m] = counts[d] - (first + m);
          }
          return excess;
        });
  }

  /** Some values without the repetitions of their neighbours. */
  private static double[] distinct(double[] values) {
    return IntStream.range(0, values.length)
        .filter(m -> m == 0 || values[m] != values[m - 1])
        .mapToDouble(m -> values[m])
        .toArray();
  }

  /**
   * The link c that closes a ring raises each eigenvalue d of the open line, but not beyond the
   * next. Between the two it is the root of the secular function {@code 1/c + Σ z²/(d − σ)}, where
   * z is the difference between the ends of an eigenvector. Unlike a count of the ring's pivots,
   * this resolves a double eigenvalue to full precision.
   */
  static double[] ofRing(SturmLiouville ring, Eigenpairs open) {
    int n = ring.size();
    double[] poles = open.values();
    double[] jumps = Arrays.stream(open.vectors()).mapToDouble(x -> x[0] - x[n - 1]).toArray();
    double[] high = Arrays.copyOfRange(poles, 1, n + 1);
    high[n - 1] = upperBound(ring);
    return bisect(
        poles,
        high,
        (first, shifts) -> {
          double[] sums = new double[shifts.length];
          Arrays.fill(sums, 1 / ring.closingLink());
          for (int j = 0; j < n; j++) {
            addPole(jumps[j] * jumps[j], poles[j], shifts, sums);
          }
          return sums;
        });
  }

  private static void addPole(double residue, double pole, double[] shifts, double[] sums) {
    for (int m = 0; m < shifts.length; m++) {
      sums[m] += residue / (pole - shifts[m]);
    }
  }

  /** The recurrence of {@link ShiftedTridiagonal#factorise}, for many shifts. */
  private static double[] negativePivots(SturmLiouville line, double[] shifts) {
    int last = line.size() - 1;
    double[] excess = new double[shifts.length];
    double[] pivots = new double[shifts.length];
    double[] signs = new double[shifts.length];
    for (int i = 0; i < last; i++) {
      addRow(line.losses()[i], line.weights()[i], shifts, excess);
      eliminate(line.conductances()[i], excess, pivots);
      addSigns(pivots, signs);
    }
    addRow(line.losses()[last], line.weights()[last], shifts, excess);
    Arrays.setAll(signs, m -> (last - signs[m]) / 2 + (excess[m] < 0 ? 1 : 0));
    return signs;
  }

  private static void addRow(double loss, double weight, double[] shifts, double[] excess) {
    for (int m = 0; m < shifts.length; m++) {
      excess[m] += loss - shifts[m] * weight;
    }
  }

  private static void eliminate(double conductance, double[] excess, double[] pivots) {
    double nudge = ShiftedTridiagonal.NUDGE * conductance;
    for (int m = 0; m < excess.length; m++) {
      double pivot = (excess[m] + conductance) + nudge;
      pivots[m] = pivot;
      excess[m] *= conductance / pivot;
    }
  }

  /** Divides, because Java 17 vectorises neither a comparison nor {@code Math.signum}. */
  private static void addSigns(double[] pivots, double[] signs) {
    for (int m = 0; m < pivots.length; m++) {
      signs[m] += pivots[m] / Math.abs(pivots[m]);
    }
  }

  private static double lowerBound(SturmLiouville line) {
    double bound = 0;
    for (int i = 0; i < line.size(); i++) {
      bound = Math.min(bound, 2 * line.losses()[i] / line.weights()[i]);
    }
    return bound;
  }

  /** Twice Gershgorin's bound, so that round-off cannot put an eigenvalue beyond it. */
  private static double upperBound(SturmLiouville line) {
    int n = line.size();
    double bound = 0;
    for (int i = 0; i < n; i++) {
      double links = line.conductances()[i] + line.conductances()[(i + n - 1) % n];
      bound = Math.max(bound, 2 * (2 * links + Math.abs(line.losses()[i])) / line.weights()[i]);
    }
    return bound;
  }

  private static double[] bisect(double[] low, double[] high, Test test) {
    double[] values = new double[low.length];
    for (int first = 0; first < low.length; first += BLOCK) {
      int end = Math.min(low.length, first + BLOCK);
      double[] below = Arrays.copyOfRange(low, first, end);
      double[] above = Arrays.copyOfRange(high, first, end);
      double[] guesses = new double[end - first];
      while (true) {
        Arrays.setAll(guesses, m -> middle(below[m], above[m]));
        if (Arrays.equals(guesses, below)) {
          break;
        }
        double[] excess = test.excess(first, guesses);
        for (int m = 0; m < guesses.length; m++) {
          (excess[m] > 0 ? above : below)[m] = guesses[m];
        }
      }
      System.arraycopy(below, 0, values, first, below.length);
    }
    return values;
  }

  /** The double with as many doubles on either side, rounded down. */
  private static double middle(double low, double high) {
    long a = rank(low);
    long b = rank(high);
    long mean = (a >> 1) + (b >> 1) + (a & b & 1);
    return Math.copySign(Double.longBitsToDouble(Math.abs(mean)), (double) mean);
  }

  private static long rank(double x) {
    long bits = Double.doubleToLongBits(Math.abs(x));
    return x < 0 ? -bits : bits;
  }
}
