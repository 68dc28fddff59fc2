package org.poissonkit.api.internal.stepping;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Kernels;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.diagnostics.Conditioning;
import org.poissonkit.numerics.internal.Extremes;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.Box;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.MarchingBackend;
import org.poissonkit.spi.RightSide;
import org.poissonkit.spi.Unknowns;
import org.poissonkit.spi.internal.Layered;
import org.poissonkit.spi.internal.MatrixProduct;

/**
 * Takes each time step by one solve of its {@link StepEquations}, so that any steady backend can
 * solve the heat equation.
 *
 * <p>A backend's error is proportional to the size of what it solves for, and a step may change u
 * by far less than the size of u. So a constant level near its values is subtracted from u, and the
 * backend solves for the increment {@code v − uⁿ}, with the residual of uⁿ as the right-hand side.
 * The exception is a long step by a direct backend. Forming that residual would magnify round-off
 * by {@code κΔt/h²}, which loses more than solving for v itself.
 */
public final class UnsplitSteps implements MarchingBackend.Steps {
  /** A step is long if {@code θκΔt/h²} exceeds this. */
  private static final double LONG_STEP = 10;

  /** The number of samples of u from which its level is estimated. */
  private static final int LEVEL_SAMPLES = 61;

  private record Planned(
      double length, DiscreteSystem system, Backend.Plan plan, RightSide rightSide) {}

  private final StepEquations equations;
  private final Backend backend;
  private final Backend.Context context;
  private final Unknowns unknowns;
  private final Pointwise points;
  private final double narrowestCell;
  private final Field rhs;
  private final Field solution;
  private final BoundaryBuffer walls;
  private final Conditioning conditioning;
  private final Planned whole;
  private Planned latest;
  private boolean iterates;
  private List<String> warnings;

  /** Plans the backend for a whole step. A step of another length costs a new plan. */
  public UnsplitSteps(StepEquations equations, Backend backend, Backend.Context context) {
    this.equations = equations;
    this.backend = backend;
    this.context = context;
    DiscreteSystem system = equations.system();
    Grid grid = system.problem().grid();
    whole = plan(equations.length());
    latest = whole;
    warnings = whole.plan().warnings();
    unknowns = system.unknowns();
    points = new Pointwise(grid, context.workers());
    narrowestCell = equations.narrowestCell();
    rhs = Field.zeros(grid);
    solution = Field.zeros(grid);
    walls = new BoundaryBuffer(system.problem());
    conditioning = new Conditioning(system.problem());
  }

  private Planned plan(double length) {
    DiscreteSystem system = equations.ofLength(length);
    return new Planned(
        length, system, backend.plan(system, context), system.newRightSide(context.workers()));
  }

  private Planned planned(double length) {
    if (length != whole.length() && length != latest.length()) {
      latest = plan(length);
    }
    return length == whole.length() ? whole : latest;
  }

  @Override
  public void step(
      Field u, double length, @Nullable Field source, BoundaryData before, BoundaryData after) {
    Planned step = planned(length);
    double lambda = equations.lambda(length);
    double level = level(u);
    equations.rightSide(points, step.system(), u, level, source, rhs);
    BoundaryData blend = walls.interpolate(before, after, equations.theta());
    step.rightSide().load(rhs, walls.relativeTo(level, blend));

    MatrixProduct matrix = step.system().structure(MatrixProduct.class).orElse(null);
    boolean isLong = -lambda * narrowestCell * narrowestCell * LONG_STEP < 1;
    Backend.Outcome outcome = null;
    if (matrix == null || (isLong && !iterates)) {
      outcome = solveWhole(step, u, level);
      // Only an outcome tells whether a backend iterates, so the first long step is solved twice.
      iterates = !outcome.residualHistory().isEmpty();
    }
    if (matrix != null && (outcome == null || iterates)) {
      outcome = solveIncrement(step, matrix, u, level);
    }
    points.add(u, 1 / equations.theta(), solution, u);
    if (warnings.isEmpty() && outcome != null) {
      double[] q = source == null ? new double[0] : source.values();
      warnings = conditioning.ofSolve(q, 1 / equations.diffusivity(), after, u, outcome);
    }
  }

  /** The level to subtract from u: roughly the value in the range of u that is nearest to zero. */
  private double level(Field u) {
    Extremes span = Extremes.NONE;
    for (int sample = 0; sample < LEVEL_SAMPLES; sample++) {
      int unknown = (int) ((sample + 0.5) / LEVEL_SAMPLES * unknowns.count());
      span = span.with(u.values()[unknowns.point(unknown)]);
    }
    return Math.max(span.least(), Math.min(span.greatest(), 0));
  }

  /** Solves {@code A v = b}, and leaves the increment in {@link #solution}. */
  private Backend.Outcome solveWhole(Planned step, Field u, double level) {
    loadGuess(u, level);
    Backend.Outcome outcome = step.plan().solve(step.rightSide(), solution, true);
    double[] v = solution.values();
    double[] old = u.values();
    points.forEach(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            v[i] -= old[i] - level;
          }
        });
    return outcome;
  }

  /**
   * Solves {@code A (v − uⁿ) = b − A uⁿ}. The field of f is overwritten with that right-hand side.
   */
  private Backend.Outcome solveIncrement(
      Planned step, MatrixProduct matrix, Field u, double level) {
    step.rightSide().copyTo(solution.values());
    unknowns.scatter(solution.values(), rhs);
    loadGuess(u, level);
    matrix.subtractProduct(solution, rhs, context.workers());
    return step.plan()
        .solve(
            new StoredRightSide(
                unknowns,
                unknowns instanceof Box box
                    ? box
                    : step.system().structure(Layered.class).map(Layered::box).orElse(null),
                rhs),
            solution,
            false);
  }

  private void loadGuess(Field u, double level) {
    double[] guess = solution.values();
    double[] old = u.values();
    points.forEach(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            guess[i] = old[i] - level;
          }
        });
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public Kernels kernels() {
    return whole.plan().kernels();
  }

  /**
   * A right-hand side that is already assembled, and stored at the unknowns of a field. It has no
   * boundary data.
   */
  private record StoredRightSide(Unknowns unknowns, @Nullable Box box, Field b)
      implements RightSide.Lines {
    @Override
    public void load(Field rhs, BoundaryData boundary) {
      throw new IllegalStateException("a backend may read the right side of a step, not load it");
    }

    @Override
    public void copyTo(double[] into) {
      unknowns.gather(b, into);
      for (int unknown = 0; unknown < unknowns.count(); unknown++) {
        if (!Double.isFinite(into[unknown])) {
          throw notFinite();
        }
      }
    }

    @Override
    public void line(int j, int k, double[] into, int offset) {
      Objects.requireNonNull(box, "only a box of unknowns has lines");
      System.arraycopy(b.values(), box.point(0, j, k), into, offset, box.size(0));
    }

    @Override
    public void fillKnownPoints(Field u) {
      // The stepper writes these itself, after every step.
    }

    @Override
    public InvalidInputException notFinite() {
      return Checks.overflow(b.grid());
    }
  }
}
