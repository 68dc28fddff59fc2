package org.poissonkit.spectral.internal.modes;

import java.util.Optional;
import org.poissonkit.numerics.internal.eigen.Eigenpairs;
import org.poissonkit.numerics.internal.transform.Transform;
import org.poissonkit.spi.Harmonics;
import org.poissonkit.spi.LineOperator;
import org.poissonkit.spi.internal.FastTransforms;

/**
 * The eigenvectors of one axis's operator, as a transform from its points to its modes.
 *
 * @param eigenvalues in the order of a transformed line. The constant, if it is a mode, comes first
 *     and has exactly 0.
 * @param gain the factor by which a forward and then a backward transform multiply a line
 * @param constantGain the first coefficient in the transform of a line of ones, if the constant is
 *     a mode
 */
@SuppressWarnings("ArrayRecordComponent") // A table, never compared.
public record Modes(Transform transform, double[] eigenvalues, double gain, double constantGain) {
  /**
   * The modes of an axis that is absent or is not transformed: one point, with the eigenvalue 0.
   */
  public static final Modes NONE = new Modes(Transform.identity(1), new double[1], 1, 1);

  /** A fast transform if the operator has one, or else a dense product. */
  public static Modes of(LineOperator line) {
    Optional<Harmonics> harmonics = line.harmonics();
    if (harmonics.isPresent()) {
      return of(harmonics.get());
    }
    if (Circulant.describes(line)) {
      return fast(Transform.periodic(line.size()), Circulant.eigenvalues(line), line.size());
    }
    Eigenpairs pairs = Eigenbasis.of(line);
    return new Modes(Transform.dense(pairs.duals(), pairs.vectors()), pairs.values(), 1, 1);
  }

  static Modes of(Harmonics line) {
    double[] eigenvalues = new double[line.size()];
    for (int mode = 0; mode < eigenvalues.length; mode++) {
      eigenvalues[mode] = line.eigenvalue(mode);
    }
    return fast(FastTransforms.of(line), eigenvalues, line.cells());
  }

  private static Modes fast(Transform transform, double[] byWaveNumber, int cells) {
    double[] eigenvalues = new double[byWaveNumber.length];
    for (int position = 0; position < eigenvalues.length; position++) {
      eigenvalues[position] = byWaveNumber[transform.mode(position)];
    }
    return new Modes(transform, eigenvalues, cells / 2.0, cells);
  }
}
