package org.poissonkit.adi;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.poissonkit.adi.internal.RuleSchedule;
import org.poissonkit.api.Axis;
import org.poissonkit.spi.Schedule;
import org.poissonkit.spi.Schedule.Spectrum;

/**
 * The built-in schedules, and the parts to make others from. Install one with {@code
 * methods.with(schedule)}, and ask for it by {@code method.withSchedule(schedule.name())}.
 */
public final class Schedules {
  private static final double SWEEP_RATIO = 4;

  private Schedules() {}

  /**
   * {@code v-cycle}: Liu and Sheu's {@code ⌊log₂(ℓ/h)⌋ + 1} steps, in geometric progression from
   * {@code ℓ²(h/ℓ)⁴/(2d)²} up to {@code ℓ²} and down again. Here ℓ is the longest side, h the
   * narrowest cell and d the dimension.
   */
  public static Schedule vCycle() {
    return of(
        "v-cycle", "Liu and Sheu's geometric time steps, up and down again", Schedules::upAndDown);
  }

  /**
   * {@code sweep}: ascending steps, in a ratio of at most 4, from {@code 2/|Λ|max} to {@code
   * 2/|Λ|min}. In 3D no step removes a mode entirely, and the roughest is damped best by a step
   * half as long, so the sweep starts at {@code 1/|Λ|max}.
   */
  public static Schedule sweep() {
    return of(
        "sweep",
        "ascending time steps that span the spectrum; the quickest",
        spectrum -> {
          double first = (spectrum.grid().dimension() == 3 ? 1 : 2) / spectrum.largest();
          double last = 2 / spectrum.smallest();
          return geometric(
              first,
              last,
              1 + (int) Math.ceil(Math.log(last / first) / Math.log(SWEEP_RATIO) - 1e-9));
        });
  }

  /** The same step again and again. Time is in units of length squared, as κ = 1. */
  public static Schedule fixed(String name, double step) {
    return of(name, "the time step " + step, spectrum -> new double[] {step});
  }

  /** A schedule from a function that gives the steps of one cycle. */
  public static Schedule of(String name, String description, Function<Spectrum, double[]> cycle) {
    return new RuleSchedule(name, description, cycle, OptionalDouble.empty());
  }

  private static double[] upAndDown(Spectrum spectrum) {
    double[] levels = levels(spectrum);
    int period = 2 * (levels.length - 1);
    return IntStream.range(0, period).mapToDouble(i -> levels[Math.min(i, period - i)]).toArray();
  }

  /**
   * The steps of the V-cycle, in ascending order. Their range is widened to cover the spectrum,
   * which matters only under a huge |λ| or a nearly insulating Robin wall.
   */
  private static double[] levels(Spectrum spectrum) {
    List<Axis> axes = spectrum.grid().axes();
    double length = axes.stream().mapToDouble(Axis::length).max().orElseThrow();
    double width =
        axes.stream()
            .flatMapToDouble(axis -> IntStream.range(0, axis.cells()).mapToDouble(axis::width))
            .min()
            .orElseThrow();
    double cells = length / width;
    double shortest = Math.pow(length / (cells * cells * 2 * axes.size()), 2);
    double longest = length * length;
    double first = Math.min(shortest, 2 / spectrum.largest());
    double last = Math.max(longest, 2 / spectrum.smallest());
    int extra = (int) (Math.log((shortest / first) * (last / longest)) / Math.log(16));
    return geometric(first, last, Math.max(2, 1 + Math.getExponent(cells * (1 + 1e-9))) + extra);
  }

  private static double[] geometric(double first, double last, int count) {
    return IntStream.range(0, Math.max(1, count))
        .mapToDouble(i -> i == 0 ? first : first * Math.pow(last / first, i / (count - 1.0)))
        .toArray();
  }
}
