package org.poissonkit.api.internal.diagnostics;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Body;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Face;
import org.poissonkit.api.Feature;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Problem;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.numerics.internal.krylov.StoppingRule;
import org.poissonkit.spi.Backend;

/**
 * Warns of an ill-conditioned problem. An error δb in the right-hand side moves u by about {@code
 * δb/μ}, where μ is the least magnitude of an eigenvalue of the operator. Usually μ is about 1/ℓ²
 * for the shortest side ℓ, and a small residual means a small error. But μ is far smaller across a
 * thin layer between Neumann or periodic faces, or where only a tiny λ or a weak Robin wall fixes
 * the level of u. Round-off can then move u by a visible amount, and the residual does not show it.
 */
public final class Conditioning {
  private static final double EPSILON = Math.ulp(1.0);

  /**
   * An axis of length ℓ makes the problem ill-conditioned, and is called loose, if μℓ² is below
   * this.
   */
  private static final double LOOSE = 1e-4;

  /** A relative error beyond this earns a warning. */
  private static final double NOTABLE = 1e-6;

  /**
   * The same threshold for an error that a backend has measured. It is lower, as it needs no margin
   * for a rough estimate.
   */
  private static final double NOTABLE_IF_MEASURED = 1e-8;

  private final Problem problem;
  private final Grid grid;

  /** μ, not counting the constant mode of a singular problem. */
  private final double least;

  /** μ, not counting the constant mode even if its eigenvalue λ is not zero. */
  private final double leastVarying;

  private final boolean isLoose;

  /** Estimates μ to within a small factor, from the boundary conditions and λ. */
  public Conditioning(Problem problem) {
    this.problem = problem;
    grid = problem.grid();
    double longest =
        IntStream.range(0, grid.dimension())
            .filter(axis -> grid.size(axis) > 1)
            .mapToDouble(axis -> grid.axis(axis).length())
            .max()
            .orElse(0);
    double longestWave = Math.pow(Math.PI / longest, 2);
    // The walls and λ alone say little about a problem with materials. Its backends measure their
    // errors.
    boolean isPlain = problem.features().isEmpty();
    double held = isPlain ? grid.walls().stream().mapToDouble(this::hold).sum() : 0;
    if (problem.domain().isPresent()) {
      held += longestWave;
    }
    double shift = isPlain ? Math.abs(problem.lambda()) : 0;
    leastVarying = shift + (held > 0 ? held : longestWave);
    least = shift + held > 0 ? shift + held : longestWave;
    isLoose = isPlain && looseAxis(least).isPresent();
  }

  /**
   * What a wall contributes to μ. It is modelled by two resistances in series: that of the wall,
   * and that of a third of the axis.
   */
  private double hold(Face face) {
    double length = grid.axis(face.axis()).length();
    Condition wall = problem.conditions().get(face);
    double resistance = wall == null ? 0 : Math.abs(wall.b() / wall.a());
    return 1 / (length * (length / 3 + resistance));
  }

  /**
   * The warning, if any, for a backend that forms {@code A u} point by point, and so makes rounding
   * errors of {@code ε u/h²}.
   *
   * @param meanIsExact whether it finds the constant mode, where there is one, on its own
   */
  public List<String> ofRows(boolean meanIsExact) {
    double mu = meanIsExact ? leastVarying : least;
    double error = 0;
    for (Axis axis : grid.axes()) {
      if (isLoose(axis, mu)) {
        error += EPSILON * magnification(axis, mu);
      }
    }
    return error > NOTABLE ? warning("this backend's round-off", error) : List.of();
  }

  /**
   * The warning, if any, for a split step that multiplies the change of a wall's data by {@code D +
   * λ} along each axis after the wall's own. Each factor magnifies the round-off of the one before.
   */
  public List<String> ofSplitting(int wallAxis) {
    // The factor 1/100 allows for the small part of the round-off that lies in the roughest mode
    // and survives the line solves.
    double error = EPSILON / 100;
    for (int axis = wallAxis + 1; axis < grid.dimension(); axis++) {
      double mu = Math.abs(problem.lambda());
      if (!grid.axis(axis).isPeriodic()) {
        mu += hold(Face.low(axis)) + hold(Face.high(axis));
      }
      error *= grid.size(axis) == 1 ? 1 : 1 + magnification(grid.axis(axis), mu);
    }
    return error > NOTABLE
        ? List.of(
            "the time step is too long to be split, so the round-off of the changing wall data may move u by "
                + share(error, "size")
                + "; shorten it, or use another backend")
        : List.of();
  }

  private static double magnification(Axis axis, double mu) {
    return 4 / (mu * axis.spacing() * axis.spacing());
  }

  /** The warning, if any, about a backend's solution: from its data, or else from its outcome. */
  public List<String> ofSolve(
      double[] f, double unit, BoundaryData boundary, Field u, Backend.Outcome outcome) {
    List<Double> history =
        outcome.excessError().isPresent() ? List.of() : outcome.residualHistory();
    List<String> warnings = ofData(f, unit, boundary, u, history);
    double excess = outcome.excessError().orElse(0);
    return warnings.isEmpty() && excess > NOTABLE_IF_MEASURED
        ? warning("this backend's round-off", excess)
        : warnings;
  }

  /**
   * The warning, if any, about a solution whose source and fluxes are large and nearly cancel.
   *
   * @param unit the factor that turns f into the right-hand side of the equation
   * @param history the relative residuals of an iteration; empty after a direct solve
   */
  public List<String> ofData(
      double[] f, double unit, BoundaryData boundary, Field u, List<Double> history) {
    return ofData(f, unit, boundary, u.values(), history, mean -> mean);
  }

  /**
   * The same, from one block's part of the data and of u.
   *
   * @param overBlocks turns a mean over this block into the mean over all
   */
  public List<String> ofData(
      double[] f,
      double unit,
      BoundaryData boundary,
      double[] u,
      List<Double> history,
      DoubleUnaryOperator overBlocks) {
    if (!isLoose) {
      return List.of();
    }
    double size = overBlocks.applyAsDouble(Compatibility.meanMagnitude(u));
    if (size == 0) {
      return List.of();
    }
    // The error is measured against the variation of u, so that a large constant offset does not
    // hide it.
    ToDoubleFunction<DoubleUnaryOperator> meanOf =
        function -> overBlocks.applyAsDouble(Compatibility.sampledMean(u, function));
    double level = meanOf.applyAsDouble(value -> value) / meanOf.applyAsDouble(value -> 1);
    double variation = meanOf.applyAsDouble(value -> Math.abs(value - level));
    double data = unit * Compatibility.meanMagnitude(f) + Compatibility.fluxes(boundary, problem);
    // A boundary flux enters only the rows beside its wall, where it is far larger than its mean
    // over the box. Hence the factor 10.
    double load = StoppingRule.share(10 * overBlocks.applyAsDouble(data), variation, size);
    // The residual that an iteration leaves earns a warning only if the problem magnifies it.
    // Otherwise it is what the user asked for.
    double gain = load / leastVarying;
    double left =
        history.isEmpty() || gain * LOOSE < 1 ? 0 : gain * history.get(history.size() - 1);
    double rounded = EPSILON * load / least;
    if (rounded > NOTABLE) {
      return warning("the round-off of the data", rounded);
    }
    return left > NOTABLE ? warning("what the tolerance leaves", left) : List.of();
  }

  private static boolean isLoose(Axis axis, double mu) {
    return mu * axis.length() * axis.length() < LOOSE;
  }

  private OptionalInt looseAxis(double mu) {
    return IntStream.range(0, grid.dimension())
        .filter(axis -> isLoose(grid.axis(axis), mu))
        .findFirst();
  }

  private List<String> warning(String cause, double error) {
    return List.of(
        "the problem is ill-conditioned: "
            + reason()
            + ", so "
            + cause
            + " may move u by "
            + share(error, "variation"));
  }

  /** The likeliest reason why round-off is magnified in this problem. */
  public String reason() {
    if (!isLoose) {
      return mayResonate(problem)
          ? "lambda and the walls are close to a resonance"
          : problem.features().contains(Feature.CONDUCTIVITY)
              ? "the contrast in k is extreme"
              : "the narrowest cells are tiny beside the box";
    }
    return grid.axes().stream().allMatch(axis -> isLoose(axis, least))
        ? "the walls and lambda barely fix the level of u"
        : "the box is thin along "
            + Checks.axisName(looseAxis(least).orElseThrow())
            + ", and no wall there fixes the level of u";
  }

  /**
   * Whether λ is positive somewhere, or a Robin wall has a and b of opposite sign. Only then can an
   * eigenvalue cross zero.
   */
  public static boolean mayResonate(Problem problem) {
    boolean positive =
        problem.features().contains(Feature.VARIABLE_LAMBDA)
            ? Arrays.stream(Field.sample(problem.grid(), problem.lambdaFunction()).values())
                .anyMatch(lambda -> lambda > 0)
            : problem.lambda() > 0;
    return positive
        || Stream.concat(
                problem.conditions().values().stream(),
                problem.bodies().stream().map(Body::condition))
            .anyMatch(Conditioning::feeds);
  }

  /** Whether a condition is a Robin one whose a and b differ in sign. */
  public static boolean feeds(Condition wall) {
    return wall.kind() == Condition.Kind.ROBIN && Math.signum(wall.a()) * wall.b() < 0;
  }

  private static String share(double error, String whole) {
    return error < 0.1
        ? String.format(Locale.ROOT, "%.0e of its %s", error, whole)
        : "its own " + whole;
  }
}
