package org.poissonkit.spectral.internal.passes;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.numerics.internal.Batch;
import org.poissonkit.numerics.internal.Dense;
import org.poissonkit.numerics.internal.Engine;
import org.poissonkit.numerics.internal.Scratch;
import org.poissonkit.numerics.internal.eigen.Eigenpairs;
import org.poissonkit.numerics.internal.transform.BatchTransform;
import org.poissonkit.numerics.internal.transform.PlaneTransform;
import org.poissonkit.spectral.internal.lines.LayerLineSolver;
import org.poissonkit.spectral.internal.lines.LineSolver;
import org.poissonkit.spectral.internal.modes.Eigenbasis;
import org.poissonkit.spectral.internal.modes.LineTransform;
import org.poissonkit.spectral.internal.modes.Modes;
import org.poissonkit.spi.Box;
import org.poissonkit.spi.Workers;
import org.poissonkit.spi.internal.Layered;
import org.poissonkit.spi.internal.WeightedLine;

/**
 * The passes of a solve in a ball or a shell. The longitude is transformed as usual. Each of its
 * modes then has eigenvectors of its own along the colatitude, the discrete Legendre functions,
 * which makes a solve cost O(n⁴).
 */
public final class BallPasses implements Passes {
  /**
   * The eigenvectors for one mode of the longitude.
   *
   * @param first the first point of colatitude that they cover. A pole is left out for every mode
   *     of the longitude but the constant, since those vanish there.
   */
  @SuppressWarnings("ArrayRecordComponent") // A table, never compared.
  private record Basis(int first, double[][] inverse, double[][] vectors, LineSolver solver) {}

  private final Box box;
  private final Workers workers;
  private final LineTransform longitude;
  private final Basis[] bases;
  private final Scratch[] scratch;
  private double firstMean;

  /** Finds the eigenvectors. */
  public BallPasses(Layered system, Engine engine, Workers workers) {
    this.workers = workers;
    box = system.box();
    longitude = LineTransform.of(Modes.of(system.lines().get(2)), engine, box.size(0));
    double[] eigenvalues = longitude.modes().eigenvalues();
    double[] distinct = Arrays.stream(eigenvalues).distinct().toArray();
    Map<Double, Basis> found = new ConcurrentHashMap<>();
    workers.forEach(
        distinct.length, (n, worker) -> found.put(distinct[n], basis(system, distinct[n])));
    bases = Arrays.stream(eigenvalues).mapToObj(found::get).toArray(Basis[]::new);
    scratch = Memory.scratch(longitude.scratchSize(), workers.threads());
  }

  private Basis basis(Layered system, double eigenvalue) {
    double[] weights = system.nested();
    int from = eigenvalue != 0 && weights[0] == Layered.TIED ? 1 : 0;
    int to =
        weights.length - (eigenvalue != 0 && weights[weights.length - 1] == Layered.TIED ? 1 : 0);
    Eigenpairs basis =
        from < to
            ? Eigenbasis.of(
                ((WeightedLine) system.lines().get(1))
                    .less(j -> -eigenvalue * weights[j], from, to))
            : null;
    LineSolver solver =
        new LayerLineSolver(
            system,
            1,
            basis == null ? new double[1] : basis.values(),
            new double[1],
            longitude.modes().gain(),
            eigenvalue == 0 && system.isSingular());
    return basis == null
        ? new Basis(from, new double[0][], new double[0][], solver)
        : new Basis(from, basis.duals(), Dense.transposed(basis.vectors()), solver);
  }

  @Override
  public void transform(PlaneTransform.Source b, double[] u) {
    workers.forEach(
        box.size(1),
        (j, worker) -> {
          for (int k = 0; k < box.size(2); k++) {
            b.line(j, k, u, box.point(0, j, k));
          }
          alongLongitude(longitude.forward(), u, j, worker);
        });
  }

  private void alongLongitude(BatchTransform transform, double[] u, int j, int worker) {
    Batch lines = new Batch(u, box.point(0, j, 0), box.grid().stride(2), 1);
    transform.apply(lines, lines, box.size(0), scratch[worker]);
  }

  @Override
  public double solveLines(double[] u) {
    workers.forEach(
        box.size(2),
        (k, worker) -> {
          Basis basis = bases[k];
          int count = basis.vectors().length;
          multiply(basis.inverse(), u, basis.first(), k);
          Batch lines = new Batch(u, box.point(0, basis.first(), k), 1, box.grid().stride(1));
          double mean = count == 0 ? 0 : basis.solver().solve(lines, 0, count, 0, scratch[worker]);
          multiply(basis.vectors(), u, basis.first(), k);
          for (int j = 0; j < box.size(1); j++) {
            if (j < basis.first() || j >= basis.first() + count) {
              Arrays.fill(u, box.point(0, j, k), box.point(0, j, k) + box.size(0), 0);
            }
          }
          if (k == 0) {
            firstMean = mean;
          }
        });
    return firstMean / longitude.modes().constantGain();
  }

  /** Multiplies the radial lines of plane k by a matrix, starting at line {@code first}. */
  private void multiply(double[][] matrix, double[] u, int first, int k) {
    double[][] rows = new double[matrix.length][];
    Arrays.setAll(
        rows,
        j ->
            Arrays.copyOfRange(
                u, box.point(0, first + j, k), box.point(0, first + j, k) + box.size(0)));
    double[] sum = new double[box.size(0)];
    for (int j = 0; j < matrix.length; j++) {
      Dense.sumRows(matrix[j], rows, rows.length, sum);
      System.arraycopy(sum, 0, u, box.point(0, first + j, k), sum.length);
    }
  }

  @Override
  public void transformBack(double[] u) {
    workers.forEach(box.size(1), (j, worker) -> alongLongitude(longitude.backward(), u, j, worker));
  }
}
