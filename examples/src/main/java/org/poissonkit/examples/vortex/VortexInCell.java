package org.poissonkit.examples.vortex;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Method;
import org.poissonkit.examples.common.Flow;
import org.poissonkit.examples.common.Loops;
import org.poissonkit.examples.common.TimedSolver;
import org.poissonkit.io.VtkFields;
import org.poissonkit.report.Colours;
import org.poissonkit.report.FieldMap;

/**
 * {@code Dω/Dt = (ω·∇)u + ν∇²ω} in unbounded space, with {@code u = U + ∇×ψ} and {@code ∇²ψ = −ω}.
 *
 * <p>Particles carry the vorticity, and the grid gives their velocity and their rates of change.
 * The box need only hold the vorticity: free boundaries stand for the space beyond it.
 */
abstract class VortexInCell implements Flow {
  /** Speeds are of order one, so a velocity jump {@code |ω| h} beyond this is an instability. */
  private static final double LARGEST_JUMP = 5;

  private static final int DAMPING_PASSES = 2;

  private final Box box;
  private final Grid grid;
  private final double viscosity;
  private final double[] stream;
  private final TimedSolver solver;
  private final Differences differences;
  private final Particles particles;
  private final List<Field> vorticity;
  private final List<Field> potential;
  private final List<Field> velocity;
  private final List<Field> rate;

  /**
   * Starts from the given vorticity, whose fields it keeps and advances.
   *
   * @param stream is the velocity U, far from all vorticity
   */
  VortexInCell(Box box, List<Field> vorticity, double viscosity, double... stream) {
    this.box = box;
    this.vorticity = vorticity;
    this.viscosity = viscosity;
    this.stream = stream;
    grid = box.grid();
    solver =
        new TimedSolver(
            Method.of("compact4"),
            IntStream.range(0, box.mirrors().isEmpty() ? 1 : 3).mapToObj(box::potential).toList());
    differences = new Differences(box);
    particles = new Particles(box);
    potential = Loops.vector(grid);
    velocity = Loops.vector(grid);
    rate = Loops.vector(grid);
    findVelocity();
  }

  /** The midpoint rule: the rates half-way through the step carry the particles all the way. */
  @Override
  public void step(double dt) {
    // Truncation errors give ω a divergence, on which stretching would feed until the run blew up.
    for (int pass = 0; pass < DAMPING_PASSES; pass++) {
      differences.dampDivergence(vorticity);
    }
    findRate();
    particles.seed(vorticity, rate, dt);
    moveParticles(dt / 2);
    findRate();
    moveParticles(dt);
  }

  private void moveParticles(double dt) {
    particles.advance(velocity, rate, dt);
    particles.remesh(vorticity);
    findVelocity();
  }

  /** One plan serves all components, unless mirrors tell them apart. It yields −ψ. */
  final void findVelocity() {
    for (int c = 0; c < 3; c++) {
      if (Loops.largest(vorticity.get(c)) == 0) {
        Arrays.fill(potential.get(c).values(), 0);
      } else {
        solver.solve(box.mirrors().isEmpty() ? 0 : c, vorticity.get(c), potential.get(c));
      }
      Arrays.fill(velocity.get(c).values(), stream[c]);
    }
    differences.addCurl(-1, potential, Box.Kind.VORTICITY, velocity);
  }

  /** Stretching and diffusion, at the nodes off the free faces. */
  private void findRate() {
    double[] alongX = vorticity.get(0).values();
    double[] alongY = vorticity.get(1).values();
    double[] alongZ = vorticity.get(2).values();
    for (int c = 0; c < 3; c++) {
      double[] omega = vorticity.get(c).values();
      double[] u = velocity.get(c).values();
      double[] change = rate.get(c).values();
      int x = Box.Kind.VORTICITY.parity(c, 0);
      int y = Box.Kind.VORTICITY.parity(c, 1);
      int z = Box.Kind.VORTICITY.parity(c, 2);
      differences.inside(
          1,
          (p, i, j, k) -> {
            change[p] =
                viscosity
                    * (differences.bend(omega, p, 0, i, x)
                        + differences.bend(omega, p, 1, j, y)
                        + differences.bend(omega, p, 2, k, z));
            if (alongX[p] != 0 || alongY[p] != 0 || alongZ[p] != 0) {
              change[p] +=
                  alongX[p] * differences.slope(u, p, 0, i, -x)
                      + alongY[p] * differences.slope(u, p, 1, j, -y)
                      + alongZ[p] * differences.slope(u, p, 2, k, -z);
            }
          });
    }
  }

  /**
   * Particles may cross many cells in a step. What limits it is how far they turn about each other,
   * here a quarter of a radian, and explicit diffusion.
   */
  @Override
  public double longestStep() {
    double peak = vorticity.stream().mapToDouble(Loops::largest).max().orElseThrow();
    if (peak * spacing() > LARGEST_JUMP) {
      throw new InvalidInputException(
          "the vorticity has outgrown the grid; use more cells, a lower Reynolds number or an earlier end");
    }
    return Math.min(0.5 / peak, spacing() * spacing() / (8 * viscosity));
  }

  /** Changes the velocity by this much, and the vorticity by its curl. */
  void kick(List<Field> change) {
    for (int c = 0; c < 3; c++) {
      Loops.combine(1, velocity.get(c), 1, change.get(c));
    }
    differences.addCurl(1, change, Box.Kind.VELOCITY, vorticity);
  }

  Box box() {
    return box;
  }

  Grid grid() {
    return grid;
  }

  double spacing() {
    return grid.axis(0).spacing();
  }

  /** The coordinate along an axis of the node at an array position. */
  double coordinate(int axis, int node) {
    return grid.coordinate(axis, grid.indexAlong(axis, node));
  }

  /** The integral over the box of a function of the node's position in the array. */
  double integral(IntToDoubleFunction f) {
    return IntStream.range(0, (int) grid.pointCount())
            .mapToDouble(p -> box.share(p) * f.applyAsDouble(p))
            .sum()
        * Math.pow(spacing(), 3);
  }

  List<Field> vorticity() {
    return vorticity;
  }

  List<Field> velocity() {
    return velocity;
  }

  int particleCount() {
    return particles.count();
  }

  /** A cut through the middle of an axis, with the vorticity normal to it. */
  FieldMap section(int axis) {
    return FieldMap.of(vorticity.get(axis))
        .slice(axis, grid.size(axis) / 2)
        .label("ω_" + "xyz".charAt(axis))
        .colours(Colours.DIVERGING);
  }

  @Override
  public VtkFields snapshot() {
    return VtkFields.on(grid)
        .vector("vorticity", vorticity.toArray(Field[]::new))
        .vector("velocity", velocity.toArray(Field[]::new));
  }

  @Override
  public TimedSolver solver() {
    return solver;
  }
}
