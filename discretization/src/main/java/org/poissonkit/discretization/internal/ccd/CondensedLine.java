package org.poissonkit.discretization.internal.ccd;

import java.util.List;
import java.util.function.Function;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Face;
import org.poissonkit.api.Problem;
import org.poissonkit.spi.BandedLine;

/**
 * {@code M q = S u / h² + (wall data)}: the relations of {@link CombinedRows} along one line, with
 * p eliminated in exact arithmetic.
 *
 * <p>The relations of the cells give each {@code p[i+1] − p[i]} in terms of u and q, and the
 * difference of two neighbouring face relations holds p only in that form. What is left has five
 * diagonals, and the symbol {@code h²Λ = 12(c − 1)(17c + 103)/(5c² + 212c + 503)} with {@code c =
 * cos ω}. A line solve then has n unknowns in place of 3n + 1.
 */
final class CondensedLine {
  /** The wall's row spans four cells. */
  private static final int REACH = 3;

  /**
   * A row of M and of S, from the column at offset {@code first} on, counted away from the wall.
   */
  private record Row(int first, List<Integer> mass, List<Integer> stiffness) {}

  private static final Row INSIDE =
      new Row(-2, List.of(5, 424, 2022, 424, 5), List.of(204, 2064, -4536, 2064, 204));

  /** The row of the second cell from a wall, Dirichlet or Neumann. */
  private static final Row SECOND = new Row(-1, List.of(1, 9, -9, -1), List.of(12, -36, 36, -12));

  /**
   * The row of the cell at a Neumann wall. It has {@code 1440 g/h} on the right, g being the
   * outward derivative.
   */
  private static final Row NEUMANN =
      new Row(0, List.of(2590, 10699, 1951), List.of(11619, -23937, 11577, 741));

  /** The row of the cell at a Dirichlet wall. It has {@code 768 g/h²} on the right. */
  private static final Row DIRICHLET =
      new Row(0, List.of(245, 182, -7), List.of(-1008, 84, 168, -12));

  private final int cells;
  private final Row lowWall;
  private final Row highWall;

  private CondensedLine(int cells, Row lowWall, Row highWall) {
    this.cells = cells;
    this.lowWall = lowWall;
    this.highWall = highWall;
  }

  /** The second derivative along one axis of a problem. */
  static BandedLine of(Problem problem, int axisNumber) {
    Axis axis = problem.grid().axis(axisNumber);
    double h = axis.spacing();
    Row low = wallRow(problem, Face.low(axisNumber));
    Row high = wallRow(problem, Face.high(axisNumber));
    CondensedLine line = new CondensedLine(axis.cells(), low, high);
    // With h² on the left, S keeps whole numbers, and its rows sum to zero exactly.
    BandedLine.Band mass = (i, offset) -> h * h * line.entry(Row::mass, i, offset);
    BandedLine.Band stiffness = (i, offset) -> line.entry(Row::stiffness, i, offset);
    return axis.isPeriodic()
        ? BandedLine.periodic(axis.cells(), REACH - 1, mass, stiffness)
        : BandedLine.walled(axis.cells(), REACH, mass, stiffness, data(low, h), data(high, h));
  }

  private static Row wallRow(Problem problem, Face face) {
    if (problem.grid().axis(face.axis()).isPeriodic()) {
      return INSIDE;
    }
    return problem.condition(face).kind() == Condition.Kind.NEUMANN ? NEUMANN : DIRICHLET;
  }

  private static double data(Row wall, double h) {
    return wall.equals(NEUMANN) ? 1440 * h : 768;
  }

  private Row row(int i) {
    int depth = Math.min(i, cells - 1 - i);
    if (depth >= 2 || lowWall.equals(INSIDE)) {
      return INSIDE;
    }
    return depth == 1 ? SECOND : i == 0 ? lowWall : highWall;
  }

  private int entry(Function<Row, List<Integer>> matrix, int i, int offset) {
    Row row = row(i);
    List<Integer> entries = matrix.apply(row);
    int index = (2 * i < cells ? offset : -offset) - row.first();
    return index >= 0 && index < entries.size() ? entries.get(index) : 0;
  }
}
