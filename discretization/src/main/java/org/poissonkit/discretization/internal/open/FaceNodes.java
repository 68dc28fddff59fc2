package org.poissonkit.discretization.internal.open;

import java.util.Arrays;
import java.util.List;
import org.poissonkit.api.Face;
import org.poissonkit.spi.Box;

/**
 * The nodes that lie on free faces, which are no unknowns of the box. Copies values between them
 * and the first layer of each face. A node that two faces share belongs to that of the earlier
 * axis.
 */
final class FaceNodes {
  private final Box box;
  private final Box enclosed;
  private final List<PaddedAxis> axes;

  /** For the low and the high face of each axis, the number of its first layer, or −1. */
  private final int[] layers = new int[6];

  /** The enclosed box has the nodes of the free faces too. */
  FaceNodes(Box box, Box enclosed, List<PaddedAxis> axes) {
    this.box = box;
    this.enclosed = enclosed;
    this.axes = axes;
    Arrays.fill(layers, -1);
    int layer = 0;
    for (PaddedAxis axis : axes) {
      for (Face face : axis.free) {
        layers[2 * axis.axis + (face.isHigh() ? 1 : 0)] = axis.onNodes() ? layer : -1;
        layer += axis.reach;
      }
    }
  }

  /** The layer that holds an index of the enclosed box along an axis, or −1. */
  private int layerAt(int axis, int index) {
    return index == 0
        ? layers[2 * axis]
        : index == enclosed.size(axis) - 1 ? layers[2 * axis + 1] : -1;
  }

  /** Whether the x line (j, k) of the enclosed box lies in a free face. */
  boolean holdsLine(int j, int k) {
    return layerAt(1, j) >= 0 || layerAt(2, k) >= 0;
  }

  /** Copies the nodes of such a line, which starts somewhere in an array, to the planes or back. */
  void copy(int j, int k, double[] line, int start, double[][][] planes, boolean back) {
    int y = axes.get(1).origin + enclosed.first(1) + j;
    int z = axes.get(2).origin + enclosed.first(2) + k;
    for (int side = 0; side < 2; side++) {
      if (layers[side] >= 0) {
        copy(line, start + side * (enclosed.size(0) - 1), planes[layers[side]][z], y, 1, back);
      }
    }
    if (holdsLine(j, k)) {
      double[] row = layerAt(1, j) >= 0 ? planes[layerAt(1, j)][z] : planes[layerAt(2, k)][y];
      copy(
          line,
          start + box.first(0) - enclosed.first(0),
          row,
          axes.get(0).first,
          box.size(0),
          back);
    }
  }

  private static void copy(
      double[] line, int at, double[] row, int rowAt, int count, boolean back) {
    System.arraycopy(
        back ? row : line, back ? rowAt : at, back ? line : row, back ? at : rowAt, count);
  }
}
