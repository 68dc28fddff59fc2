package org.poissonkit.discretization.internal;

import java.util.stream.IntStream;
import org.poissonkit.api.Face;
import org.poissonkit.spi.Box;

/** The wall term of a sum of line operators: each line's wall response, times that line's g. */
final class ResponseTerm extends WallTerm {
  private final double[] response;
  private final double[] data;

  /** A term with the given response at each of the box's unknowns along the normal. */
  ResponseTerm(Face face, Box box, double[] along) {
    super(face, box);

    int depth = along.length;
    while (depth > 0 && along[fromWall(depth - 1)] == 0) {
      depth--;
    }
    response = IntStream.range(0, depth).mapToDouble(d -> along[fromWall(d)]).toArray();
    data = newPlane();
  }

  @Override
  void load(double[] f, double[] g) {
    int length = box.size(face.fastAxis());
    for (int row = 0; row < box.size(face.slowAxis()); row++) {
      int from =
          box.first(face.fastAxis())
              + (box.first(face.slowAxis()) + row) * box.grid().size(face.fastAxis());
      System.arraycopy(g, from, data, row * length, length);
    }
  }

  @Override
  boolean readsSource() {
    return false;
  }

  @Override
  int depth() {
    return response.length;
  }

  @Override
  double[] plane(int depth) {
    return data;
  }

  @Override
  double scale(int depth) {
    return response[depth];
  }
}
