package org.poissonkit.numerics.internal.krylov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The method on an operator and a preconditioner that have nothing to do with multigrid. */
class BiCgStabTest {
  private static final int SIZE = 2 * VectorSpace.BLOCK + 5;
  private static final double DIAGONAL = 8;
  private static final double[] EXACT = new SplittableRandom(2).doubles(SIZE, -1, 1).toArray();
  private static final Preconditioner JACOBI =
      (r, z, scratch) -> Arrays.setAll(z, i -> r[i] / DIAGONAL);
  private static final VectorSpace.TaskRunner IN_ORDER =
      (count, task) -> IntStream.range(0, count).forEach(task);

  /** Cyclic and unsymmetric. */
  private static final class Convection implements LinearOperator {
    @Override
    public void apply(double[] x, double[] into) {
      Arrays.setAll(
          into, i -> DIAGONAL * x[i] - x[(i + 1) % SIZE] - 0.25 * x[(i + SIZE - 1) % SIZE]);
    }

    @Override
    public void residual(double[] b, double[] x, double[] into) {
      apply(x, into);
      Arrays.setAll(into, i -> b[i] - into[i]);
    }

    @Override
    public double largestDiagonal() {
      return DIAGONAL;
    }
  }

  private static KrylovMethod.Result solve(
      Preconditioner preconditioner, VectorSpace.TaskRunner runner, double[] x) {
    VectorSpace vectors = new VectorSpace(SIZE, runner, double[]::new);
    LinearOperator matrix = new Convection();
    double[] b = new double[SIZE];
    matrix.apply(EXACT, b);
    return new BiCgStab(matrix, preconditioner, vectors, v -> {}, StoppingRule.of(1e-10, false))
        .solve(b, x, false, vectors.norm(b));
  }

  @Test
  void itSolvesAnUnsymmetricSystemWithTheSameBitsInAnyOrderOfTasks() {
    double[] x = new double[SIZE];
    KrylovMethod.Result result = solve(JACOBI, IN_ORDER, x);
    assertThat(result.converged()).isTrue();
    assertThat(result.history()).startsWith(1.0).hasSizeLessThan(12);
    assertThat(x).containsExactly(EXACT, within(1e-11));

    double[] again = new double[SIZE];
    solve(JACOBI, (count, task) -> IN_ORDER.run(count, t -> task.accept(count - 1 - t)), again);
    assertThat(again).isEqualTo(x);
  }

  @Test
  void itReportsAFailureToConverge() {
    Preconditioner useless = (r, z, scratch) -> Arrays.fill(z, 0);
    assertThat(solve(useless, IN_ORDER, new double[SIZE]).converged()).isFalse();
  }
}
