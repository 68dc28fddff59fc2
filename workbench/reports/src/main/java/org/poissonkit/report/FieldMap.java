package org.poissonkit.report;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.internal.Checks;

/**
 * A picture of a field: a line in one dimension, a colour map in two, and the three middle planes
 * in three. Axes have equal scales, unless a side would be too thin to see. NaN is left blank.
 *
 * <pre>{@code
 * FieldMap.of(vorticity).title("t = 10").label("ω").colours(Colours.DIVERGING).write(path);
 * }</pre>
 *
 * <p>Each method returns a new map. The field is not copied: it is read when the map is drawn.
 */
public final class FieldMap extends Figure {
  private final Field field;
  private final String title;
  private final String label;
  private final @Nullable Colours colours;
  private final @Nullable Range range;
  private final List<Slice> slices;

  private record Range(double low, double high) {}

  private FieldMap(
      Field field,
      String title,
      String label,
      @Nullable Colours colours,
      @Nullable Range range,
      List<Slice> slices) {
    this.field = field;
    this.title = title;
    this.label = label;
    this.colours = colours;
    this.range = range;
    this.slices = slices;
  }

  /** A map with no title, whose colours diverge if the field reaches well to both sides of zero. */
  public static FieldMap of(Field field) {
    Grid grid = field.grid();
    List<Slice> middles =
        Stream.of(2, 1, 0)
            // A slice at constant radius has angles for axes, so it cannot share a scale of length.
            .limit(grid.dimension() < 3 ? 1 : grid.coordinateSystem().isCartesian() ? 3 : 2)
            .map(axis -> new Slice(field, axis, grid.size(axis) / 2))
            .toList();
    return new FieldMap(field, "", "", null, null, middles);
  }

  /** With a line of plain text above it. */
  public FieldMap title(String title) {
    return new FieldMap(field, title, label, colours, range, slices);
  }

  /** With the name of the quantity beside the colour bar. */
  public FieldMap label(String label) {
    return new FieldMap(field, title, label, colours, range, slices);
  }

  /** With these colours. Unless a range is given, diverging ones are centred on zero. */
  public FieldMap colours(Colours colours) {
    return new FieldMap(field, title, label, colours, range, slices);
  }

  /** With a fixed range for the colours. Values beyond it get the colour of its end. */
  public FieldMap range(double low, double high) {
    if (!(low < high) || !Double.isFinite(high - low)) {
      throw new InvalidInputException(
          "a colour range needs finite ends with low < high, not [" + low + ", " + high + "]");
    }
    return new FieldMap(field, title, label, colours, new Range(low, high), slices);
  }

  /** Of a three-dimensional field, only the plane with this index along an axis (0 for x). */
  public FieldMap slice(int axis, int index) {
    Grid grid = field.grid();
    if (grid.dimension() != 3 || axis < 0 || axis > 2 || index < 0 || index >= grid.size(axis)) {
      throw new InvalidInputException(
          field + " has no slice at index " + index + " along axis " + axis);
    }
    return new FieldMap(
        field, title, label, colours, range, List.of(new Slice(field, axis, index)));
  }

  @Override
  Sheet sheet() {
    if (field.grid().dimension() == 1) {
      return LineChart.linear(Checks.axisName(field.grid(), 0), label)
          .title(title)
          .line("", field.grid().coordinates(0), field.values())
          .sheet();
    }
    return MapLayout.of(slices, bar(), title, label);
  }

  private ColourBar bar() {
    if (range == null) {
      return ColourBar.spanning(
          slices.stream().flatMapToDouble(Slice::values).filter(Scale::canShow).summaryStatistics(),
          colours);
    }
    return new ColourBar(
        colours == null ? ColourBar.suiting(range.low, range.high) : colours,
        range.low,
        range.high);
  }
}
