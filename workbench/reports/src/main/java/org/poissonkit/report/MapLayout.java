package org.poissonkit.report;

import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Slices side by side at one scale, with one colour bar to their right. */
final class MapLayout {
  /** A side shorter than this is drawn out of proportion, as nothing could be seen in it. */
  private static final int THINNEST = 48;

  private MapLayout() {}

  static Sheet of(List<Slice> slices, ColourBar bar, String title, String label) {
    double widest =
        slices.stream().mapToDouble(s -> s.projection().across().length()).max().orElse(1);
    double tallest = slices.stream().mapToDouble(s -> s.projection().up().length()).max().orElse(1);
    double pixelsPerUnit =
        slices.size() == 1
            ? Math.min(600 / widest, 360 / tallest)
            : Math.min(260 / widest, 220 / tallest);
    int top = slices.get(0).position().isEmpty() ? 12 : 28;
    int barHeight = Math.max(110, pixels(tallest, pixelsPerUnit));
    List<Consumer<Graphics2D>> parts = new ArrayList<>();
    int left = 0;
    for (Slice slice : slices) {
      int width = pixels(slice.projection().across().length(), pixelsPerUnit);
      int height = pixels(slice.projection().up().length(), pixelsPerUnit);
      Scale x = scale(slice.projection().across(), width);
      Scale y = scale(slice.projection().up(), height);
      Rectangle area = new Rectangle(left + y.width(), top + barHeight - height, width, height);
      parts.add(
          g -> {
            new Panel(area, x, y)
                .drawOver(slice.image(Png.SCALE * width, Png.SCALE * height, bar), g);
            Sheet.text(g, slice.position(), Typeface.NORMAL, area.getCenterX(), area.y - 8);
          });
      left = area.x + width + x.overhang();
    }
    int barLeft = left + 4;
    parts.add(g -> bar.draw(g, label, barLeft, top, barHeight));
    return new Sheet(
        barLeft + bar.width(label, barHeight),
        top + barHeight + Scale.HEIGHT,
        title,
        g -> parts.forEach(part -> part.accept(g)));
  }

  private static int pixels(double length, double pixelsPerUnit) {
    return (int) Math.max(THINNEST, Math.round(length * pixelsPerUnit));
  }

  private static Scale scale(Projection.Side side, int pixels) {
    return Scale.linear(side.name(), side.min(), side.max(), pixels);
  }
}
