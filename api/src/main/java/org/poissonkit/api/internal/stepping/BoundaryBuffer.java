package org.poissonkit.api.internal.stepping;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Face;
import org.poissonkit.api.Problem;
import org.poissonkit.api.SpaceFunction;

/** Room for boundary data that is derived from other data. Each result replaces the last. */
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
    SpaceFunction a = first.embedded();
    SpaceFunction b = second.embedded();
    return withEmbedded((x, y, z) -> function.applyAsDouble(a.at(x, y, z), b.at(x, y, z)));
  }

  /** The data that {@code u − level} satisfies, if u satisfies the given data. */
  BoundaryData relativeTo(double level, BoundaryData given) {
    for (Face face : data.faces()) {
      double[] g = given.values(face);
      double share = problem.condition(face).a() * level;
      Arrays.setAll(data.values(face), i -> g[i] - share);
    }
    SpaceFunction g = given.embedded();
    return withEmbedded((x, y, z) -> g.at(x, y, z) - level);
  }

  /** Homogeneous data. */
  BoundaryData zero() {
    data.faces().forEach(face -> Arrays.fill(data.values(face), 0));
    return withEmbedded(SpaceFunction.constant(0));
  }

  private BoundaryData withEmbedded(SpaceFunction g) {
    return problem.domain().isPresent() ? data.setEmbedded(g) : data;
  }
}
