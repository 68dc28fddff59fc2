package org.poissonkit.adi.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Axis;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Integrator;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Kernels;
import org.poissonkit.numerics.internal.banded.Recurrence;
import org.poissonkit.spi.MarchingBackend;

/**
 * A step of {@code ∂u/∂t = κ∇²u + q} in increment form, with {@code r = θκΔt}:
 *
 * <pre>(1 − rLx)(1 − rLy)(1 − rLz) w = L uⁿ + q/κ,   uⁿ⁺¹ = uⁿ + κΔt w.</pre>
 *
 * <p>On the right, L carries the boundary data of time n. On the left it carries their change over
 * the step. The unknown of the x solve is {@code (1 − rLy)(1 − rLz) w}, so its wall data pass
 * through the same two factors first. Without that, moving Dirichlet data cost an order along the
 * edges of a 3D box.
 */
final class HeatMarch implements MarchingBackend.Steps {
  private static final int KEPT_FACTORS = 32;

  private final SplitOperator operator;
  private final BoxVectors rows;
  private final double diffusivity;
  private final double theta;
  private final List<WallForcing> walls;
  private final double[] rate;
  private final List<List<String>> splitWarnings;

  /** A step with r beyond this carries heat across the whole box. */
  private final double longStep;

  private final Map<Double, List<Recurrence>> factorsByR = new HashMap<>();
  private List<String> warnings;

  HeatMarch(SplitOperator operator, double diffusivity, Integrator integrator) {
    this.operator = operator;
    this.rows = operator.rows();
    this.diffusivity = diffusivity;
    this.theta = integrator.implicitness();
    Grid grid = operator.box().grid();
    walls = grid.walls().stream().map(face -> new WallForcing(operator, face)).toList();
    rate = operator.newField();
    warnings = operator.conditioning().ofRows(true);
    splitWarnings =
        IntStream.range(0, grid.dimension())
            .mapToObj(operator.conditioning()::ofSplitting)
            .toList();
    longStep = Math.pow(grid.axes().stream().mapToDouble(Axis::length).min().orElseThrow() / 10, 2);
  }

  @Override
  public void step(
      Field field, double length, @Nullable Field source, BoundaryData before, BoundaryData after) {
    double r = theta * diffusivity * length;
    List<Recurrence> factors = factors(r);
    List<WallForcing> moving = new ArrayList<>();
    for (WallForcing wall : walls) {
      if (wall.load(before, after)) {
        moving.add(wall);
      }
    }
    startRate(source);
    // If no wall fixes the level of u, the change of its mean follows from the data alone. It is
    // restored after the solves, as the splitting of time-dependent boundary data would disturb it,
    // and so would the round-off of a very long step.
    boolean restoresMean = operator.conservesMean() && (r > longStep || !moving.isEmpty());
    double mean =
        restoresMean
            ? rows.mean(rate) + theta * moving.stream().mapToDouble(WallForcing::meanChange).sum()
            : 0;
    operator.addDerivatives(field.values(), rate);
    for (int axis = 0; axis < factors.size(); axis++) {
      addChanges(moving, axis, r);
      operator.divide(rate, factors, axis);
    }
    if (restoresMean) {
      rows.shift(rate, mean - rows.mean(rate));
    }
    requireFinite(length);
    rows.combine(1, field.values(), diffusivity * length, rate, field.values());
    watchRoundOff(moving, source, after, field);
  }

  /**
   * The factorised line operators for r. They are cached, since each estimate of the splitting
   * error uses the same step lengths again. In 1D there is no such estimate, and only the last is
   * kept.
   */
  private List<Recurrence> factors(double r) {
    int room = operator.lines().size() == 1 ? 1 : KEPT_FACTORS;
    if (factorsByR.size() >= room && !factorsByR.containsKey(r)) {
      factorsByR.clear();
    }
    return factorsByR.computeIfAbsent(r, operator::factor);
  }

  /** Keeps the first warning about round-off, as the error that it reports stays in u. */
  private void watchRoundOff(
      List<WallForcing> moving, @Nullable Field source, BoundaryData boundary, Field u) {
    if (warnings.isEmpty() && !moving.isEmpty()) {
      warnings = splitWarnings.get(moving.get(0).axis());
    }
    if (warnings.isEmpty()) {
      double[] q = source == null ? new double[0] : source.values();
      warnings = operator.conditioning().ofData(q, 1 / diffusivity, boundary, u, List.of());
    }
  }

  /** Sets the rate to the part of the right-hand side that does not depend on u. */
  private void startRate(@Nullable Field source) {
    int length = operator.box().size(0);
    double resistance = 1 / diffusivity;
    rows.forEach(
        (j, k, start) -> {
          if (source == null) {
            Arrays.fill(rate, start, start + length, 0);
          } else {
            double[] q = source.values();
            for (int i = start; i < start + length; i++) {
              rate[i] = resistance * q[i];
            }
          }
          for (WallForcing wall : walls) {
            wall.addData(j, k, rate, start);
          }
        });
  }

  private void addChanges(List<WallForcing> moving, int axis, double r) {
    for (WallForcing wall : moving) {
      if (wall.axis() == axis) {
        wall.passThroughLaterFactors(r);
        rows.forEach((j, k, start) -> wall.addChange(theta, j, k, rate, start));
      }
    }
  }

  /**
   * Throws on overflow. The line solves spread an overflow to every unknown, so it is enough to
   * check one.
   */
  private void requireFinite(double length) {
    if (!Double.isFinite(diffusivity * length * rate[operator.box().point(0)])) {
      throw new InvalidInputException(
              "a time step of " + length + " takes u beyond double precision")
          .advise("rescale the data");
    }
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public Kernels kernels() {
    return operator.kernels();
  }
}
