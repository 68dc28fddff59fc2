package org.poissonkit.examples.vortex;

/** A sphere of diameter 1 at the origin, in a stream along z. */
final class Sphere extends Obstacle {
  private static final double WIDTH = 2.6;

  Sphere(int cells, double reynolds) {
    super(
        boxFor(cells, reynolds), 2, reynolds, (x, y, z) -> Math.sqrt(x * x + y * y + z * z) - 0.5);
  }

  private static Box boxFor(int cells, double reynolds) {
    return Box.around(cells, cells * spacingOf(cells, WIDTH, reynolds), 2, 1.4);
  }

  @Override
  double frontalArea() {
    return Math.PI / 4;
  }
}
