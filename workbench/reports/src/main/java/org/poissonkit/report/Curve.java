package org.poissonkit.report;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Points at their positions along a chart's axes, which are logarithms on a logarithmic one. */
record Curve(String name, List<Point> points, boolean joined) {
  private static final int BUCKETS = 1000;

  record Point(double x, double y) {
    boolean isShown() {
      return Double.isFinite(x) && Double.isFinite(y);
    }
  }

  List<Point> shown() {
    return points.stream().filter(Point::isShown).toList();
  }

  /**
   * Thins a long line to keep the file small. Each section keeps its lowest and highest point, and
   * any gap.
   */
  List<Point> thinned() {
    if (!joined || points.size() <= 4 * BUCKETS) {
      return points;
    }
    Comparator<Integer> height = Comparator.comparingDouble(i -> points.get(i).y());
    Set<Integer> kept = new TreeSet<>(List.of(0, points.size() - 1));
    int run = points.size() / BUCKETS + 1;
    for (int start = 0; start < points.size(); start += run) {
      Map<Boolean, List<Integer>> shown =
          IntStream.range(start, Math.min(start + run, points.size()))
              .boxed()
              .collect(Collectors.partitioningBy(i -> points.get(i).isShown()));
      for (List<Integer> part : shown.values()) {
        part.stream().min(height).ifPresent(kept::add);
        part.stream().max(height).ifPresent(kept::add);
      }
    }
    return kept.stream().map(points::get).toList();
  }
}
