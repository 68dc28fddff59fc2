package org.poissonkit.api;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.poissonkit.spi.Backend;

/**
 * The result of one solve. It refers to the solve's arrays and copies none, so ask for {@link
 * #residual}, {@link #gradient} or {@link #readings} before reusing them.
 */
public final class Solution {
  private final Solver solver;
  private final Field rhs;
  private final BoundaryData boundary;
  private final Field u;
  private final Backend.Outcome outcome;
  private final double defect;
  private final List<String> warnings;
  private final Supplier<Readings> readings;

  Solution(
      Solver solver,
      Field rhs,
      BoundaryData boundary,
      Field u,
      Backend.Outcome outcome,
      double defect,
      List<String> warnings,
      Supplier<Readings> readings) {
    this.readings = readings;
    this.defect = defect;
    this.solver = solver;
    this.rhs = rhs;
    this.boundary = boundary;
    this.u = u;
    this.outcome = outcome;
    this.warnings = List.copyOf(warnings);
  }

  /**
   * u at every grid point, walls included; NaN outside the problem's {@link Domain}. The exception
   * is that {@code cut-cell} extends u to the points just beyond a Neumann or Robin wall, and
   * stores the value of a floating conductor at one point inside it.
   */
  public Field u() {
    return u;
  }

  /**
   * The constant that was subtracted from f to make a singular problem solvable (FISHPACK's
   * PERTRB); 0 in a regular problem. The solution of a singular problem has zero mean. If the
   * domain falls into pieces, each piece whose level no wall fixes has its own constant and zero
   * mean, and this is the constant of the largest such piece.
   */
  public double defect() {
    return defect;
  }

  /** ADI steps or Krylov iterations; 0 from a direct backend. */
  public int iterations() {
    return outcome.iterations();
  }

  /** The relative residual at the start and after each iteration; empty from a direct backend. */
  public List<Double> residualHistory() {
    return outcome.residualHistory();
  }

  /** {@code ‖b − A u‖ / ‖b‖} in the 2-norm, measured now by applying the operator. */
  public double residual() {
    return solver.residual(rhs, boundary, u, defect());
  }

  /**
   * The derivative along an axis, on the cell faces normal to it, at the scheme's order.
   *
   * @throws UnsupportedProblemException if the scheme defines none on this grid
   */
  public Field gradient(int axis) {
    return solver.system().gradient(u, boundary, Objects.checkIndex(axis, u.grid().dimension()));
  }

  /** Probes, fluxes through the walls, and the gradient at the grid's own points. */
  public Readings readings() {
    return readings.get();
  }

  /** Reasons to trust this solution less than the scheme promises, a sentence each. */
  public List<String> warnings() {
    return warnings;
  }
}
