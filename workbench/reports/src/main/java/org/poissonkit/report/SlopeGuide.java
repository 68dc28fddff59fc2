package org.poissonkit.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.poissonkit.report.Curve.Point;

/** A reference line of a given slope on a log-log chart, parallel to a stretch of one curve. */
record SlopeGuide(double slope, Point from, Point to) {
  /**
   * Places the guide below the segment of a curve whose slope is closest to its own. In a near tie
   * the later segment wins, because a study approaches its order on the finest grids.
   */
  static Optional<SlopeGuide> beside(List<Curve> curves, double slope, double gap) {
    List<Stretch> stretches = new ArrayList<>();
    for (Curve curve : curves) {
      List<Point> points = curve.shown();
      for (int i = 1; i < points.size(); i++) {
        if (points.get(i - 1).x() != points.get(i).x()) {
          stretches.add(new Stretch(points.get(i - 1), points.get(i), points.size() - i));
        }
      }
    }
    return stretches.stream()
        .min(Comparator.comparingDouble(s -> Math.abs(s.slope() - slope) + 0.1 * s.fromTheEnd))
        .map(nearest -> below(nearest, stretches, slope, gap));
  }

  /** Moves the guide down until neither it nor its label crosses another curve. */
  private static SlopeGuide below(Stretch nearest, List<Stretch> all, double slope, double gap) {
    double[] rivals =
        all.stream()
            .filter(nearest::hasSameEnds)
            .mapToDouble(s -> s.intercept(slope))
            .sorted()
            .toArray();
    double intercept = nearest.intercept(slope);
    for (int i = rivals.length - 1; i >= 0 && rivals[i] > intercept - 5 * gap; i--) {
      intercept = Math.min(intercept, rivals[i]);
    }
    double from = nearest.a.x();
    double to = nearest.b.x();
    return new SlopeGuide(
        slope,
        new Point(from, intercept - gap + slope * from),
        new Point(to, intercept - gap + slope * to));
  }

  private record Stretch(Point a, Point b, int fromTheEnd) {
    double slope() {
      return (b.y() - a.y()) / (b.x() - a.x());
    }

    /**
     * The intercept of the highest line with a given slope that lies nowhere above this segment.
     */
    double intercept(double slope) {
      return Math.min(a.y() - slope * a.x(), b.y() - slope * b.x());
    }

    boolean hasSameEnds(Stretch other) {
      return a.x() == other.a.x() && b.x() == other.b.x();
    }
  }

  String label() {
    return "slope "
        + AxisTicks.minus(BigDecimal.valueOf(slope).stripTrailingZeros().toPlainString());
  }
}
