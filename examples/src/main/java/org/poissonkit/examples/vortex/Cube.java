package org.poissonkit.examples.vortex;

import java.util.Arrays;
import java.util.Set;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;

/**
 * A cube of side 1 on the floor y = 0, in a stream along x, between two sides that nothing crosses.
 * The sky is free.
 *
 * <p>The floor is a penalised slab, which stops the slip, on a mirror, whose images keep the flow
 * above it. It has no edge, as x is periodic. The wake fades into the floor's own layer before it
 * comes round again.
 */
final class Cube extends Obstacle {
  private static final double WIDTH = 4;
  private static final double HEIGHT = 3;
  private static final double UPSTREAM = 2.5;
  private static final double LENGTH = 8;
  private static final int FLOOR_CELLS = 4;

  /** ω_z of the floor's own layer, at each height. */
  private final double[] layer;

  /** A side of zero leaves the floor alone. */
  Cube(int cells, double reynolds, double side) {
    super(
        boxFor(spacingOf(cells, WIDTH, reynolds)),
        0,
        reynolds,
        (x, y, z) ->
            Math.min(y, Math.max(y - side, Math.max(Math.abs(x), Math.abs(z)) - side / 2)));
    layer = new double[grid().size(1)];
  }

  private static Box boxFor(double h) {
    return new Box(
        Grid.nodes(
            Box.axis(-UPSTREAM, LENGTH, h).periodic(),
            Box.axis(-FLOOR_CELLS * h, HEIGHT + FLOOR_CELLS * h, h),
            Box.axis(-WIDTH / 2, WIDTH, h)),
        Set.of(Face.Y_MIN, Face.Z_MIN, Face.Z_MAX));
  }

  @Override
  public void step(double dt) {
    // Beside the sides, and just before the fading, the floor's layer is least disturbed.
    int i = grid().size(0) - (int) Math.ceil(FADE_LENGTH / spacing()) - 1;
    Arrays.setAll(layer, j -> vorticity().get(2).get(i, j, 0));
    super.step(dt);
  }

  @Override
  double undisturbed(int component, int node) {
    return component == 2 ? layer[grid().indexAlong(1, node)] : 0;
  }

  @Override
  boolean bearsDrag(int node) {
    return grid().indexAlong(1, node) > FLOOR_CELLS;
  }

  @Override
  double frontalArea() {
    return 1;
  }
}
