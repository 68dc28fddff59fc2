package org.poissonkit.box;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Domain;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Problem;
import org.poissonkit.api.SpaceFunction;

/**
 * A random problem of the kinds that fool a residual: Robin ratios from 1e-12 to 1e12, an offset in
 * u of up to 1e6, and aspect ratios of up to 1000. Half are posed from a solution of order one, so
 * that their source and fluxes cancel; the data of the others is unrelated.
 */
record HardProblem(Problem problem, String scheme, List<String> backends) {
  static HardProblem of(long seed) {
    Random random = new Random(seed);
    int dimension = Math.min(3, 1 + random.nextInt(5) / 2 + random.nextInt(2) * random.nextInt(2));
    boolean hole = dimension > 1 && random.nextInt(3) == 0;
    double[] lengths = {1, 1, 1};
    List<Axis> axes = new ArrayList<>();
    int longest = random.nextInt(dimension);
    for (int a = 0; a < dimension; a++) {
      lengths[a] = a == longest ? 1 : 1 / power(random, 0, 3);
      int cells = 7 + random.nextInt(dimension == 1 ? 300 : dimension == 2 ? 30 : 5);
      Axis axis = Axis.uniform(0, lengths[a], cells);
      axes.add(random.nextInt(8) == 0 ? axis.periodic() : axis);
    }
    Grid grid = Grid.of(hole || random.nextBoolean() ? Layout.NODES : Layout.CELLS, axes);

    double offset = random.nextBoolean() ? 0 : power(random, 0, 6);
    double lambda = random.nextInt(3) > 0 ? 0 : -power(random, -6, 6);
    boolean manufactured = random.nextBoolean();
    double[] slopes = new double[3];
    double[] bends = new double[3];
    for (int a = 0; a < dimension; a++) {
      double scale = axes.get(a).isPeriodic() ? 0 : random.nextBoolean() ? 1 : 1 / lengths[a];
      slopes[a] = scale * random.nextDouble(-1, 1);
      bends[a] = scale * scale * random.nextDouble(-1, 1);
    }
    SpaceFunction u =
        (x, y, z) ->
            offset
                + x * (slopes[0] + bends[0] * x)
                + y * (slopes[1] + bends[1] * y)
                + z * (slopes[2] + bends[2] * z);
    SpaceFunction wave =
        (x, y, z) -> 0.3 + Math.sin(5 * x / lengths[0] + 3 * y / lengths[1] - 4 * z / lengths[2]);
    double laplacian = 2 * Arrays.stream(bends).sum();
    Problem.Builder builder =
        Problem.on(grid)
            .lambda(lambda)
            .rhs(
                (x, y, z) ->
                    lambda * u.at(x, y, z) + (manufactured ? laplacian : wave.at(x, y, z)));
    // Mostly insulated, since one wall that holds u makes the others harmless.
    int kinds = 3 + random.nextInt(3);
    for (Face face : grid.walls()) {
      int a = face.axis();
      double slope = slopes[a] + (face.isHigh() ? 2 * bends[a] * lengths[a] : 0);
      double flux = manufactured ? face.normal() * slope : 0;
      double ratio = power(random, -12, kinds == 3 ? 0 : 12);
      builder.boundary(
          face,
          switch (random.nextInt(kinds)) {
            case 0, 1 -> Condition.neumann(flux);
            case 2, 3 -> Condition.robin(ratio, 1, (x, y, z) -> ratio * u.at(x, y, z) + flux);
            default -> Condition.dirichlet(u);
          });
    }
    if (!hole) {
      return new HardProblem(builder.build(), "central2", List.of("multigrid", "adi"));
    }
    double[] centre = random.doubles(dimension, 0.4, 0.6).toArray();
    SpaceFunction ball = Domain.ball(0.23, centre).complement().levelSet();
    builder.domain(
        Domain.where((x, y, z) -> ball.at(x / lengths[0], y / lengths[1], z / lengths[2])), u);
    return new HardProblem(builder.build(), "shortley-weller", List.of("multigrid"));
  }

  /** A power of ten, whose exponent is at one end of its range half of the time. */
  private static double power(Random random, int low, int high) {
    double between = random.nextDouble(low, high);
    return Math.pow(10, random.nextBoolean() ? between : random.nextBoolean() ? low : high);
  }

  /**
   * The largest difference from a reference, relative to the reference's range. The range is taken
   * to be at least a thousandth of the size of u, whose level carries the round-off of the data.
   */
  static double gap(Field u, Field reference) {
    double[] values = reference.values();
    double gap = 0;
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    for (int point = 0; point < values.length; point++) {
      if (!Double.isNaN(values[point])) {
        gap = Math.max(gap, Math.abs(u.values()[point] - values[point]));
        min = Math.min(min, values[point]);
        max = Math.max(max, values[point]);
      }
    }
    return gap == 0 ? 0 : gap / Math.max(max - min, 1e-3 * Math.max(-min, max));
  }
}
