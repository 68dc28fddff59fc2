package org.poissonkit.api;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.internal.geometry.Combination;
import org.poissonkit.api.internal.geometry.Positions;

/** The forms that the data of a {@link Condition} may take. */
sealed interface ConditionData {
  /** Writes the values as they were given, at the points that {@link Condition#sample} takes. */
  void sample(Grid grid, Face face, int[] fast, int[] slow, double[] into);

  /** The same data in a unit that is k times as large. */
  ConditionData dividedBy(double k);

  /** The position of the n-th of those points. */
  static double[] position(Grid grid, Face face, int[] fast, int[] slow, int n) {
    return Positions.onFace(grid, face, index(grid, face, fast, slow, n));
  }

  private static int index(Grid grid, Face face, int[] fast, int[] slow, int n) {
    return fast[n % fast.length] + grid.size(face.fastAxis()) * slow[n / fast.length];
  }

  record Steady(SpaceFunction function) implements ConditionData {
    @Override
    public void sample(Grid grid, Face face, int[] fast, int[] slow, double[] into) {
      Axis normal = grid.axis(face.axis());
      double[][] points = new double[3][];
      points[face.axis()] = new double[] {face.isHigh() ? normal.max() : normal.min()};
      points[face.fastAxis()] = coordinates(grid, face.fastAxis(), fast);
      points[face.slowAxis()] = coordinates(grid, face.slowAxis(), slow);
      function.sample(points[0], points[1], points[2], into);
    }

    private static double[] coordinates(Grid grid, int axis, int[] indices) {
      return Arrays.stream(indices).mapToDouble(i -> grid.coordinate(axis, i)).toArray();
    }

    @Override
    public ConditionData dividedBy(double k) {
      return new Steady(Combination.times(1 / k, function));
    }
  }

  record Moving(SpaceTimeFunction function) implements ConditionData {
    @Override
    public void sample(Grid grid, Face face, int[] fast, int[] slow, double[] into) {
      throw new IllegalStateException("data that depends on time has no values until it is frozen");
    }

    @Override
    public ConditionData dividedBy(double k) {
      return new Moving((x, y, z, t) -> function.at(x, y, z, t) / k);
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Samples(double[] values) implements ConditionData {
    @Override
    public void sample(Grid grid, Face face, int[] fast, int[] slow, double[] into) {
      for (int n = 0; n < fast.length * slow.length; n++) {
        into[n] = values[index(grid, face, fast, slow, n)];
      }
    }

    @Override
    public ConditionData dividedBy(double k) {
      return new Samples(Arrays.stream(values).map(g -> g / k).toArray());
    }
  }

  /** A condition in a region, and maybe another elsewhere. */
  record Patch(Domain region, Condition inside, @Nullable Condition rest) implements ConditionData {
    Patch with(UnaryOperator<Condition> change) {
      return new Patch(region, change.apply(inside), rest == null ? null : change.apply(rest));
    }

    /** The condition that covers a position, or null if none does. */
    @Nullable Condition at(double[] x) {
      Condition found = region.levelSet().at(x[0], x[1], x[2]) < 0 ? inside.at(x) : null;
      return found != null || rest == null ? found : rest.at(x);
    }

    Stream<Condition> conditions() {
      return Stream.concat(inside.patches(), Stream.ofNullable(rest).flatMap(Condition::patches));
    }

    /** A point that no patch covers gets NaN. */
    @Override
    public void sample(Grid grid, Face face, int[] fast, int[] slow, double[] into) {
      Map<Condition, double[]> sampled = new HashMap<>();
      for (Condition patch : conditions().toList()) {
        double[] g = new double[fast.length * slow.length];
        patch.sample(grid, face, fast, slow, g);
        sampled.put(patch, g);
      }
      for (int n = 0; n < fast.length * slow.length; n++) {
        double[] g = sampled.get(at(position(grid, face, fast, slow, n)));
        into[n] = g == null ? Double.NaN : g[n];
      }
    }

    /** Only the patches that are fluxes change. */
    @Override
    public ConditionData dividedBy(double k) {
      return with(each -> each.inMaterial(k));
    }
  }
}
