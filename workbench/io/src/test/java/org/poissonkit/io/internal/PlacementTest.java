package org.poissonkit.io.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Coordinates;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.io.internal.StoredArray.Order;

/**
 * Named dimensions on a grid. Here "y 2, x = 0 1 2" is a variable with two dimensions, of which the
 * second has coordinates. Its values count from 0 as they are stored, unless they are given.
 */
class PlacementTest {
  private static final Path FILE = Path.of("f.nc");
  private static final Axis TWO = Axis.uniform(0, 1, 1);
  private static final Axis THREE = Axis.uniform(0, 2, 2);
  private static final Axis EQUATOR = Axis.uniform(-10, 10, 1);
  private static final Coordinates GLOBE = Coordinates.spherical("lat", "lon");

  private static final Map<String, Points> POINTS =
      Map.of(
          "plane", Points.of(Grid.nodes(THREE, TWO)),
          "square", Points.of(Grid.nodes(TWO, TWO)),
          "centre", Points.of(Grid.cells(Axis.uniform(0, 2, 3))),
          "ring", Points.of(Grid.nodes(Axis.uniform(0, 3, 3).periodic())),
          "face", Points.of(Grid.nodes(TWO, THREE, TWO), Face.X_MIN),
          "far", Points.of(Grid.nodes(Axis.uniform(5e6 + 0.2, 5e6 + 4.2, 2))),
          "globe", Points.of(Grid.nodes(EQUATOR, Axis.uniform(0, 360, 3)).in(GLOBE)),
          "region", Points.of(Grid.nodes(EQUATOR, Axis.uniform(-20, 20, 2)).in(GLOBE)),
          "disc", Points.of(Grid.nodes(TWO, THREE).in(Coordinates.cylindrical("r", "theta"))),
          "sphere", Points.of(Grid.nodes(TWO, THREE).in(Coordinates.spherical("theta", "phi"))));

  private static double[] numbers(String text) {
    return Stream.of(text.strip().split(" +")).mapToDouble(Double::parseDouble).toArray();
  }

  private static NetCdfVariable variable(
      String name, List<String> over, long[] shape, double[] values) {
    StoredArray.Values sender = sink -> sink.accept(0, values.clone(), values.length);
    return new NetCdfVariable(
        StoredArray.of(name, shape, Order.LAST_FASTEST, NumberType.F4, sender), over, Map.of());
  }

  private static Placement place(String points, String description, double... given) {
    List<NetCdfVariable> all = new ArrayList<>();
    List<String> names = new ArrayList<>();
    String[] dimensions = description.split(", ");
    long[] shape = new long[dimensions.length];
    for (int n = 0; n < shape.length; n++) {
      String[] words = dimensions[n].split(" =? ?", 2);
      names.add(words[0]);
      double[] list = numbers(words[1]);
      shape[n] = dimensions[n].contains("=") ? list.length : (long) list[0];
      if (dimensions[n].contains("=")) {
        all.add(variable(words[0], List.of(words[0]), new long[] {list.length}, list));
      }
    }
    double[] values = new double[(int) Arrays.stream(shape).reduce(1, (a, b) -> a * b)];
    Arrays.setAll(values, n -> given.length > 0 ? given[n] : n);
    all.add(0, variable("f", names, shape, values));
    return new Placement(FILE, NetCdfVariable.arrays(all).get(0), POINTS.get(points));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          plane  | y 2, x 3                            | 0 1 2 3 4 5
          plane  | X 3, Y 2                            | 0 2 4 1 3 5
          plane  | time = 7, y = 1 0, level 1, x 3     | 3 4 5 0 1 2
          plane  | row 2, column 3                     | 0 1 2 3 4 5
          plane  | y 2, x = 2 0 1.01                   | 1 2 0 4 5 3
          square | ny 2, nx 2                          | 0 1 2 3
          square | grid_xt 2, grid_yt 2                | 0 2 1 3
          square | latitude = 0 1, longitude 2         | 0 1 2 3
          square | x 2, other 2                        | 0 2 1 3
          square | z 2, y 2                            | 0 1 2 3
          square | dim_0 2, dim_1 2                    | 0 2 1 3
          ring   | x = -1 0 1                          | 1 2 0
          ring   | x = 1 2 2.999                       | 2 0 1
          face   | z = 1 0, y 3                        | 3 4 5 0 1 2
          far    | x = 5000000 5000002 5000004         | 0 1 2
          globe  | lat = 10 -10, lon = -120 0 120      | 4 1 5 2 3 0
          region | lat = -10 10, lon = 0 20 340        | 2 5 0 3 1 4
          disc   | theta 3, radius 2                   | 0 1 2 3 4 5
          """)
  void namesAndCoordinatesDecide(String points, String description, String expected)
      throws IOException {
    assertThat(place(points, description).scatter().read()).isEqualTo(numbers(expected));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          square | row 2, column 2                  | more than one order
          square | time 2, x 2                      | select one time
          plane  | x 2, y 3                         | which needs (x: 3, y: 2)
          plane  | y 3, x 4                         | n cells have n + 1 nodes
          plane  | member 2, y 2, x 3               | select one index
          plane  | y 2, x = 0.5 1.5 2.5             | 0.5 is not on the grid
          plane  | y = 0.25 0.75, x 3               | set layout = "cells"
          centre | x = 0 1 2                        | set layout = "nodes"
          plane  | y 2, x = 0 1 1                   | two of them fall on 1.0
          plane  | y 2, x = 0 1 NaN                 | NaN is not on the grid
          plane  | lat 2, lon 3                     | north or south
          ring   | x = 0 1000 2000                  | 1000.0 is not on the grid
          ring   | x = 0 1 1 2                      | two of them
          ring   | x = 0 1 2 3                      | the two ends differ
          face   | z 2, x 3                         | name other axes
          globe  | y 2, x 3                         | north or south
          globe  | lat = -10 10, lon = 60 180 300   | 60.0 is not on the grid
          disc   | y 3, x 2                         | name other axes
          sphere | lat = 0 1, lon = 0 1 2           | name other axes
          """)
  void nothingIsMisplacedInSilence(String points, String description, String message) {
    assertThatThrownBy(() -> place(points, description).scatter().read())
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("f.nc", message);
  }

  @Test
  void aPeriodicEndMayRepeatWhereverItFalls() throws IOException {
    assertThat(place("ring", "x = 3 2 1 0", 5.00001, 7, 6, 5).scatter().read())
        .containsExactly(5, 6, 7);
    assertThat(place("ring", "x = -1 0 1 2", 7, 5, 6, 7).scatter().read()).containsExactly(5, 6, 7);
    assertThat(place("ring", "x 4", 5, 6, 7, 5).scatter().read()).containsExactly(5, 6, 7);
  }

  @Test
  void theShapeFollowsTheAxesWhateverTheirSize() throws IOException {
    assertThat(place("plane", "time 1, y 7, x 4").shape()).containsExactly(4, 7);
    assertThat(place("plane", "b = 0 0.5 1, a = 0 0.5 1 1.5 2").shape()).containsExactly(5, 3);
    assertThat(place("plane", "row 7, column 4").shape()).isEmpty();
    assertThat(place("globe", "lat 3, lon = 0 90 180 270 360").shape()).containsExactly(3, 4);
  }
}
