package org.poissonkit.benchmarks;

import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.formula.Formula;

/** Fills a cube from a formula or from the same Java lambda. Each is the other's check. */
final class FormulaSampling implements Workload {
  private final SpaceFunction timed;
  private final SpaceFunction twin;
  private final Field field;

  private FormulaSampling(int cells, boolean timesFormula, String text, SpaceFunction lambda) {
    Axis axis = Axis.uniform(0, 1, cells);
    field = Field.zeros(Grid.cells(axis, axis, axis));
    timed = timesFormula ? Formula.parse(text) : lambda;
    twin = timesFormula ? lambda : Formula.parse(text);
  }

  /** Its costly terms vary along every axis, so that a formula cannot hoist them out of a loop. */
  static FormulaSampling smooth(int cells, boolean timesFormula) {
    return new FormulaSampling(
        cells,
        timesFormula,
        "exp(x - y/2 + z/3) * sin(3*x + 2*y - z) + x*y*z",
        (x, y, z) -> exp(x - y / 2 + z / 3) * sin(3 * x + 2 * y - z) + x * y * z);
  }

  /** A lambda pays for the costly branch only in the small ball where it is taken. */
  static FormulaSampling piecewise(int cells, boolean timesFormula) {
    return new FormulaSampling(
        cells,
        timesFormula,
        "if(x^2 + y^2 + z^2 < 0.3, exp(x*y*z) * cos(9*sqrt(x^2 + y^2 + z^2)), x - y*z)",
        (x, y, z) ->
            x * x + y * y + z * z < 0.3
                ? exp(x * y * z) * cos(9 * sqrt(x * x + y * y + z * z))
                : x - y * z);
  }

  @Override
  public void run() {
    field.fill(timed);
  }

  @Override
  public void forget() {
    Arrays.fill(field.values(), Double.NaN);
  }

  @Override
  public double error() {
    return Errors.largest(field, twin, points()) / 1e-13;
  }

  @Override
  public int points() {
    return field.values().length;
  }
}
