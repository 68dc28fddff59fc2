package org.poissonkit.report;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.TextAttribute;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.text.AttributedString;
import java.util.List;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.LogTick;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.TickType;
import org.jfree.chart.axis.ValueTick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.poissonkit.report.Ticks.Tick;

/** An axis of a figure: its label, its range and its marks. */
record Scale(String label, double low, double high, List<Tick> ticks) {
  static final float EXPONENT_SIZE = 9;

  /** The room that a horizontal axis needs below its plot. */
  static final int HEIGHT = 48;

  /** A linear axis with as many marks as fit along so many pixels. */
  static Scale linear(String label, double low, double high, double pixels) {
    int gaps = (int) Math.max(1, Math.min(8, pixels / 42));
    Scale scale = new Scale(label, low, high, Ticks.linear(low, high, gaps));
    while (gaps > 2 && scale.ticks.size() * (scale.widestTick() + 8) > pixels) {
      scale = new Scale(label, low, high, Ticks.linear(low, high, --gaps));
    }
    return scale;
  }

  /** The room that a vertical axis needs beside its plot. */
  int width() {
    return (int) widestTick() + (label.isEmpty() ? 20 : 42);
  }

  /** The room that the last label of a horizontal axis needs beyond its plot. */
  int overhang() {
    return (int) widestTick() / 2 + 8;
  }

  private double widestTick() {
    return ticks.stream().mapToDouble(Tick::width).max().orElse(0);
  }

  NumberAxis axis(double pixels) {
    NumberAxis axis =
        new NumberAxis(Sheet.fit(label, Typeface.NORMAL, pixels + 30)) {
          @Override
          public List<ValueTick> refreshTicks(
              Graphics2D g, AxisState state, Rectangle2D area, RectangleEdge edge) {
            return ticks.stream().map(tick -> labelled(tick, edge)).toList();
          }
        };
    axis.setRange(low, high);
    axis.setLabelFont(Typeface.sized(Typeface.NORMAL));
    axis.setTickLabelFont(Typeface.sized(Typeface.SMALL));
    axis.setAxisLineVisible(false);
    axis.setTickLabelInsets(new RectangleInsets(4, 6, 0, 6));
    axis.setLabelInsets(new RectangleInsets(2, 2, 2, 2));
    axis.setTickMarkPaint(Color.BLACK);
    axis.setTickMarkOutsideLength(3);
    return axis;
  }

  private static ValueTick labelled(Tick tick, RectangleEdge edge) {
    AttributedString text = new AttributedString(tick.text() + tick.exponent());
    text.addAttribute(TextAttribute.FONT, Typeface.sized(Typeface.SMALL));
    if (!tick.exponent().isEmpty()) {
      Font raised =
          Typeface.sized(EXPONENT_SIZE).deriveFont(AffineTransform.getTranslateInstance(0, -4.5));
      int start = tick.text().length();
      text.addAttribute(TextAttribute.FONT, raised, start, start + tick.exponent().length());
    }
    TextAnchor beside =
        edge.equals(RectangleEdge.LEFT)
            ? TextAnchor.HALF_ASCENT_RIGHT
            : TextAnchor.HALF_ASCENT_LEFT;
    TextAnchor anchor = RectangleEdge.isTopOrBottom(edge) ? TextAnchor.TOP_CENTER : beside;
    return new LogTick(TickType.MAJOR, tick.position(), text, anchor);
  }
}
