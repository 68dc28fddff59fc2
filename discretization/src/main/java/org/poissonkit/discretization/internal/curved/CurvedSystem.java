package org.poissonkit.discretization.internal.curved;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.poissonkit.api.Face;
import org.poissonkit.api.Feature;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Problem;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.api.internal.geometry.Metric;
import org.poissonkit.numerics.internal.ScaledNorm;
import org.poissonkit.spi.Box;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.RightSide;
import org.poissonkit.spi.SparseRows;
import org.poissonkit.spi.Unknowns;
import org.poissonkit.spi.Workers;
import org.poissonkit.spi.internal.Diffusive;
import org.poissonkit.spi.internal.Layered;
import org.poissonkit.spi.internal.OffGrid;
import org.poissonkit.spi.internal.PointSet;

/** {@code ∇²u + λu = f} in curved coordinates, by second differences in flux form. */
public final class CurvedSystem implements DiscreteSystem, SparseRows, Diffusive {
  final CurvedGrid points;
  private final PointSet unknowns;
  private final List<Face> faces;
  private final IntToDoubleFunction lambda;
  private final boolean singular;
  private final Optional<Layered> layers;

  public CurvedSystem(Problem problem) {
    points = new CurvedGrid(problem);
    faces = points.unrolled.grid().walls();
    unknowns = unknownsOf(points);
    double[] samples =
        problem.features().contains(Feature.VARIABLE_LAMBDA)
            ? sampleLambda(problem)
            : new double[] {problem.lambda()};
    lambda = point -> samples[samples.length == 1 ? 0 : point];
    singular =
        faces.stream().allMatch(face -> points.unrolled.condition(face).a() == 0)
            && Arrays.stream(samples).allMatch(value -> value == 0);
    layers = CurvedLayers.of(points, lambda, samples.length == 1);
  }

  private double[] sampleLambda(Problem problem) {
    Field samples = Field.sample(problem.grid(), problem.lambdaFunction());
    try {
      Checks.requireFinite(samples, points.box, Subjects.LAMBDA);
    } catch (InvalidInputException e) {
      boolean poles =
          Stream.of(points.axes).anyMatch(axis -> axis.isOnPole(0) || axis.isOnPole(axis.size - 1));
      throw poles ? e.advise("the layout cells has no point on an axis or a pole") : e;
    }
    return samples.values();
  }

  private static PointSet unknownsOf(CurvedGrid points) {
    Box box = points.box;
    BitSet set = new BitSet();
    for (int line = 0; line < box.size(1) * box.size(2) && box.size(0) > 0; line++) {
      int first = box.point(0, line % box.size(1), line / box.size(1));
      int[] at = points.indices(first);
      boolean onPole = points.axes[1].isOnPole(at[1]);
      set.set(first, first + box.size(0));
      // Only the ends of a line can lie on a pole, unless all of it does.
      for (int i = 0; i < box.size(0); i += onPole ? 1 : Math.max(1, box.size(0) - 1)) {
        at[0] = box.first(0) + i;
        set.set(first + i, points.representative(at) == first + i);
      }
    }
    return new PointSet(set);
  }

  @Override
  public Problem problem() {
    return points.problem;
  }

  @Override
  public Unknowns unknowns() {
    return unknowns;
  }

  @Override
  public SparseRows rows() {
    return this;
  }

  @Override
  public int size() {
    return unknowns.count();
  }

  @Override
  public int point(int column) {
    return unknowns.point(column);
  }

  @Override
  public void row(int row, Entries entries) {
    double[] diagonal = {0};
    points.forEachMember(
        points.indices(point(row)),
        (at, share) ->
            diagonal[0] +=
                share
                    * addTerms(
                        at,
                        (other, weight) -> entries.add(unknowns.numberOf(other), share * weight)));
    entries.add(row, diagonal[0]);
  }

  /** Passes the points that a node is joined to, and returns its own weight. */
  private double addTerms(int[] at, Entries joined) {
    double own = lambda.applyAsDouble(points.point(at));
    for (int a = 0; a < points.grid.dimension(); a++) {
      int[] other = at.clone();
      for (int step = -1; step <= 1 && !points.isTied(a, at); step += 2) {
        other[a] = points.axes[a].next(at[a], step);
        double weight = points.axes[a].towards(at[a], step) * points.weight(a, at);
        if (weight != 0 && points.isInBox(a, other[a])) {
          joined.add(points.representative(other), weight);
          own -= weight;
        }
      }
    }
    for (Face face : faces) {
      if (at[face.axis()] == points.last(face)) {
        own -= points.unrolled.condition(face).a() * points.gain(face, at);
      }
    }
    return own;
  }

  @Override
  public RightSide newRightSide(Workers workers) {
    return new CurvedRightSide(points, unknowns, workers);
  }

  @Override
  public Optional<IntToDoubleFunction> meanWeights() {
    double total =
        Stream.of(points.axes)
            .mapToDouble(axis -> Arrays.stream(axis.volumes).sum())
            .reduce(1, (a, b) -> a * b);
    return singular
        ? Optional.of(row -> points.volume(points.indices(point(row))) / total)
        : Optional.empty();
  }

  @Override
  public <S> Optional<S> structure(Class<S> type) {
    return Stream.concat(layers.stream(), Stream.of(this))
        .filter(type::isInstance)
        .map(type::cast)
        .findFirst();
  }

  /** Each row counts by its volume, as those beside a pole are large and magnify round-off. */
  @Override
  public double residual(RightSide b, Field u, double defect, Workers workers) {
    double[][] work = Memory.vectors(size(), workers, "the residual").allocate(2);
    b.copyTo(work[0]);
    Memory.vectors(size(), workers, "the residual")
        .forEach(
            (from, to) -> {
              for (int n = from; n < to; n++) {
                int row = n;
                double weight = points.volume(points.indices(point(row)));
                work[1][row] = work[0][row] - defect;
                row(row, (column, value) -> work[1][row] -= value * u.values()[point(column)]);
                work[0][row] *= weight;
                work[1][row] *= weight;
              }
            });
    return ScaledNorm.of(work[1]).relativeTo(ScaledNorm.of(work[0]));
  }

  /** Warns of an angle that just misses a full turn, as 6.28 or 357.5 degrees does. */
  @Override
  public List<String> warnings() {
    Grid grid = points.grid;
    return IntStream.range(0, grid.dimension())
        .filter(a -> points.metric.role(a) == Metric.Role.AZIMUTH)
        .filter(
            a -> {
              double gap = 2 * Math.PI / points.metric.radians() - grid.axis(a).length();
              return gap > 1e-9 * grid.axis(a).length()
                  && gap < Math.min(1.5 * grid.axis(a).spacing(), 0.1 * grid.axis(a).length());
            })
        .mapToObj(
            a ->
                Checks.axisName(grid, a)
                    + " falls short of a full turn by about a cell or less, so the grid is a sector; for a whole circle, let it span exactly "
                    + (points.metric.radians() == 1 ? "2*pi" : "360"))
        .toList();
  }

  /** The readings of its solutions. */
  public OffGrid offGrid() {
    return new CurvedOffGrid(points);
  }
}
