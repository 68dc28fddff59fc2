package org.poissonkit.discretization.internal.curved;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Face;
import org.poissonkit.api.internal.geometry.Metric;
import org.poissonkit.spi.Box;
import org.poissonkit.spi.LineOperator;
import org.poissonkit.spi.ThreePointLine;
import org.poissonkit.spi.internal.Layered;
import org.poissonkit.spi.internal.WeightedLine;

/** The {@link Layered} structure of a curved system, along its first axis. */
final class CurvedLayers {
  private CurvedLayers() {}

  /**
   * Empty if λ varies along a later axis, or a Robin wall lies across an angle whose scale varies:
   * the operator along that angle then changes with the radius.
   */
  static Optional<Layered> of(CurvedGrid points, IntToDoubleFunction lambda, boolean isConstant) {
    Box box = points.box;
    Metric metric = points.metric;
    boolean robin =
        points.grid.walls().stream()
            .anyMatch(
                face ->
                    face.axis() > 0
                        && metric.isAngle(face.axis())
                        && points.problem.condition(face).kind() == Condition.Kind.ROBIN);
    if (robin || box.count() == 0) {
      return Optional.empty();
    }
    IntToDoubleFunction along = i -> lambda.applyAsDouble(box.point(i, 0, 0));
    if (!isConstant
        && IntStream.range(0, box.count())
            .anyMatch(
                n -> lambda.applyAsDouble(box.point(n)) != along.applyAsDouble(n % box.size(0)))) {
      return Optional.empty();
    }
    List<LineOperator> lines = new ArrayList<>();
    lines.add(line(points, 0, metric.unit(0)).less(i -> -along.applyAsDouble(i), 0, box.size(0)));
    double[][] weights = new double[3][box.size(0)];
    for (int a = 1; a < points.grid.dimension(); a++) {
      lines.add(
          metric.role(a) == Metric.Role.POLAR
              ? line(points, a, 1)
              : new ThreePointLine(points.unrolled, a));
      weights[a] = weights(points, a, 0, metric.unit(a));
    }
    double[] nested = metric.dependsOn(2, 1) ? weights(points, 2, 1, 1) : new double[0];
    return Optional.of(new Layered(box, 0, lines, weights, nested, new double[0][]));
  }

  /** The factor in 1/h² of an axis that comes from another. */
  private static double[] weights(CurvedGrid points, int axis, int other, double unit) {
    CurvedAxis along = points.axes[other];
    return IntStream.range(0, points.box.size(other))
        .map(i -> points.box.first(other) + i)
        .mapToDouble(
            i ->
                along.isOnPole(i) && points.metric.dependsOn(axis, other)
                    ? Layered.TIED
                    : along.shares[i]
                        * Math.pow(
                            unit * points.metric.factor(axis, other, along.coordinates[i]), -2))
        .toArray();
  }

  /** The operator along an axis, where its scale is h. */
  private static WeightedLine line(CurvedGrid points, int a, double h) {
    CurvedAxis axis = points.axes[a];
    double[] loss = new double[axis.size];
    for (Face face : points.unrolled.grid().walls()) {
      if (face.axis() == a && points.last(face) == (face.isHigh() ? axis.size - 1 : 0)) {
        int[] at = new int[3];
        at[a] = points.last(face);
        loss[at[a]] +=
            points.unrolled.condition(face).a()
                * points.gain(face, at)
                / (points.weight(a, at) * h * h);
      }
    }
    WeightedLine whole =
        new WeightedLine(
            IntStream.range(0, axis.size).mapToDouble(i -> axis.towards(i, -1) / (h * h)).toArray(),
            IntStream.range(0, axis.size).mapToDouble(i -> axis.towards(i, 1) / (h * h)).toArray(),
            loss,
            axis.volumes);
    return whole.less(i -> 0, points.box.first(a), points.box.first(a) + points.box.size(a));
  }
}
