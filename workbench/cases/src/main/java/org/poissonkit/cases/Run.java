package org.poissonkit.cases;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.poissonkit.api.Field;
import org.poissonkit.api.Kernels;
import org.poissonkit.api.Method;

/** What came of solving a {@link Case}. Immutable, as long as the array of u is left alone. */
public final class Run {
  /**
   * Wall-clock times.
   *
   * @param plan for all that does not depend on the data
   * @param solve from sampled data to the solution, boundary terms included; in the heat equation
   *     for all the steps, with the sampling of data that moves
   */
  public record Seconds(double plan, double solve) {}

  /** What a solver or a stepper gave. */
  record Result(
      Method method,
      Kernels kernels,
      Field u,
      int unknowns,
      FreeLevels freeLevels,
      int iterations,
      double residual,
      double defect,
      List<Double> residualHistory,
      List<String> warnings,
      boolean foundThinFeatures) {}

  private final Case posed;
  private final Result result;
  private final Optional<ErrorNorms> error;
  private final Seconds seconds;

  Run(Case posed, Result result, Optional<ErrorNorms> error, Seconds seconds) {
    this.posed = posed;
    this.result = result;
    this.error = error;
    this.seconds = seconds;
  }

  /** The case as it was given. */
  public Case posed() {
    return posed;
  }

  /** The method as installed, with the backend that {@code auto} stood for. */
  public Method method() {
    return result.method();
  }

  /** The kernels that the backend ran. */
  public Kernels kernels() {
    return result.kernels();
  }

  /** The solution, at the end time in the heat equation; NaN outside a domain. */
  public Field u() {
    return result.u();
  }

  /** The cells along each axis, in a new array. */
  public int[] cells() {
    return posed.cells();
  }

  /** Present for the heat equation. */
  public Optional<Time> time() {
    return posed.time();
  }

  /** The number of grid points at which u was unknown. */
  public int unknowns() {
    return result.unknowns();
  }

  /**
   * Whether nothing fixes the level of u, or of some piece of it, which was therefore given zero
   * mean.
   */
  public boolean isSingular() {
    return result.freeLevels().count() > 0;
  }

  /**
   * ADI steps or Krylov iterations, and 0 from a direct backend; in the heat equation, time steps.
   */
  public int iterations() {
    return result.iterations();
  }

  /**
   * {@code ‖b − A u‖ / ‖b‖}, measured by applying the operator. In the heat equation it is that of
   * the last step's unsplit equations, and so includes the error of any splitting by direction.
   */
  public double residual() {
    return result.residual();
  }

  /**
   * The relative residual at the start and after each iteration; empty from a direct backend or a
   * march in time.
   */
  public List<Double> residualHistory() {
    return result.residualHistory();
  }

  /** The constant subtracted from f to make a singular problem solvable; 0 in any other. */
  public double defect() {
    return result.defect();
  }

  /** The size of the error, if the exact solution is known. */
  public Optional<ErrorNorms> error() {
    return error;
  }

  /**
   * The error at each point, in a new field, if the exact solution is known: {@code u − exact},
   * less its mean in a singular problem, and NaN outside a domain.
   */
  public Optional<Field> errorField() {
    double t = time().map(Time::end).orElse(0.0);
    return posed
        .exact()
        .map(
            exact ->
                new PointwiseError(u(), exact, t, posed.hasDomain()).toField(result.freeLevels()));
  }

  /** What it cost. */
  public Seconds seconds() {
    return seconds;
  }

  /** This run with times that were measured apart from it. */
  public Run withSeconds(Seconds measured) {
    return new Run(posed, result, error, measured);
  }

  /**
   * Reasons to trust u less than the scheme promises, a sentence each; the case's own come first.
   */
  public List<String> warnings() {
    // A scheme that has itself found a feature between the nodes has said more about it.
    List<String> ofCase = posed.warnings(SamplePoints.of(u()), !result.foundThinFeatures());
    return Stream.concat(ofCase.stream(), result.warnings().stream()).toList();
  }
}
