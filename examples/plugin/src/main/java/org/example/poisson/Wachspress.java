package org.example.poisson;

import java.util.stream.DoubleStream;
import org.poissonkit.spi.Schedule;

/**
 * The steps {@code Δt = 2/w} that minimise {@code max Π |(w − Λ)/(w + Λ)|} over the spectrum {@code
 * a ≤ Λ ≤ b}, and so are the best cycle of their length for ADI in 2D.
 *
 * <p>This is E. L. Wachspress's construction for a power of two. The map {@code Λ → (Λ + ab/Λ)/2}
 * folds the spectrum onto {@code [√(ab), (a + b)/2]}, and each best w there unfolds into two.
 */
final class Wachspress implements Schedule {
  @Override
  public String name() {
    return "wachspress";
  }

  @Override
  public String description() {
    return "Wachspress's optimal time steps";
  }

  @Override
  public double[] cycle(Spectrum spectrum) {
    // In 3D no step annuls a mode, and the roughest is damped best by half the usual step.
    double largest = spectrum.largest() * (spectrum.grid().dimension() == 3 ? 2 : 1);
    return shifts(spectrum.smallest(), largest).map(w -> 2 / w).sorted().toArray();
  }

  private static DoubleStream shifts(double a, double b) {
    if (b < 2 * a) {
      return DoubleStream.of(Math.sqrt(a * b));
    }
    return shifts(Math.sqrt(a * b), (a + b) / 2)
        .map(w -> w + Math.sqrt(w * w - a * b))
        .flatMap(w -> DoubleStream.of(w, a * b / w));
  }
}
