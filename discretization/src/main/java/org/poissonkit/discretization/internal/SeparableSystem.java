package org.poissonkit.discretization.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Field;
import org.poissonkit.api.Problem;
import org.poissonkit.numerics.internal.ScaledNorm;
import org.poissonkit.spi.Box;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.LineOperator;
import org.poissonkit.spi.Polynomial;
import org.poissonkit.spi.RightSide;
import org.poissonkit.spi.Separable;
import org.poissonkit.spi.ThreePointLine;
import org.poissonkit.spi.Workers;
import org.poissonkit.spi.internal.Divisible;

/** Equations on a box whose matrix is a polynomial in one line operator for each axis. */
public abstract class SeparableSystem implements DiscreteSystem, Divisible {
  /** The derivative of a solution along an axis, on the cell faces. */
  @FunctionalInterface
  public interface Gradient {
    /** A new field on the faces normal to the axis. */
    Field of(Field u, BoundaryData boundary, int axis);
  }

  final Problem problem;
  final Box box;
  final Separable separable;
  private final @Nullable Gradient gradient;

  SeparableSystem(
      Problem problem,
      List<? extends LineOperator> lines,
      Polynomial polynomial,
      @Nullable Gradient gradient) {
    this.problem = problem;
    this.box = new Box(problem);
    this.separable = new Separable(box, List.copyOf(lines), polynomial);
    this.gradient = gradient;
  }

  static List<ThreePointLine> threePointLines(Problem problem) {
    return IntStream.range(0, problem.grid().dimension())
        .mapToObj(axis -> new ThreePointLine(problem, axis))
        .toList();
  }

  /** Writes A u along an x line of the box. */
  @FunctionalInterface
  interface Product {
    void line(int j, int k, double[] into);
  }

  /** A applied to the unknowns of a field, in the slabs {@code from} to {@code to − 1}. */
  abstract Product times(Field u, int from, int to, Workers workers);

  /** The axis across the slabs of unknowns: they are planes in 3D, and otherwise x lines. */
  final int slabAxis() {
    return problem.grid().dimension() == 3 ? 2 : 1;
  }

  /** The most slabs that one call of {@link #times} may be given. */
  int slabsAtOnce() {
    return box.size(slabAxis());
  }

  @Override
  public final Problem problem() {
    return problem;
  }

  @Override
  public final Box unknowns() {
    return box;
  }

  @Override
  public <S> Optional<S> structure(Class<S> type) {
    return Stream.of(separable, this).filter(type::isInstance).map(type::cast).findFirst();
  }

  @Override
  public final Optional<IntToDoubleFunction> meanWeights() {
    if (!separable.isSingular()) {
      return Optional.empty();
    }
    double[][] weights = new double[3][];
    Arrays.setAll(
        weights,
        axis ->
            axis < separable.lines().size()
                ? separable.lines().get(axis).weights()
                : new double[] {1});
    int nx = box.size(0);
    int ny = box.size(1);
    return Optional.of(
        unknown ->
            weights[0][unknown % nx]
                * weights[1][unknown / nx % ny]
                * weights[2][unknown / nx / ny]);
  }

  @Override
  public final double residual(RightSide b, Field u, double defect, Workers workers) {
    int slabs = box.size(slabAxis());
    int linesPerSlab = box.size(1) * box.size(2) / slabs;
    ScaledNorm[] misses = Stream.generate(ScaledNorm::new).limit(slabs).toArray(ScaledNorm[]::new);
    ScaledNorm[] sizes = Stream.generate(ScaledNorm::new).limit(slabs).toArray(ScaledNorm[]::new);
    for (int first = 0; first < slabs; first += slabsAtOnce()) {
      int from = first;
      int to = Math.min(slabs, from + slabsAtOnce());
      Product product = times(u, from, to, workers);
      workers.forEach(
          to - from,
          (task, worker) -> {
            int slab = from + task;
            double[] right = new double[box.size(0)];
            double[] left = new double[box.size(0)];
            for (int line = slab * linesPerSlab; line < (slab + 1) * linesPerSlab; line++) {
              int j = line % box.size(1);
              int k = line / box.size(1);
              ((RightSide.Lines) b).line(j, k, right, 0);
              sizes[slab].add(right);
              product.line(j, k, left);
              subtract(right, defect, left);
              misses[slab].add(right);
            }
          });
    }
    return ScaledNorm.ofParts(misses).relativeTo(ScaledNorm.ofParts(sizes));
  }

  private static void subtract(double[] right, double defect, double[] left) {
    for (int i = 0; i < right.length; i++) {
      right[i] = right[i] - defect - left[i];
    }
  }

  @Override
  public final Field gradient(Field u, BoundaryData boundary, int axis) {
    return gradient != null
        ? gradient.of(u, boundary, axis)
        : DiscreteSystem.super.gradient(u, boundary, axis);
  }
}
