package org.poissonkit.box;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Method;
import org.poissonkit.api.Problem;

/** A small problem with rough data and everything else random too, and a method that takes it. */
record RandomBox(Problem problem, Method method) {
  private static final int[] CELLS = {
    1, 2, 3, 4, 5, 6, 7, 8, 9, 11, 12, 13, 16, 17, 23, 30, 31, 37, 64, 97
  };
  private static final List<String> SCHEMES =
      List.of("central2", "central2", "compact4", "compact4-27", "wide4", "compact6");

  static RandomBox of(long seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    String scheme = SCHEMES.get(random.nextInt(SCHEMES.size()));
    int dimension = 1 + random.nextInt(3);
    boolean free = random.nextInt(8) == 0;
    boolean fluxForm = scheme.equals("central2") && !free && random.nextInt(4) > 0;
    Grid grid = grid(random, dimension, scheme, fluxForm);

    // A quarter of the problems have only zero-flux walls, so that singular ones are not rare.
    boolean insulated = random.nextInt(4) == 0;
    double[] lambdas = {0, 0, -random.nextDouble(0.1, 50), random.nextDouble(0.1, 200)};
    Problem.Builder problem =
        Problem.on(grid).lambda(lambdas[random.nextInt(free ? 3 : 4)]).rhs(noise(grid, random));
    for (Face face : grid.walls()) {
      double[] g = random.doubles(grid.pointCount(face), -1, 1).toArray();
      int kind = insulated ? 1 : random.nextInt(fluxForm ? 3 : 2);
      problem.boundary(
          face,
          free && random.nextInt(3) > 0
              ? Condition.free()
              : condition(kind, random.nextDouble(-0.5, 3), random.nextDouble(0.5, 2), g));
    }
    return new RandomBox(
        problem.build(),
        Method.of(scheme).withClosure(random.nextInt(3) == 0 ? "mirror" : "taylor"));
  }

  private static Grid grid(Random random, int dimension, String scheme, boolean fluxForm) {
    List<Axis> axes = new ArrayList<>();
    double commonSpacing = random.nextDouble(0.05, 0.3);
    for (int a = 0; a < dimension; a++) {
      boolean periodic = random.nextInt(4) == 0;
      int fewest = periodic ? 1 : scheme.equals("wide4") || scheme.equals("compact6") ? 3 : 2;
      int cells =
          Math.max(fewest, CELLS[random.nextInt(dimension == 1 ? 20 : dimension == 2 ? 17 : 10)]);
      double min = random.nextDouble(-2, 2);
      double max =
          min + (scheme.equals("compact6") ? cells * commonSpacing : random.nextDouble(0.5, 3));
      double bend = random.nextDouble(-0.8, 0.8);
      Axis axis =
          fluxForm && random.nextBoolean()
              ? Axis.stretched(min, max, cells, s -> s + bend * s * (1 - s))
              : Axis.uniform(min, max, cells);
      axes.add(periodic ? axis.periodic() : axis);
    }
    Grid grid = Grid.of(random.nextBoolean() ? Layout.NODES : Layout.CELLS, axes);
    return random.nextInt(6) == 0 ? grid.withLayout(random.nextInt(dimension), Layout.NODES) : grid;
  }

  private static Condition condition(int kind, double a, double b, double[] g) {
    return kind == 0
        ? Condition.dirichlet(g)
        : kind == 1 ? Condition.neumann(g) : Condition.robin(a, b, g);
  }

  static Field noise(Grid grid, Random random) {
    return Field.wrap(grid, random.doubles(grid.pointCount(), -1, 1).toArray());
  }

  /** The same problem seen with its axes reordered, and perhaps its new x axis reversed. */
  Problem viewed(List<Integer> oldAxes, boolean reversed) {
    Grid old = problem.grid();
    List<Axis> axes = new ArrayList<>(oldAxes.stream().map(old::axis).toList());
    if (reversed) {
      Axis x = axes.get(0);
      Axis mirror =
          x.isUniform()
              ? Axis.uniform(-x.max(), -x.min(), x.cells())
              : Axis.through(
                  IntStream.rangeClosed(0, x.cells())
                      .mapToDouble(i -> -x.node(x.cells() - i))
                      .toArray());
      axes.set(0, x.isPeriodic() ? mirror.periodic() : mirror);
    }
    Grid grid = Grid.of(Layout.NODES, axes);
    for (int a = 0; a < oldAxes.size(); a++) {
      grid = grid.withLayout(a, old.layout(oldAxes.get(a)));
    }
    Problem.Builder viewed =
        Problem.on(grid)
            .lambda(problem.lambda())
            .rhs(Field.wrap(grid, viewed(problem.sampleRhs().values(), oldAxes, reversed, -1)));
    for (Face face : grid.walls()) {
      int axis = oldAxes.get(face.axis());
      Face oldFace =
          face.isHigh() != (reversed && face.axis() == 0) ? Face.high(axis) : Face.low(axis);
      Condition was = problem.condition(oldFace);
      viewed.boundary(
          face,
          was.kind() == Condition.Kind.FREE
              ? was
              : condition(
                  was.kind().ordinal(),
                  was.a(),
                  was.b(),
                  viewed(problem.sampleBoundary().values(oldFace), oldAxes, reversed, axis)));
    }
    return viewed.build();
  }

  /** An array over the grid, or over a face that lacks one old axis, as that view sees it. */
  double[] viewed(double[] values, List<Integer> oldAxes, boolean reversed, int lacking) {
    Grid old = problem.grid();
    int[] sizes = IntStream.range(0, 3).map(a -> a == lacking ? 1 : old.size(a)).toArray();
    int[] strides = {1, sizes[0], sizes[0] * sizes[1]};
    double[] viewed = new double[values.length];
    for (int index = 0; index < viewed.length; index++) {
      int rest = index;
      int from = 0;
      for (int axis : oldAxes) {
        int i = rest % sizes[axis];
        rest /= sizes[axis];
        if (reversed && axis == oldAxes.get(0)) {
          boolean lastNodeIsFirst = old.axis(axis).isPeriodic() && old.layout(axis) == Layout.NODES;
          i = (sizes[axis] - i - (lastNodeIsFirst ? 0 : 1)) % sizes[axis];
        }
        from += i * strides[axis];
      }
      viewed[index] = values[from];
    }
    return viewed;
  }

  @Override
  public String toString() {
    return method
        + " on "
        + problem.grid()
        + problem.grid().axes()
        + problem.conditions()
        + ", lambda "
        + problem.lambda();
  }
}
