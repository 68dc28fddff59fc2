package org.poissonkit.examples.channel;

import java.util.List;
import java.util.stream.IntStream;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Grid;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.examples.common.Loops;

/**
 * Flow along x between walls at y = ±1, periodic in x and z. A uniform pressure gradient holds the
 * mean speed at 1, so the laminar state is {@code u = 1.5 (1 − y²)}.
 */
final class Channel extends IncompressibleFlow {
  /** The cells at the walls are cosh²(1.8), about ten, times thinner than those in the middle. */
  private static final double STRETCH = 1.8;

  private final double reynolds;

  /**
   * A laminar flow with a disturbance.
   *
   * @param reynolds is based on the mean speed and half the gap
   * @param disturbance is the size of the added waves, relative to the mean speed
   */
  Channel(int cellsX, int cellsY, int cellsZ, double reynolds, double disturbance) {
    super(
        Grid.cells(
            Axis.uniform(0, 2 * Math.PI, cellsX).periodic(),
            Axis.stretched(-1, 1, cellsY, Channel::crowdAtWalls),
            Axis.uniform(0, Math.PI, cellsZ).periodic()),
        1 / reynolds,
        disturbedParabola(disturbance));
    this.reynolds = reynolds;
    holdMeanSpeed();
  }

  private static double crowdAtWalls(double s) {
    return (1 + Math.tanh(STRETCH * (2 * s - 1)) / Math.tanh(STRETCH)) / 2;
  }

  /** Rolls along the stream lift slow fluid off the walls, and oblique waves bend the streaks. */
  private static List<SpaceFunction> disturbedParabola(double size) {
    return List.of(
        (x, y, z) -> (1 - y * y) * (1.5 + size * y * Math.sin(x + 4 * z + 1)),
        (x, y, z) -> (1 - y * y) * size * (Math.cos(2 * z) + y * Math.sin(2 * x - 2 * z + 2)),
        (x, y, z) -> (1 - y * y) * size * (Math.sin(x + 3) + y * Math.cos(3 * x + 6 * z)));
  }

  @Override
  void constrain() {
    super.constrain();
    holdMeanSpeed();
  }

  private void holdMeanSpeed() {
    double[] profile = meanProfile();
    Axis across = velocity(0).grid().axis(1);
    double flux =
        IntStream.range(0, profile.length).mapToDouble(j -> profile[j] * across.width(j)).sum();
    double push = 1 - flux / across.length();
    double[] u = velocity(0).values();
    for (int p = 0; p < u.length; p++) {
      u[p] += push;
    }
  }

  /** The mean of u over each layer of cells parallel to the walls. */
  double[] meanProfile() {
    Grid grid = velocity(0).grid();
    double[] u = velocity(0).values();
    double[] profile = new double[grid.size(1)];
    for (int start = 0; start < u.length; start += grid.size(0)) {
      double sum = 0;
      for (int p = start; p < start + grid.size(0); p++) {
        sum += u[p];
      }
      profile[grid.indexAlong(1, start)] += sum / (grid.size(0) * grid.size(2));
    }
    return profile;
  }

  /** {@code Re_τ = √(Re ∂u/∂n)}, from the mean shear on both walls; {@code √(3 Re)} if laminar. */
  double frictionReynolds() {
    double[] profile = meanProfile();
    double firstWidth = velocity(0).grid().axis(1).width(0);
    return Math.sqrt(reynolds * (profile[0] + profile[profile.length - 1]) / firstWidth);
  }

  @Override
  public List<Reading> readings() {
    return List.of(
        new Reading("Re_tau", frictionReynolds()),
        new Reading("max |v|", Loops.largest(velocity(1))),
        new Reading("max |div u|", largestDivergence()));
  }
}
