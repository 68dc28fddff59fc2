package org.poissonkit.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.Run;
import org.poissonkit.cases.Time;

/** The grids or time steps, or both, on which a study poses its case, coarsest first. Immutable. */
public final class Refinement {
  /** From this many cells or steps, a case is the finest of its default levels. */
  private static final int FINE = 64;

  /** Below this many cells or steps, a case is the coarsest of its default levels. */
  private static final int COARSE = 16;

  private final List<int[]> grids;
  private final double[] steps;

  private Refinement(List<int[]> grids, double[] steps) {
    if (grids.size() > 1 && steps.length > 1 && grids.size() != steps.length) {
      throw new InvalidInputException(
              "there are " + grids.size() + " grids and " + steps.length + " time steps")
          .advise("give as many of each, or only one of either");
    }
    this.grids = grids;
    this.steps = steps;
  }

  /** Only the case as it stands. */
  public static Refinement none() {
    return new Refinement(List.of(), new double[0]);
  }

  /** Grids with so many cells along every axis. They need not double. */
  public static Refinement ofCells(int... cells) {
    return ofGrids(IntStream.of(cells).mapToObj(count -> new int[] {count}).toList());
  }

  /** Grids, each as the cells along its axes, or one number for all. */
  public static Refinement ofGrids(List<int[]> grids) {
    return new Refinement(grids.stream().map(int[]::clone).toList(), new double[0]);
  }

  /** Time steps, on the case's own grid. */
  public static Refinement ofSteps(double... steps) {
    return none().withSteps(steps);
  }

  /** These grids with a time step for each, or one for all. */
  public Refinement withSteps(double... timeSteps) {
    return new Refinement(grids, timeSteps.clone());
  }

  /**
   * Three levels in ratios of two, among them the case's own: the finest if it has 64 cells on some
   * axis, the coarsest if it has under 16 on all. In the heat equation they are levels of Δt, by
   * the same rule for the number of steps.
   */
  public static Refinement around(Case posed) {
    if (posed.time().isPresent()) {
      Time time = posed.time().get();
      return ofSteps(scales(time.end() / time.step()).map(scale -> time.step() / scale).toArray());
    }
    int[] cells = posed.cells();
    return ofGrids(
        scales(IntStream.of(cells).max().orElseThrow())
            .mapToObj(scale -> IntStream.of(cells).map(n -> scaled(n, scale)).toArray())
            .toList());
  }

  private static DoubleStream scales(double count) {
    double first = count >= FINE ? 0.25 : count >= COARSE ? 0.5 : 1;
    return DoubleStream.of(first, 2 * first, 4 * first);
  }

  /** An axis of one cell stands for an absent one. */
  private static int scaled(int cells, double scale) {
    return cells == 1 ? 1 : (int) Math.max(2, Math.round(cells * scale));
  }

  /** The number of levels. */
  public int size() {
    return Math.max(1, Math.max(grids.size(), steps.length));
  }

  /** Whether Δt is refined, and the grid is not. */
  public boolean isInTime() {
    return grids.size() <= 1 && steps.length > 1;
  }

  /**
   * A case on each level, coarsest first in whatever order they were given.
   *
   * @throws InvalidInputException unless each level is finer than the one before
   */
  public List<Case> levels(Case posed) {
    List<Case> levels = new ArrayList<>();
    for (int i = 0; i < size(); i++) {
      Case level = grids.isEmpty() ? posed : posed.withCells(grids.get(i % grids.size()));
      levels.add(steps.length == 0 ? level : level.withTimeStep(steps[i % steps.length]));
    }
    levels.sort(Comparator.comparingDouble(this::work));
    for (int i = 1; i < levels.size(); i++) {
      requireFiner(levels.get(i - 1), levels.get(i));
    }
    if (isInTime() && step(levels.get(0)) > levels.get(0).time().orElseThrow().end()) {
      throw new InvalidInputException(
          "the time step " + step(levels.get(0)) + " is beyond the end time");
    }
    return levels;
  }

  private void requireFiner(Case coarse, Case fine) {
    if (work(coarse) == work(fine)
        || IntStream.range(0, fine.dimension())
            .anyMatch(axis -> fine.cells()[axis] < coarse.cells()[axis])) {
      throw new InvalidInputException(
          "each level must be finer than the one before, but "
              + name(fine)
              + " follows "
              + name(coarse));
    }
  }

  private double work(Case level) {
    return isInTime()
        ? 1 / step(level)
        : IntStream.of(level.cells()).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  private static double step(Case level) {
    return level.time().orElseThrow().step();
  }

  /** Δt, or the geometric mean of h over the axes that are refined. */
  double spacing(Run run) {
    if (isInTime()) {
      return run.time().orElseThrow().step();
    }
    Grid grid = run.u().grid();
    return Math.exp(
        refinedAxes(run.cells())
            .mapToDouble(axis -> Math.log(grid.axis(axis).spacing()))
            .average()
            .orElseThrow());
  }

  /** The axes that differ among the grids. From a single grid, all that have more than one cell. */
  IntStream refinedAxes(int[] cells) {
    boolean onePoint = IntStream.of(cells).allMatch(count -> count == 1);
    return IntStream.range(0, isInTime() ? 0 : cells.length)
        .filter(axis -> grids.size() > 1 ? isRefined(axis) : onePoint || cells[axis] > 1);
  }

  private boolean isRefined(int axis) {
    return grids.stream().map(cells -> cells[axis % cells.length]).distinct().count() > 1;
  }

  /** The name of a level: {@code 64x32}, or {@code step 0.01}. */
  public String name(Case level) {
    return isInTime() ? "step " + step(level) : spell(level.cells());
  }

  static String spell(int[] cells) {
    return spell(IntStream.of(cells).boxed().toList());
  }

  static String spell(List<? extends Number> cells) {
    return cells.stream().map(Number::toString).collect(Collectors.joining("x"));
  }
}
