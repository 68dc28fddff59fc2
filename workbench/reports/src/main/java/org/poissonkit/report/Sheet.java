package org.poissonkit.report;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.util.function.Consumer;

/** A figure laid out: its size in CSS pixels, its title, and how to paint what lies below that. */
record Sheet(int width, int bodyHeight, String title, Consumer<Graphics2D> body) {
  private static final int TITLE_HEIGHT = 26;

  int height() {
    return bodyHeight + (title.isEmpty() ? 0 : TITLE_HEIGHT);
  }

  void paint(Graphics2D g) {
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    g.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    g.setPaint(Color.WHITE);
    g.fillRect(0, 0, width, height());
    if (!title.isEmpty()) {
      text(
          g, fit(title, Typeface.LARGE, width - 16), Typeface.LARGE, width / 2.0, TITLE_HEIGHT - 4);
      g.translate(0, TITLE_HEIGHT);
    }
    body.accept(g);
  }

  /** Draws text centred on x, with its baseline at y. */
  static void text(Graphics2D g, String text, float size, double x, double y) {
    if (!text.isEmpty()) {
      g.setPaint(Color.BLACK);
      g.setFont(Typeface.sized(size));
      g.drawString(text, (float) (x - Typeface.width(text, size) / 2), (float) y);
    }
  }

  /** The text on one line, cut short with an ellipsis if it is wider than the room. */
  static String fit(String text, float size, double room) {
    String line = Escapes.line(text);
    int[] kept = line.codePoints().limit(400).toArray();
    for (int n = kept.length; n > 0 && Typeface.width(line, size) > room; n--) {
      line = new String(kept, 0, n - 1) + "…";
    }
    return line;
  }
}
