package org.poissonkit.discretization.internal.readings;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.poissonkit.api.Axis;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Problem;
import org.poissonkit.numerics.internal.Lagrange;

/**
 * The fluxes through the faces of a plain box, at any order: one-sided derivatives, and a
 * quadrature to match.
 */
record FaceIntegrals(Problem problem, int order) {
  Map<String, Double> fluxes(Field u, BoundaryData boundary) {
    Grid grid = problem.grid();
    Map<String, Double> fluxes = new LinkedHashMap<>();
    for (Face face : grid.walls()) {
      double[] slopes =
          problem.condition(face).kind() == Condition.Kind.NEUMANN
              ? boundary.values(face)
              : outwardSlopes(u, face);
      double[] fast = quadrature(face.fastAxis());
      double[] slow = quadrature(face.slowAxis());
      fluxes.put(
          face.toString(),
          IntStream.range(0, slopes.length)
              .mapToDouble(n -> fast[n % fast.length] * slow[n / fast.length] * slopes[n])
              .sum());
    }
    return fluxes;
  }

  /**
   * Dirichlet data is left out on cells: the error of u does not vanish there, and the step would
   * cost an order.
   */
  private double[] outwardSlopes(Field u, Face face) {
    Grid grid = problem.grid();
    int axis = face.axis();
    double wall = face.isHigh() ? grid.axis(axis).max() : grid.axis(axis).min();
    int count = Lagrange.samplesFor(order, grid.size(axis));
    int first = face.isHigh() ? grid.size(axis) - count : 0;
    double[] offsets = new double[count];
    Arrays.setAll(
        offsets, i -> (grid.coordinate(axis, first + i) - wall) / grid.axis(axis).spacing());
    double[] weights = Lagrange.weights(offsets, 0, 1);
    int row = grid.size(face.fastAxis());
    double[] slopes = new double[(int) grid.pointCount(face)];
    for (int n = 0; n < slopes.length; n++) {
      int start =
          n % row * grid.stride(face.fastAxis())
              + n / row * grid.stride(face.slowAxis())
              + first * grid.stride(axis);
      for (int i = 0; i < weights.length; i++) {
        double value = u.values()[start + i * grid.stride(axis)];
        slopes[n] +=
            face.normal() * weights[i] * (value - u.values()[start]) / grid.axis(axis).spacing();
      }
    }
    return slopes;
  }

  /** Integrates over each cell the polynomial through the nearest points, by its Taylor series. */
  double[] quadrature(int a) {
    Grid grid = problem.grid();
    if (a >= grid.dimension()) {
      return new double[] {1};
    }
    Axis axis = grid.axis(a);
    double[] weights = new double[grid.size(a)];
    if (axis.isPeriodic()) {
      Arrays.setAll(weights, axis::width);
      return weights;
    }
    int count = Math.min(order + (grid.layout(a) == Layout.CELLS ? 1 : 0), weights.length);
    for (int cell = 0; cell < axis.cells(); cell++) {
      int first = Math.max(0, Math.min(cell - (count - 1) / 2, weights.length - count));
      double[] offsets = new double[count];
      for (int i = 0; i < count; i++) {
        offsets[i] = (grid.coordinate(a, first + i) - axis.centre(cell)) / axis.width(cell);
      }
      double factor = axis.width(cell);
      for (int derivative = 0; derivative < count; derivative += 2) {
        double[] terms = Lagrange.weights(offsets, 0, derivative);
        for (int i = 0; i < count; i++) {
          weights[first + i] += factor * terms[i];
        }
        factor /= 4 * (derivative + 2) * (derivative + 3);
      }
    }
    return weights;
  }
}
