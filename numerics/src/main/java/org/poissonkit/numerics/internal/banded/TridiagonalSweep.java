package org.poissonkit.numerics.internal.banded;

import java.util.Arrays;
import org.poissonkit.numerics.internal.Engine;
import org.poissonkit.numerics.internal.Scratch;

/**
 * {@code (c₀ + c₁ D) u = b} for a three-point D, by elimination without pivoting, on many adjacent
 * lines at once. The matrix must be definite.
 *
 * <p>The sweep leaves {@code u(i) = y(i) + (1 − r(i)) u(i+1)}, where
 *
 * <pre>
 *   e = c₁ (lower · r(i−1) + loss) − c₀,   p = c₁ upper + e,
 *   r(i) = e / p,                          y(i) = (c₁ lower · y(i−1) − b(i)) / p.
 * </pre>
 *
 * Thomas's form subtracts to get the pivot p, and so loses a c₀ that is small beside 1/h². This one
 * carries the excess e of the diagonal over its neighbours, and only adds (Grassmann, Taksar and
 * Heyman, 1985), so the smoothest modes and a tiny λ keep all their digits.
 */
public final class TridiagonalSweep {
  /** {@code (D u)(i) = lower (u(i−1) − u(i)) + upper (u(i+1) − u(i)) − loss · u(i)}. */
  public record Row(double lower, double upper, double loss) {}

  private final Engine engine;
  private final boolean cyclic;

  /**
   * The rows to sweep. For a cyclic system, they are those of the open line that has u = 0 at the
   * last point.
   */
  private final Row[] open;

  private final Row[] rows;

  /** The rows form a cycle if the first has a lower neighbour. */
  public TridiagonalSweep(Row[] rows, Engine engine) {
    this.engine = engine;
    cyclic = rows[0].lower() != 0;
    this.rows = rows;
    open = cyclic ? Arrays.copyOf(rows, rows.length - 1) : rows;
    if (cyclic) {
      open[0] = new Row(0, open[0].upper(), open[0].loss() + open[0].lower());
      Row end = open[open.length - 1];
      open[open.length - 1] = new Row(end.lower(), 0, end.loss() + end.upper());
    }
  }

  /** The length of scratch that is needed for a number of lines, the coefficients included. */
  public long scratchSize(int count) {
    return (3 + (cyclic ? 2L : 1L) * open.length) * count;
  }

  /** Solves adjacent lines in place. The scratch starts with c₀ of each line, and then c₁. */
  public void solve(double[] x, int at, int stride, int count, Scratch scratch) {
    sweep(x, at, stride, count, scratch);
    if (cyclic) {
      closeCycle(x, at, stride, count, scratch);
    }
  }

  private void sweep(double[] x, int at, int stride, int count, Scratch scratch) {
    double[] work = scratch.values();
    SweepKernels kernels = SweepKernels.of(engine);
    int ratios = scratch.start() + 3 * count;
    Arrays.fill(work, ratios - count, ratios, 0);
    for (int i = 0; i < open.length; i++) {
      // The first row has no lower neighbour, so any finite values may stand in for it.
      int before = at + Math.max(0, i - 1) * stride;
      kernels.eliminate(
          open[i], x, at + i * stride, before, work, ratios + i * count, scratch.start(), 0, count);
    }
    for (int i = open.length - 2; i >= 0; i--) {
      kernels.substitute(
          x, at + i * stride, at + (i + 1) * stride, work, ratios + i * count, 0, count);
    }
  }

  /**
   * With Y the open line's solution for b, and R its solution for {@code c₀ − c₁ loss}, {@code u =
   * Y + (1 − R) u(last)}. The last row then gives u(last).
   */
  private void closeCycle(double[] x, int at, int stride, int count, Scratch scratch) {
    double[] work = scratch.values();
    int symbol = scratch.start();
    int response = symbol + (3 + open.length) * count;
    for (int i = 0; i < open.length; i++) {
      System.arraycopy(work, symbol, work, response + i * count, count);
      for (int m = 0; rows[i].loss() != 0 && m < count; m++) {
        work[response + i * count + m] -= work[symbol + count + m] * rows[i].loss();
      }
    }
    sweep(work, response, count, count, scratch);
    Row last = rows[open.length];
    int end = at + open.length * stride;
    int responseEnd = response + (open.length - 1) * count;
    for (int m = 0; m < count; m++) {
      double c1 = work[symbol + count + m];
      double known = last.lower() * x[end - stride + m] + last.upper() * x[at + m];
      double excess =
          last.lower() * work[responseEnd + m] + last.upper() * work[response + m] + last.loss();
      x[end + m] = (c1 * known - x[end + m]) / (c1 * excess - work[symbol + m]);
    }
    SweepKernels kernels = SweepKernels.of(engine);
    for (int i = 0; i < open.length; i++) {
      kernels.substitute(x, at + i * stride, end, work, response + i * count, 0, count);
    }
  }
}
