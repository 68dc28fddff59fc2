package org.poissonkit.sparse.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Kernels;
import org.poissonkit.api.Method;
import org.poissonkit.api.Methods;
import org.poissonkit.api.Problem;
import org.poissonkit.api.Solution;
import org.poissonkit.api.Solver;
import org.poissonkit.api.UnsupportedProblemException;
import org.poissonkit.sparse.internal.RandomRows.Kind;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.Workers;

/** The multifrontal factorisation against EJML's, each forced on systems of any size. */
class MultifrontalProperties {
  private static final Forced FRONTS = new Forced("fronts", 0);
  private static final Forced EJML = new Forced("ejml", Double.POSITIVE_INFINITY);
  private static final Methods METHODS = Methods.discover().with(FRONTS, EJML);

  private record Forced(String name, double leastFrontalWork) implements Backend {
    SparseFactoriser factoriser(Kernels kernels, Workers workers) {
      return new SparseFactoriser(
          Optional.of(kernels), workers, leastFrontalWork, UnsupportedProblemException::new);
    }

    @Override
    public String description() {
      return name;
    }

    @Override
    public Optional<String> refusal(DiscreteSystem system) {
      return Optional.empty();
    }

    @Override
    public Plan plan(DiscreteSystem system, Context context) {
      return new SparsePlan(system, factoriser(Kernels.PORTABLE, context.workers()));
    }

    /** With no refinement, which would hide poor factors. */
    Optional<double[]> solve(RandomRows rows, Kernels kernels, int threads) {
      CsrMatrix matrix = new CsrMatrix(rows);
      double[] ones = DoubleStream.generate(() -> 1).limit(rows.size()).toArray();
      NestedDissection order = new NestedDissection(matrix, rows, rows.grid());
      try (Workers workers = new Workers(threads)) {
        return factoriser(kernels, workers)
            .factorise(matrix, order, matrix.rowScales(ones), ones)
            .map(
                factors -> {
                  double[] x = new double[rows.size()];
                  factors.solve(rightSide(rows), x);
                  return x;
                });
      }
    }

    Solution solve(Problem problem, String scheme) {
      try (Solver solver = METHODS.plan(problem, Method.of(scheme).withBackend(name))) {
        return solver.solve();
      }
    }
  }

  /** The rows times the vector whose entry j is cos j. */
  private static double[] rightSide(RandomRows rows) {
    double[] b = new double[rows.size()];
    for (int row = 0; row < b.length; row++) {
      int i = row;
      rows.row(row, (column, value) -> b[i] += value * Math.cos(column));
    }
    return b;
  }

  @Property(seed = "1", tries = 200)
  void agreesWithEjmlAndSatisfiesEveryRow(@ForAll Kind kind, @ForAll long seed) {
    RandomRows rows = RandomRows.of(kind, seed);
    double[] x = FRONTS.solve(rows, Kernels.PORTABLE, 1).orElseThrow();
    assertThat(x)
        .containsExactly(EJML.solve(rows, Kernels.PORTABLE, 1).orElseThrow(), within(1e-9));
    double[] b = rightSide(rows);
    for (int row = 0; row < b.length; row++) {
      double[] residualAndSize = {b[row], 0};
      rows.row(
          row,
          (column, value) -> {
            residualAndSize[0] -= value * x[column];
            residualAndSize[1] += Math.abs(value);
          });
      assertThat(Math.abs(residualAndSize[0]) / residualAndSize[1]).isLessThan(1e-12);
    }
  }

  @Property(seed = "2", tries = 24)
  void hasTheSameBitsOnAnyThreadsAndKernels(@ForAll Kind kind, @ForAll long seed) {
    RandomRows rows = RandomRows.of(kind, seed);
    assertThat(FRONTS.solve(rows, Kernels.VECTOR, 2 + Math.floorMod(seed, 4)).orElseThrow())
        .containsExactly(FRONTS.solve(rows, Kernels.PORTABLE, 1).orElseThrow());
  }

  @Property(seed = "3", tries = 40)
  void findsNoFactorsIfARowOrAColumnIsZero(
      @ForAll Kind kind, @ForAll long seed, @ForAll boolean inRow, @ForAll boolean inColumn) {
    RandomRows rows = RandomRows.of(kind, seed);
    int lost = Math.floorMod(seed, rows.size());
    if (inRow || !inColumn) {
      rows.entries().get(lost).replaceAll((column, value) -> 0.0);
    }
    if (inColumn) {
      rows.entries().forEach(row -> row.remove(lost));
    }
    assertThat(FRONTS.solve(rows, Kernels.PORTABLE, 2)).isEmpty();
    assertThat(EJML.solve(rows, Kernels.PORTABLE, 1)).isEmpty();
  }

  @Property(seed = "4", tries = 30)
  void findsTheDefectAndTheSolutionOfASingularSystem(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Grid grid =
        Grid.cells(
            Axis.uniform(0, random.nextDouble(0.1, 3), random.nextInt(7, 24)),
            Axis.uniform(-1, 1, random.nextInt(7, 18)).periodic());
    Problem problem =
        Problem.on(grid)
            .rhs((x, y, z) -> Math.exp(x) + Math.sin(3 * x + y))
            .otherBoundaries(Condition.neumann((x, y, z) -> 1 + x * y))
            .build();
    String scheme = new String[] {"central2", "compact4", "ccd6"}[random.nextInt(3)];
    Solution actual = FRONTS.solve(problem, scheme);
    Solution expected = EJML.solve(problem, scheme);
    assertThat(actual.defect()).isCloseTo(expected.defect(), within(1e-11));
    assertThat(actual.u().values()).containsExactly(expected.u().values(), within(1e-11));
  }

  private static Problem plate(double lambda) {
    return Problem.on(Grid.nodes(Axis.uniform(0, 19, 19), Axis.uniform(0, 23, 23)))
        .lambda(lambda)
        .rhs((x, y, z) -> Math.cos(x + 0.1 * x * y))
        .otherBoundaries(Condition.dirichlet(1))
        .build();
  }

  private static double eigenvalue(int wave, int cells) {
    return 2 - 2 * Math.cos(Math.PI * wave / cells);
  }

  @Property(seed = "5", tries = 20)
  void reportsAResonance(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double lambda = eigenvalue(random.nextInt(1, 19), 19) + eigenvalue(random.nextInt(1, 23), 23);
    for (Forced backend : Arrays.asList(FRONTS, EJML)) {
      assertThatThrownBy(() -> backend.solve(plate(lambda), "central2"))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("eigenvalue");
    }
  }

  /** The first cut leaves 19 by 12 cells. With λ = 4 the diagonal is zero as well. */
  @Property(seed = "6", tries = 20)
  void solvesWhereOnlyAPartOfTheDomainResonates(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double part = eigenvalue(random.nextInt(1, 19), 19) + eigenvalue(random.nextInt(1, 12), 12);
    Problem problem = plate(random.nextInt(5) == 0 ? 4 : part);
    double[] expected = EJML.solve(problem, "central2").u().values();
    double size = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
    assertThat(FRONTS.solve(problem, "central2").u().values())
        .containsExactly(expected, within(1e-11 * size));
  }
}
