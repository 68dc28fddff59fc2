package org.poissonkit.discretization.internal;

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

  /** The faces may be written at once: on a shared node they all write the same mean. */
  void fill(Function<Face, double[]> data, double[] u, Workers workers) {
    workers.forEach(faces.length, (f, worker) -> fill(faces[f], data, u));
  }

  private void fill(Face face, Function<Face, double[]> data, double[] u) {
    double[] g = data.apply(face);
    int fast = face.fastAxis();
    int slow = face.slowAxis();
    int length = grid.size(fast);
    int stride = grid.stride(fast);
    for (int row = 0; row < grid.size(slow); row++) {
      int start = indexOf(face) * grid.stride(face.axis()) + row * grid.stride(slow);
      boolean rowIsEdge = !isUnknown(slow, row);
      for (int i = 0; i < length; i++) {
        int point = start + i * stride;
        u[point] = rowIsEdge || !isUnknown(fast, i) ? meanAt(point, data) : g[row * length + i];
      }
    }
  }

  private double meanAt(int point, Function<Face, double[]> data) {
    double mean = 0;
    int count = 0;
    for (Face face : faces) {
      if (grid.indexAlong(face.axis(), point) == indexOf(face)) {
        int onFace =
            grid.indexAlong(face.fastAxis(), point)
                + grid.size(face.fastAxis()) * grid.indexAlong(face.slowAxis(), point);
        mean += (data.apply(face)[onFace] - mean) / ++count;
      }
    }
    return mean;
  }
}
