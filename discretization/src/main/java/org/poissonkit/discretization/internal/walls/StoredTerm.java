package org.poissonkit.discretization.internal.walls;

import org.poissonkit.api.Face;
import org.poissonkit.spi.Box;

/** The term of one face on the plane of unknowns beside it. The caller writes its values. */
public final class StoredTerm extends FaceTerm {
  public StoredTerm(Face face, Box box) {
    super(face, box, new double[] {1});
    planes[0] = newPlane();
  }

  /** Over the box, in the order of a face's array. Not a copy. */
  public double[] values() {
    return planes[0];
  }
}
