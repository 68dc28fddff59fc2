package org.poissonkit.adi.internal;

import java.util.List;
import java.util.Optional;
import org.poissonkit.adi.Schedules;
import org.poissonkit.api.Integrator;
import org.poissonkit.api.Problem;
import org.poissonkit.numerics.internal.krylov.StoppingRule;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.LineOperator;
import org.poissonkit.spi.Schedule;
import org.poissonkit.spi.Separable;
import org.poissonkit.spi.internal.BuiltInBackend;
import org.poissonkit.spi.internal.SplittingBackend;

/** Alternating directions, for any system of the form {@code Dx + Dy + Dz + λ}. */
final class AdiBackend implements SplittingBackend, BuiltInBackend {
  static final String NAME = "adi";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String description() {
    return "alternating directions: the heat equation, and steady problems by marching";
  }

  @Override
  public Optional<String> refusal(DiscreteSystem system) {
    if (system.structure(Separable.class).filter(Separable::isSumOfLines).isEmpty()) {
      return Optional.of("needs a system that is a sum of one operator for each axis of a box");
    }
    Problem problem = system.problem();
    if (problem.lambda() > 0) {
      return Optional.of("needs lambda <= 0, or its march may grow without bound");
    }
    return problem.conditions().entrySet().stream()
        .filter(wall -> Math.signum(wall.getValue().a()) * wall.getValue().b() < 0)
        .findFirst()
        .map(
            wall ->
                "needs a and b of one sign in the Robin condition on "
                    + wall.getKey()
                    + ", or its march may grow without bound");
  }

  /** The V-cycle, which is the default, takes about 40 steps for each doubling of the cells. */
  @Override
  public double cost(DiscreteSystem system) {
    Optional<Separable> separable = system.structure(Separable.class);
    if (separable.isEmpty()) {
      return Double.POSITIVE_INFINITY;
    }
    List<LineOperator> lines = separable.get().lines();
    int longest = lines.stream().mapToInt(LineOperator::size).max().orElseThrow();
    double levels = 1 + Math.log(longest) / Math.log(2);
    double factoring = lines.stream().mapToDouble(BandedOperator::nanosecondsToFactor).sum();
    double step =
        lines.stream().mapToDouble(BandedOperator::nanosecondsPerUnknown).sum()
            * system.unknowns().count();
    return levels * (factoring + 40 * step);
  }

  @Override
  public Plan plan(DiscreteSystem system, Context context) {
    Schedule schedule =
        context
            .method()
            .schedule()
            .map(name -> context.methods().find(Schedule.class, name))
            .orElseGet(Schedules::vCycle);
    Separable separable = system.structure(Separable.class).orElseThrow();
    return new SteadyMarch(
        SplitOperator.of(system, separable.polynomial().coefficient(0, 0, 0), context),
        schedule,
        StoppingRule.of(context.method().tolerance(), context.method().hasTolerance()));
  }

  @Override
  public Steps planSteps(
      DiscreteSystem system, double diffusivity, Integrator integrator, Context context) {
    return new HeatMarch(SplitOperator.of(system, 0, context), diffusivity, integrator);
  }
}
