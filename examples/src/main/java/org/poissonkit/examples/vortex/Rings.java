package org.poissonkit.examples.vortex;

import java.util.List;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.SpaceFunction;

/**
 * Vortex rings of radius 1 about the z axis. Each has a Gaussian core, {@code ω = Γ/(πσ²)
 * exp(−s²/σ²)} at a distance s from its centre line, with Γ = ±1 and so ν = 1/Re.
 */
final class Rings extends VortexInCell {
  /** A ring in the plane at z. It travels up the axis if its circulation is positive. */
  record Ring(double z, double circulation) {}

  /** The rings below this height are the ones that the readings describe. */
  private final double ceiling;

  private Rings(Box box, double core, double reynolds, double ceiling, Ring... rings) {
    super(box, vorticityOf(box.grid(), core, rings), 1 / reynolds, 0, 0, 0);
    this.ceiling = ceiling;
  }

  /** One ring that sets out from z = 0, with room to travel until z = {@code 4 aspect − 2.4}. */
  static Rings single(int cells, double aspect, double core, double reynolds) {
    Box box = Box.around(cells, 4, aspect, 2 * aspect - 1.2);
    return new Rings(box, core, reynolds, Double.POSITIVE_INFINITY, new Ring(0, 1));
  }

  /** Two rings that set out towards each other from z = ±0.6. */
  static Rings colliding(int cells, double core, double reynolds) {
    return new Rings(
        Box.around(cells, 5.4, 0.5, 0), core, reynolds, 0, new Ring(-0.6, 1), new Ring(0.6, -1));
  }

  private static List<Field> vorticityOf(Grid grid, double core, Ring... rings) {
    SpaceFunction perRadius =
        (x, y, z) -> {
          double r = Math.sqrt(x * x + y * y);
          double sum = 0;
          for (Ring ring : rings) {
            double squared = (r - 1) * (r - 1) + (z - ring.z) * (z - ring.z);
            sum += ring.circulation * Math.exp(-squared / (core * core));
          }
          return r == 0 ? 0 : sum / (Math.PI * core * core * r);
        };
    return List.of(
        Field.sample(grid, (x, y, z) -> -y * perRadius.at(x, y, z)),
        Field.sample(grid, (x, y, z) -> x * perRadius.at(x, y, z)),
        Field.zeros(grid));
  }

  /** {@code ½ ∫(x × ω)_z} of the lower ring: {@code πΓR²}, which a lone ring keeps. */
  double impulse() {
    return integral(this::impulseDensity);
  }

  /** The lower ring's z, as the centre of its impulse. */
  double height() {
    return integral(p -> coordinate(2, p) * impulseDensity(p)) / impulse();
  }

  /** The lower ring's distance from the axis, as a mean weighted by its impulse. */
  double radius() {
    return integral(p -> Math.hypot(coordinate(0, p), coordinate(1, p)) * impulseDensity(p))
        / impulse();
  }

  private double impulseDensity(int p) {
    double moment =
        coordinate(0, p) * vorticity().get(1).values()[p]
            - coordinate(1, p) * vorticity().get(0).values()[p];
    return coordinate(2, p) < ceiling ? moment / 2 : 0;
  }

  @Override
  public List<Reading> readings() {
    return List.of(
        new Reading("z", height()),
        new Reading("radius", radius()),
        new Reading("impulse", impulse()),
        new Reading("particles", particleCount()));
  }
}
