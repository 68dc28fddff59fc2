package org.poissonkit.api;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.internal.Conditioning;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.MarchingBackend;
import org.poissonkit.spi.RightSide;

/**
 * {@code ∇²v + λv = λuⁿ − q/κ} with {@code λ = −1/(θκΔt)}, for {@code v = θ uⁿ⁺¹ + (1 − θ) uⁿ}: a
 * step of the heat equation as one Helmholtz solve, so that any steady backend can take it.
 */
final class UnsplitSteps implements MarchingBackend.Steps {
  private record Planned(double length, Backend.Plan plan, RightSide rightSide) {}

  private final HeatProblem problem;
  private final Integrator integrator;
  private final Backend backend;
  private final Backend.Context context;
  private final Planned whole;
  private final Field rhs;
  private final Field blend;
  private final BoundaryData blendedBoundary;
  private final Conditioning conditioning;
  private Planned latest;
  private List<String> warnings;

  UnsplitSteps(
      HeatProblem problem,
      Integrator integrator,
      double timeStep,
      DiscreteSystem system,
      Backend backend,
      Backend.Context context) {
    this.problem = problem;
    this.integrator = integrator;
    this.backend = backend;
    this.context = context;
    problem.requireRoom(2);
    whole =
        new Planned(
            timeStep, backend.plan(system, context), system.newRightSide(context.workers()));
    latest = whole;
    conditioning = new Conditioning(system.problem());
    warnings = whole.plan().warnings();
    rhs = Field.zeros(problem.grid());
    blend = Field.zeros(problem.grid());
    blendedBoundary = system.problem().sampleBoundary();
  }

  /** The Helmholtz problem of a step of some length. */
  static Problem helmholtz(HeatProblem problem, Integrator integrator, double length) {
    double lambda = lambda(problem, integrator, length);
    if (!(length > 0 && lambda < 0 && -lambda <= Problem.LARGEST_LAMBDA)) {
      throw new InvalidInputException(
          "the time step must be positive, and its product with the diffusivity finite and above 2e-150, but it is "
              + length);
    }
    return problem.frozen(0, lambda);
  }

  private static double lambda(HeatProblem problem, Integrator integrator, double length) {
    return -1 / (integrator.implicitness() * problem.diffusivity() * length);
  }

  @Override
  public void step(
      Field u, double length, @Nullable Field source, BoundaryData before, BoundaryData after) {
    Planned planned = planned(length);
    double theta = integrator.implicitness();
    double lambda = lambda(problem, integrator, length);
    double[] values = u.values();
    double[] f = rhs.values();
    double[] v = blend.values();
    for (int i = 0; i < f.length; i++) {
      f[i] = lambda * values[i] - (source == null ? 0 : source.values()[i] / problem.diffusivity());
      v[i] = values[i];
    }
    planned.rightSide().load(rhs, blended(before, after, theta));
    Backend.Outcome outcome = planned.plan().solve(planned.rightSide(), blend, true);
    if (warnings.isEmpty()) {
      warnings = conditioning.ofData(f, 1, blendedBoundary, blend, outcome.residualHistory());
    }
    for (int i = 0; i < v.length; i++) {
      values[i] = (v[i] - (1 - theta) * values[i]) / theta;
    }
  }

  private Planned planned(double length) {
    if (length == whole.length()) {
      return whole;
    }
    if (length != latest.length()) {
      DiscreteSystem system =
          context
              .methods()
              .discretize(
                  helmholtz(problem, integrator, length), context.method(), context.workers());
      latest =
          new Planned(
              length, backend.plan(system, context), system.newRightSide(context.workers()));
    }
    return latest;
  }

  private BoundaryData blended(BoundaryData before, BoundaryData after, double theta) {
    for (Face face : before.faces()) {
      double[] start = before.values(face);
      double[] end = after.values(face);
      Arrays.setAll(blendedBoundary.values(face), i -> start[i] + theta * (end[i] - start[i]));
    }
    if (problem.domain().isPresent()) {
      SpaceFunction start = before.embedded();
      SpaceFunction end = after.embedded();
      blendedBoundary.setEmbedded(
          (x, y, z) -> (1 - theta) * start.at(x, y, z) + theta * end.at(x, y, z));
    }
    return blendedBoundary;
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public Kernels kernels() {
    return whole.plan().kernels();
  }
}
