package org.poissonkit.cases.internal.toml;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.SpaceTimeFunction;
import org.poissonkit.cases.Data;

/** A {@link ForeignFunction} whose parameters have been matched to the coordinates and the time. */
final class BoundFunction implements SpaceTimeFunction {
  private static final int TIME = 3;

  /** The most points in one call, which bounds the memory for its arguments. */
  private static final int BATCH = 1 << 16;

  private final ForeignFunction function;

  /** For each parameter, the number of its axis, or {@link #TIME}. */
  private final int[] variables;

  private BoundFunction(ForeignFunction function, int[] variables) {
    this.function = function;
    this.variables = variables;
  }

  /**
   * The function as data on some axes. Its parameters go by name if each is an axis or t. If none
   * is, they are all the axes in their order, and then perhaps t.
   */
  static Data data(ForeignFunction function, List<String> axes) {
    List<String> names =
        Stream.of(function.parameters()).map(name -> name.toLowerCase(Locale.ROOT)).toList();
    int[] named =
        names.stream().mapToInt(name -> name.equals("t") ? TIME : axes.indexOf(name)).toArray();
    int[] inOrder = IntStream.range(0, names.size()).map(n -> n < axes.size() ? n : TIME).toArray();
    boolean byName = IntStream.of(named).allMatch(variable -> variable >= 0);
    boolean byPosition =
        (names.size() == axes.size() || names.size() == axes.size() + 1)
            && IntStream.range(0, names.size())
                .allMatch(
                    n -> named[n] == inOrder[n] || (named[n] < 0 && !isCartesian(names.get(n))));
    if (names.size() > TIME + 1 || !(byName || byPosition)) {
      throw new InvalidInputException(
              "the function takes (" + String.join(", ", function.parameters()) + ")")
          .advise("name its parameters after " + String.join(", ", axes) + " or t");
    }
    BoundFunction bound = new BoundFunction(function, byName ? named : inOrder);
    return IntStream.of(bound.variables).anyMatch(variable -> variable == TIME)
        ? Data.of(bound)
        : Data.of(bound.atTime(0));
  }

  /** Such a name on a grid that lacks its axis is a mistake, and no stand-in for another. */
  private static boolean isCartesian(String name) {
    return List.of("x", "y", "z").contains(name);
  }

  @Override
  public double at(double x, double y, double z, double t) {
    double[] point = {x, y, z, t};
    double[] arguments = new double[TIME + 1];
    for (int n = 0; n < variables.length; n++) {
      arguments[n] = point[variables[n]];
    }
    return function.at(arguments[0], arguments[1], arguments[2], arguments[3]);
  }

  @Override
  public SpaceFunction atTime(double t) {
    return new SpaceFunction() {
      @Override
      public double at(double x, double y, double z) {
        return BoundFunction.this.at(x, y, z, t);
      }

      @Override
      public void sample(double[] xs, double[] ys, double[] zs, double[] into) {
        sampleInBatches(new double[][] {xs, ys, zs, {t}}, into);
      }
    };
  }

  private void sampleInBatches(double[][] coordinates, double[] into) {
    int line = coordinates[0].length;
    int plane = line * coordinates[1].length;
    int points = plane * coordinates[2].length;
    int[] strides = {1, line, plane, 1};
    for (int done = 0, count; done < points; done += count) {
      int first = done;
      count = Math.min(BATCH, points - first);
      double[][] arguments = new double[variables.length][count];
      for (int n = 0; n < variables.length; n++) {
        double[] along = coordinates[variables[n]];
        int stride = strides[variables[n]];
        Arrays.setAll(arguments[n], point -> along[(first + point) / stride % along.length]);
      }
      double[] values = new double[count];
      function.sample(arguments, values);
      System.arraycopy(values, 0, into, first, count);
    }
  }
}
