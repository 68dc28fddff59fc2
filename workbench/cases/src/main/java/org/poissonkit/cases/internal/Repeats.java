package org.poissonkit.cases.internal;

import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.numerics.internal.HandOver;

/** How a solve is timed: the median of so many, after a warm-up of so many seconds. */
public record Repeats(int count, double warmUp) {
  /** No repeat and no warm-up: the time of the first solve stands. */
  public static final Repeats NONE = new Repeats(1, 0);

  /** The seconds that vector kernels take to compile. */
  public static final double USUAL_WARM_UP = 1.5;

  /** Compilation is driven by calls as well as by time, so a warm-up has at least this many. */
  private static final int WARM_UP_SOLVES = 5;

  /** A solve so slow that five take this many times the warm-up's length has compiled already. */
  private static final int WARM_UP_OVERRUN = 8;

  private static final int MOST = 1_000_000;

  /** Checks the count. */
  public Repeats {
    if (count < 1 || count > MOST) {
      throw new InvalidInputException("the repeats must be from 1 to " + MOST + ", not " + count);
    }
  }

  /** So many, after the usual warm-up. */
  public static Repeats of(int count) {
    return new Repeats(count, USUAL_WARM_UP);
  }

  /**
   * The seconds of a solve. It reads no clock itself, so ranks that see the same times agree on
   * when the warm-up ends.
   *
   * @param first those of the solve that has been made already
   */
  public double median(double first, DoubleSupplier timedSolve) {
    // A record's equals is generated at its first call, which a short run would notice.
    if (count == 1 && warmUp == 0) {
      return first;
    }
    HandOver.whileTiming(() -> warmUp(timedSolve));
    double[] seconds = DoubleStream.generate(timedSolve).limit(count).sorted().toArray();
    return (seconds[(count - 1) / 2] + seconds[count / 2]) / 2;
  }

  private void warmUp(DoubleSupplier timedSolve) {
    double spent = 0;
    for (int solves = 0; !isWarm(solves, spent); solves++) {
      spent += timedSolve.getAsDouble();
    }
  }

  private boolean isWarm(int solves, double seconds) {
    return seconds >= warmUp * (solves >= WARM_UP_SOLVES ? 1 : WARM_UP_OVERRUN);
  }
}
