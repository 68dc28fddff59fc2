package org.poissonkit.numerics.internal.krylov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Saad's flexible GMRES (<i>SIAM J. Sci. Comput.</i> 14, 1993), preconditioned from the right. An
 * iteration applies the preconditioner once, and keeps two more vectors until the next restart.
 *
 * <p>The preconditioner must be roughly the inverse of the matrix, so that the last correction
 * gives an estimate of the error.
 */
public final class Gmres implements KrylovMethod {
  private static final int RESTART = 50;
  private static final int MOST_ITERATIONS = 300;

  /** A step is assumed to leave at least this fraction of the error. */
  private static final double CONTRACTION = 0.3;

  private final LinearOperator matrix;
  private final Preconditioner preconditioner;
  private final VectorSpace vectors;
  private final StoppingRule rule;
  private final List<double[]> basis = new ArrayList<>();
  private final List<double[]> corrections = new ArrayList<>();

  /** The vectors are allocated as they are needed. */
  public Gmres(
      LinearOperator matrix,
      Preconditioner preconditioner,
      VectorSpace vectors,
      StoppingRule rule) {
    this.matrix = matrix;
    this.preconditioner = preconditioner;
    this.vectors = vectors;
    this.rule = rule;
  }

  private double[] vector(List<double[]> list, int number) {
    if (number == list.size()) {
      list.add(vectors.allocate(1)[0]);
    }
    return list.get(number);
  }

  @Override
  public Result solve(double[] b, double[] x, boolean warm, double reference) {
    double[] residual = vector(basis, 0);
    if (warm) {
      matrix.residual(b, x, residual);
    }
    // A guess whose residual exceeds the reference norm is discarded, and the iteration starts from
    // zero.
    if (!warm || !(vectors.norm(residual) <= reference)) {
      vectors.clear(x);
      vectors.copy(b, residual);
    }
    double norm = vectors.norm(residual);
    List<Double> history = new ArrayList<>(List.of(norm / reference));
    while (norm > 0 && history.size() <= MOST_ITERATIONS) {
      boolean finished = new Cycle(norm).run(x, reference, history);
      double before = norm;
      matrix.residual(b, x, residual);
      norm = vectors.norm(residual);
      history.set(history.size() - 1, norm / reference);
      double roundOff = StoppingRule.ROUND_OFF * matrix.largestDiagonal() * vectors.norm(x);
      if ((finished || norm > before / 2)
          && norm <= Math.max(rule.residual() * reference, roundOff)) {
        return new Result(true, history, 0);
      }
    }
    return new Result(norm == 0, history, 0);
  }

  /** The steps between two restarts, from the residual in the first vector of the basis. */
  private final class Cycle {
    /** The columns of the Hessenberg matrix, which Givens rotations make triangular. */
    private final double[][] columns = new double[RESTART][];

    private final double[] cosines = new double[RESTART];
    private final double[] sines = new double[RESTART];
    private final double[] right = new double[RESTART + 1];

    Cycle(double norm) {
      right[0] = norm;
      vectors.rescale(basis.get(0), 1 / norm, 0);
    }

    /** Improves x, and says whether the recurrence met the rule. */
    boolean run(double[] x, double reference, List<Double> history) {
      double[] applied = new double[0];
      for (int step = 0; step < RESTART; step++) {
        extend(step);
        double norm = Math.abs(right[step + 1]);
        history.add(norm / reference);
        if (norm <= rule.residual() * reference || step == RESTART - 1) {
          applied = advance(step + 1, applied, x);
          double fall = Math.max(CONTRACTION, Math.min(0.9, Math.abs(sines[step])));
          double error =
              Math.abs(applied[step]) * vectors.norm(corrections.get(step)) * fall / (1 - fall);
          VectorSpace.Spread spread = vectors.spread(x);
          if (norm == 0
              || (norm <= rule.residual() * reference
                  && error <= rule.allowedError(spread.variation(), spread.size()))) {
            return true;
          }
        }
      }
      return false;
    }

    /** One step of Arnoldi's process, by modified Gram–Schmidt. */
    private void extend(int step) {
      double[] next = vector(basis, step + 1);
      preconditioner.applyAndMultiply(basis.get(step), vector(corrections, step), matrix, next);
      double[] column = new double[step + 2];
      column[0] = vectors.dot(basis.get(0), next);
      for (int i = 0; i <= step; i++) {
        double[] earlier = basis.get(i);
        double[] following = basis.get(i + 1);
        double overlap = column[i];
        column[i + 1] =
            vectors.sum(
                (from, to) -> {
                  VectorSpace.add(-overlap, earlier, next, from, to);
                  return VectorSpace.dot(following, from, next, from, to);
                });
      }
      column[step + 1] = Math.sqrt(column[step + 1]);
      vectors.rescale(next, column[step + 1] == 0 ? 0 : 1 / column[step + 1], 0);
      for (int i = 0; i < step; i++) {
        rotate(column, i);
      }
      double length = Math.hypot(column[step], column[step + 1]);
      cosines[step] = column[step] / length;
      sines[step] = column[step + 1] / length;
      rotate(column, step);
      rotate(right, step);
      columns[step] = column;
    }

    private void rotate(double[] vector, int i) {
      double upper = cosines[i] * vector[i] + sines[i] * vector[i + 1];
      vector[i + 1] = cosines[i] * vector[i + 1] - sines[i] * vector[i];
      vector[i] = upper;
    }

    /**
     * Updates x to the least-squares combination of the first {@code count} corrections, and
     * returns its coefficients. Those of {@code applied} are in x already.
     */
    private double[] advance(int count, double[] applied, double[] x) {
      double[] best = Arrays.copyOf(right, count);
      for (int i = count - 1; i >= 0; i--) {
        best[i] /= columns[i][i];
        for (int j = 0; j < i; j++) {
          best[j] -= columns[i][j] * best[i];
        }
      }
      vectors.forEach(
          (from, to) -> {
            for (int i = 0; i < count; i++) {
              VectorSpace.add(
                  best[i] - (i < applied.length ? applied[i] : 0), corrections.get(i), x, from, to);
            }
          });
      return best;
    }
  }
}
