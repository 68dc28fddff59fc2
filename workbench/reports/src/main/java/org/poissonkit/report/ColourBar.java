package org.poissonkit.report;

import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which value gets which colour, and the bar that shows it. */
final class ColourBar {
  private static final int THICKNESS = 14;

  private final int[] palette;
  private final double low;
  private final double high;

  ColourBar(Colours colours, double low, double high) {
    this.palette = colours.palette();
    this.low = low;
    this.high = high;
  }

  /** A bar that spans the values. With no colours given, it diverges if they straddle zero. */
  static ColourBar spanning(DoubleSummaryStatistics values, @Nullable Colours colours) {
    double low = values.getCount() == 0 ? 0 : values.getMin();
    double high = values.getCount() == 0 ? 0 : values.getMax();
    Colours chosen = colours == null ? suiting(low, high) : colours;
    double reach = Math.max(-low, high);
    return chosen == Colours.DIVERGING
        ? new ColourBar(chosen, -reach, reach)
        : new ColourBar(chosen, low, high);
  }

  /** Chooses diverging colours only if the values reach well to both sides of zero. */
  static Colours suiting(double low, double high) {
    return Math.min(-low, high) > 0.2 * Math.max(-low, high)
        ? Colours.DIVERGING
        : Colours.SEQUENTIAL;
  }

  /** Whether the ends differ by no more than round-off. */
  static boolean isFlat(double low, double high) {
    return high - low <= Math.max(1e-13 * Math.max(-low, high), 1e-300);
  }

  double middle() {
    return low / 2 + high / 2;
  }

  /** Transparent for NaN; the end colour for a value beyond the range. */
  int colourOf(double value) {
    if (Double.isNaN(value)) {
      return 0;
    }
    double fraction =
        isFlat(low, high) && Scale.canShow(value) ? 0.5 : (value - low) / (high - low);
    return palette[(int) Math.max(0, Math.min(palette.length - 1, fraction * palette.length))];
  }

  int width(String label, int height) {
    return THICKNESS + scale(label, height).width();
  }

  void draw(Graphics2D g, String label, int x, int y, int height) {
    int rows = Png.SCALE * height;
    BufferedImage image = new BufferedImage(1, rows, BufferedImage.TYPE_INT_ARGB);
    for (int row = 0; row < rows; row++) {
      double fraction = (row + 0.5) / rows;
      image.setRGB(0, row, colourOf(high * (1 - fraction) + low * fraction));
    }
    Rectangle area = new Rectangle(x, y, THICKNESS, height);
    new Panel(area, new Scale("", 0, 1, List.of()), scale(label, height))
        .withAxisOnTheRight()
        .drawOver(image, g);
  }

  private Scale scale(String label, int height) {
    return isFlat(low, high)
        ? new Scale(label, 0, 1, List.of(AxisTicks.single(0.5, middle())))
        : new Scale(label, low, high, AxisTicks.linear(low, high, Math.max(3, height / 42)));
  }
}
