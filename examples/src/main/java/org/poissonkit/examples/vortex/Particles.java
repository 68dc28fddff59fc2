package org.poissonkit.examples.vortex;

import java.util.Arrays;
import java.util.List;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.examples.common.Loops;

/**
 * {@code dx/dt = u} and {@code dω/dt = rate} for particles that carry vorticity. They live for one
 * step: each is born on a node, and is spread over the nodes around the place where it ends. One
 * that comes within a cell of a free face has left the box, and is dropped.
 */
final class Particles {
  /** A node gets no particle if its vorticity stays below this share of the peak. */
  private static final double NEGLIGIBLE = 1e-5;

  private final Box box;
  private final Grid grid;
  private final double spacing;
  private final int[] birthNode;
  private final double[][] birthVorticity;

  /** In cells from the first node. */
  private final double[][] position;

  private final double[][] vorticity;
  private int count;

  Particles(Box box) {
    this.box = box;
    grid = box.grid();
    spacing = grid.axis(0).spacing();
    birthNode = new int[Math.toIntExact(grid.pointCount())];
    birthVorticity = new double[3][birthNode.length];
    position = new double[3][birthNode.length];
    vorticity = new double[3][birthNode.length];
  }

  /** Replaces the particles by one on each node that has vorticity, or gains some within dt. */
  void seed(List<Field> omega, List<Field> rate, double dt) {
    double threshold = NEGLIGIBLE * omega.stream().mapToDouble(Loops::largest).max().orElseThrow();
    double[][] now = omega.stream().map(Field::values).toArray(double[][]::new);
    double[][] change = rate.stream().map(Field::values).toArray(double[][]::new);
    count = 0;
    for (int node = 0; node < birthNode.length; node++) {
      double size = 0;
      for (int c = 0; c < 3; c++) {
        size += Math.abs(now[c][node]) + dt * Math.abs(change[c][node]);
      }
      if (size > threshold) {
        birthNode[count] = node;
        for (int c = 0; c < 3; c++) {
          birthVorticity[c][count] = now[c][node];
          position[c][count] = grid.indexAlong(c, node);
        }
        count++;
      }
    }
  }

  /** Advances each particle by dt <em>from its birth</em>, at the rates found where it is now. */
  void advance(List<Field> velocity, List<Field> rate, double dt) {
    Loops.ranges(
        count,
        (from, to) -> {
          Footprint footprint = new Footprint(box);
          for (int n = from; n < to; n++) {
            if (place(footprint, n)) {
              for (int c = 0; c < 3; c++) {
                double cellsMoved =
                    dt * footprint.interpolate(velocity, Box.Kind.VELOCITY, c) / spacing;
                position[c][n] = grid.indexAlong(c, birthNode[n]) + cellsMoved;
                vorticity[c][n] =
                    birthVorticity[c][n] + dt * footprint.interpolate(rate, Box.Kind.VORTICITY, c);
              }
            }
          }
        });
  }

  /** Overwrites the field with the particles' vorticity. */
  void remesh(List<Field> omega) {
    omega.forEach(component -> Arrays.fill(component.values(), 0));
    Footprint footprint = new Footprint(box);
    for (int n = 0; n < count; n++) {
      if (place(footprint, n)) {
        double share = box.share(birthNode[n]);
        for (int c = 0; c < 3; c++) {
          if (vorticity[c][n] != 0) {
            footprint.spread(share * vorticity[c][n], omega, c);
          }
        }
      }
    }
    // A node in a mirror gets as much again from the images, or its opposite.
    for (Face mirror : box.mirrors()) {
      for (int node = 0; node < birthNode.length; node++) {
        for (int c = 0; c < 3 && box.holds(mirror, node); c++) {
          omega.get(c).values()[node] *= 1 + Box.Kind.VORTICITY.parity(c, mirror.axis());
        }
      }
    }
  }

  private boolean place(Footprint footprint, int n) {
    return footprint.moveTo(position[0][n], position[1][n], position[2][n]);
  }

  int count() {
    return count;
  }
}
