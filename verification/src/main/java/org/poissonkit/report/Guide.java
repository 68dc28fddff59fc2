package org.poissonkit.report;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.poissonkit.report.Curve.Point;

/** A reference line of a given slope on a log-log chart, parallel to a stretch of one curve. */
record Guide(double slope, Point from, Point to) {
  /**
   * The guide below the stretch between two points whose slope is nearest. Later stretches win near
   * ties, as a study nears its order on its last grids.
   */
  static Optional<Guide> beside(List<Curve> curves, double slope, double gap) {
    Guide best = null;
    double least = Double.POSITIVE_INFINITY;
    for (Curve curve : curves) {
      List<Point> points = curve.shown();
      for (int i = 1; i < points.size(); i++) {
        Point a = points.get(i - 1);
        Point b = points.get(i);
        double miss =
            Math.abs((b.y() - a.y()) / (b.x() - a.x()) - slope) + 0.1 * (points.size() - i);
        if (miss < least) {
          least = miss;
          double intercept = Math.min(a.y() - slope * a.x(), b.y() - slope * b.x()) - gap;
          best =
              new Guide(
                  slope,
                  new Point(a.x(), intercept + slope * a.x()),
                  new Point(b.x(), intercept + slope * b.x()));
        }
      }
    }
    return Optional.ofNullable(best);
  }

  String label() {
    return "slope " + Ticks.minus(BigDecimal.valueOf(slope).stripTrailingZeros().toPlainString());
  }
}
