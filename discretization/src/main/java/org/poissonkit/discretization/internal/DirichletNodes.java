package org.poissonkit.discretization.internal;

import java.util.Arrays;
import java.util.function.Function;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.spi.Box;
import org.poissonkit.spi.Workers;

/** Writes g to the nodes on Dirichlet walls. A node that several share gets their mean. */
final class DirichletNodes {
  private final Box box;
  private final Grid grid;
  private final Face[] faces;

  DirichletNodes(Box box) {
    this.box = box;
    grid = box.grid();
    faces =
        grid.walls().stream()
            .filter(face -> !isUnknown(face.axis(), indexOf(face)))
            .toArray(Face[]::new);
  }

  private int indexOf(Face face) {
    return face.isHigh() ? grid.size(face.axis()) - 1 : 0;
  }

  private boolean isUnknown(int axis, int i) {
    return i >= box.first(axis) && i < box.first(axis) + box.size(axis);
  }

  /**
   * Goes through the planes of z in order, since the end of an x line shares a cache line with the
   * start of the next.
   */
  void fill(Function<Face, double[]> data, double[] u, Workers workers) {
    double[][] values = Arrays.stream(faces).map(data).toArray(double[][]::new);
    workers.forEach(
        faces.length == 0 ? 0 : grid.size(2),
        (k, worker) -> {
          for (int f = 0; f < faces.length; f++) {
            if (faces[f].axis() < 2) {
              fillRow(f, k, values, u);
            } else if (k == indexOf(faces[f])) {
              for (int j = 0; j < grid.size(1); j++) {
                fillRow(f, j, values, u);
              }
            }
          }
        });
  }

  private void fillRow(int f, int row, double[][] values, double[] u) {
    Face face = faces[f];
    int fast = face.fastAxis();
    int length = grid.size(fast);
    int stride = grid.stride(fast);
    int start = indexOf(face) * grid.stride(face.axis()) + row * grid.stride(face.slowAxis());
    int from = isUnknown(face.slowAxis(), row) ? box.first(fast) : length;
    int to = box.first(fast) + box.size(fast);
    double[] g = values[f];
    for (int i = 0; i < length; i++) {
      int point = start + i * stride;
      u[point] = i >= from && i < to ? g[row * length + i] : meanAt(point, values);
    }
  }

  private double meanAt(int point, double[][] values) {
    double mean = 0;
    int count = 0;
    for (int f = 0; f < faces.length; f++) {
      Face face = faces[f];
      if (grid.indexAlong(face.axis(), point) == indexOf(face)) {
        int onFace =
            grid.indexAlong(face.fastAxis(), point)
                + grid.size(face.fastAxis()) * grid.indexAlong(face.slowAxis(), point);
        mean += (values[f][onFace] - mean) / ++count;
      }
    }
    return mean;
  }
}
