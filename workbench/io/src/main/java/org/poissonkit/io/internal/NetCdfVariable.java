package org.poissonkit.io.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.io.internal.StoredArray.Dimension;

/**
 * A variable of a classic NetCDF or an HDF5 file, and what the Climate and Forecast conventions
 * make of it: coordinates, packing and fill values.
 *
 * @param raw the numbers as they are stored
 * @param dimensions the name of each dimension, with its groups as in run/x; empty if it has none
 * @param attributes each a {@code String} or a {@code double[]}
 */
public record NetCdfVariable(
    StoredArray raw, List<String> dimensions, Map<String, Object> attributes) {
  /** The attributes that mean something here. */
  public static final List<String> ATTRIBUTES =
      List.of(
          "scale_factor",
          "add_offset",
          "_FillValue",
          "missing_value",
          "_Unsigned",
          "units",
          "standard_name",
          "axis",
          "coordinates",
          "bounds");

  /** What xarray and the NetCDF library call dimensions that were given no names. */
  private static final Pattern PLACEHOLDER = Pattern.compile("(phony_)?dim_\\d+");

  /** What the NetCDF library leaves where nothing was written, unless it is told another value. */
  private static final Map<NumberType, Double> DEFAULT_FILLS =
      Map.of(
          NumberType.I2, -32767.0,
          NumberType.I4, -2147483647.0,
          NumberType.I8, -9223372036854775806.0,
          NumberType.F4, 9.969209968386869e36,
          NumberType.F8, 9.969209968386869e36);

  /** The arrays that the variables of one file stand for. */
  public static List<StoredArray> arrays(List<NetCdfVariable> all) {
    Set<String> serving = new HashSet<>();
    for (NetCdfVariable variable : all) {
      serving.addAll(
          Arrays.asList(
              (variable.text("coordinates") + " " + variable.text("bounds")).split(" ", -1)));
    }
    List<NetCdfVariable> lines = all.stream().filter(v -> v.dimensions.size() == 1).toList();
    List<StoredArray> arrays = new ArrayList<>();
    for (NetCdfVariable variable : all) {
      List<Dimension> dimensions = new ArrayList<>();
      boolean auxiliary = variable.raw.auxiliary() || serving.contains(variable.shortName());
      for (int n = 0; n < variable.dimensions.size(); n++) {
        String name = variable.dimensions.get(n);
        long length = variable.raw.dimensions().get(n).length();
        NetCdfVariable coordinate = coordinateOf(name, lines);
        auxiliary |= coordinate != null && coordinate.raw.name().equals(variable.raw.name());
        dimensions.add(dimension(withoutGroups(name), length, coordinate));
      }
      arrays.add(
          dimensions.stream().allMatch(Dimension::fitsItsCoordinate)
              ? variable.unpacked(dimensions, auxiliary)
              : StoredArray.unreadable(
                  variable.raw.name(), "values that its coordinates do not describe"));
    }
    return arrays;
  }

  /**
   * The variable named as a dimension is, or else the only one along it that is named as an axis.
   */
  private static @Nullable NetCdfVariable coordinateOf(String name, List<NetCdfVariable> lines) {
    List<NetCdfVariable> along =
        lines.stream().filter(v -> !name.isEmpty() && v.dimensions.get(0).equals(name)).toList();
    Optional<NetCdfVariable> namesake =
        along.stream().filter(v -> v.raw.name().equals(name)).findFirst();
    if (namesake.isPresent()) {
      return namesake.get();
    }
    // Along x, a variable called depth or T is data.
    String axis = AxisNames.of(withoutGroups(name));
    List<NetCdfVariable> axes =
        along.stream()
            .filter(
                v -> List.of("x", "y", "lat", "lon", axis).contains(v.axis()) || v.isCalled("z"))
            .filter(v -> !v.axis().isEmpty() && AxisNames.mayBeOne(axis, v.axis()))
            .toList();
    return axes.size() == 1 ? axes.get(0) : null;
  }

  private static Dimension dimension(
      String name, long length, @Nullable NetCdfVariable coordinate) {
    if (coordinate == null || coordinate.raw.fault() != null) {
      return new Dimension(
          length, PLACEHOLDER.matcher(name).matches() ? "" : name, AxisNames.of(name), null);
    }
    StoredArray list = coordinate.unpacked(coordinate.raw.dimensions(), true);
    String axis = coordinate.axis().isEmpty() ? AxisNames.of(name) : coordinate.axis();
    return new Dimension(length, name, axis, list);
  }

  private static String withoutGroups(String name) {
    return name.substring(name.lastIndexOf('/') + 1);
  }

  private String shortName() {
    return withoutGroups(raw.name());
  }

  private boolean isCalled(String name) {
    return shortName().equalsIgnoreCase(name);
  }

  /** The axis of which this would be the coordinate. */
  private String axis() {
    String units = text("units").toLowerCase(Locale.ROOT);
    return Stream.of(
            units.matches("degrees?_?n(orth)?") ? "lat" : "",
            units.matches("degrees?_?e(ast)?") ? "lon" : "",
            units.contains(" since ") ? "t" : "",
            AxisNames.of(shortName()),
            AxisNames.of(text("axis")),
            AxisNames.of(text("standard_name")))
        .filter(axis -> !axis.isEmpty())
        .findFirst()
        .orElse("");
  }

  private StoredArray unpacked(List<Dimension> named, boolean auxiliary) {
    double[] scale = numbers("scale_factor").toArray();
    double[] offset = numbers("add_offset").toArray();
    boolean packed = scale.length + offset.length > 0;
    if (scale.length > 1
        || offset.length > 1
        || !Double.isFinite(Arrays.stream(scale).sum() + Arrays.stream(offset).sum())) {
      return StoredArray.unreadable(
          raw.name(), "a scale_factor or add_offset that is not one number");
    }
    double factor = scale.length > 0 ? scale[0] : 1;
    double shift = offset.length > 0 ? offset[0] : 0;
    boolean unsigned = text("_Unsigned").equalsIgnoreCase("true") && raw.type().isSignedInteger();
    double range = unsigned ? Math.scalb(1.0, 8 * raw.type().bytes()) : 0;
    double[] fills = fills(unsigned).map(fill -> fill < 0 ? fill + range : fill).toArray();
    StoredArray.Values values =
        sink ->
            raw.values()
                .sendTo(
                    (first, run, count) -> {
                      for (int n = 0; n < count; n++) {
                        double value = unsigned && run[n] < 0 ? run[n] + range : run[n];
                        for (double fill : fills) {
                          value = value == fill ? Double.NaN : value;
                        }
                        run[n] = packed ? value * factor + shift : value;
                      }
                      sink.accept(first, run, count);
                    });
    return new StoredArray(
        raw.name(), named, raw.order(), raw.type(), auxiliary, raw.fault(), values);
  }

  /** The stored numbers that stand for no value. */
  private DoubleStream fills(boolean unsigned) {
    Double byDefault = DEFAULT_FILLS.get(raw.type());
    boolean isNetCdf = dimensions.stream().anyMatch(name -> !name.isEmpty());
    DoubleStream fill =
        byDefault != null && isNetCdf && !unsigned && !attributes.containsKey("_FillValue")
            ? DoubleStream.of(byDefault)
            : numbers("_FillValue");
    return DoubleStream.concat(fill, numbers("missing_value"))
        .map(value -> raw.type() == NumberType.F4 ? (float) value : value);
  }

  private String text(String attribute) {
    return attributes.get(attribute) instanceof String text ? text.strip() : "";
  }

  /** Some programs write a number as text. Text that is no number gives NaN. */
  private DoubleStream numbers(String attribute) {
    if (attributes.get(attribute) instanceof double[] numbers) {
      return Arrays.stream(numbers);
    }
    return attributes.containsKey(attribute)
        ? DoubleStream.of(Numerals.parse(text(attribute)).orElse(Double.NaN))
        : DoubleStream.empty();
  }
}
