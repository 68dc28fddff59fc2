package org.poissonkit.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Image;
import java.awt.Rectangle;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleInsets;

/**
 * A pair of axes around a plot area of an exact size, so that the caller controls its aspect ratio.
 */
final class Panel {
  private final XYPlot plot = new XYPlot();
  private final Rectangle area;
  private final Scale x;
  private final Scale y;

  Panel(Rectangle area, Scale x, Scale y) {
    this.area = area;
    this.x = x;
    this.y = y;
    plot.setDomainAxis(x.axis());
    plot.setRangeAxis(y.axis());
    plot.setFixedDomainAxisSpace(new AxisSpace());
    plot.setFixedRangeAxisSpace(new AxisSpace());
    plot.setInsets(RectangleInsets.ZERO_INSETS);
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    plot.setBackgroundPaint(null);
    plot.setOutlinePaint(Color.BLACK);
    plot.setOutlineStroke(new BasicStroke(0.8f));
  }

  XYPlot plot() {
    return plot;
  }

  Panel withAxisOnTheRight() {
    plot.setRangeAxisLocation(AxisLocation.BOTTOM_OR_RIGHT);
    return this;
  }

  void draw(Graphics2D g) {
    plot.draw(g, new Rectangle(area), null, null, null);
    x.writeBelow(g, area);
    y.writeBeside(g, area, plot.getRangeAxisLocation().equals(AxisLocation.BOTTOM_OR_RIGHT));
  }

  void drawOver(Image image, Graphics2D g) {
    g.drawImage(image, area.x, area.y, area.width, area.height, null);
    draw(g);
  }
}
