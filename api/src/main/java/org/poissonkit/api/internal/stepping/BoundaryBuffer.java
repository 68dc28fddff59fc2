package org.poissonkit.api.internal.stepping;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import org.poissonkit.api.Body;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Face;
import org.poissonkit.api.Problem;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.internal.geometry.Combination;

/**
 * Storage for boundary data that is computed from other boundary data. Each result overwrites the
 * last.
 */
final class BoundaryBuffer {
  private final Problem problem;
  private final BoundaryData data;

  BoundaryBuffer(Problem problem) {
    this.problem = problem;
    data = problem.sampleBoundary();
  }

  /** {@code start + weight · (end − start)}, which is {@code start} itself if the two are one. */
  BoundaryData interpolate(BoundaryData start, BoundaryData end, double weight) {
    return start == end ? start : combine(start, end, (a, b) -> a + weight * (b - a));
  }

  /** A function of two sets of data, point by point. Either may be this buffer's last result. */
  BoundaryData combine(BoundaryData first, BoundaryData second, DoubleBinaryOperator function) {
    for (Face face : data.faces()) {
      double[] a = first.values(face);
      double[] b = second.values(face);
      Arrays.setAll(data.values(face), i -> function.applyAsDouble(a[i], b[i]));
    }
    for (Body body : problem.bodies()) {
      SpaceFunction a = first.onBody(body.name());
      data.setOnBody(body.name(), new Combination(a, function, second.onBody(body.name())));
    }
    return data;
  }

  /** The data that {@code u − level} satisfies, if u satisfies the given data. */
  BoundaryData relativeTo(double level, BoundaryData given) {
    for (Face face : data.faces()) {
      double[] g = given.values(face);
      Arrays.setAll(
          data.values(face),
          i -> Double.isNaN(g[i]) ? g[i] : g[i] - problem.condition(face, i).a() * level);
    }
    for (Body body : problem.bodies()) {
      SpaceFunction share = SpaceFunction.constant(-body.condition().a() * level);
      data.setOnBody(body.name(), new Combination(given.onBody(body.name()), Double::sum, share));
    }
    return data;
  }

  /** Homogeneous data. */
  BoundaryData zero() {
    data.faces().forEach(face -> Arrays.fill(data.values(face), 0));
    return problem.domain().isPresent() ? data.setEmbedded(SpaceFunction.constant(0)) : data;
  }
}
