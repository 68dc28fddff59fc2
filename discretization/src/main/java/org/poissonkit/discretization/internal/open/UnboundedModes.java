package org.poissonkit.discretization.internal.open;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.poissonkit.numerics.internal.Dense;

/**
 * The waves of an axis that goes on for ever, at the nodes of a quadrature. Between two free faces
 * they are the cosines and then the sines about the middle. Beside a wall they are those of the two
 * that meet its condition, which is the method of images.
 *
 * <p>Between two free faces, its first layers are the sums of those at the high and the low face,
 * and its last are their differences. Each then sees only half of the modes.
 */
final class UnboundedModes implements AxisModes {
  /** The waves are evaluated on so many points at a time, as a whole table might dwarf a field. */
  private static final int BLOCK = 128;

  private static final int MANY_ROWS = 16;

  final Wavenumbers rule;
  private final PaddedAxis axis;
  private final PlanePool pool;
  private final boolean symmetric;

  /** For each family of waves, 1 for the cosines or −1 for the sines. */
  private final int[] parities;

  /** The points on one side of the middle, or beside the wall. */
  private final int points;

  /** How far the first of them lies from there. */
  private final double nearest;

  /** Their indices, from there outwards. */
  private final int[] indices;

  private final double[] amplitudes;
  private final double[] eigenvalues;
  private final List<Layer> layers = new ArrayList<>();

  /** Takes the crowding of its {@link Wavenumbers}, and the least of them that is told apart. */
  UnboundedModes(PaddedAxis axis, double crowding, double leastWavenumber, PlanePool pool) {
    this.axis = axis;
    this.pool = pool;
    double h = axis.harmonics.spacing();
    symmetric = axis.free.size() == 2;
    parities = symmetric ? new int[] {1, -1} : new int[] {axis.isGrounded() ? -1 : 1};
    points = symmetric ? (axis.size + 1) / 2 : axis.size;
    nearest = (symmetric ? axis.size % 2 == 1 : axis.onNodes()) ? 0 : 0.5;
    indices = new int[points];
    Arrays.setAll(
        indices, n -> symmetric ? axis.size / 2 + n : axis.isFree(true) ? n : axis.size - 1 - n);
    rule = Wavenumbers.of(2 * points, crowding, leastWavenumber * h);
    int count = rule.count();
    amplitudes = Arrays.stream(rule.weights()).map(w -> Math.sqrt(symmetric ? w : 2 * w)).toArray();
    eigenvalues = new double[count * parities.length];
    Arrays.setAll(
        eigenvalues, mode -> -Math.pow(2 * Math.sin(rule.angles()[mode % count] / 2) / h, 2));
    double face = axis.harmonics.cells() / (symmetric ? 2.0 : 1);
    for (int family = 0; family < parities.length; family++) {
      for (int layer = 0; layer < axis.reach; layer++) {
        double[] values = new double[eigenvalues.length];
        for (int p = 0; p < count; p++) {
          values[family * count + p] =
              axis.points(layer)
                  * Math.cos(rule.angles()[p] * axis.distance(layer))
                  * wave(parities[family], p, face);
        }
        layers.add(new Layer(values, family * count, (family + 1) * count));
      }
    }
  }

  private double wave(int parity, int p, double x) {
    double phase = rule.angles()[p] * x;
    return amplitudes[p] * (parity > 0 ? Math.cos(phase) : Math.sin(phase));
  }

  @Override
  public double[] eigenvalues() {
    return eigenvalues;
  }

  @Override
  public List<Layer> layers() {
    return layers;
  }

  @Override
  public double[][] forward(double[][] values) {
    double[][] modes = pool.take(values.length, eigenvalues.length);
    double[][] folded = Dense.zeros(2, BLOCK);
    double[] sums = new double[rule.count()];
    forEachBlock(
        (first, length, waves) -> {
          for (int row = 0; row < values.length; row++) {
            fold(values[row], first, length, folded);
            for (int family = 0; family < parities.length; family++) {
              Dense.sumRows(folded[family], waves[family], length, sums);
              for (int p = 0; p < sums.length && first > 0; p++) {
                sums[p] += modes[row][family * sums.length + p];
              }
              System.arraycopy(sums, 0, modes[row], family * sums.length, sums.length);
            }
          }
        });
    return modes;
  }

  /** The parts of a row that each family of waves sees, on a block of points. */
  private void fold(double[] row, int first, int length, double[][] into) {
    double[] even = into[0];
    double[] odd = into[1];
    for (int n = 0; n < length; n++) {
      int at = indices[first + n];
      double opposite = symmetric ? row[row.length - 1 - at] : 0;
      even[n] = row[at] + opposite;
      odd[n] = row[at] - opposite;
    }
    // A point at the origin of the waves is its own image.
    even[0] /= first + nearest == 0 ? 2 : 1;
  }

  @Override
  public double[][] backward(double[][] modes) {
    double[][] values = pool.take(modes.length, axis.size);
    double[] own = new double[rule.count()];
    double[][] sums = Dense.zeros(2, Math.min(BLOCK, points));
    forEachBlock(
        (first, length, waves) -> {
          // Sums along the points are vectorised, which repays a transposition if rows are many.
          double[][][] transposed =
              Arrays.stream(waves)
                  .limit(values.length < MANY_ROWS ? 0 : parities.length)
                  .map(pool::transposed)
                  .toArray(double[][][]::new);
          for (int row = 0; row < values.length; row++) {
            for (int family = 0; family < parities.length; family++) {
              System.arraycopy(modes[row], family * own.length, own, 0, own.length);
              if (transposed.length > 0) {
                Dense.sumRows(own, transposed[family], own.length, sums[family]);
              } else {
                double[][] table = waves[family];
                Arrays.setAll(sums[family], n -> Dense.dot(own, table[n], 0, own.length));
              }
            }
            unfold(sums, first, length, values[row]);
          }
          pool.release(transposed);
        });
    return values;
  }

  /** Writes a block of points from the sums over each family, and their mirror images if any. */
  private void unfold(double[][] sums, int first, int length, double[] row) {
    double[] even = sums[0];
    double[] odd = sums[1];
    for (int n = 0; n < length; n++) {
      int at = indices[first + n];
      row[at] = even[n] + odd[n];
      if (symmetric) {
        row[row.length - 1 - at] = even[n] - odd[n];
      }
    }
  }

  /** Work on some consecutive points, with the waves' values by family, point and wavenumber. */
  private interface Block {
    void run(int first, int length, double[][][] waves);
  }

  /** Steps from point to point by the addition theorems. */
  private void forEachBlock(Block block) {
    int count = rule.count();
    int parity = parities[0];
    double[][][] waves = new double[parities.length][][];
    Arrays.setAll(waves, family -> pool.take(Math.min(BLOCK, points), count));
    double[] cosines = Arrays.stream(rule.angles()).map(Math::cos).toArray();
    double[] sines = Arrays.stream(rule.angles()).map(angle -> -parity * Math.sin(angle)).toArray();
    double[][] values = Dense.zeros(2, count);
    Arrays.setAll(values[0], p -> wave(parity, p, nearest));
    Arrays.setAll(values[1], p -> wave(-parity, p, nearest));
    for (int first = 0; first < points; first += BLOCK) {
      int length = Math.min(BLOCK, points - first);
      for (int n = 0; n < length; n++) {
        for (int family = 0; family < waves.length; family++) {
          System.arraycopy(values[family], 0, waves[family][n], 0, count);
        }
        rotate(cosines, sines, values[0], values[1]);
      }
      block.run(first, length, waves);
    }
    pool.release(waves);
  }

  private static void rotate(double[] cosines, double[] sines, double[] x, double[] y) {
    for (int p = 0; p < x.length; p++) {
      double before = x[p];
      x[p] = cosines[p] * before + sines[p] * y[p];
      y[p] = cosines[p] * y[p] - sines[p] * before;
    }
  }
}
