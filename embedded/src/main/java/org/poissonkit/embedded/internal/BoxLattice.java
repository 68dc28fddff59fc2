package org.poissonkit.embedded.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.poissonkit.api.Grid;
import org.poissonkit.spi.Arms;
import org.poissonkit.spi.Box;
import org.poissonkit.spi.Lattice;
import org.poissonkit.spi.Lattice.Run;
import org.poissonkit.spi.LineOperator;
import org.poissonkit.spi.Separable;
import org.poissonkit.spi.Star;
import org.poissonkit.spi.ThreePointLine;

/** {@code Dx + Dy + Dz + λ} on a box, rewritten as a {@link Lattice} with the same numbering. */
final class BoxLattice {
  private BoxLattice() {}

  static boolean fits(Separable system) {
    return system.isSumOfLines()
        && system.lines().stream().allMatch(ThreePointLine.class::isInstance);
  }

  static Lattice of(Separable system) {
    Box box = system.box();
    Grid grid = box.grid();
    List<List<Run>> lines =
        new ArrayList<>(Collections.nCopies(grid.size(1) * grid.size(2), List.of()));
    for (int k = 0; k < box.size(2); k++) {
      for (int j = 0; j < box.size(1); j++) {
        lines.set(box.point(0, j, k) / grid.size(0), runs(system, j, k));
      }
    }
    return new Lattice(new int[] {grid.size(0), grid.size(1), grid.size(2)}, lines);
  }

  /** On a uniform axis, all rows but the first and the last are equal. */
  private static List<Run> runs(Separable system, int j, int k) {
    int size = system.box().size(0);
    int first = system.box().first(0);
    List<Run> runs = new ArrayList<>(3);
    for (int i = 0; i < size; ) {
      int end =
          i == 0 || i == size - 1 || !system.box().grid().axis(0).isUniform() ? i + 1 : size - 1;
      int[] indices = {i, j, k};
      List<Arms> axes = new ArrayList<>(3);
      for (LineOperator line : system.lines()) {
        axes.add(arms((ThreePointLine) line, indices[axes.size()]));
      }
      runs.add(
          new Run(
              first + i, first + end, new Star(axes, system.polynomial().coefficient(0, 0, 0), 1)));
      i = end;
    }
    return runs;
  }

  private static Arms arms(ThreePointLine line, int i) {
    // On a periodic line of one point, the arms would lead back to it and cancel.
    boolean wraps = line.isPeriodic() && line.size() > 1;
    boolean low = wraps || i > 0;
    boolean high = wraps || i < line.size() - 1;
    return new Arms(
        line.volume(i),
        low ? 1 / line.gapBelow(i) : line.wallSlope(false).loss(),
        high ? 1 / line.gapBelow(i + 1) : line.wallSlope(true).loss(),
        low,
        high);
  }
}
