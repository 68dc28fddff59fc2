package org.poissonkit.cases;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Methods;
import org.poissonkit.api.Problem;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.Stepper;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.RightSide;
import org.poissonkit.spi.Workers;

/**
 * {@code ∇²v + λv = λuⁿ − q/κ} with {@code λ = −1/(θκΔt)}, for {@code v = θ uⁿ⁺¹ + (1 − θ) uⁿ}: the
 * equations of a march's last step. They are posed anew from the case, so their residual checks the
 * backend, however that took the step.
 */
final class LastStep implements Consumer<Stepper> {
  private final Case posed;
  private final Time time;
  private @Nullable Field before;
  private double start;

  LastStep(Case posed, Time time) {
    this.posed = posed;
    this.time = time;
  }

  /** Keeps u if the coming step may be the last, which round-off can make a little too long. */
  @Override
  public void accept(Stepper stepper) {
    double left = time.end() - stepper.time();
    if (left > 0 && left < 1.5 * time.step()) {
      before = stepper.u().copy();
      start = stepper.time();
    }
  }

  /** Of a stepper that has reached the end. It uses up the field that was kept. */
  double residual(Methods methods, Stepper stepper) {
    Field f = Objects.requireNonNull(before);
    double theta = time.integrator().implicitness();
    double length = time.end() - start;
    double lambda = -1 / (theta * time.diffusivity() * length);
    Grid grid = f.grid();
    Data source = posed.source();
    Field q = source.sample(grid, time.end() - (1 - theta) * length);
    // v takes the place of q, unless that is the caller's own array.
    Field v = source.isArray() ? q.copy() : q;
    for (int i = 0; i < f.values().length; i++) {
      double old = f.values()[i];
      f.values()[i] = lambda * old - q.values()[i] / time.diffusivity();
      v.values()[i] = old + theta * (stepper.u().values()[i] - old);
    }
    Problem atEnd = posed.frozen(grid, lambda, time.end()).build();
    BoundaryData g = blend(posed.frozen(grid, lambda, start).build(), atEnd, theta);
    DiscreteSystem system = methods.discretize(atEnd, stepper.method());
    try (Workers workers = new Workers(stepper.method().threads())) {
      RightSide b = system.newRightSide(workers);
      b.load(f, g);
      return system.residual(b, v, 0, workers);
    }
  }

  private static BoundaryData blend(Problem atStart, Problem atEnd, double theta) {
    BoundaryData blend = atStart.sampleBoundary();
    BoundaryData last = atEnd.sampleBoundary();
    for (Face face : blend.faces()) {
      double[] g = blend.values(face);
      Arrays.setAll(g, i -> g[i] + theta * (last.values(face)[i] - g[i]));
    }
    if (atEnd.domain().isPresent()) {
      SpaceFunction from = blend.embedded();
      SpaceFunction to = last.embedded();
      blend.setEmbedded((x, y, z) -> (1 - theta) * from.at(x, y, z) + theta * to.at(x, y, z));
    }
    return blend;
  }
}
