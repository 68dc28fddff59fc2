package org.poissonkit.report;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;
import org.poissonkit.report.AxisTicks.Tick;

/** An axis of a figure: its label, its range and its marks. */
record Scale(String label, double low, double high, List<Tick> ticks) {
  static final float EXPONENT_SIZE = 9;

  /** The room that a horizontal axis needs below its plot. */
  static final int HEIGHT = 48;

  /** Whether a value is finite, with room to spare for the length of an axis that holds it. */
  static boolean canShow(double value) {
    return Math.abs(value) <= 1e307;
  }

  /** A linear axis with as many marks as fit along so many pixels. */
  static Scale linear(String label, double low, double high, double pixels) {
    int gaps = (int) Math.max(1, Math.min(8, pixels / 42));
    Scale scale = new Scale(label, low, high, AxisTicks.linear(low, high, gaps));
    while (gaps > 2 && scale.ticks.size() * (scale.widestTick() + 8) > pixels) {
      scale = new Scale(label, low, high, AxisTicks.linear(low, high, --gaps));
    }
    return scale;
  }

  Scale with(List<Tick> others) {
    return new Scale(label, low, high, others);
  }

  /** The room that a vertical axis needs beside its plot. */
  int width() {
    return (int) widestTick() + (label.isEmpty() ? 14 : 36);
  }

  /** The room that the last label of a horizontal axis needs beyond its plot. */
  int overhang() {
    return (int) widestTick() / 2 + 8;
  }

  private double widestTick() {
    return ticks.stream().mapToDouble(Tick::width).max().orElse(0);
  }

  /**
   * An axis with marks but no text, as JFreeChart would turn exponents and rotated text to paths.
   */
  NumberAxis axis() {
    NumberAxis axis =
        new NumberAxis() {
          @Override
          public List<NumberTick> refreshTicks(
              Graphics2D g, AxisState state, Rectangle2D area, RectangleEdge edge) {
            return ticks.stream()
                .map(t -> new NumberTick(t.position(), "", TextAnchor.CENTER, TextAnchor.CENTER, 0))
                .toList();
          }
        };
    axis.setRange(low, high);
    axis.setTickLabelsVisible(false);
    axis.setAxisLineVisible(false);
    axis.setTickMarkPaint(Color.BLACK);
    axis.setTickMarkOutsideLength(3);
    return axis;
  }

  void writeBelow(Graphics2D g, Rectangle2D area) {
    for (Tick tick : ticks) {
      double x = area.getMinX() + fraction(tick) * area.getWidth();
      write(g, tick, x - tick.width() / 2, area.getMaxY() + 18);
    }
    Sheet.text(g, fitted(area.getWidth()), Typeface.NORMAL, area.getCenterX(), area.getMaxY() + 39);
  }

  void writeBeside(Graphics2D g, Rectangle2D area, boolean onTheRight) {
    for (Tick tick : ticks) {
      double x = onTheRight ? area.getMaxX() + 7 : area.getMinX() - 7 - tick.width();
      write(g, tick, x, area.getMaxY() - fraction(tick) * area.getHeight() + 4);
    }
    AffineTransform upright = g.getTransform();
    g.translate(
        onTheRight ? area.getMaxX() + widestTick() + 26 : area.getMinX() - widestTick() - 17,
        area.getCenterY());
    g.transform(AffineTransform.getQuadrantRotateInstance(-1));
    Sheet.text(g, fitted(area.getHeight()), Typeface.NORMAL, 0, 0);
    g.setTransform(upright);
  }

  private double fraction(Tick tick) {
    return (tick.position() - low) / (high - low);
  }

  private String fitted(double pixels) {
    return Sheet.fit(label, Typeface.NORMAL, pixels + 24);
  }

  private static void write(Graphics2D g, Tick tick, double left, double baseline) {
    double digits = Typeface.width(tick.text(), Typeface.SMALL);
    Sheet.text(g, tick.text(), Typeface.SMALL, left + digits / 2, baseline);
    Sheet.text(
        g, tick.exponent(), EXPONENT_SIZE, left + (digits + tick.width()) / 2, baseline - 4.5);
  }
}
