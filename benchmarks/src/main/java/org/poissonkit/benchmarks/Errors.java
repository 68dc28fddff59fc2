package org.poissonkit.benchmarks;

import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.SpaceFunction;

/** Compares a field with a function a plane at a time, so that no second field is needed. */
final class Errors {
  private Errors() {}

  /** The largest difference; NaN unless at least so many points hold a number. */
  static double largest(Field u, SpaceFunction exact, int numbers) {
    Grid grid = u.grid();
    double[] values = u.values();
    double[] plane = new double[grid.size(0) * grid.size(1)];
    double largest = 0;
    int found = 0;
    for (int k = 0; k < grid.size(2); k++) {
      exact.sample(
          grid.coordinates(0), grid.coordinates(1), new double[] {grid.coordinate(2, k)}, plane);
      for (int p = 0; p < plane.length; p++) {
        double miss = Math.abs(values[k * plane.length + p] - plane[p]);
        found += Double.isNaN(miss) ? 0 : 1;
        largest = miss > largest ? miss : largest;
      }
    }
    return found >= numbers ? largest : Double.NaN;
  }
}
