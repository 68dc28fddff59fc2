package org.poissonkit.report;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.poissonkit.api.InvalidInputException;

/**
 * Curves on linear or logarithmic axes, with a legend beside them.
 *
 * <pre>{@code
 * LineChart.logLog("cells", "maximum error").line("compact4", cells, errors).slope(-4).write(path);
 * }</pre>
 *
 * <p>A point that is not finite, or not positive on a logarithmic axis, leaves a gap. Each method
 * returns a new chart, and arrays are copied.
 */
public final class LineChart extends Figure {
  private final ChartAxis x;
  private final ChartAxis y;
  private final String title;
  private final List<Curve> curves;
  private final List<Double> slopes;

  private LineChart(
      ChartAxis x, ChartAxis y, String title, List<Curve> curves, List<Double> slopes) {
    this.x = x;
    this.y = y;
    this.title = title;
    this.curves = curves;
    this.slopes = slopes;
  }

  private static LineChart empty(ChartAxis x, ChartAxis y) {
    return new LineChart(x, y, "", List.of(), List.of());
  }

  /** An empty chart with two linear axes. */
  public static LineChart linear(String xLabel, String yLabel) {
    return empty(new ChartAxis(xLabel, false), new ChartAxis(yLabel, false));
  }

  /** An empty chart whose vertical axis is logarithmic. */
  public static LineChart semilog(String xLabel, String yLabel) {
    return empty(new ChartAxis(xLabel, false), new ChartAxis(yLabel, true));
  }

  /** An empty chart with two logarithmic axes. */
  public static LineChart logLog(String xLabel, String yLabel) {
    return empty(new ChartAxis(xLabel, true), new ChartAxis(yLabel, true));
  }

  /** With a line of plain text above it. */
  public LineChart title(String title) {
    return new LineChart(x, y, title, curves, slopes);
  }

  /** With a line through the points, which are marked if few. An empty name gets no legend. */
  public LineChart line(String name, double[] xs, double[] ys) {
    return with(name, xs, ys, true);
  }

  /** With marks that no line joins, as for published values. */
  public LineChart points(String name, double[] xs, double[] ys) {
    return with(name, xs, ys, false);
  }

  /** With a dashed reference line y ∝ x^slope, below the curve whose slope is nearest to it. */
  public LineChart slope(double slope) {
    if (!x.logarithmic() || !Double.isFinite(slope)) {
      throw new InvalidInputException(
          "a reference slope must be finite and on a log-log chart, unlike this " + slope);
    }
    return new LineChart(x, y, title, curves, append(slopes, slope));
  }

  private LineChart with(String name, double[] xs, double[] ys, boolean joined) {
    if (xs.length != ys.length) {
      throw new InvalidInputException(
          "the curve '" + name + "' has " + xs.length + " x values but " + ys.length + " y values");
    }
    List<Curve.Point> points =
        IntStream.range(0, xs.length)
            .mapToObj(i -> new Curve.Point(x.position(xs[i]), y.position(ys[i])))
            .toList();
    return new LineChart(x, y, title, append(curves, new Curve(name, points, joined)), slopes);
  }

  private static <T> List<T> append(List<T> list, T last) {
    return Stream.concat(list.stream(), Stream.of(last)).toList();
  }

  @Override
  Sheet sheet() {
    return ChartLayout.of(x, y, title, curves, slopes);
  }
}
