package org.poissonkit.discretization.internal.curved;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Readings;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.api.internal.geometry.Metric;
import org.poissonkit.api.internal.geometry.Positions;
import org.poissonkit.numerics.internal.Lagrange;
import org.poissonkit.spi.internal.OffGrid;

/**
 * Second-order readings in true lengths and areas. A gradient has its components along the unit
 * vectors of the axes.
 */
record CurvedReadings(CurvedGrid points, OffGrid.State state) implements Readings {
  private static final int SAMPLES = 4;

  /** The weights of some consecutive points along an axis, whose indices may wrap. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Rule(int first, double[] weights) {}

  /** The value or the slope at a coordinate, from so many points from about some index. */
  private Rule weightsAt(int a, int from, int wanted, double q, int derivative) {
    CurvedAxis axis = points.axes[a];
    int count = axis.periodic && axis.size > 1 ? wanted : Math.min(wanted, axis.size);
    int first = axis.periodic ? from : Math.max(0, Math.min(from, axis.size - count));
    double[] offsets = new double[count];
    for (int n = 0; n < count && count > 1; n++) {
      offsets[n] =
          axis.coordinates[axis.next(first, n)]
              - q
              + Math.floorDiv(first + n, axis.size) * points.grid.axis(a).length();
    }
    return new Rule(
        first,
        count > 1 ? Lagrange.weights(offsets, 0, derivative) : new double[] {1 - derivative});
  }

  private double apply(Rule rule, int a, int[] at, ToDoubleFunction<int[]> value) {
    int[] other = at.clone();
    double sum = 0;
    for (int n = 0; n < rule.weights().length; n++) {
      other[a] = points.axes[a].next(rule.first(), n);
      sum += rule.weights()[n] * value.applyAsDouble(other);
    }
    return sum;
  }

  private double u(int[] at) {
    return state.u().values()[points.point(at)];
  }

  /** On a pole an angle has no length, so the slope along it is continued from further out. */
  private double slope(int a, int[] at) {
    for (int b = 0; b < a; b++) {
      CurvedAxis axis = points.axes[b];
      if (axis.isOnPole(at[b]) && points.metric.dependsOn(a, b)) {
        int count = Math.min(2, axis.size - (axis.isOnPole(axis.size - 1 - at[b]) ? 2 : 1));
        return count == 0
            ? 0
            : apply(
                weightsAt(b, at[b] == 0 ? 1 : at[b] - count, count, axis.coordinates[at[b]], 0),
                b,
                at,
                other -> slope(a, other));
      }
    }
    return apply(
            weightsAt(a, at[a] - 1, 3, points.axes[a].coordinates[at[a]], 1),
            a,
            at,
            other -> u(other) - u(at))
        / points.scale(a, at);
  }

  @Override
  public Probe probe(double... at) {
    double[] x = Positions.inBox(points.grid, Subjects.PROBE, at);
    return new Probe(
        Arrays.stream(at).boxed().toList(),
        interpolate(x, 0, new int[3], this::u),
        IntStream.range(0, at.length)
            .mapToObj(a -> interpolate(x, 0, new int[3], other -> slope(a, other)))
            .toList());
  }

  private double interpolate(double[] x, int a, int[] at, ToDoubleFunction<int[]> value) {
    if (a == points.grid.dimension()) {
      return value.applyAsDouble(at);
    }
    int above = Math.abs(Arrays.binarySearch(points.axes[a].coordinates, x[a]) + 1);
    return apply(
        weightsAt(a, above - SAMPLES / 2, SAMPLES, x[a], 0),
        a,
        at,
        other -> interpolate(x, a + 1, other, value));
  }

  @Override
  public List<Field> gradient() {
    return IntStream.range(0, points.grid.dimension())
        .mapToObj(
            a -> {
              Field component = Field.zeros(points.grid);
              Arrays.setAll(component.values(), point -> slope(a, points.indices(point)));
              return component;
            })
        .toList();
  }

  @Override
  public Map<String, Double> fluxes() {
    Map<String, Double> fluxes = new LinkedHashMap<>();
    points
        .grid
        .walls()
        .forEach(face -> fluxes.put(points.grid.coordinateSystem().name(face), flux(face)));
    return fluxes;
  }

  private double flux(Face face) {
    int a = face.axis();
    Condition wall = points.problem.condition(face);
    double[] g = state.boundary().values(face);
    double[] fast = widths(face.fastAxis(), a);
    double[] slow = widths(face.slowAxis(), a);
    int[] at = new int[3];
    at[a] = face.isHigh() ? points.grid.size(a) - 1 : 0;
    double sum = 0;
    for (int n = 0; n < g.length; n++) {
      at[face.fastAxis()] = n % fast.length;
      at[face.slowAxis()] = n / fast.length;
      double resistance = wall.a() * points.axes[a].gap(face) * points.scale(a, at) + wall.b();
      sum +=
          fast[n % fast.length]
              * slow[n / fast.length]
              * (resistance == 0
                  ? face.normal() * slope(a, at)
                  : (g[n] - wall.a() * u(at)) / resistance);
    }
    Axis across = points.grid.axis(a);
    Metric metric = points.metric;
    return state.factor()
        * sum
        * metric.volumeUnit()
        / metric.unit(a)
        * metric.density(a, face.isHigh() ? across.max() : across.min());
  }

  /** Each point's factor along one axis in the area of a face across another, by Gauss's rule. */
  private double[] widths(int along, int normal) {
    CurvedAxis axis = points.axes[along];
    if (along >= points.grid.dimension()) {
      return new double[] {1};
    }
    Axis cells = points.grid.axis(along);
    double[] widths = new double[axis.size];
    for (int half = 0; half < 2 * cells.cells(); half++) {
      int cell = half / 2;
      for (double node : new double[] {0.5 - Math.sqrt(3) / 6, 0.5 + Math.sqrt(3) / 6}) {
        double q = cells.node(cell) + (half % 2 + node) * cells.width(cell) / 2;
        widths[axis.next(cell, axis.onNodes ? half % 2 : 0)] +=
            cells.width(cell)
                / 4
                * points.metric.density(along, q)
                / points.metric.factor(normal, along, q);
      }
    }
    return widths;
  }

  @Override
  public List<String> fluxWarnings() {
    return List.of();
  }

  @Override
  public Map<List<Double>, Double> domainFluxes() {
    return Map.of();
  }

  @Override
  public Map<String, Double> floatingValues() {
    return Map.of();
  }
}
