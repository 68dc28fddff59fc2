package org.poissonkit.discretization.internal.walls;

import org.poissonkit.api.Face;
import org.poissonkit.spi.Box;

/** The term that the data on a wall gives. */
public abstract class WallTerm extends FaceTerm {
  WallTerm(Face face, Box box, double[] scales) {
    super(face, box, scales);
  }

  /** Computes the planes from samples of f, and of g on this wall. */
  public abstract void load(double[] f, double[] g);

  /** Whether the term depends on f. If not, it is zero where g is. */
  public abstract boolean readsSource();
}
