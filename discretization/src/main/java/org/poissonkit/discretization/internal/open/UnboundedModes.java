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
  UnboundedModes(PaddedAxis axis, double crowding, double leastWavenumber) {
    this.axis = axis;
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
    int count = rule.count();
    double[][] modes = Dense.zeros(values.length, eigenvalues.length);
    double[] folded = new double[BLOCK];
    for (int family = 0; family < parities.length; family++) {
      int parity = parities[family];
      double[][] sums = Dense.zeros(values.length, count);
      forEachBlock(
          parity,
          (first, length, waves) -> {
            for (int row = 0; row < values.length; row++) {
              for (int n = 0; n < length; n++) {
                int at = indices[first + n];
                folded[n] =
                    values[row][at] + (symmetric ? parity * values[row][axis.size - 1 - at] : 0);
              }
              folded[0] /= first + nearest == 0 ? 2 : 1;
              Dense.addRows(folded, waves, length, sums[row]);
            }
          });
      for (int row = 0; row < values.length; row++) {
        System.arraycopy(sums[row], 0, modes[row], family * count, count);
      }
    }
    return modes;
  }

  @Override
  public double[][] backward(double[][] modes) {
    int count = rule.count();
    double[][] values = Dense.zeros(modes.length, axis.size);
    double[] own = new double[count];
    for (int family = 0; family < parities.length; family++) {
      int parity = parities[family];
      int start = family * count;
      forEachBlock(
          parity,
          (first, length, waves) -> {
            // Sums along the points are vectorised, which repays turning the table if rows are
            // many.
            double[][] turned = values.length < MANY_ROWS ? null : Dense.transposed(waves);
            double[] sums = new double[waves.length];
            for (int row = 0; row < values.length; row++) {
              System.arraycopy(modes[row], start, own, 0, count);
              if (turned == null) {
                Arrays.setAll(sums, n -> Dense.dot(own, waves[n], 0, count));
              } else {
                Dense.sumRows(own, turned, count, sums);
              }
              for (int n = 0; n < length; n++) {
                double sum = sums[n];
                int at = indices[first + n];
                values[row][at] += sum;
                if (symmetric && first + n + nearest > 0) {
                  values[row][axis.size - 1 - at] += parity * sum;
                }
              }
            }
          });
    }
    return values;
  }

  /** Work on some consecutive points, with a row of every wave's value for each. */
  private interface Block {
    void run(int first, int length, double[][] waves);
  }

  /** Steps from point to point by the addition theorems. */
  private void forEachBlock(int parity, Block block) {
    int count = rule.count();
    double[][] waves = Dense.zeros(Math.min(BLOCK, points), count);
    double[] cosines = Arrays.stream(rule.angles()).map(Math::cos).toArray();
    double[] sines = Arrays.stream(rule.angles()).map(angle -> -parity * Math.sin(angle)).toArray();
    double[] value = new double[count];
    double[] partner = new double[count];
    Arrays.setAll(value, p -> wave(parity, p, nearest));
    Arrays.setAll(partner, p -> wave(-parity, p, nearest));
    for (int first = 0; first < points; first += BLOCK) {
      int length = Math.min(BLOCK, points - first);
      for (int n = 0; n < length; n++) {
        System.arraycopy(value, 0, waves[n], 0, count);
        rotate(cosines, sines, value, partner);
      }
      block.run(first, length, waves);
    }
  }

  private static void rotate(double[] cosines, double[] sines, double[] x, double[] y) {
    for (int p = 0; p < x.length; p++) {
      double before = x[p];
      x[p] = cosines[p] * before + sines[p] * y[p];
      y[p] = cosines[p] * y[p] - sines[p] * before;
    }
  }
}
