package org.poissonkit.cases;

import java.util.List;
import java.util.Optional;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Field;
import org.poissonkit.api.Kernels;
import org.poissonkit.api.Method;

/**
 * What came of solving a {@link Case}.
 *
 * @param method the method as installed, with the backend that {@code auto} stood for
 * @param kernels the kernels that the backend ran
 * @param u the solution, at the end time in the heat equation; NaN outside a domain
 * @param unknowns the number of grid points at which u was unknown
 * @param iterations ADI steps or Krylov iterations; in the heat equation, time steps
 * @param residual relative, and measured by applying the operator; NaN in the heat equation
 * @param defect the constant subtracted from f to make a singular problem solvable
 * @param residualHistory the relative residual at the start and after each iteration
 * @param error present if the exact solution is known
 * @param seconds what it cost
 * @param time present for the heat equation
 * @param warnings reasons to trust u less than the scheme promises, a sentence each
 */
public record Run(
    Method method,
    Kernels kernels,
    Field u,
    int unknowns,
    int iterations,
    double residual,
    double defect,
    List<Double> residualHistory,
    Optional<ErrorNorms> error,
    Seconds seconds,
    Optional<Time> time,
    List<String> warnings) {

  /** Copies the lists. */
  public Run {
    residualHistory = List.copyOf(residualHistory);
    warnings = List.copyOf(warnings);
  }

  /**
   * Wall-clock times.
   *
   * @param plan for all that does not depend on the data
   * @param solve from sampled data to the solution, boundary terms included; in the heat equation
   *     for all the steps, with the sampling of data that moves
   */
  public record Seconds(double plan, double solve) {}

  /** The cells along each axis. */
  public int[] cells() {
    return u.grid().axes().stream().mapToInt(Axis::cells).toArray();
  }
}
