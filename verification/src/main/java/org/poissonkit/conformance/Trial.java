package org.poissonkit.conformance;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Domain;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Problem;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.formula.Formula;

/**
 * The grid, walls and λ of a test problem. Each rule supplies its own data.
 *
 * @param sides the axes, x first
 * @param round whether the equation holds only in a ball inside the box
 * @param salt tells one set of data from another
 */
record Trial(List<Side> sides, Layout layout, double lambda, boolean round, long salt) {
  private static final double ROBIN_A = 3;
  private static final double ROBIN_B = 0.5;

  /**
   * An axis from 0.
   *
   * @param variable which of the data's three coordinates runs along it
   * @param walls low and high: Dirichlet, Neumann, Robin, Periodic or Free, such as {@code DN}
   */
  record Side(int variable, String walls, int cells, double length, boolean stretched) {
    boolean isPeriodic() {
      return walls.equals("PP");
    }

    Side withCells(int count) {
      return new Side(variable, walls, count, length, stretched);
    }

    Axis axis() {
      Axis axis =
          stretched
              ? Axis.stretched(0, length, cells, s -> s + 0.06 * Math.sin(2 * Math.PI * s))
              : Axis.uniform(0, length, cells);
      return isPeriodic() ? axis.periodic() : axis;
    }
  }

  Trial withSides(List<Side> others) {
    return new Trial(others, layout, lambda, round, salt);
  }

  Trial withOtherData() {
    return new Trial(sides, layout, lambda, round, salt + 1);
  }

  Grid grid() {
    return Grid.of(layout, sides.stream().map(Side::axis).toList());
  }

  /** The problem whose solution is u. */
  Problem solvedBy(Formula u) {
    return problem(u.laplacian().plus(u.times(lambda)), face -> data(u, face), u);
  }

  /** The data that u has on a wall. */
  Formula data(Formula u, Face face) {
    Formula flux = u.derivative(Checks.axisName(face.axis())).times(face.normal());
    return switch (wall(face)) {
      case 'N' -> flux;
      case 'R' -> u.times(ROBIN_A).plus(flux.times(ROBIN_B));
      default -> u;
    };
  }

  /** A problem with data that none of these grids resolves, so that every mode is excited. */
  Problem rough() {
    return problem(
        noise(0),
        face -> noise(1 + 2 * sides.get(face.axis()).variable() + (face.isHigh() ? 1 : 0)),
        (x, y, z) -> Math.cos((x + y + z) * (2 + Math.floorMod(salt, 3))));
  }

  private Problem problem(SpaceFunction f, Function<Face, SpaceFunction> g, SpaceFunction onBall) {
    Grid grid = grid();
    Problem.Builder problem = Problem.on(grid).lambda(lambda).rhs(f);
    for (Face face : grid.walls()) {
      problem.boundary(
          face,
          switch (wall(face)) {
            case 'D' -> Condition.dirichlet(g.apply(face));
            case 'N' -> Condition.neumann(g.apply(face));
            case 'R' -> Condition.robin(ROBIN_A, ROBIN_B, g.apply(face));
            default -> Condition.free();
          });
    }
    return (round ? problem.domain(ball(), onBall) : problem).build();
  }

  Domain ball() {
    double shortest = sides.stream().mapToDouble(Side::length).min().orElseThrow();
    return Domain.ball(
        0.437 * shortest, sides.stream().mapToDouble(side -> 0.51 * side.length()).toArray());
  }

  /** A rough function, whose value at a point does not depend on the order of the axes. */
  private SpaceFunction noise(int stream) {
    double[] random = new SplittableRandom(8 * salt + stream).doubles(4, 20, 60).toArray();
    double[] k = new double[3];
    Arrays.setAll(k, axis -> axis < sides.size() ? random[sides.get(axis).variable()] : 0);
    return (x, y, z) -> 0.3 + Math.sin(random[3] + k[0] * x * x + k[1] * y * y + k[2] * z * z);
  }

  char wall(Face face) {
    return sides.get(face.axis()).walls().charAt(face.isHigh() ? 1 : 0);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s, lengths %s, walls %s, lambda %s%s",
        grid(),
        joined(
            " x ",
            side ->
                String.format(
                    Locale.ROOT, "%.4g%s", side.length(), side.stretched() ? " stretched" : "")),
        joined(",", Side::walls),
        lambda,
        round ? ", in a ball" : "");
  }

  private String joined(String separator, Function<Side, String> text) {
    return sides.stream().map(text).collect(Collectors.joining(separator));
  }
}
