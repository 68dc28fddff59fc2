package org.poissonkit.discretization.internal.walls;

import java.util.Arrays;
import org.poissonkit.api.Face;
import org.poissonkit.spi.Box;

/** The wall term of a sum of line operators: each line's wall response, times that line's g. */
public final class ResponseTerm extends WallTerm {

  private final double[] data;

  /** A term with the given response at each of the box's unknowns along the normal. */
  public ResponseTerm(Face face, Box box, double[] response) {
    super(face, box, inward(face, response));
    data = newPlane();
    Arrays.fill(planes, data);
  }

  /** A response by depth from the wall, without the zeros at its far end. */
  private static double[] inward(Face face, double[] response) {
    double[] inward = new double[response.length];
    Arrays.setAll(inward, d -> response[face.isHigh() ? response.length - 1 - d : d]);
    int depth = inward.length;
    while (depth > 0 && inward[depth - 1] == 0) {
      depth--;
    }
    return Arrays.copyOf(inward, depth);
  }

  @Override
  public void load(double[] f, double[] g) {
    int length = box.size(face.fastAxis());
    for (int row = 0; row < box.size(face.slowAxis()); row++) {
      int from =
          box.first(face.fastAxis())
              + (box.first(face.slowAxis()) + row) * box.grid().size(face.fastAxis());
      System.arraycopy(g, from, data, row * length, length);
    }
  }

  @Override
  public boolean readsSource() {
    return false;
  }
}
