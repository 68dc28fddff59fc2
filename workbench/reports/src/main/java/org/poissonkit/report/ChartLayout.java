package org.poissonkit.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.chart.annotations.XYLineAnnotation;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.xy.DefaultXYDataset;
import org.poissonkit.report.Curve.Point;

/** Curves and reference slopes in one panel, with the legend beside it so that it hides no data. */
final class ChartLayout {
  private static final int WIDTH = 420;
  private static final int HEIGHT = 320;
  private static final int TOP = 12;

  private ChartLayout() {}

  static Sheet of(ChartAxis x, ChartAxis y, String title, List<Curve> curves, List<Double> slopes) {
    List<Point> points = new ArrayList<>();
    curves.forEach(curve -> points.addAll(curve.shown()));
    Scale across = across(x, points);
    DoubleSummaryStatistics heights = points.stream().mapToDouble(Point::y).summaryStatistics();
    double gap = 0.05 * (heights.getMax() - heights.getMin());
    List<SlopeGuide> guides =
        slopes.stream()
            .distinct()
            .flatMap(s -> SlopeGuide.beside(curves, s, gap).stream())
            .toList();
    guides.stream().flatMap(g -> Stream.of(g.from(), g.to())).forEach(p -> heights.accept(p.y()));
    Scale up = y.scale(heights, HEIGHT);
    Rectangle area = new Rectangle(up.width(), TOP, WIDTH, HEIGHT);
    Panel panel = new Panel(area, across, up);
    Legend legend = new Legend(curves);
    addCurves(panel.plot(), curves);
    panel.plot().setRenderer(legend.renderer());
    guides.forEach(guide -> addGuide(panel.plot(), guide));
    int right = area.x + WIDTH + Math.min(16, across.overhang());
    return new Sheet(
        right + Math.max(legend.width(), across.overhang()),
        TOP + Math.max(HEIGHT + Scale.HEIGHT, legend.height()),
        title,
        g -> {
          panel.draw(g);
          legend.draw(g, right, TOP);
        });
  }

  /** The horizontal axis. A study's few grids, such as 16, 32 and 64, are used as its ticks. */
  private static Scale across(ChartAxis x, List<Point> points) {
    Scale scale = x.scale(points.stream().mapToDouble(Point::x).summaryStatistics(), WIDTH);
    double[] at = points.stream().mapToDouble(Point::x).distinct().sorted().toArray();
    if (!x.logarithmic() && at.length > 1 && Arrays.stream(at).allMatch(p -> p == Math.rint(p))) {
      // Whole numbers, such as iterations, get no ticks between them.
      return scale.with(scale.ticks().stream().filter(t -> t.position() % 1 == 0).toList());
    }
    if (!x.logarithmic() || at.length < 2 || at.length > 10) {
      return scale;
    }
    List<AxisTicks.Tick> ticks = AxisTicks.at(Arrays.stream(at).map(p -> Math.pow(10, p)));
    double room = (scale.high() - scale.low()) / 12;
    boolean legible =
        ticks.stream().allMatch(tick -> tick.text().length() <= 6 && tick.exponent().isEmpty())
            && IntStream.range(1, at.length).allMatch(i -> at[i] - at[i - 1] > room);
    return legible ? scale.with(ticks) : scale;
  }

  private static void addCurves(XYPlot plot, List<Curve> curves) {
    DefaultXYDataset data = new DefaultXYDataset();
    for (int i = 0; i < curves.size(); i++) {
      List<Point> points = curves.get(i).thinned();
      double[] xs = points.stream().mapToDouble(p -> p.isShown() ? p.x() : Double.NaN).toArray();
      double[] ys = points.stream().mapToDouble(p -> p.isShown() ? p.y() : Double.NaN).toArray();
      data.addSeries(i, new double[][] {xs, ys});
    }
    plot.setDataset(data);
    plot.setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
    Color faint = new Color(0xe4e4e4);
    plot.setDomainGridlinePaint(faint);
    plot.setRangeGridlinePaint(faint);
    plot.setDomainGridlineStroke(new BasicStroke(0.6f));
    plot.setRangeGridlineStroke(new BasicStroke(0.6f));
  }

  private static void addGuide(XYPlot plot, SlopeGuide guide) {
    Point a = guide.from();
    Point b = guide.to();
    Color grey = new Color(0x444444);
    plot.addAnnotation(new XYLineAnnotation(a.x(), a.y(), b.x(), b.y(), Legend.dashed(1, 4), grey));
    XYTextAnnotation label =
        new XYTextAnnotation(" " + guide.label() + " ", (a.x() + b.x()) / 2, (a.y() + b.y()) / 2);
    label.setFont(Typeface.sized(Typeface.SMALL));
    label.setPaint(grey);
    label.setTextAnchor(guide.slope() < 0 ? TextAnchor.TOP_RIGHT : TextAnchor.TOP_LEFT);
    plot.addAnnotation(label);
  }
}
