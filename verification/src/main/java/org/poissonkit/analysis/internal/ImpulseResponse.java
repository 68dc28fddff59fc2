package org.poissonkit.analysis.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Problem;
import org.poissonkit.api.UnsupportedProblemException;
import org.poissonkit.api.internal.planning.Admission;
import org.poissonkit.spi.Closure;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.LineOperator;
import org.poissonkit.spi.RightSide;
import org.poissonkit.spi.Scheme;
import org.poissonkit.spi.Separable;
import org.poissonkit.spi.SparseRows;
import org.poissonkit.spi.Workers;

/**
 * Measures the symbol of any scheme from its equations on a periodic grid. Each side's weights are
 * its response to an impulse, and the symbol is their cosine series.
 */
public final class ImpulseResponse {
  /**
   * The cells along each axis of the periodic grid. They are enough for the weights of an implicit
   * scheme, which has infinitely many, to decay to round-off.
   */
  private static final int CELLS = 48;

  private static final double NEGLIGIBLE = 1e-15;

  /** A weight at an offset from the centre. */
  private record Tap(List<Integer> offset, double weight) {}

  private ImpulseResponse() {}

  /** The symbol; or an {@link UnsupportedProblemException} that says why there is none. */
  public static SchemeSymbol symbol(Scheme scheme, Closure closure, int dimension) {
    Grid grid = SchemeSymbol.unitGrid(scheme.defaultLayout(), dimension, CELLS);
    Problem problem = Problem.on(grid).build();
    Optional<String> refusal = Admission.refusal(scheme, problem);
    if (refusal.isPresent()) {
      throw new UnsupportedProblemException("it refuses a periodic grid: it " + refusal.get());
    }
    try (Workers serial = new Workers(1)) {
      DiscreteSystem system = scheme.discretize(problem, closure, serial);
      if (system.unknowns().count() != grid.pointCount()) {
        throw new UnsupportedProblemException("it leaves out points of a periodic grid");
      }
      return new SchemeSymbol(dimension, left(system, grid), right(system, grid, serial));
    }
  }

  private static ToDoubleFunction<double[]> left(DiscreteSystem system, Grid grid) {
    Optional<Separable> separable = system.structure(Separable.class);
    if (separable.isPresent()) {
      return SchemeSymbol.of(
          separable.get().polynomial(),
          separable.get().lines().stream().map(ImpulseResponse::line).toList());
    }
    SparseRows rows = system.rows();
    if (rows.size() != grid.pointCount()) {
      throw new UnsupportedProblemException(
          "its rows have auxiliary unknowns, and it offers no line operators");
    }
    double[] row = new double[rows.size()];
    rows.row(0, (column, value) -> row[rows.point(column)] += value);
    return cosineSeries(row, grid);
  }

  private static DoubleUnaryOperator line(LineOperator operator) {
    double[] impulse = new double[CELLS];
    double[] response = new double[CELLS];
    impulse[0] = 1;
    operator.apply(impulse, response);
    ToDoubleFunction<double[]> series =
        cosineSeries(response, SchemeSymbol.unitGrid(Layout.NODES, 1, CELLS));
    return k -> series.applyAsDouble(new double[] {k});
  }

  private static ToDoubleFunction<double[]> right(
      DiscreteSystem system, Grid grid, Workers serial) {
    Field impulse = Field.zeros(grid);
    impulse.set(0, 0, 0, 1);
    RightSide b = system.newRightSide(serial);
    b.load(impulse, system.problem().sampleBoundary());
    double[] response = new double[system.rows().size()];
    b.copyTo(response);
    return cosineSeries(Arrays.copyOf(response, system.unknowns().count()), grid);
  }

  /** {@code Σ w cos(k·r) = Σ w − 2 Σ w sin²(k·r/2)}, which loses no digits on a long wave. */
  private static ToDoubleFunction<double[]> cosineSeries(double[] weights, Grid grid) {
    List<Tap> taps = taps(weights, grid);
    double total = DoubleStream.of(weights).sum();
    double constant = Math.abs(total) < 1e3 * NEGLIGIBLE * largest(weights) ? 0 : total;
    return k -> {
      double sum = constant;
      for (Tap tap : taps) {
        double phase = 0;
        for (int axis = 0; axis < k.length; axis++) {
          phase += k[axis] * tap.offset().get(axis);
        }
        double sine = Math.sin(phase / 2);
        sum -= 2 * tap.weight() * sine * sine;
      }
      return sum;
    };
  }

  private static List<Tap> taps(double[] weights, Grid grid) {
    double noise = NEGLIGIBLE * largest(weights);
    List<Tap> taps = new ArrayList<>();
    for (int point = 0; point < weights.length; point++) {
      if (Math.abs(weights[point]) <= noise) {
        continue;
      }
      List<Integer> offset = new ArrayList<>();
      for (int axis = 0; axis < grid.dimension(); axis++) {
        int i = grid.indexAlong(axis, point);
        int image = point + ((CELLS - i) % CELLS - i) * grid.stride(axis);
        if (Math.abs(weights[image] - weights[point]) > 1e3 * noise) {
          throw new UnsupportedProblemException("its weights are not symmetric");
        }
        if (i == CELLS / 2 && Math.abs(weights[point]) > 1e3 * noise) {
          throw new UnsupportedProblemException(
              "its weights reach across the whole probe grid of " + CELLS + " cells");
        }
        offset.add(i <= CELLS / 2 ? i : i - CELLS);
      }
      taps.add(new Tap(offset, weights[point]));
    }
    return taps;
  }

  private static double largest(double[] values) {
    return DoubleStream.of(values).map(Math::abs).max().orElseThrow();
  }
}
