package org.poissonkit.discretization.internal.volumes;

import static org.poissonkit.discretization.internal.volumes.Vectors.cross;
import static org.poissonkit.discretization.internal.volumes.Vectors.dot;
import static org.poissonkit.discretization.internal.volumes.Vectors.minus;
import static org.poissonkit.discretization.internal.volumes.Vectors.norm;
import static org.poissonkit.discretization.internal.volumes.Vectors.plus;
import static org.poissonkit.discretization.internal.volumes.Vectors.times;

import java.util.Arrays;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;

/**
 * A point, a segment, a triangle or a tetrahedron, with the value of the level set at each vertex.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Simplex(Vertex... vertices) {
  /**
   * A corner.
   *
   * @param level the level set there: negative in the domain, and zero on the wall
   * @param number its index among the vertices of its box, or −1 if it was made by clipping
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Vertex(double[] x, double level, int number) {}

  /**
   * Passes simplices that make up the part in the domain. An edge that crosses the wall is split
   * there, until none does.
   *
   * @param crossing finds the wall between a vertex inside and one outside
   */
  void clip(BinaryOperator<Vertex> crossing, Consumer<Simplex> parts) {
    int inside = -1;
    int outside = -1;
    for (int v = 0; v < vertices.length; v++) {
      inside = vertices[v].level() < 0 ? v : inside;
      outside = vertices[v].level() > 0 ? v : outside;
    }
    if (inside >= 0 && outside >= 0) {
      Vertex wall = crossing.apply(vertices[inside], vertices[outside]);
      with(inside, wall).clip(crossing, parts);
      with(outside, wall).clip(crossing, parts);
    } else if (inside >= 0) {
      parts.accept(this);
    }
  }

  private Simplex with(int place, Vertex other) {
    Vertex[] changed = vertices.clone();
    changed[place] = other;
    return new Simplex(changed);
  }

  /** The side opposite a vertex. */
  Simplex without(int place) {
    Vertex[] rest = Arrays.copyOf(vertices, vertices.length - 1);
    if (place < rest.length) {
      rest[place] = vertices[rest.length];
    }
    return new Simplex(rest);
  }

  /** The place of the vertex that is off the wall, if only one is; otherwise −1. */
  int apex() {
    int apex = -1;
    for (int v = 0; v < vertices.length; v++) {
      if (vertices[v].level() != 0) {
        if (apex >= 0) {
          return -1;
        }
        apex = v;
      }
    }
    return apex;
  }

  /** The length, area or volume; 1 for a point. */
  double measure() {
    return switch (vertices.length) {
      case 1 -> 1;
      case 2 -> norm(edge(1));
      case 3 -> norm(cross(edge(1), edge(2))) / 2;
      default -> Math.abs(dot(cross(edge(1), edge(2)), edge(3))) / 6;
    };
  }

  /**
   * The normal of a side that points away from a position, with the side's measure as its length.
   */
  double[] normalAwayFrom(double[] position) {
    double[] normal =
        switch (vertices.length) {
          case 1 -> new double[] {1, 0, 0};
          case 2 -> cross(edge(1), new double[] {0, 0, 1});
          default -> times(0.5, cross(edge(1), edge(2)));
        };
    return times(Math.signum(dot(normal, minus(vertices[0].x(), position))), normal);
  }

  double[] centroid() {
    double[] sum = new double[3];
    for (Vertex vertex : vertices) {
      sum = plus(sum, 1.0 / vertices.length, vertex.x());
    }
    return sum;
  }

  private double[] edge(int to) {
    return minus(vertices[to].x(), vertices[0].x());
  }
}
