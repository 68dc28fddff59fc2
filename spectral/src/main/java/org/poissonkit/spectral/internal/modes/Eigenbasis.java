package org.poissonkit.spectral.internal.modes;

import java.util.stream.IntStream;
import org.poissonkit.api.PoissonException;
import org.poissonkit.api.UnsupportedProblemException;
import org.poissonkit.api.internal.planning.Admission;
import org.poissonkit.numerics.internal.eigen.BandPencil;
import org.poissonkit.numerics.internal.eigen.Eigenpairs;
import org.poissonkit.numerics.internal.eigen.SturmLiouville;
import org.poissonkit.spi.BandedLine;
import org.poissonkit.spi.LineOperator;
import org.poissonkit.spi.ThreePointLine;
import org.poissonkit.spi.internal.WeightedLine;

/**
 * Diagonalises the operator of an axis that has no fast transform. A three-point or banded operator
 * takes O(n²) operations. Any other, which only a plug-in can bring, takes O(n³).
 */
public final class Eigenbasis {
  /** The QR algorithm takes minutes on a longer axis. */
  private static final int LONGEST_GENERAL = 1100;

  /** The tables of a dense transform could not be indexed on a much longer axis. */
  private static final int LONGEST = 40_000;

  private Eigenbasis() {}

  /**
   * The eigenpairs of an operator.
   *
   * @throws UnsupportedProblemException if it has no accurate basis of real eigenvectors
   */
  public static Eigenpairs of(LineOperator line) {
    try {
      if (line instanceof ThreePointLine threePoint) {
        return of(inFluxForm(threePoint));
      }
      if (line instanceof WeightedLine weighted) {
        return sturmLiouville(weighted).eigenpairs();
      }
      return isWalledBand(line) ? ofBand((BandedLine) line) : GeneralEigenbasis.of(line);
    } catch (ArithmeticException e) {
      throw failure(line, String.valueOf(e.getMessage()));
    }
  }

  /** The most unknowns that such an operator may have, however large the heap. */
  public static int longest(LineOperator line) {
    return isThreePoint(line) || isWalledBand(line) ? LONGEST : LONGEST_GENERAL;
  }

  /** A rough time to find the eigenpairs and to make a transform of them. */
  public static double nanoseconds(LineOperator line) {
    double n = line.size();
    if (isThreePoint(line)) {
      return (line.isPeriodic() ? 150 : 80) * n * n;
    }
    return (isWalledBand(line) ? 800 : 15 * n) * n * n;
  }

  /** The most memory that this takes at any moment. */
  public static double bytes(LineOperator line) {
    double matrices = isThreePoint(line) || isWalledBand(line) ? 6 : 12;
    return matrices * Double.BYTES * line.size() * line.size();
  }

  private static boolean isThreePoint(LineOperator line) {
    return line instanceof ThreePointLine || line instanceof WeightedLine;
  }

  private static boolean isWalledBand(LineOperator line) {
    return line instanceof BandedLine && !line.isPeriodic();
  }

  private static WeightedLine inFluxForm(ThreePointLine line) {
    int n = line.size();
    double[] loss = new double[n];
    loss[0] += line.wallSlope(false).loss() / line.volume(0);
    loss[n - 1] += line.wallSlope(true).loss() / line.volume(n - 1);
    return new WeightedLine(
        IntStream.range(0, n).mapToDouble(line::lower).toArray(),
        IntStream.range(0, n).mapToDouble(line::upper).toArray(),
        loss,
        IntStream.range(0, n).mapToDouble(line::volume).toArray());
  }

  private static SturmLiouville sturmLiouville(WeightedLine line) {
    double[] weights = line.weights();
    return new SturmLiouville(
        IntStream.range(0, line.size()).mapToDouble(i -> weights[i] * line.upper()[i]).toArray(),
        IntStream.range(0, line.size()).mapToDouble(i -> weights[i] * line.loss()[i]).toArray(),
        weights);
  }

  private static Eigenpairs ofBand(BandedLine line) {
    try {
      return new BandPencil(line.size(), line.reach(), line.stiffness()::at, line.mass()::at)
          .eigenpairs(line.isSingular() ? line.weights() : new double[0]);
    } catch (ArithmeticException e) {
      // The iteration starts from the spectrum of the middle row, which may be far from the truth
      // if a plug-in's rows vary along the line.
      if (line.size() > LONGEST_GENERAL) {
        throw e;
      }
      return GeneralEigenbasis.of(line);
    }
  }

  private static PoissonException failure(LineOperator line, String reason) {
    return Admission.refused(
            "spectral",
            "cannot diagonalise the operator of an axis with "
                + line.size()
                + " unknowns: "
                + reason)
        .advise("use the backend direct-sparse");
  }
}
