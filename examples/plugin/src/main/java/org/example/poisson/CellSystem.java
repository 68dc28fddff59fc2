package org.example.poisson;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Problem;
import org.poissonkit.spi.Box;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.Polynomial;
import org.poissonkit.spi.RightSide;
import org.poissonkit.spi.Separable;
import org.poissonkit.spi.SparseRows;
import org.poissonkit.spi.ThreePointLine;
import org.poissonkit.spi.Workers;

/** {@code A = Dx + Dy + Dz + λ}. Every cell is an unknown, so both have the same number. */
final class CellSystem implements DiscreteSystem, SparseRows {
  private final Problem problem;
  private final Grid grid;
  private final Box box;
  private final List<ThreePointLine> lines;
  private final double[] lambda;
  private final boolean constantLambda;

  CellSystem(Problem problem) {
    this.problem = problem;
    grid = problem.grid();
    box = new Box(problem);
    lines =
        IntStream.range(0, grid.dimension()).mapToObj(a -> new ThreePointLine(problem, a)).toList();
    lambda = Field.sample(grid, problem.lambdaFunction()).values();
    constantLambda = Arrays.stream(lambda).allMatch(value -> value == lambda[0]);
  }

  @Override
  public Problem problem() {
    return problem;
  }

  @Override
  public Box unknowns() {
    return box;
  }

  @Override
  public SparseRows rows() {
    return this;
  }

  @Override
  public int size() {
    return box.count();
  }

  @Override
  public int point(int column) {
    return column;
  }

  @Override
  public void row(int row, Entries entries) {
    entries.add(row, lambda[row]);
    for (int axis = 0; axis < lines.size(); axis++) {
      ThreePointLine line = lines.get(axis);
      int i = grid.indexAlong(axis, row);
      entries.add(row, line.diagonal(i));
      entries.add(neighbour(row, axis, -1), line.lower(i));
      entries.add(neighbour(row, axis, +1), line.upper(i));
    }
  }

  /** The index wraps around. That suits a periodic axis, and beyond a wall the weight is zero. */
  private int neighbour(int cell, int axis, int step) {
    int i = grid.indexAlong(axis, cell);
    return cell + (Math.floorMod(i + step, grid.size(axis)) - i) * grid.stride(axis);
  }

  @Override
  public <S> Optional<S> structure(Class<S> type) {
    if (type != Separable.class || !constantLambda) {
      return Optional.empty();
    }
    Polynomial sum = Polynomial.sumOfLines(lines.size(), lambda[0]);
    return Optional.of(type.cast(new Separable(box, List.copyOf(lines), sum)));
  }

  @Override
  public Optional<IntToDoubleFunction> meanWeights() {
    boolean singular = structure(Separable.class).filter(Separable::isSingular).isPresent();
    return singular ? Optional.of(this::shareOfVolume) : Optional.empty();
  }

  private double shareOfVolume(int cell) {
    double share = 1;
    for (int axis = 0; axis < lines.size(); axis++) {
      share *= lines.get(axis).volume(grid.indexAlong(axis, cell)) / grid.axis(axis).length();
    }
    return share;
  }

  @Override
  public RightSide newRightSide(Workers workers) {
    return new CellRightSide(grid, lines);
  }
}
