package org.poissonkit.api.internal.stepping;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Feature;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.internal.geometry.Metric;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.internal.ControlVolumes;

/**
 * A step of the θ-method as a Helmholtz problem: {@code ∇²v + λv = λuⁿ − q/κ} with {@code λ =
 * −1/(θκΔt)}, for {@code v = θ uⁿ⁺¹ + (1 − θ) uⁿ}. The boundary data of v are blended as u is.
 *
 * @param diffusivity κ
 * @param theta θ
 * @param length the Δt that was planned for
 * @param system the equations of a step of that length
 * @param withLambda makes the equations for another λ
 */
public record StepEquations(
    double diffusivity,
    double theta,
    double length,
    DiscreteSystem system,
    DoubleFunction<DiscreteSystem> withLambda) {

  /** λ for a step of some length. */
  public static double lambda(double diffusivity, double theta, double length) {
    return -1 / (theta * diffusivity * length);
  }

  /** The equations of a step of any length. */
  DiscreteSystem ofLength(double other) {
    return other == length ? system : withLambda.apply(lambda(diffusivity, theta, other));
  }

  /** λ for a step of some length. Where the capacity varies, the step's problem has λc. */
  double lambda(double other) {
    return lambda(diffusivity, theta, other);
  }

  /**
   * Writes the right-hand side of a step for {@code v − level}: {@code f = λc (u − level) − q/κ}.
   */
  void rightSide(
      Pointwise points,
      DiscreteSystem step,
      Field u,
      double level,
      @Nullable Field source,
      Field into) {
    double[] old = u.values();
    double[] f = into.values();
    boolean varies = step.problem().features().contains(Feature.VARIABLE_LAMBDA);
    double lambda = varies ? 1 : step.problem().lambda();
    points.forEach(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            f[i] = lambda * (old[i] - level);
          }
        });
    if (varies) {
      IntToDoubleFunction weights = ControlVolumes.lambdaOf(step);
      points.forEach(
          (from, to) -> {
            for (int i = from; i < to; i++) {
              f[i] *= weights.applyAsDouble(i);
            }
          });
    }
    if (source != null) {
      points.add(into, -1 / diffusivity, source, into);
    }
  }

  /**
   * h, the least physical width of a cell. The shortest waves decay in a time of about {@code
   * h²/κ}.
   */
  double narrowestCell() {
    Grid grid = system.problem().grid();
    Metric metric = Metric.of(grid);
    // In curved coordinates, every scale factor is least in one of the corner cells.
    return IntStream.range(0, grid.dimension() << 2)
        .mapToDouble(
            n -> {
              Axis axis = grid.axis(n >> 2);
              double[] corner = new double[2];
              Arrays.setAll(
                  corner,
                  a ->
                      a < n >> 2
                          ? grid.axis(a).centre((n >> a & 1) * (grid.axis(a).cells() - 1))
                          : 0);
              return metric.scale(n >> 2, corner)
                  * IntStream.range(0, axis.cells()).mapToDouble(axis::width).min().orElseThrow();
            })
        .min()
        .orElseThrow();
  }
}
