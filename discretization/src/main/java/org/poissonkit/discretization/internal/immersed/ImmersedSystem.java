package org.poissonkit.discretization.internal.immersed;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Field;
import org.poissonkit.api.Problem;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.discretization.internal.embedded.BoundaryValue;
import org.poissonkit.discretization.internal.volumes.Vectors;
import org.poissonkit.numerics.internal.ScaledNorm;
import org.poissonkit.numerics.internal.krylov.LinearOperator;
import org.poissonkit.numerics.internal.krylov.VectorSpace;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.RightSide;
import org.poissonkit.spi.SparseRows;
import org.poissonkit.spi.Unknowns;
import org.poissonkit.spi.Workers;
import org.poissonkit.spi.internal.HighOrderSystem;
import org.poissonkit.spi.internal.IrregularSystem;
import org.poissonkit.spi.internal.PointSet;

/** The equations of an {@link Immersed} scheme. */
public final class ImmersedSystem
    implements DiscreteSystem, SparseRows, HighOrderSystem, IrregularSystem {
  private final Problem problem;
  private final int order;
  private final ImmersedDomain region;
  private final PointSet unknowns;
  private final Coefficients coefficients;
  private final DiscreteSystem secondOrder;
  private final boolean singular;
  private final Ghosts ghosts;
  private final WideRows rows;
  private final WallNodes wallNodes;
  private final List<String> warnings;
  private final boolean resolved;

  ImmersedSystem(
      Problem problem,
      int order,
      ImmersedDomain region,
      Coefficients coefficients,
      DiscreteSystem secondOrder,
      boolean singular,
      Workers workers) {
    this.problem = problem;
    this.order = order;
    this.region = region;
    this.coefficients = coefficients;
    this.secondOrder = secondOrder;
    this.singular = singular;
    unknowns = region.unknowns();
    ghosts = new Ghosts(region, coefficients, order, workers);
    rows = new WideRows(region, coefficients, order, workers);
    wallNodes = new WallNodes(region, coefficients, order, workers);
    List<String> unresolved = LostOrder.warnings(region, ghosts, order);
    resolved = unresolved.isEmpty();
    warnings =
        Stream.of(
                secondOrder.warnings().stream(),
                unresolved.stream(),
                LostOrder.ofSamples(problem, order))
            .flatMap(some -> some)
            .toList();
  }

  @Override
  public Problem problem() {
    return problem;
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
    Weights stencil = rows.row(point(row));
    for (int n = 0; n < stencil.points().length; n++) {
      int ghost = stencil.points()[n] - region.grid().size();
      double weight = stencil.ofPoints()[n];
      if (ghost < 0) {
        entries.add(unknowns.numberOf(stencil.points()[n]), weight);
      } else {
        ghosts.forEachPoint(
            ghost, (point, share) -> entries.add(unknowns.numberOf(point), weight * share));
      }
    }
  }

  @Override
  public <S> Optional<S> structure(Class<S> type) {
    return Optional.of(this).filter(type::isInstance).map(type::cast);
  }

  @Override
  public DiscreteSystem secondOrder() {
    return secondOrder;
  }

  @Override
  public boolean isResolved() {
    return resolved;
  }

  /**
   * The true left null vector differs from these near the walls. The built-in backends allow for
   * that.
   */
  @Override
  public Optional<IntToDoubleFunction> meanWeights() {
    return singular ? Optional.of(unknown -> 1.0 / size()) : Optional.empty();
  }

  @Override
  public LinearOperator operator(Workers workers) {
    double[] extended = ghosts.newExtended();
    VectorSpace vectors = Memory.vectors(size(), workers, "the residual");
    return new LinearOperator() {
      @Override
      public void apply(double[] x, double[] into) {
        unknowns.forEachRun(
            (point, number, length) -> System.arraycopy(x, number, extended, point, length));
        ghosts.fromSolution(extended, workers);
        rows.apply(extended, into, workers);
      }

      @Override
      public void residual(double[] b, double[] x, double[] into) {
        apply(x, into);
        vectors.forEach(
            (from, to) -> {
              for (int i = from; i < to; i++) {
                into[i] = b[i] - into[i];
              }
            });
      }

      @Override
      public double largestDiagonal() {
        return IntStream.iterate(0, row -> row < size(), row -> row + 1 + size() / 100)
            .mapToDouble(row -> Math.abs(rows.row(point(row)).ofPoints()[0]))
            .max()
            .orElseThrow();
      }
    };
  }

  @Override
  public double residual(RightSide b, Field u, double defect, Workers workers) {
    double[][] work = Memory.vectors(size(), workers, "the residual").allocate(3);
    b.copyTo(work[0]);
    unknowns.gather(u, work[1]);
    operator(workers).residual(work[0], work[1], work[2]);
    return new ScaledNorm().add(work[2], size(), defect).relativeTo(ScaledNorm.of(work[0]));
  }

  @Override
  public RightSide newRightSide(Workers workers) {
    return new ImmersedRightSide(region, ghosts, rows, wallNodes, workers);
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public boolean foundThinFeatures() {
    return IrregularSystem.foundThinFeatures(secondOrder);
  }

  /**
   * u at a position near a wall, followed by its slope along each axis; empty if no unknown is
   * near.
   */
  public Optional<double[]> at(double[] x, Field u, ToDoubleFunction<BoundaryValue> data) {
    return Nearby.of(region, x).stream()
        .findFirst()
        .map(
            nearby -> {
              BiFunction<Double, double[], Weights> weights = nearby.weights(coefficients, order);
              BoundaryValue datum = nearby.data();
              double g = datum == null ? 0 : data.applyAsDouble(datum);
              return IntStream.range(-1, problem.grid().dimension())
                  .mapToObj(
                      axis ->
                          axis < 0
                              ? weights.apply(1.0, new double[3])
                              : weights.apply(
                                  0.0, Vectors.along(axis, 1 / region.spacings()[axis])))
                  .mapToDouble(sum -> sum.of(u.values()) + sum.ofData() * g)
                  .toArray();
            });
  }

  /**
   * The flux through a body whose surface is smooth, and meets no face of the box. The lines along
   * each axis sum it over the part of the surface that faces them, by a smooth partition of unity,
   * after Beale, Ying and Wilson.
   */
  public double fluxThrough(String body, Field u, BoundaryData boundary, Workers workers) {
    List<Crossing> crossings =
        region.crossings().stream()
            .filter(crossing -> crossing.data().owner().equals(body))
            .toList();
    double[] data =
        crossings.stream().mapToDouble(crossing -> crossing.data().in(boundary)).toArray();
    double[] h = region.spacings();
    return workers.sum(
        crossings.size(),
        number -> {
          Crossing crossing = crossings.get(number);
          WallPolynomial polynomial = new WallPolynomial(region, coefficients, crossing, order);
          double[] conormal = coefficients.conormal(polynomial.fit(), crossing);
          Weights flux =
              polynomial.at(
                  crossing.offsets(),
                  0,
                  new double[] {conormal[0] / h[0], conormal[1] / h[1], conormal[2] / h[2]});
          return (flux.of(u.values()) + flux.ofData() * data[number]) * crossing.surfaceWeight(h);
        });
  }
}
