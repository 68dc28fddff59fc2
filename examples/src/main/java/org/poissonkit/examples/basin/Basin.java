package org.poissonkit.examples.basin;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.poissonkit.api.Domain;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Method;
import org.poissonkit.api.Problem;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.examples.common.Flow;
import org.poissonkit.examples.common.Loops;
import org.poissonkit.examples.common.RungeKutta;
import org.poissonkit.examples.common.TimedSolver;
import org.poissonkit.io.VtkFields;

/**
 * {@code ∂ω/∂t + J(ψ, ω) = ν∇²ω} and {@code ∇²ψ = ω}, for the velocity {@code (−∂ψ/∂y, ∂ψ/∂x)}.
 *
 * <p>The coast is the streamline ψ = 0, and is free of friction: ω = 0 there. The solve for ψ sees
 * its true curve; the transport of ω sees the nodes on land. An island would need a level of ψ of
 * its own, so the basin should have none.
 */
final class Basin implements Flow {
  /** Well below the error of the differences. */
  private static final double TOLERANCE = 1e-5;

  private final Grid grid;
  private final double viscosity;
  private final TimedSolver solver;
  private final Field vorticity;

  /** ψ as the solver leaves it: NaN on land. */
  private final Field streamFunction;

  /** ψ with the coast's value on land, so that a stencil may reach ashore. */
  private final Field extended;

  private final RungeKutta rungeKutta;

  /** The water must lie inside the grid's box, whose nodes are equally spaced along each axis. */
  Basin(Grid grid, Domain water, double viscosity, List<Vortex> vortices) {
    this.grid = grid;
    this.viscosity = viscosity;
    solver =
        new TimedSolver(
            Problem.on(grid).domain(water, SpaceFunction.constant(0)).build(),
            Method.of("shortley-weller").withBackend("multigrid").withTolerance(TOLERANCE));
    vorticity =
        Field.sample(
            grid,
            (x, y, z) ->
                water.levelSet().at(x, y, z) < 0
                    ? vortices.stream().mapToDouble(vortex -> vortex.vorticityAt(x, y)).sum()
                    : 0);
    streamFunction = Field.zeros(grid);
    extended = Field.zeros(grid);
    rungeKutta = new RungeKutta(List.of(vorticity));
    findStreamFunction();
  }

  @Override
  public void step(double dt) {
    rungeKutta.step(dt, rates -> transport(rates.get(0).values()), this::findStreamFunction);
  }

  /** A stage changes ψ little, so multigrid starts from the one before. */
  private void findStreamFunction() {
    solver.improve(vorticity, streamFunction);
    double[] psi = streamFunction.values();
    Arrays.setAll(extended.values(), p -> Double.isNaN(psi[p]) ? 0 : psi[p]);
  }

  private void transport(double[] rate) {
    PlaneDifferences differences = new PlaneDifferences(grid);
    double[] psi = extended.values();
    double[] omega = vorticity.values();
    Loops.ranges(
        rate.length,
        (from, to) -> {
          for (int p = from; p < to; p++) {
            rate[p] =
                isWater(p)
                    ? viscosity * differences.laplacian(omega, p)
                        - differences.jacobian(psi, omega, p)
                    : 0;
          }
        });
  }

  private boolean isWater(int point) {
    return !Double.isNaN(streamFunction.values()[point]);
  }

  @Override
  public double longestStep() {
    PlaneDifferences differences = new PlaneDifferences(grid);
    double crossingRate =
        waterPoints()
            .mapToDouble(p -> differences.crossingRate(extended.values(), p))
            .max()
            .orElse(0);
    return RungeKutta.longestStep(crossingRate, viscosity * differences.largestEigenvalue());
  }

  private IntStream waterPoints() {
    return IntStream.range(0, vorticity.values().length).filter(this::isWater);
  }

  /** The integral over the water of a function of the point's position in the array. */
  private double integral(IntToDoubleFunction f) {
    return waterPoints().mapToDouble(f).sum() * grid.axis(0).spacing() * grid.axis(1).spacing();
  }

  /** {@code −½ ∫ψω}, which only viscosity changes. */
  double energy() {
    return -integral(p -> extended.values()[p] * vorticity.values()[p]) / 2;
  }

  /** One coordinate of the centre of vorticity, {@code ∫xω / ∫ω}. */
  double centre(int axis) {
    double[] omega = vorticity.values();
    return integral(p -> grid.coordinate(axis, grid.indexAlong(axis, p)) * omega[p])
        / integral(p -> omega[p]);
  }

  /** A new field of ω, with NaN on land. */
  Field vorticity() {
    Field shown = Field.zeros(grid);
    Arrays.setAll(shown.values(), p -> isWater(p) ? vorticity.values()[p] : Double.NaN);
    return shown;
  }

  @Override
  public List<Reading> readings() {
    double[] omega = vorticity.values();
    return List.of(
        new Reading("energy", energy()),
        new Reading("enstrophy", integral(p -> omega[p] * omega[p]) / 2),
        new Reading("circulation", integral(p -> omega[p])));
  }

  @Override
  public VtkFields snapshot() {
    return VtkFields.on(grid).scalar("vorticity", vorticity()).scalar("psi", streamFunction);
  }

  @Override
  public TimedSolver solver() {
    return solver;
  }
}
