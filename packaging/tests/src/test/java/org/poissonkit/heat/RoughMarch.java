package org.poissonkit.heat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Domain;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.HeatProblem;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Method;
import org.poissonkit.api.Methods;
import org.poissonkit.api.Problem;
import org.poissonkit.api.Solver;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.SpaceTimeFunction;
import org.poissonkit.spi.DiscreteSystem;

/**
 * A small heat problem with rough data, and everything else random too. The initial and wall values
 * lie within 1 of a floor. The walls may switch to other values, and a source may switch on whose
 * steady response is at most 1. So the maximum principle bounds u by the floor and {@link #range}.
 */
final class RoughMarch {
  static final Methods METHODS = Methods.discover();

  /** By this time after the switch, the slowest wave of any of these problems is gone. */
  static final double SETTLING_TIME = 30;

  private static final List<String> SCHEMES =
      List.of("central2", "central2", "shortley-weller", "ccd6", "compact4", "compact4-27");

  final String scheme;
  final Grid grid;
  final double floor;
  final double step;
  final double switchTime;
  final HeatProblem problem;

  private final long seed;
  private final Random random;
  private final Problem.Builder settled;
  private double range = 1;

  RoughMarch(long seed) {
    this.seed = seed;
    random = new Random(new SplittableRandom(seed).nextLong());
    scheme = SCHEMES.get(random.nextInt(SCHEMES.size()));
    grid = grid(1 + random.nextInt(3));
    floor = new double[] {0, -0.5, 300}[random.nextInt(3)];
    step =
        Math.pow(10, random.nextInt(5) == 0 ? random.nextDouble(2, 9) : random.nextDouble(-6, 2));
    switchTime = random.nextBoolean() ? 0 : step * random.nextInt(1, 12) / 2;
    settled = Problem.on(grid);

    HeatProblem.Builder heat = HeatProblem.on(grid).initial(initial());
    boolean insulated = !isCompact() && random.nextInt(5) == 0;
    for (Face face : grid.walls()) {
      Condition wall = insulated ? Condition.neumann(0) : wall();
      heat.boundary(face, wall);
      settled.boundary(face, wall.atTime(Double.POSITIVE_INFINITY));
    }
    if (scheme.equals("shortley-weller") && random.nextInt(4) > 0) {
      Domain ball =
          Domain.ball(
              random.nextDouble(0.25, 0.35), random.doubles(grid.dimension(), 0.4, 0.5).toArray());
      Domain domain = random.nextBoolean() ? ball : ball.complement();
      SpaceTimeFunction g = wallValues();
      heat.domain(domain, g);
      settled.domain(domain, g.atTime(Double.POSITIVE_INFINITY));
    }
    if (random.nextInt(3) == 0 && steadySystem().meanWeights().isEmpty()) {
      addSource(heat);
    }
    problem = heat.build();
  }

  boolean isOfHighOrder() {
    return isCompact() || scheme.equals("ccd6");
  }

  private boolean isCompact() {
    return scheme.startsWith("compact");
  }

  private Grid grid(int dimension) {
    List<Axis> axes = new ArrayList<>();
    for (int a = 0; a < dimension; a++) {
      int cells = random.nextInt(6, new int[] {200, 26, 11}[dimension - 1]);
      double length = random.nextDouble(0.9, 1.2);
      double bend = random.nextDouble(-0.8, 0.8);
      Axis axis =
          scheme.equals("central2") && random.nextInt(3) == 0
              ? Axis.stretched(0, length, cells, s -> s + bend * s * (1 - s))
              : Axis.uniform(0, length, cells);
      axes.add(random.nextInt(5) == 0 ? axis.periodic() : axis);
    }
    boolean onCells = scheme.equals("ccd6") || (scheme.equals("central2") && random.nextBoolean());
    return Grid.of(onCells ? Layout.CELLS : Layout.NODES, axes);
  }

  /** 1 on one side of a random plane or sphere, and 0 on the other. */
  private SpaceFunction jump() {
    double[] p = random.doubles(3, 0.2, 0.8).toArray();
    Arrays.fill(p, grid.dimension(), 3, 0);
    double[] n = random.doubles(3, -1, 1).toArray();
    double radius = random.nextDouble(0.1, 0.5);
    return random.nextBoolean()
        ? (x, y, z) -> n[0] * (x - p[0]) + n[1] * (y - p[1]) + n[2] * (z - p[2]) > 0 ? 1 : 0
        : (x, y, z) -> Math.hypot(Math.hypot(x - p[0], y - p[1]), z - p[2]) < radius ? 1 : 0;
  }

  private Field initial() {
    Field u = Field.zeros(grid);
    double[] values = u.values();
    switch (random.nextInt(6)) {
      case 0 -> Arrays.setAll(values, i -> random.nextDouble());
      case 1 -> Arrays.setAll(values, i -> random.nextInt(2));
      case 2 -> u.fill(jump());
      case 3 -> values[random.nextInt(values.length)] = 1;
      case 4 -> {
        // A spike that hides beside a large smooth wave.
        u.fill((x, y, z) -> Math.pow(Math.sin(3 * x) * Math.cos(y - z), 2));
        values[random.nextInt(values.length)] = random.nextDouble();
      }
      default -> Arrays.fill(values, random.nextInt(2));
    }
    Arrays.setAll(values, i -> floor + values[i]);
    return u;
  }

  private SpaceTimeFunction wallValues() {
    SpaceFunction early = random.nextBoolean() ? jump() : SpaceFunction.constant(random.nextInt(2));
    SpaceFunction late = random.nextBoolean() ? early : SpaceFunction.constant(random.nextInt(2));
    return (x, y, z, t) -> floor + (t < switchTime ? early : late).at(x, y, z);
  }

  private Condition wall() {
    SpaceTimeFunction g = wallValues();
    int kinds = isCompact() ? 1 : scheme.equals("ccd6") ? 2 : 3;
    return switch (random.nextInt(kinds)) {
      case 0 -> Condition.dirichlet(g);
      case 1 -> Condition.neumann(0);
      default -> Condition.robin(1, Math.pow(10, random.nextDouble(-4, -0.5)), g);
    };
  }

  private void addSource(HeatProblem.Builder heat) {
    SpaceFunction shape = jump();
    double[] without = steadyState().values();
    settled.rhs((x, y, z) -> -shape.at(x, y, z));
    double[] with = steadyState().values();
    double response =
        IntStream.range(0, with.length)
            .mapToDouble(i -> with[i] - without[i])
            .filter(Double::isFinite)
            .reduce(1e-3, Math::max);
    settled.rhs((x, y, z) -> -shape.at(x, y, z) / response);
    heat.source((x, y, z, t) -> t < switchTime ? 0 : shape.at(x, y, z) / response);
    range = 2;
  }

  double range() {
    return range;
  }

  private DiscreteSystem steadySystem() {
    return METHODS.discretize(settled.build(), Method.of(scheme));
  }

  /** The solution of the steady problem. If no wall fixes its level, that is the initial mean. */
  Field steadyState() {
    IntToDoubleFunction weights = steadySystem().meanWeights().orElse(null);
    if (weights != null) {
      double[] u = problem.sampleInitial().values();
      double mean =
          IntStream.range(0, u.length)
              .mapToDouble(i -> weights.applyAsDouble(i) * (u[i] - floor))
              .sum();
      return Field.sample(grid, SpaceFunction.constant(floor + mean));
    }
    try (Solver solver = METHODS.plan(settled.build(), Method.of(scheme).withTolerance(1e-14))) {
      return solver.solve().u();
    }
  }

  @Override
  public String toString() {
    return "seed %d: %s on %s%s, floor %s, step %.3g, switch at %.3g"
        .formatted(seed, scheme, grid, problem.conditions(), floor, step, switchTime);
  }
}
