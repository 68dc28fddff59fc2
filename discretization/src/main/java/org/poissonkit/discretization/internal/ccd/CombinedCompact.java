package org.poissonkit.discretization.internal.ccd;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Problem;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.discretization.internal.LineSumSystem;
import org.poissonkit.spi.BandedLine;
import org.poissonkit.spi.Closure;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.Scheme;
import org.poissonkit.spi.Workers;

/**
 * {@code qx + qy + qz + λu = f}, where along each axis u and {@code q = u″} on the cells and {@code
 * p = u′} on the faces are tied by relations that are exact to degree 6.
 *
 * <p>The scheme has wall rows of its own, so it ignores the closure.
 *
 * <p>R. K.-S. Liu and T. W.-H. Sheu, Numer. Heat Transfer B (2018),
 * doi:10.1080/10407790.2018.1517551.
 */
public final class CombinedCompact implements Scheme {
  /** On four cells the rows of the two walls are dependent. */
  private static final int FEWEST_CELLS = 5;

  @Override
  public String name() {
    return "ccd6";
  }

  @Override
  public String description() {
    return "sixth-order combined compact differences on cells, with face gradients";
  }

  @Override
  public int order() {
    return 6;
  }

  @Override
  public Layout defaultLayout() {
    return Layout.CELLS;
  }

  @Override
  public Optional<String> refusal(Problem problem) {
    Grid grid = problem.grid();
    if (problem.domain().isPresent()) {
      return Optional.of("needs the whole box, and cannot follow an irregular domain");
    }
    // A blend of the two wall rows would serve a Robin face, but gives complex eigenvalues.
    if (problem.has(Condition.Kind.ROBIN) || problem.has(Condition.Kind.FREE)) {
      return Optional.of("takes Dirichlet, Neumann and periodic faces, but no Robin or free ones");
    }
    if (!grid.isUniform()) {
      return Optional.of("needs equal cells along each axis, and cannot take a stretched one");
    }
    if (!grid.isLaidOutOn(Layout.CELLS)) {
      return Optional.of("needs the cell layout");
    }
    return IntStream.range(0, grid.dimension())
        .filter(axis -> grid.axis(axis).cells() < FEWEST_CELLS)
        .mapToObj(
            axis ->
                "needs at least "
                    + FEWEST_CELLS
                    + " cells an axis, but "
                    + Checks.axisName(axis)
                    + " has "
                    + grid.axis(axis).cells())
        .findFirst();
  }

  @Override
  public DiscreteSystem discretize(Problem problem, Closure closure, Workers workers) {
    List<BandedLine> lines =
        IntStream.range(0, problem.grid().dimension())
            .mapToObj(axis -> CondensedLine.of(problem, axis))
            .toList();
    return new LineSumSystem(
        problem,
        lines,
        new CombinedRows(problem),
        (u, boundary, axis) -> new FaceGradient(problem, lines.get(axis), axis).of(u, boundary));
  }
}
