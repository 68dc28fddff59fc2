package org.poissonkit.embedded.internal.algebraic;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Grid;
import org.poissonkit.spi.Workers;
import org.poissonkit.spi.internal.Network;

/** A network with no links, read from its own arrays. Every grid point is a node. */
final class GridResistors implements Resistors {
  /** The points of a strip in one plane. A block's strip should fit in cache. */
  private static final int STRIP = 1024;

  /** In a uniform box no diagonal is beyond this many times what its weakest edge would make it. */
  private static final double UNEVEN = 1.35;

  private final int nx;
  private final int ny;
  private final int nz;
  private final double[] alongX;
  private final double[] alongY;
  private final double[] alongZ;
  private final double[] sinks;
  private final Blocks blocks;
  private final long work;

  GridResistors(Network network, Workers workers) {
    Grid grid = network.grid();
    nx = grid.size(0);
    ny = grid.size(1);
    nz = grid.size(2);
    // Along an absent axis a point is its own neighbour, so any conductance carries nothing.
    alongX = network.conductances(0);
    alongY = network.conductances(Math.min(1, grid.dimension() - 1));
    alongZ = network.conductances(grid.dimension() - 1);
    sinks = network.sinks();
    blocks = Blocks.of(sinks.length, 4 * (nz > 1 ? nx * ny : nx), workers);
    work = (1L + 2L * grid.dimension()) * network.count();
  }

  @Override
  public Blocks blocks() {
    return blocks;
  }

  @Override
  public double[] sinks() {
    return sinks;
  }

  @Override
  public long work() {
    return work;
  }

  /** The step in an array to the point before one, around the end if need be. */
  private static int down(int index, int size, int stride) {
    return index == 0 ? (size - 1) * stride : -stride;
  }

  private static int up(int index, int size, int stride) {
    return index == size - 1 ? (1 - size) * stride : stride;
  }

  @Override
  public void edges(int block, int node, Edges into) {
    int line = node / nx;
    int plane = line / ny;
    edgesAlong(alongX, node, node - line * nx, nx, 1, into);
    edgesAlong(alongY, node, line - plane * ny, ny, nx, into);
    edgesAlong(alongZ, node, plane, nz, nx * ny, into);
  }

  private static void edgesAlong(
      double[] conductances, int node, int index, int size, int stride, Edges into) {
    if (size > 1) {
      int below = node + down(index, size, stride);
      into.add(node + up(index, size, stride), conductances[node]);
      into.add(below, conductances[below]);
    }
  }

  @Override
  public void forEachUniformBox(int block, double[] inverseDiagonal, Consumer<int[]> action) {
    int dimension = nz > 1 ? 3 : 2;
    if (nx == 1 || ny == 1) {
      return;
    }
    int[] strides = {1, nx, nx * ny};
    double[][] along = {alongX, alongY, alongZ};
    int[] corners = new int[1 << dimension];
    for (int line = blocks.start(block) / nx; line < blocks.start(block + 1) / nx; line++) {
      boolean starts =
          line % ny % 2 == 0
              && line % ny + 1 < ny
              && line / ny % 2 == 0
              && (nz == 1 || line / ny + 1 < nz);
      for (int first = line * nx; starts && first + 1 < (line + 1) * nx; first += 2) {
        double weakest = Double.POSITIVE_INFINITY;
        double leastInverse = Double.POSITIVE_INFINITY;
        for (int c = 0; c < corners.length; c++) {
          int p = first + (c & 1) + (c >> 1 & 1) * strides[1] + (c >> 2) * strides[2];
          corners[c] = p;
          leastInverse = inverseDiagonal[p] < leastInverse ? inverseDiagonal[p] : leastInverse;
          for (int axis = 0; axis < dimension; axis++) {
            weakest = (c >> axis & 1) == 0 && along[axis][p] < weakest ? along[axis][p] : weakest;
          }
        }
        if (2 * dimension * weakest * leastInverse * UNEVEN >= 1) {
          action.accept(corners);
        }
      }
    }
  }

  @Override
  public void multiply(int block, double @Nullable [] b, double[] u, double[] into) {
    for (int line = blocks.start(block) / nx; line < blocks.start(block + 1) / nx; line++) {
      new Line(line).multiply(b, u, into);
    }
  }

  @Override
  public void relax(
      int block,
      int sweeps,
      boolean forward,
      double omega,
      double[] inverseDiagonal,
      double[] b,
      double[] u) {
    int first = blocks.start(block) / nx;
    int lines = blocks.start(block + 1) / nx - first;
    int rows = nz > 1 ? ny : lines;
    int planes = lines / rows;
    // A strip of rows, through all the planes, takes each sweep a row behind the one before.
    int strip = Math.max(1, Math.min(rows, STRIP / nx));
    int strips = (rows + sweeps - 2) / strip + 1;
    int visits = strips * sweeps * planes * strip;
    for (int visit = 0; visit < visits; visit++) {
      int n = forward ? visit : visits - 1 - visit;
      int pass = n / strip / planes;
      int row = pass / sweeps * strip + n % strip - pass % sweeps;
      if (row >= 0 && row < rows) {
        Line line = new Line(first + n / strip % planes * rows + row);
        if (forward) {
          line.relaxForward(omega, inverseDiagonal, b, u);
        } else {
          line.relaxBackward(omega, inverseDiagonal, b, u);
        }
      }
    }
  }

  /**
   * The kernels on one x line. In a sweep each point waits for the one before, so that one's value
   * is kept at hand and enters last.
   */
  private final class Line {
    private final int first;
    private final int last;
    private final int south;
    private final int north;
    private final int below;
    private final int above;

    Line(int line) {
      first = line * nx;
      last = first + nx - 1;
      south = down(line % ny, ny, nx);
      north = up(line % ny, ny, nx);
      below = down(line / ny, nz, nx * ny);
      above = up(line / ny, nz, nx * ny);
    }

    /** The flow out of a point, but for that along x. */
    private double across(double[] u, int p) {
      double own = u[p];
      return sinks[p] * own
          + (alongY[p + south] * (own - u[p + south]) + alongY[p] * (own - u[p + north]))
          + (alongZ[p + below] * (own - u[p + below]) + alongZ[p] * (own - u[p + above]));
    }

    void multiply(double @Nullable [] b, double[] u, double[] into) {
      double around = alongX[last] * (u[last] - u[first]);
      double in = around;
      for (int p = first; p < last; p++) {
        double out = alongX[p] * (u[p] - u[p + 1]);
        into[p] = across(u, p) + (out - in);
        in = out;
      }
      into[last] = across(u, last) + (around - in);
      if (b != null) {
        for (int p = first; p <= last; p++) {
          into[p] = b[p] - into[p];
        }
      }
    }

    void relaxForward(double omega, double[] inverseDiagonal, double[] b, double[] u) {
      double before = u[last];
      double tie = alongX[last];
      for (int p = first; p < last; p++) {
        double rest = b[p] - across(u, p) - alongX[p] * (u[p] - u[p + 1]);
        before = relaxed(u[p], omega * inverseDiagonal[p], rest, tie, before);
        u[p] = before;
        tie = alongX[p];
      }
      double rest = b[last] - across(u, last) - alongX[last] * (u[last] - u[first]);
      u[last] = relaxed(u[last], omega * inverseDiagonal[last], rest, tie, before);
    }

    void relaxBackward(double omega, double[] inverseDiagonal, double[] b, double[] u) {
      double before = u[first];
      for (int p = last; p > first; p--) {
        double rest = b[p] - across(u, p) - alongX[p - 1] * (u[p] - u[p - 1]);
        before = relaxed(u[p], omega * inverseDiagonal[p], rest, alongX[p], before);
        u[p] = before;
      }
      double rest = b[first] - across(u, first) - alongX[last] * (u[first] - u[last]);
      u[first] = relaxed(u[first], omega * inverseDiagonal[first], rest, alongX[first], before);
    }
  }

  private static double relaxed(double own, double step, double rest, double tie, double before) {
    return (own + step * rest) + (step * tie) * (before - own);
  }
}
