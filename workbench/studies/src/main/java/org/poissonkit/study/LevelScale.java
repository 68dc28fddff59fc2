package org.poissonkit.study;

import java.util.List;
import java.util.stream.IntStream;
import org.poissonkit.api.Methods;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.Time;
import org.poissonkit.spi.Scheme;

/**
 * Continues the levels of a {@link Refinement} in both directions. A level is named by its scale,
 * which is how many times finer it is than the finest level that was given.
 *
 * <p>Whatever the given levels refine goes on being refined: some axes, the time step, or both in
 * the same proportion. From a single level of the heat equation, {@code Δt ∝ h^(p/q)} for a scheme
 * of order p and an integrator of order q, so that both parts of the error fall at the same rate.
 */
final class LevelScale {
  private final Refinement refinement;
  private final Case finest;

  /** The time step is divided by the scale to this power. */
  private final double stepPower;

  LevelScale(Methods methods, Refinement refinement, Case posed) {
    this.refinement = refinement;
    List<Case> levels = refinement.levels(posed);
    finest = levels.get(levels.size() - 1);
    if (posed.time().isEmpty()) {
      stepPower = 0;
    } else if (levels.size() == 1) {
      double order = methods.find(Scheme.class, posed.method().scheme()).order();
      stepPower = order / posed.time().get().integrator().order();
    } else {
      stepPower = Math.log(step(finest) / step(levels.get(0))) / Math.log(of(levels.get(0)));
    }
  }

  /**
   * The least scale of the form 1, 1.25, 1.5 or 1.75 times a power of two that is at least the one
   * given. Such a scale adds no large prime to the number of cells, which would slow a transform.
   */
  static double roundUp(double scale) {
    double quarter = Math.scalb(0.25, Math.getExponent(scale));
    return quarter * Math.ceil(scale / quarter - 1e-9);
  }

  /** The scale of a level. */
  double of(Case level) {
    return refinement.isInTime()
        ? step(finest) / step(level)
        : Math.exp(
            refinement
                .refinedAxes(finest.cells())
                .mapToDouble(axis -> Math.log((double) level.cells()[axis] / finest.cells()[axis]))
                .average()
                .orElseThrow());
  }

  /** The level at a scale. */
  Case at(double scale) {
    Case level =
        finest.withCells(
            cells(scale).stream().mapToInt(n -> (int) Math.min(n, Integer.MAX_VALUE)).toArray());
    return stepPower == 0 ? level : level.withTimeStep(step(scale));
  }

  /** The cells along each axis at a scale, which may be more than a grid can have. */
  List<Long> cells(double scale) {
    int[] cells = finest.cells();
    List<Integer> refined = refinement.refinedAxes(cells).boxed().toList();
    return IntStream.range(0, cells.length)
        .mapToObj(
            axis ->
                refined.contains(axis) ? Math.max(2, Math.round(cells[axis] * scale)) : cells[axis])
        .toList();
  }

  /** The time step at a scale; NaN in a steady case. */
  double step(double scale) {
    return finest
        .time()
        .map(time -> Math.min(time.end(), time.step() / Math.pow(scale, stepPower)))
        .orElse(Double.NaN);
  }

  private static double step(Case level) {
    return level.time().map(Time::step).orElseThrow();
  }

  /** The number of points grows as the scale to this power. */
  double pointsPower() {
    return (double) refinement.refinedAxes(finest.cells()).count();
  }

  /** The number of points times the number of steps grows as the scale to this power. */
  double workPower() {
    return pointsPower() + stepPower;
  }

  /** What is never refined, and so leaves an error of its own; empty if everything is refined. */
  String fixedPart() {
    if (refinement.isInTime()) {
      return "the grid";
    }
    if (finest.time().isPresent() && stepPower == 0) {
      return "the time step";
    }
    return pointsPower() < (double) IntStream.of(finest.cells()).filter(n -> n > 1).count()
        ? "an axis"
        : "";
  }

  /** Such as {@code 64x32}, {@code step 0.01} or {@code 64x32 with step 0.01}. */
  String name(double scale) {
    String grid = Refinement.spell(cells(scale));
    if (stepPower == 0) {
      return grid;
    }
    String step = "step " + Feasibility.rounded(step(scale), 3);
    return refinement.isInTime() ? step : grid + " with " + step;
  }
}
