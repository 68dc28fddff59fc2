package org.poissonkit.spectral.internal.lines;

import java.util.Set;
import org.poissonkit.api.Face;
import org.poissonkit.api.Layout;
import org.poissonkit.numerics.internal.Batch;
import org.poissonkit.numerics.internal.Scratch;
import org.poissonkit.spi.Harmonics;

/**
 * {@code (c₀ + c₁ D) u = b} on a uniform line that goes on for ever beyond one end or both.
 *
 * <p>With S the shift, the operator is {@code −p (1 − rS)(1 − rS⁻¹)}, where |r| ≤ 1 is the ratio by
 * which u decays from point to point. So a sweep from a free end gives {@code y(i) = b(i) + r y(i −
 * 1)}, the other end's condition gives the last u, and a sweep back gives {@code u(i) = r u(i + 1)
 * − y(i)/p}.
 */
final class OpenLineSolver implements LineSolver {
  /** The end at which the first sweep arrives. */
  private enum End {
    FREE,
    DIRICHLET,
    NEUMANN
  }

  /** Lines that are not adjacent in memory are solved in groups of this size, to stay in cache. */
  private static final int APART = 8;

  private final Symbol symbol;
  private final int n;
  private final double spacing;
  private final boolean onNodes;
  private final boolean downwards;
  private final End end;

  /** The given line has a Neumann condition in place of each free face. */
  OpenLineSolver(Harmonics line, Set<Face> free, Symbol symbol) {
    this.symbol = symbol;
    n = line.size();
    spacing = line.spacing();
    onNodes = line.layout() == Layout.NODES;
    downwards = free.stream().allMatch(Face::isHigh);
    boolean grounded = (downwards ? line.low() : line.high()) == Harmonics.End.ODD;
    end = free.size() == 2 ? End.FREE : grounded ? End.DIRICHLET : End.NEUMANN;
  }

  @Override
  public long scratchSize(int lines) {
    return 0;
  }

  @Override
  public double solve(Batch lines, int firstLane, int count, int slab, Scratch scratch) {
    Batch onwards =
        downwards
            ? new Batch(lines.values(), lines.at(n - 1, 0), -lines.along(), lines.across())
            : lines;
    int most = lines.across() == 1 ? count : APART;
    for (int line = 0; line < count; line += most) {
      solveTogether(onwards.from(line), firstLane + line, Math.min(most, count - line), slab);
    }
    return 0;
  }

  private void solveTogether(Batch lines, int lane, int count, int slab) {
    double[] c0 = new double[count];
    double[] c1 = new double[count];
    symbol.coefficients(0, lane, count, slab, c0, 0);
    symbol.coefficients(1, lane, count, slab, c1, 0);
    double[] ratios = new double[count];
    double[] gains = new double[count];
    double[] gaps = new double[count];
    double[] ones = new double[count];
    for (int m = 0; m < count; m++) {
      double neighbour = c1[m] / (spacing * spacing);
      double root = Math.sqrt(Math.abs(c0[m])) * Math.sqrt(Math.abs(4 * neighbour - c0[m]));
      // 1 − r comes without cancellation, so a tiny c₀ keeps its digits.
      double excess = (root - c0[m]) / 2;
      double pivot = neighbour + excess;
      ratios[m] = neighbour / pivot;
      gaps[m] = excess / pivot;
      gains[m] = -1 / pivot;
      ones[m] = 1;
    }
    for (int i = 1; i < n; i++) {
      step(lines, i, i - 1, ones, ratios);
    }
    for (int m = 0; m < count; m++) {
      lines.values()[lines.at(n - 1, m)] =
          gaps[m] == 0 && end != End.DIRICHLET
              ? closeLinear(lines.from(m)) * gains[m]
              : close(lines.from(m), ratios[m], gaps[m]) * gains[m];
    }
    for (int i = n - 2; i >= 0; i--) {
      step(lines, i, i + 1, gains, ratios);
    }
  }

  /** {@code x(i) = own · x(i) + ratio · x(other)} on every line. */
  private static void step(Batch lines, int i, int other, double[] own, double[] ratios) {
    double[] x = lines.values();
    int at = lines.at(i, 0);
    int from = lines.at(other, 0);
    int across = lines.across();
    for (int m = 0; m < own.length; m++) {
      x[at + m * across] = own[m] * x[at + m * across] + ratios[m] * x[from + m * across];
    }
  }

  /** The value of −p u at the last point, from the condition at that end. */
  private double close(Batch line, double r, double gap) {
    double y = line.values()[line.at(n - 1, 0)];
    return switch (end) {
      case FREE -> y / (gap * (1 + r));
      case DIRICHLET -> onNodes ? y : y / (1 + r);
      case NEUMANN ->
          onNodes ? (y + r * line.values()[line.at(n - 2, 0)]) / (gap * (1 + r)) : y / gap;
    };
  }

  /**
   * As {@link #close}, for the mode with r = 1. Its Green's function is |x|/2, plus an image if
   * there is a wall. So u has a slope at the first end, and this method subtracts that slope from
   * y.
   */
  private double closeLinear(Batch line) {
    double[] y = line.values();
    double net = y[line.at(n - 1, 0)];
    double moment = 0;
    for (int i = 0; i < n - 1; i++) {
      moment += y[line.at(i, 0)];
    }
    if (end == End.NEUMANN && onNodes) {
      // The node on the wall is its own image.
      net = (net + y[line.at(n - 2, 0)]) / 2;
    }
    for (int i = 0; i < n - 1; i++) {
      y[line.at(i, 0)] -= end == End.FREE ? net / 2 : net;
    }
    return end == End.FREE ? -moment / 2 : -moment - (onNodes ? 0 : net / 2);
  }
}
