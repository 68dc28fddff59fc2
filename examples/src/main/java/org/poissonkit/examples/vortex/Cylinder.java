package org.poissonkit.examples.vortex;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;

/**
 * A circular cylinder of diameter 1 in a stream along x. It is periodic along its axis z, about
 * which it waves a little, so that the flow is free to become three-dimensional.
 */
final class Cylinder extends Obstacle {
  private static final double WAVINESS = 0.01;

  /** A period of less than a cell and a half gives a plane flow. */
  Cylinder(int cells, double reynolds, double period) {
    this(boxFor(cells, reynolds, period), reynolds);
  }

  private Cylinder(Box box, double reynolds) {
    super(
        box,
        0,
        reynolds,
        (x, y, z) ->
            Math.hypot(x, y - WAVINESS * Math.sin(2 * Math.PI * z / box.grid().axis(2).length()))
                - 0.5);
  }

  /** A slower wake spreads further, and is felt from further downstream. */
  private static Box boxFor(int cells, double reynolds, double period) {
    double width = 3 + 20 / Math.sqrt(reynolds);
    double h = spacingOf(cells, width, reynolds);
    return new Box(
        Grid.nodes(
            Box.axis(-width / 4 - 0.25, 2 * width, h),
            Box.axis(-width / 2, width, h),
            Box.axis(0, period, h).periodic()),
        Set.of());
  }

  @Override
  double frontalArea() {
    return grid().axis(2).length();
  }

  /** How far behind the cylinder the mean flow along the middle of the wake turns forward. */
  double wakeLength() {
    double length = 0;
    for (int i = 1; i < grid().size(0); i++) {
      double before = onCentreLine(i - 1);
      double after = onCentreLine(i);
      if (before < 0 && after >= 0) {
        length = Math.max(0, grid().coordinate(0, i) - spacing() * after / (after - before) - 0.5);
      }
    }
    return length;
  }

  private double onCentreLine(int i) {
    Field u = velocity().get(0);
    int last = grid().size(1) - 1;
    return IntStream.range(0, grid().size(2))
        .mapToDouble(k -> (u.get(i, last / 2, k) + u.get(i, (last + 1) / 2, k)) / 2)
        .average()
        .orElseThrow();
  }

  @Override
  public List<Reading> readings() {
    return Stream.concat(
            super.readings().stream(), Stream.of(new Reading("wake length", wakeLength())))
        .toList();
  }
}
