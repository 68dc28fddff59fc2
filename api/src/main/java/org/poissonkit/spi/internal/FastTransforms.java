package org.poissonkit.spi.internal;

import org.poissonkit.api.Layout;
import org.poissonkit.numerics.internal.transform.Transform;
import org.poissonkit.spi.Harmonics;

/** Which fast transform diagonalises a uniform second difference. */
public final class FastTransforms {
  private FastTransforms() {}

  /** The DFT, DCT or DST whose waves are the eigenvectors of a line. */
  public static Transform of(Harmonics line) {
    int n = line.cells();
    boolean sine = line.low() == Harmonics.End.ODD;
    boolean alike = line.low() == line.high();
    if (line.isPeriodic()) {
      return Transform.periodic(n);
    }
    if (line.layout() == Layout.CELLS) {
      return alike ? Transform.typeTwo(sine, n) : Transform.typeFour(sine, n);
    }
    return alike ? Transform.typeOne(sine, n) : Transform.typeThree(sine, n);
  }
}
