package org.poissonkit.report;

import java.util.DoubleSummaryStatistics;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Grid;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.geometry.Metric;

/**
 * Maps the horizontal and vertical position in a picture to the coordinates of a plane of a grid.
 */
sealed interface Projection {
  /** One direction of the picture. */
  record Side(String name, double min, double max) {
    double length() {
      return max - min;
    }
  }

  Side across();

  Side up();

  /** The two coordinates at a place in the picture. */
  double[] at(double right, double upwards);

  /** The projection of the plane that two axes span. The first axis has the lower index. */
  static Projection of(Grid grid, int first, int second) {
    Metric metric = Metric.of(grid);
    if (!metric.dependsOn(second, first)) {
      return new Flat(side(grid, first), side(grid, second));
    }
    if (metric.role(first) == Metric.Role.POLAR) {
      return new Globe(metric, grid.axis(first), grid.axis(second));
    }
    return Disc.of(
        metric, grid.axis(first), grid.axis(second), metric.role(second) == Metric.Role.POLAR);
  }

  private static Side side(Grid grid, int axis) {
    return new Side(Checks.axisName(grid, axis), grid.axis(axis).min(), grid.axis(axis).max());
  }

  /** Each coordinate runs along its own direction. */
  record Flat(Side across, Side up) implements Projection {
    @Override
    public double[] at(double right, double upwards) {
      return new double[] {right, upwards};
    }
  }

  /** A radius and an angle: seen along the z axis, or in a plane through it. */
  record Disc(Metric metric, Axis angles, boolean meridian, Side across, Side up)
      implements Projection {
    static Disc of(Metric metric, Axis radii, Axis angles, boolean meridian) {
      DoubleSummaryStatistics right = new DoubleSummaryStatistics();
      DoubleSummaryStatistics upwards = new DoubleSummaryStatistics();
      for (int n = 0; n <= 360; n++) {
        double q = angles.min() + angles.length() * n / 360;
        double angle = meridian ? Math.PI / 2 - metric.colatitude(q) : q * metric.radians();
        for (double r : new double[] {radii.min(), radii.max()}) {
          right.accept(r * Math.cos(angle));
          upwards.accept(r * Math.sin(angle));
        }
      }
      return new Disc(
          metric,
          angles,
          meridian,
          new Side(meridian ? "r sin θ" : "x", right.getMin(), right.getMax()),
          new Side(meridian ? "z" : "y", upwards.getMin(), upwards.getMax()));
    }

    @Override
    public double[] at(double right, double upwards) {
      double turn = 2 * Math.PI / metric.radians();
      double angle = Math.atan2(upwards, right) / metric.radians();
      return new double[] {
        Math.hypot(right, upwards),
        meridian
            ? metric.fromColatitude(Math.atan2(Math.abs(right), upwards))
            : angle - turn * Math.floor((angle - angles.min()) / turn)
      };
    }
  }

  /**
   * A sphere's surface, by the sinusoidal projection about its middle longitude. That keeps areas,
   * and the scale of the latitude is true.
   */
  record Globe(Metric metric, Axis latitudes, Axis longitudes) implements Projection {
    @Override
    public Side across() {
      return new Side(
          metric.radians() == 1 ? "phi at the equator" : "lon at the equator",
          longitudes.min(),
          longitudes.max());
    }

    @Override
    public Side up() {
      double one = latitude(latitudes.min());
      double other = latitude(latitudes.max());
      return new Side(
          metric.radians() == 1 ? "pi/2 − theta" : "lat",
          Math.min(one, other),
          Math.max(one, other));
    }

    private double latitude(double q) {
      return (Math.PI / 2 - metric.colatitude(q)) / metric.radians();
    }

    @Override
    public double[] at(double right, double upwards) {
      double middle = (longitudes.min() + longitudes.max()) / 2;
      double latitude = upwards * metric.radians();
      return new double[] {
        metric.fromColatitude(Math.PI / 2 - latitude),
        middle + (right - middle) / Math.cos(latitude)
      };
    }
  }
}
