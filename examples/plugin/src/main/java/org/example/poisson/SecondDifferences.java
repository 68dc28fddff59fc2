package org.example.poisson;

import java.util.Optional;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Feature;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Problem;
import org.poissonkit.spi.Closure;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.Scheme;
import org.poissonkit.spi.Workers;

/** {@code ∇²u + λu = f} by second differences on the cells of a box, where λ may vary in space. */
public final class SecondDifferences implements Scheme {
  @Override
  public String name() {
    return "plain2";
  }

  @Override
  public String description() {
    return "second differences on cells, with a lambda that may vary";
  }

  @Override
  public int order() {
    return 2;
  }

  @Override
  public Layout defaultLayout() {
    return Layout.CELLS;
  }

  @Override
  public boolean supports(Feature feature) {
    return feature == Feature.VARIABLE_LAMBDA;
  }

  @Override
  public Optional<String> refusal(Problem problem) {
    if (problem.domain().isPresent() || problem.has(Condition.Kind.FREE)) {
      return Optional.of("needs the whole box, with no free face");
    }
    return problem.grid().isLaidOutOn(Layout.CELLS)
        ? Optional.empty()
        : Optional.of("needs the cell layout");
  }

  @Override
  public DiscreteSystem discretize(Problem problem, Closure closure, Workers workers) {
    return new CellSystem(problem);
  }
}
