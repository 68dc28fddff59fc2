package org.poissonkit.discretization;

import java.util.Optional;
import java.util.stream.Stream;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Face;
import org.poissonkit.api.Feature;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Problem;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.discretization.internal.stencil.SymbolZeros;
import org.poissonkit.spi.Polynomial;

/** Finds the reason, if there is one, why a stencil cannot solve a problem at its full order. */
final class StencilLimits {
  private StencilLimits() {}

  static Optional<String> refusal(Stencil stencil, Problem problem) {
    Grid grid = problem.grid();
    int dimension = grid.dimension();
    if (problem.domain().isPresent()) {
      return Optional.of("needs the whole box, and this problem has an irregular domain");
    }
    if (problem.features().contains(Feature.CURVED_COORDINATES)) {
      return Stream.of(Feature.CONDUCTIVITY, Feature.PATCHES)
          .filter(problem.features()::contains)
          .map(Feature::description)
          .findFirst()
          .or(() -> Optional.of("free faces").filter(words -> problem.has(Condition.Kind.FREE)))
          .map(what -> "does not support " + what + " in curved coordinates");
    }
    if (!problem.features().isEmpty()) {
      return problem.has(Condition.Kind.FREE)
          ? Optional.of(
              "has free boundaries only for a constant k, a constant lambda, and one condition on each face")
          : Optional.empty();
    }
    int order = stencil.order(dimension, true);
    if (order <= 0) {
      return Optional.of(
          "is inconsistent with the Laplacian in "
              + dimension
              + "D: its error "
              + stencil.leadingError(dimension, true)
              + " does not vanish with h");
    }
    if (!stencil.isCentral(dimension) && !grid.isUniform()) {
      return Optional.of("would lose its order on a stretched axis");
    }
    if (!stencil.isCentral(dimension) && problem.has(Condition.Kind.ROBIN)) {
      return Optional.of("would lose its order at a Robin wall");
    }
    if (!hasEqualSpacing(grid) && stencil.order(dimension, false) < order) {
      return Optional.of("has order " + order + " only where all axes have the same spacing");
    }
    return tooFewCells(stencil, problem)
        .or(() -> freeSpace(stencil, problem))
        .or(() -> beyondPrecision(stencil, problem))
        .or(() -> spuriousMode(stencil, grid));
  }

  /**
   * Refuses spacings for which h^2d, the factor of a term of degree d, or its reciprocal would
   * underflow or overflow.
   */
  private static Optional<String> beyondPrecision(Stencil stencil, Problem problem) {
    Grid grid = problem.grid();
    int degree =
        Math.max(
            stencil.left().inDimension(grid.dimension()).degree(),
            stencil.right().inDimension(grid.dimension()).degree());
    double lambda = Math.max(1, Math.abs(problem.lambda()));
    return grid.axes().stream()
        .map(Axis::spacing)
        .filter(
            h -> !(Math.pow(h, 2 * degree) > 1e-305 && Math.pow(h, 2 * degree) * lambda < 1e305))
        .findFirst()
        .map(
            h ->
                "has weights beyond double precision on cells of width "
                    + h
                    + ", unless the axes are rescaled");
  }

  /**
   * Refuses a stencil whose L vanishes on some wave. The solve would amplify the grid's waves near
   * that one without bound.
   */
  private static Optional<String> spuriousMode(Stencil stencil, Grid grid) {
    if (stencil.isCentral(grid.dimension())) {
      return Optional.empty();
    }
    return SymbolZeros.ofLeft(stencil.left().on(grid), grid)
        .map(
            zero ->
                "has a spurious mode: its left side vanishes on the wave "
                    + SymbolZeros.describe(zero));
  }

  private static boolean hasEqualSpacing(Grid grid) {
    double h = grid.axis(0).spacing();
    return grid.axes().stream().allMatch(axis -> Math.abs(axis.spacing() - h) <= 1e-12 * h);
  }

  /** The mirror image of every point beyond a wall must be an unknown. */
  private static Optional<String> tooFewCells(Stencil stencil, Problem problem) {
    Grid grid = problem.grid();
    Polynomial operator = stencil.left().on(grid).plus(problem.lambda(), stencil.right().on(grid));
    for (Face face : grid.walls()) {
      int axis = face.axis();
      int fewest = operator.degree(axis) + (grid.layout(axis) == Layout.NODES ? 1 : 0);
      if (grid.axis(axis).cells() < fewest) {
        return Optional.of(
            "needs at least "
                + fewest
                + " cells between the walls of "
                + Checks.axisName(axis)
                + ", not "
                + grid.axis(axis).cells());
      }
    }
    return Optional.empty();
  }

  private static Optional<String> freeSpace(Stencil stencil, Problem problem) {
    if (!problem.has(Condition.Kind.FREE)) {
      return Optional.empty();
    }
    if (problem.lambda() > 0) {
      return Optional.of(
          "has free boundaries for lambda <= 0 only, since waves would need a radiation condition");
    }
    if (problem.has(Condition.Kind.ROBIN)) {
      return Optional.of(
          "has free boundaries beside Dirichlet, Neumann and periodic faces only, since a Robin wall has no image");
    }
    Grid grid = problem.grid();
    if (grid.isUniform() && problem.lambda() < 0) {
      // An unbounded grid carries waves of every wavenumber, so any zero of the symbol makes the
      // problem singular.
      Polynomial operator =
          stencil.left().on(grid).plus(problem.lambda(), stencil.right().on(grid));
      return SymbolZeros.ofHelmholtz(operator, problem.lambda(), grid)
          .map(
              zero ->
                  "has a spurious mode for this lambda, on the wave " + SymbolZeros.describe(zero));
    }
    return problem.grid().isUniform()
        ? Optional.empty()
        : Optional.of("has free boundaries on uniform axes only");
  }
}
