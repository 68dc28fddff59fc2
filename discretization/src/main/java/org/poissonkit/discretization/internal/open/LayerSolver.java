package org.poissonkit.discretization.internal.open;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.poissonkit.api.Face;
import org.poissonkit.numerics.internal.Dense;
import org.poissonkit.spi.Polynomial;
import org.poissonkit.spi.Workers;

/**
 * {@code u = X P(Λ)⁻¹ b̂}, summed on the layers at the free faces alone. That takes one pass over
 * the modes, a row at a time, and no room for them.
 *
 * <p>A plane is an array of rows along its face's fast axis, and planes are listed by axis and then
 * by layer. Immutable.
 */
final class LayerSolver {
  /** Gives b̂ along x, for one mode of y and one of z. */
  interface Source {
    void row(int j, int k, double[] into);
  }

  /** The last axis is summed in groups of about so many modes, whatever the number of threads. */
  private static final int GROUP = 32;

  private static final int MOST_GROUPS = 32;

  /** The rows of a tile along y and along z. */
  private static final int TILE = 4;

  /** The degree of P in Dx. */
  private final int degree;

  /** For each mode of z, the coefficients of P by the power of Dx and of Dy. */
  private final double[][][] byModeOfZ;

  private final double[][] eigenvalues;
  private final List<? extends AxisModes> axes;
  private final int last;
  private final PlanePool pool;
  private final Workers workers;

  private final AxisModes.Layer[] layers;

  /** The axis across which each layer lies. */
  private final int[] axisOf;

  /** Takes the modes of three axes, of which the first so many are present. */
  LayerSolver(
      Polynomial operator,
      List<? extends AxisModes> axes,
      int dimension,
      PlanePool pool,
      Workers workers) {
    this.pool = pool;
    degree = operator.degree(0);
    this.axes = axes;
    this.last = Math.max(1, dimension - 1);
    this.workers = workers;
    axisOf =
        IntStream.range(0, 3)
            .flatMap(axis -> axes.get(axis).layers().stream().mapToInt(layer -> axis))
            .toArray();
    eigenvalues = axes.stream().map(AxisModes::eigenvalues).toArray(double[][]::new);
    byModeOfZ =
        Arrays.stream(eigenvalues[2])
            .mapToObj(dz -> coefficientsAt(operator, dz))
            .toArray(double[][][]::new);
    layers = axes.stream().flatMap(axis -> axis.layers().stream()).toArray(AxisModes.Layer[]::new);
  }

  private int size(int axis) {
    return eigenvalues[axis].length;
  }

  /** u on every layer, where b lies on the layers too. The planes of b return to the pool. */
  double[][][] solve(double[][][] charges) {
    double[][][] modes = new double[charges.length][][];
    workers.forEach(
        modes.length, (n, worker) -> modes[n] = transform(n, charges[n], AxisModes::forward));
    double[][][] sums = modesOnLayers(() -> onLayers(modes));
    pool.release(modes);
    return transformBack(sums);
  }

  /** b̂ is the sum over the layers of each one's modes times its values along its own axis. */
  private Source onLayers(double[][][] modes) {
    double[] factors = new double[modes.length];
    double[][] rows = new double[modes.length][];
    return (j, k, into) -> {
      int count = 0;
      for (int n = 0; n < modes.length; n++) {
        AxisModes.Layer layer = layers[n];
        int mode = axisOf[n] == 1 ? j : k;
        if (axisOf[n] == 0) {
          factors[count] = modes[n][k][j];
          rows[count++] = layer.values();
        } else if (layer.from() <= mode && mode < layer.to()) {
          factors[count] = layer.values()[mode];
          rows[count++] = modes[n][axisOf[n] == 1 ? k : j];
        }
      }
      Dense.sumRows(factors, rows, count, into);
    };
  }

  /** u on every layer. Each thread takes a source of its own. */
  double[][][] solve(Supplier<Source> b) {
    return transformBack(modesOnLayers(b));
  }

  private double[][][] transformBack(double[][][] planes) {
    workers.forEach(
        planes.length, (n, worker) -> planes[n] = transform(n, planes[n], AxisModes::backward));
    return planes;
  }

  private double[][][] modesOnLayers(Supplier<Source> b) {
    int groups = Math.min(MOST_GROUPS, 2 * (1 + size(last) / (2 * GROUP)));
    // A layer across the last axis takes a sum from each group that it sees, and is empty till
    // then.
    double[][][] shared = new double[layers.length][][];
    Arrays.setAll(shared, n -> axisOf[n] == last ? new double[0][] : newPlane(n));
    double[][][][] sums = new double[groups][][][];
    workers.forEach(
        groups,
        (group, worker) -> {
          int from = group * size(last) / groups;
          int to = (group + 1) * size(last) / groups;
          sums[group] = shared.clone();
          for (int n = 0; n < layers.length; n++) {
            if (axisOf[n] == last && from < layers[n].to() && layers[n].from() < to) {
              sums[group][n] = newPlane(n);
            }
          }
          sum(b.get(), from, to, sums[group]);
        });
    double[][][] planes = new double[layers.length][][];
    workers.forEach(
        planes.length,
        (n, worker) -> {
          planes[n] = shared[n];
          for (int group = 0; group < groups && axisOf[n] == last; group++) {
            if (planes[n].length == 0) {
              planes[n] = sums[group][n];
            } else if (sums[group][n].length > 0) {
              Dense.add(sums[group][n], planes[n]);
              pool.release(sums[group][n]);
            }
          }
        });
    return planes;
  }

  private double[][] newPlane(int n) {
    Face face = Face.low(axisOf[n]);
    return pool.zeros(size(face.slowAxis()), size(face.fastAxis()));
  }

  /** Transforms a plane along both of its axes. The one given returns to the pool. */
  private double[][] transform(
      int n, double[][] plane, BiFunction<AxisModes, double[][], double[][]> direction) {
    Face face = Face.low(axisOf[n]);
    List<UnaryOperator<double[][]>> steps =
        List.of(
            rows -> direction.apply(axes.get(face.fastAxis()), rows),
            pool::transposed,
            rows -> direction.apply(axes.get(face.slowAxis()), rows),
            pool::transposed);
    double[][] result = plane;
    for (UnaryOperator<double[][]> step : last < 2 ? steps.subList(0, 1) : steps) {
      double[][] before = result;
      result = step.apply(before);
      pool.release(before);
    }
    return result;
  }

  /** Adds what a range of the last axis's modes gives. */
  private void sum(Source b, int from, int to, double[][][] planes) {
    Tile tile = new Tile();
    for (int k = last == 2 ? from : 0; k < (last == 2 ? to : 1); k += TILE) {
      for (int j = last == 2 ? 0 : from; j < (last == 2 ? size(1) : to); j += TILE) {
        tile.solve(
            b,
            j,
            Math.min(TILE, (last == 2 ? size(1) : to) - j),
            k,
            last == 2 ? Math.min(TILE, to - k) : 1);
        for (int n = 0; n < planes.length; n++) {
          tile.addTo(planes[n], layers[n], axisOf[n]);
        }
      }
    }
  }

  /** û on a few rows each way. They stay in cache, and several go into a plane in one loop. */
  private final class Tile {
    private final double[][][] u = new double[last == 2 ? TILE : 1][TILE][size(0)];
    private final double[] work = new double[size(0)];
    private final double[] coefficients = new double[degree + 1];
    private final double[] factors = new double[TILE];
    private final double[][] rows = new double[TILE][];

    /** The first mode along y and z, and the number of them. */
    private final int[] first = new int[3];

    private final int[] count = new int[3];

    void solve(Source b, int firstJ, int countJ, int firstK, int countK) {
      first[1] = firstJ;
      first[2] = firstK;
      count[1] = countJ;
      count[2] = countK;
      for (int k = 0; k < countK; k++) {
        for (int j = 0; j < countJ; j++) {
          b.row(firstJ + j, firstK + k, u[k][j]);
          for (int power = 0; power <= degree; power++) {
            coefficients[power] = horner(byModeOfZ[firstK + k][power], eigenvalues[1][firstJ + j]);
          }
          divide(u[k][j], coefficients, eigenvalues[0], work);
        }
      }
    }

    void addTo(double[][] plane, AxisModes.Layer layer, int axis) {
      if (axis == 0) {
        for (int k = 0; k < count[2]; k++) {
          Dense.dotFour(layer.values(), u[k], layer.from(), layer.to(), factors);
          System.arraycopy(factors, 0, plane[first[2] + k], first[1], count[1]);
        }
        return;
      }
      int from = Math.max(first[axis], layer.from());
      int to = Math.min(first[axis] + count[axis], layer.to());
      if (from >= to) {
        return;
      }
      System.arraycopy(layer.values(), from, factors, 0, to - from);
      for (int row = 0; row < count[3 - axis]; row++) {
        for (int mode = from; mode < to; mode++) {
          rows[mode - from] = axis == 1 ? u[row][mode - first[1]] : u[mode - first[2]][row];
        }
        Dense.addRows(factors, rows, to - from, plane[first[3 - axis] + row]);
      }
    }
  }

  private static double[][] coefficientsAt(Polynomial operator, double dz) {
    double[][] coefficients = Dense.zeros(operator.degree(0) + 1, operator.degree(1) + 1);
    for (Polynomial.Term term : operator.terms()) {
      coefficients[term.x()][term.y()] += term.coefficient() * Math.pow(dz, term.z());
    }
    return coefficients;
  }

  private static double horner(double[] coefficients, double x) {
    double value = 0;
    for (int power = coefficients.length - 1; power >= 0; power--) {
      value = value * x + coefficients[power];
    }
    return value;
  }

  /**
   * Divides by P, which is linear in Dx for a compact stencil, and otherwise needs Horner's rule.
   */
  private static void divide(double[] u, double[] coefficients, double[] x, double[] work) {
    double constant = coefficients[0];
    if (coefficients.length == 2) {
      double slope = coefficients[1];
      for (int i = 0; i < u.length; i++) {
        u[i] /= slope * x[i] + constant;
      }
      return;
    }
    Arrays.fill(work, coefficients[coefficients.length - 1]);
    for (int power = coefficients.length - 2; power > 0; power--) {
      double next = coefficients[power];
      for (int i = 0; i < u.length; i++) {
        work[i] = work[i] * x[i] + next;
      }
    }
    for (int i = 0; i < u.length; i++) {
      u[i] /= work[i] * x[i] + constant;
    }
  }
}
