package org.poissonkit.discretization.internal.embedded;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Domain;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Problem;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.spi.Closure;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.Scheme;
import org.poissonkit.spi.Workers;

/**
 * {@code u″ ≈ 2/((θl + θr) h²) · ((ul − u)/θl + (ur − u)/θr)} along each axis, where an arm that
 * meets the boundary ends there, at the fraction θ of a cell, with the Dirichlet value.
 *
 * <p>This is the quadratic fit of Z. Jomaa and C. Macaskill, <i>ANZIAM J.</i> 45 (2004). The
 * truncation error of a row with a cut arm is only of first order, but the row lies so close to the
 * Dirichlet boundary that it adds only a third-order error to u. A second-order scheme needs
 * nothing from the closure.
 */
public final class ShortleyWeller implements Scheme {
  @Override
  public String name() {
    return "shortley-weller";
  }

  @Override
  public String description() {
    return "second order on irregular domains, with arms that end on the boundary";
  }

  @Override
  public int order() {
    return 2;
  }

  @Override
  public Optional<String> refusal(Problem problem) {
    if (!problem.grid().isLaidOutOn(Layout.NODES)) {
      return Optional.of("needs the node layout");
    }
    if (problem.lambda() > 0) {
      return Optional.of("needs lambda <= 0");
    }
    if (problem.has(Condition.Kind.FREE)) {
      return Optional.of("takes no free boundaries");
    }
    return Optional.empty();
  }

  @Override
  public DiscreteSystem discretize(Problem problem, Closure closure, Workers workers) {
    NodeGrid nodes = new NodeGrid(problem.grid());
    SpaceFunction shape = problem.domain().map(Domain::levelSet).orElse(SpaceFunction.constant(-1));
    LevelSet levelSet = new LevelSet(nodes, shape, workers);
    Masks.requireAnInside(levelSet.samples());
    ThinFeatures thin = new ThinFeatures(nodes, levelSet, workers);
    List<ShortleyWellerRows> blocks =
        nodes.mapBlocks(
            workers,
            (from, to) -> new ShortleyWellerRows(problem, nodes, levelSet, thin, from, to));
    List<String> warnings = new ArrayList<>();
    Masks.warning(shape).ifPresent(warnings::add);
    warnings.addAll(thin.warnings());
    if (problem.domain().isPresent()
        && warnings.isEmpty()
        && blocks.stream().noneMatch(ShortleyWellerRows::meetsBoundary)
        && levelSet.at(0) < 0) {
      warnings.add(
          "the domain has no effect: its level set is negative at every node, so the whole box is solved; check its sign and position, or refine the grid");
    }
    return new EmbeddedSystem(problem, blocks, List.copyOf(warnings), !thin.warnings().isEmpty());
  }
}
