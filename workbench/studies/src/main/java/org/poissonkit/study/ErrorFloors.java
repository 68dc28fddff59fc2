package org.poissonkit.study;

import java.util.Optional;
import java.util.stream.IntStream;
import org.poissonkit.api.Method;
import org.poissonkit.api.Methods;
import org.poissonkit.api.NotConvergedException;
import org.poissonkit.cases.ErrorNorms;
import org.poissonkit.cases.Run;
import org.poissonkit.cases.Runner;

/**
 * Tells when an error has stopped measuring the scheme.
 *
 * <p>Round-off lies anywhere between a few {@code ε|u|} and {@code ε n²|u|}, with n cells an axis,
 * depending on the backend and the data. So an error in that range counts as round-off only if its
 * order is also unexpected. The error of an iteration is measured by solving again with a tighter
 * tolerance.
 */
final class ErrorFloors {
  private static final double EPSILON = Math.ulp(1.0);

  /** An error of fewer units in the last place of u is round-off, whatever its order. */
  private static final double FEW = 32;

  /** An order that is further than this from the expected one may indicate a floor. */
  private static final double SURPRISE = 0.2;

  /** The share of an error that noise may have before it spoils the order. */
  private static final double SHARE = 0.1;

  private static final double TIGHTEST_TOLERANCE = 1e-16;

  private ErrorFloors() {}

  /**
   * The floor that an error is on, if any.
   *
   * @param surprise how far its order lies outside the range that was expected
   */
  static Optional<Floor> judge(Methods methods, Run run, double error, double surprise) {
    if (error <= lowest(run)) {
      return Optional.of(Floor.ROUND_OFF);
    }
    if (surprise <= SURPRISE) {
      return Optional.empty();
    }
    // A residual is magnified into an error just as round-off is.
    if (error <= highest(run) * run.method().tolerance() / EPSILON
        && leftByIteration(methods, run) > SHARE * error) {
      return Optional.of(Floor.TOLERANCE);
    }
    return error <= highest(run) ? Optional.of(Floor.ROUND_OFF) : Optional.empty();
  }

  /** The least error that can be told from round-off. */
  static double lowest(Run run) {
    return FEW * EPSILON * FieldArithmetic.largest(run.u());
  }

  /** The largest error that round-off can explain. Each time step adds to it. */
  static double highest(Run run) {
    double cells = IntStream.of(run.cells()).max().orElseThrow();
    double steps = run.time().isPresent() ? run.iterations() : 0;
    return EPSILON * (cells * cells + steps) * FieldArithmetic.largest(run.u());
  }

  /** How far the solution moves when it is iterated further; 0 from a direct backend. */
  static double leftByIteration(Methods methods, Run run) {
    // In the heat equation this count is of time steps, so such a case is always run again.
    if (run.iterations() == 0) {
      return 0;
    }
    Method method = run.method();
    Method tighter = method.withTolerance(Math.max(method.tolerance() / 1e4, TIGHTEST_TOLERANCE));
    try {
      Run further = Runner.of(methods).run(run.posed().withMethod(tighter));
      return ErrorNorms.between(run.u(), further.u()).max();
    } catch (NotConvergedException e) {
      // The iteration cannot get any closer, so the tolerance is not the cause of the error.
      return 0;
    }
  }
}
