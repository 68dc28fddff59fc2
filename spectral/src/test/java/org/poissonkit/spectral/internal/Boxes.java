package org.poissonkit.spectral.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Problem;

/** Problems from short descriptions. */
final class Boxes {
  private Boxes() {}

  /**
   * Axes such as {@code "DN12n PP7cs"}: the two walls, the cells, n or c for the layout, and s if
   * stretched. A wall is Dirichlet, Neumann, Periodic, Robin, or Gaining: Robin of the other sign.
   */
  static Problem problem(String description, double lambda) {
    String[] words = description.split(" ");
    List<Axis> axes = new ArrayList<>();
    for (String word : words) {
      int cells = Integer.parseInt(word.replaceAll("\\D", ""));
      double length = 1 + 0.35 * axes.size();
      Axis axis =
          word.endsWith("s")
              ? Axis.stretched(0, length, cells, s -> s * (0.4 + 0.6 * s))
              : Axis.uniform(0, length, cells);
      axes.add(word.startsWith("P") ? axis.periodic() : axis);
    }
    Grid grid = Grid.of(Layout.NODES, axes);
    for (int axis = 0; axis < words.length; axis++) {
      grid = grid.withLayout(axis, words[axis].contains("c") ? Layout.CELLS : Layout.NODES);
    }
    Problem.Builder builder = Problem.on(grid).lambda(lambda);
    for (Face face : grid.walls()) {
      builder.boundary(face, wall(words[face.axis()].charAt(face.isHigh() ? 1 : 0)));
    }
    return builder.build();
  }

  private static Condition wall(char letter) {
    return switch (letter) {
      case 'D' -> Condition.dirichlet(0);
      case 'N' -> Condition.neumann(0);
      case 'R' -> Condition.robin(1.5, 0.7, 0);
      case 'G' -> Condition.robin(-1.3, 1.1, 0);
      default -> throw new IllegalArgumentException("no wall is called " + letter);
    };
  }

  static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElse(0);
  }

  /** The largest difference, over the largest expected value. */
  static double miss(double[] actual, double[] expected) {
    double[] difference = new double[actual.length];
    Arrays.setAll(difference, i -> actual[i] - expected[i]);
    return largest(difference) / Math.max(Double.MIN_NORMAL, largest(expected));
  }
}
