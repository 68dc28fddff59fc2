package org.poissonkit.discretization.internal.walls;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Problem;
import org.poissonkit.discretization.internal.stencil.StencilWeights;
import org.poissonkit.spi.Closure;

/** Where a closure may fall short of a stencil's order, whatever the data. */
public final class ClosureLimits {
  /**
   * The closure's Taylor series is in powers of {@code (λ + Δt) h²}, with Δt the Laplacian along
   * the wall. Once that product exceeds this, the series overshoots beside a boundary layer.
   */
  private static final int STIFF = 12;

  private final Grid grid;

  /** The walls beyond which the stencil reaches. */
  private final List<Face> closed;

  private final List<String> warnings = new ArrayList<>();

  private ClosureLimits(Problem problem, List<Face> walls, StencilWeights operator) {
    grid = problem.grid();
    closed =
        walls.stream()
            .filter(
                face ->
                    GhostTerm.ghostDistances(problem, face, operator.reach(face.axis())).length > 0)
            .toList();
  }

  /** The warnings for a stencil of some order, at some walls. */
  public static List<String> of(
      Problem problem, List<Face> walls, StencilWeights operator, int order, Closure closure) {
    ClosureLimits limits = new ClosureLimits(problem, walls, operator);
    int kept = closure.order(order);
    String name = "the closure " + closure.name();
    if (kept < order) {
      limits.warn(
          face -> true,
          name + " is of order " + kept + " on ",
          ", below the scheme's " + order + ", unless the solution is symmetric about those walls");
    }
    if (kept > 2) {
      limits.warn(
          face -> limits.isStiff(face, Math.abs(problem.lambda())),
          "|lambda| h^2 exceeds " + STIFF + " on ",
          ", so a boundary layer there would be thinner than a cell, and "
              + name
              + " would magnify it; unless the solution has none, refine the grid or use central2");
      limits.warn(
          face -> limits.isStiff(face, limits.leastWaveAcross(face)),
          "the cells beside ",
          " are deeper than those walls are wide, so "
              + name
              + " magnifies any change of the data along them; refine the grid towards them, or use central2");
      limits.warn(
          face -> limits.grid.size(face.axis()) < kept - 1,
          name + " needs " + (kept - 1) + " points inward from ",
          " to keep its order, unless f is constant in that direction");
    }
    return List.copyOf(limits.warnings);
  }

  private void warn(Predicate<Face> applies, String before, String after) {
    String faces =
        closed.stream().filter(applies).map(Face::toString).collect(Collectors.joining(", "));
    if (!faces.isEmpty()) {
      warnings.add(before + faces + after);
    }
  }

  private boolean isStiff(Face face, double rate) {
    return rate * Math.pow(grid.axis(face.axis()).spacing(), 2) > STIFF;
  }

  /**
   * The magnitude of the tangential Laplacian's eigenvalue for half a wave across the wall's
   * narrowest side.
   */
  private double leastWaveAcross(Face face) {
    return IntStream.range(0, grid.dimension())
        .filter(axis -> axis != face.axis() && grid.size(axis) > 1)
        .mapToDouble(axis -> Math.pow(Math.PI / grid.axis(axis).length(), 2))
        .max()
        .orElse(0);
  }
}
