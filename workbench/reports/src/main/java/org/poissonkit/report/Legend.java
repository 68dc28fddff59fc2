package org.poissonkit.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.IntStream;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.util.ShapeUtils;

/** The style of each curve, and the legend. Curves differ in marks or dashes as well as colour. */
final class Legend {
  /** Okabe and Ito's colours for the colour-blind, less the yellow, which is faint on white. */
  private static final int[] COLOURS = {
    0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x000000
  };

  private static final int MOST_MARKS = 40;
  private static final int ROW = 19;
  private static final int SAMPLE = 28;
  private static final int WIDEST_NAME = 280;

  /** A viewer without our font may draw an SVG's text in one as wide as DejaVu Sans. */
  private static final double WIDER_FONT = 1.18;

  private final List<Curve> curves;
  private final XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer();

  Legend(List<Curve> curves) {
    this.curves = curves;
    List<Shape> marks =
        List.of(
            new Ellipse2D.Double(-3.5, -3.5, 7, 7),
            new Rectangle2D.Double(-3.2, -3.2, 6.4, 6.4),
            ShapeUtils.createUpTriangle(3.8f),
            ShapeUtils.createDiamond(4.4f),
            ShapeUtils.createDownTriangle(3.8f));
    renderer.setDrawSeriesLineAsPath(true);
    for (int i = 0; i < curves.size(); i++) {
      Curve curve = curves.get(i);
      boolean marked = !curve.joined() || curve.points().size() <= MOST_MARKS;
      int dashes = marked ? i / COLOURS.length : i % 4;
      renderer.setSeriesPaint(i, new Color(COLOURS[i % COLOURS.length]));
      renderer.setSeriesStroke(i, dashes == 0 ? solid() : dashed(1.6f, 8f / dashes));
      renderer.setSeriesOutlineStroke(i, solid());
      renderer.setSeriesShape(i, marks.get(i % marks.size()));
      renderer.setSeriesShapesVisible(i, marked);
      // Open marks leave a coinciding curve visible.
      renderer.setSeriesShapesFilled(i, i % 2 == 0);
      renderer.setSeriesLinesVisible(i, curve.joined());
    }
  }

  static Stroke dashed(float width, float dash) {
    return new BasicStroke(
        width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {dash, 3}, 0);
  }

  private static Stroke solid() {
    return new BasicStroke(1.6f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND);
  }

  XYLineAndShapeRenderer renderer() {
    return renderer;
  }

  int width() {
    return named()
        .map(i -> SAMPLE + 16 + (int) (WIDER_FONT * Typeface.width(name(i), Typeface.SMALL)))
        .max()
        .orElse(0);
  }

  int height() {
    return ROW * (int) named().count();
  }

  void draw(Graphics2D g, int left, int top) {
    int y = top + ROW / 2;
    for (int i : named().toArray()) {
      g.setPaint(renderer.getSeriesPaint(i));
      if (renderer.getItemLineVisible(i, 0)) {
        g.setStroke(renderer.getSeriesStroke(i));
        g.draw(new Line2D.Double(left, y, left + SAMPLE, y));
      }
      if (renderer.getItemShapeVisible(i, 0)) {
        Shape mark =
            AffineTransform.getTranslateInstance(left + SAMPLE / 2.0, y)
                .createTransformedShape(renderer.getSeriesShape(i));
        g.setStroke(solid());
        g.draw(mark);
        if (renderer.getItemShapeFilled(i, 0)) {
          g.fill(mark);
        }
      }
      g.setPaint(Color.BLACK);
      g.setFont(Typeface.sized(Typeface.SMALL));
      g.drawString(name(i), left + SAMPLE + 6, y + 4);
      y += ROW;
    }
  }

  private IntStream named() {
    return IntStream.range(0, curves.size()).filter(i -> !curves.get(i).name().isEmpty());
  }

  private String name(int i) {
    return Sheet.fit(curves.get(i).name(), Typeface.SMALL, WIDEST_NAME);
  }
}
