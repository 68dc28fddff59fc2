package org.poissonkit.discretization.internal.immersed;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.poissonkit.api.Body;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Feature;
import org.poissonkit.api.Problem;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.api.internal.geometry.SampledMask;
import org.poissonkit.api.internal.planning.Admission;
import org.poissonkit.discretization.internal.embedded.ShortleyWeller;
import org.poissonkit.discretization.internal.volumes.VolumeSystem;
import org.poissonkit.spi.Closure;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.Scheme;
import org.poissonkit.spi.Workers;

/**
 * Wide central differences of order 4 or 6, up to any smooth wall. Where a grid line crosses a
 * wall, a polynomial of that degree is fitted to the points nearby and to the wall's condition, and
 * gives the values beyond it. This follows Gabbard, Paris and van Rees (arXiv:2503.22455). It is
 * not conservative.
 */
public record Immersed(int order) implements Scheme {
  @Override
  public String name() {
    return "immersed" + order;
  }

  @Override
  public String description() {
    return (order == 4 ? "fourth" : "sixth")
        + " order on smooth irregular domains, with any kind of wall and a smooth k";
  }

  @Override
  public boolean supports(Feature feature) {
    return Set.of(
            Feature.CONDUCTIVITY, Feature.VARIABLE_LAMBDA, Feature.IRREGULAR_FLUX, Feature.MASK)
        .contains(feature);
  }

  @Override
  public Optional<String> refusal(Problem problem) {
    if (problem.has(Condition.Kind.FREE)) {
      return Optional.of("takes no free boundaries");
    }
    return problem.grid().isUniform()
        ? Optional.empty()
        : Optional.of("would lose its order on a stretched axis");
  }

  @Override
  public DiscreteSystem discretize(Problem problem, Closure closure, Workers workers) {
    Optional<Body> staircase =
        problem.bodies().stream()
            .filter(body -> body.solid().isMask() || body.solid().levelSet() instanceof SampledMask)
            .findFirst();
    if (staircase.isPresent()) {
      return fallBackOnCutCells(
          problem, Subjects.body(staircase.get().name()) + " is a staircase of voxels", workers);
    }
    ImmersedDomain region = new ImmersedDomain(problem, workers);
    if (region.unknowns().count() == 0 || region.isBlurred()) {
      return fallBackOnCutCells(
          problem,
          region.isBlurred()
              ? "a level set jumps at its wall, which hides the normal"
              : "the domain has no point clear of its walls",
          workers);
    }
    Coefficients coefficients = new Coefficients(problem, region);
    if (Admission.refusal(new ShortleyWeller(), problem).isEmpty()) {
      DiscreteSystem lattice = new ShortleyWeller().discretize(problem, closure, workers);
      return new ImmersedSystem(
          problem,
          order,
          region,
          coefficients,
          lattice,
          lattice.meanWeights().isPresent(),
          workers);
    }
    VolumeSystem volumes = new VolumeSystem(problem, workers);
    OptionalInt jump = coefficients.firstJump(volumes.conductances());
    if (jump.isPresent()) {
      return fallBackOnCutCells(
          problem,
          "k jumps or bends too sharply near " + Checks.position(problem.grid(), jump.getAsInt()),
          workers);
    }
    boolean singular = volumes.freePieces() > 0;
    if (singular && !volumes.isOnePiece()) {
      return fallBackOnCutCells(
          problem,
          "a piece of the domain is cut off from every wall that fixes the level of u",
          workers);
    }
    return new ImmersedSystem(problem, order, region, coefficients, volumes, singular, workers);
  }

  /** No polynomial fits a solution that is rough, and only finite volumes conserve its flux. */
  private DiscreteSystem fallBackOnCutCells(Problem problem, String cause, Workers workers) {
    return new VolumeSystem(
        problem,
        workers,
        cause + ", so " + name() + " falls back on cut-cell, and the order is 2 at best");
  }
}
