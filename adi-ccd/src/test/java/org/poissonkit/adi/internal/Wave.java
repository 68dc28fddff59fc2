package org.poissonkit.adi.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.HeatProblem;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Methods;
import org.poissonkit.api.Problem;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.SpaceTimeFunction;

/**
 * {@code u = X(x) Y(y) Z(z)}, each factor {@code 0.3 + e^(cs) sin(ks + φ)}: smooth, with no
 * symmetry, and with data on every wall. The sides differ, and so do the numbers of cells.
 *
 * @param walls two letters an axis from D, N, R (Robin) and P, such as {@code DN,PP}
 */
record Wave(String walls) {
  static final Methods METHODS = Methods.discover();

  private static final double[] MIN = {-0.2, 0.1, 0.3};
  private static final double[] LENGTH = {1.1, 0.8, 1.3};

  int dimension() {
    return (walls.length() + 1) / 3;
  }

  private char kind(Face face) {
    return walls.charAt(3 * face.axis() + (face.isHigh() ? 1 : 0));
  }

  Grid grid(Layout layout, IntUnaryOperator cells, boolean stretched) {
    List<Axis> axes = new ArrayList<>();
    for (int a = 0; a < dimension(); a++) {
      Axis axis =
          stretched
              ? Axis.stretched(
                  MIN[a],
                  MIN[a] + LENGTH[a],
                  cells.applyAsInt(a),
                  s -> s + 0.1 * Math.sin(2 * Math.PI * s))
              : Axis.uniform(MIN[a], MIN[a] + LENGTH[a], cells.applyAsInt(a));
      axes.add(kind(Face.low(a)) == 'P' ? axis.periodic() : axis);
    }
    return Grid.of(layout, axes);
  }

  /** n cells along x, an eighth more along y, and an eighth fewer along z. */
  Grid grid(Layout layout, int n) {
    return grid(layout, axis -> n + n / 8 * (axis == 2 ? -1 : axis), false);
  }

  private double factor(int axis, int derivative, double s) {
    if (axis >= dimension()) {
      return derivative == 0 ? 1 : 0;
    }
    boolean periodic = kind(Face.low(axis)) == 'P';
    double c = periodic ? 0 : 0.7 - 0.6 * axis;
    double k = periodic ? 2 * Math.PI / LENGTH[axis] : 3.0 - 0.4 * axis;
    double phase = k * s + 0.4 + axis + derivative * Math.atan2(k, c);
    return (derivative == 0 ? 0.3 : 0)
        + Math.pow(Math.hypot(c, k), derivative) * Math.exp(c * s) * Math.sin(phase);
  }

  SpaceFunction derivative(int axis, int order) {
    return (x, y, z) ->
        factor(0, axis == 0 ? order : 0, x)
            * factor(1, axis == 1 ? order : 0, y)
            * factor(2, axis == 2 ? order : 0, z);
  }

  SpaceFunction u() {
    return derivative(0, 0);
  }

  private SpaceFunction helmholtz(double lambda) {
    return (x, y, z) ->
        derivative(0, 2).at(x, y, z)
            + derivative(1, 2).at(x, y, z)
            + derivative(2, 2).at(x, y, z)
            + lambda * u().at(x, y, z);
  }

  private Condition condition(Face face, DoubleUnaryOperator amplitude) {
    double a = kind(face) == 'N' ? 0 : 1;
    double b = kind(face) == 'D' ? 0 : kind(face) == 'N' ? 1 : 0.4;
    SpaceTimeFunction g =
        (x, y, z, t) ->
            amplitude.applyAsDouble(t)
                * (a * u().at(x, y, z)
                    + b * face.normal() * derivative(face.axis(), 1).at(x, y, z));
    return b == 0
        ? Condition.dirichlet(g)
        : a == 0 ? Condition.neumann(g) : Condition.robin(a, b, g);
  }

  Problem steady(Grid grid, double lambda) {
    Problem.Builder problem = Problem.on(grid).lambda(lambda).rhs(helmholtz(lambda));
    grid.walls().forEach(face -> problem.boundary(face, condition(face, t -> 1).atTime(0)));
    return problem.build();
  }

  /** The heat problem whose solution is this wave times {@code cos(3t + 0.5)}. */
  HeatProblem heat(Grid grid, double diffusivity) {
    Field shape = Field.sample(grid, u());
    Field laplacian = Field.sample(grid, helmholtz(0));
    DoubleUnaryOperator amplitude = t -> Math.cos(3 * t + 0.5);
    SpaceTimeFunction source =
        (x, y, z, t) -> {
          int point = grid.index(nearest(grid, 0, x), nearest(grid, 1, y), nearest(grid, 2, z));
          return -3 * Math.sin(3 * t + 0.5) * shape.values()[point]
              - diffusivity * amplitude.applyAsDouble(t) * laplacian.values()[point];
        };
    HeatProblem.Builder problem =
        HeatProblem.on(grid).diffusivity(diffusivity).initial(heatAt(0)).source(source);
    grid.walls().forEach(face -> problem.boundary(face, condition(face, amplitude)));
    return problem.build();
  }

  /** Looking the wave up is far quicker than evaluating it at every step. */
  private static int nearest(Grid grid, int axis, double coordinate) {
    int low = 0;
    int high = grid.size(axis) - 1;
    while (low < high) {
      int middle = (low + high) / 2;
      if (grid.coordinate(axis, middle) < coordinate) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  SpaceFunction heatAt(double t) {
    return (x, y, z) -> Math.cos(3 * t + 0.5) * u().at(x, y, z);
  }
}
