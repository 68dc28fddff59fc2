package org.poissonkit.spectral.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Field;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Kernels;
import org.poissonkit.numerics.internal.Batch;
import org.poissonkit.numerics.internal.Engine;
import org.poissonkit.numerics.internal.Scratch;
import org.poissonkit.numerics.internal.transform.BatchTransform;
import org.poissonkit.numerics.internal.transform.PlaneTransform;
import org.poissonkit.spectral.internal.SlabPass.Stage;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.Box;
import org.poissonkit.spi.RightSide;
import org.poissonkit.spi.Separable;
import org.poissonkit.spi.Workers;

/**
 * {@code u = X P(Λ)⁻¹ X⁻¹ b} in three passes through the output field: take b and transform it,
 * solve along one axis, and transform back. The plan holds no field of its own.
 */
public final class SpectralPlan implements Backend.Plan {
  /** With fewer unknowns, a solve is over before a second thread has been of use. */
  private static final int LEAST_PARALLEL_UNKNOWNS = 1 << 13;

  /** Each thread holds a plane, so planes go whole only if they are many, or small. */
  private static final int MANY_PLANES = 16;

  private static final int SMALL_PLANE = 1 << 14;
  private static final int LARGEST_PLANE = 1 << 20;

  private record Passes(Pass transform, Pass solve, Pass transformBack) {}

  private final Separable system;
  private final double lambda;
  private final Box box;
  private final Engine engine;
  private final Workers workers;
  private final int solved;

  /** By axis; the solved axis and absent ones have none. */
  private final @Nullable Modes[] modes = new Modes[3];

  private final @Nullable Passes passes;
  private final WorkSpace space;

  private RightSide.@Nullable Lines rightSide;
  private double constantMode;

  /**
   * Plans a system that its {@link Strategy} does not refuse.
   *
   * @throws InvalidInputException if λ is resonant
   */
  public SpectralPlan(Separable system, double lambda, Engine engine, Workers workers) {
    this.system = system;
    this.lambda = lambda;
    this.box = system.box();
    this.engine = engine;
    this.workers = box.count() < LEAST_PARALLEL_UNKNOWNS ? new Workers(1) : workers;
    solved = Strategy.cheapest(system).axis();
    if (box.count() == 0) {
      passes = null;
      space = new WorkSpace(0, 0);
      return;
    }
    for (int axis = 0; axis < system.lines().size(); axis++) {
      modes[axis] = axis == solved ? null : Modes.of(system.lines().get(axis));
    }
    passes = takesWholePlanes() ? planByPlanes() : planBySlabs();
    long size = 0;
    long tasks = 0;
    for (Pass pass : List.of(passes.transform(), passes.solve(), passes.transformBack())) {
      size = Math.max(size, pass.scratchSize());
      tasks = Math.max(tasks, pass.tasks());
    }
    space = new WorkSpace(size, (int) Math.max(1, Math.min(tasks, this.workers.threads())));
  }

  @Override
  public Backend.Outcome solve(RightSide b, Field u, boolean warm) {
    if (!(b instanceof RightSide.Lines lines)) {
      throw new IllegalArgumentException("a separable system must build RightSide.Lines");
    }
    rightSide = lines;
    if (passes != null) {
      passes.transform().run(u.values(), space.shares());
      passes.solve().run(u.values(), space.shares());
      passes.transformBack().run(u.values(), space.shares());
    }
    double defect =
        constantMode
            / modesOf(0).constantGain()
            / modesOf(1).constantGain()
            / modesOf(2).constantGain();
    if (!Double.isFinite(defect) || !cornerIsFinite(u.values())) {
      throw lines.notFinite();
    }
    return Backend.Outcome.direct(defect);
  }

  private Modes modesOf(int axis) {
    return Objects.requireNonNullElse(modes[axis], Modes.NONE);
  }

  private boolean takesWholePlanes() {
    int nx = box.size(0);
    int ny = box.size(1);
    return solved == 2
        && LineTransform.engine(engine, nx, ny) != Engine.SCALAR
        && LineTransform.engine(engine, ny, nx) != Engine.SCALAR
        && nx * ny <= (box.size(2) >= MANY_PLANES ? LARGEST_PLANE : SMALL_PLANE);
  }

  /** The solves along z do not mind how a plane is ordered, which saves two transpositions. */
  private Passes planByPlanes() {
    PlaneTransform xy = new PlaneTransform(modesOf(0).transform(), modesOf(1).transform(), engine);
    int start = box.point(0, 0, 0);
    int line = box.grid().stride(1);
    int plane = box.grid().stride(2);
    int planes = box.size(2);
    int lines = box.size(0) * box.size(1);
    LineSolver solver = lineSolver(1, lines);
    int planesPerCall = Math.min(xy.planesAtOnce(), Pass.pieces(planes, workers.threads()));
    int linesPerCall = Pass.linesPerCall(lines, solver.width(), workers.threads());
    return new Passes(
        new RangePass(
            planes,
            planesPerCall,
            0,
            workers,
            (u, k, count, scratch) ->
                xy.forward(
                    Objects.requireNonNull(rightSide)::line,
                    new PlaneTransform.Planes(u, start, line, plane),
                    k,
                    count,
                    scratch)),
        new RangePass(
            lines,
            linesPerCall,
            solver.scratchSize(linesPerCall),
            workers,
            (u, first, count, scratch) ->
                solveLines(
                    solver, new Batch(u, start + first, plane, 1), first, count, 0, scratch)),
        new RangePass(
            planes,
            planesPerCall,
            0,
            workers,
            (u, k, count, scratch) ->
                xy.backward(new PlaneTransform.Planes(u, start, line, plane), k, count, scratch)));
  }

  /**
   * The middle pass's slabs hold the solved axis, and the outer passes' slabs hold the axis that
   * those lack. The outer passes transform x too, unless it is the solved axis.
   */
  private Passes planBySlabs() {
    int middle = solved > 0 ? solved : modes[2] == null ? 1 : 2;
    int other = 3 - middle;
    int outer = modes[other] == null ? middle : other;
    int across = solved == 0 ? middle : 0;
    LineSolver solver = lineSolver(across, box.size(across));
    List<Stage> there = new ArrayList<>(List.of(takeRightSide(outer)));
    List<Stage> back = new ArrayList<>();
    List<Stage> between = new ArrayList<>();
    between.add(
        new Stage(
            solved == 0,
            solver.width(),
            solver::scratchSize,
            (lines, first, count, slab, scratch) ->
                solveLines(solver, lines, first, count, slab, scratch)));
    addTransform(other, box.size(0), there, there.size(), back, 0);
    addTransform(0, box.size(outer), there, there.size(), back, 0);
    addTransform(middle, box.size(0), between, 0, between, 2);
    return new Passes(
        new SlabPass(box, outer, there, workers),
        new SlabPass(box, middle, between, workers),
        new SlabPass(box, outer, back, workers));
  }

  private void addTransform(
      int axis, int lines, List<Stage> there, int thereAt, List<Stage> back, int backAt) {
    Modes basis = modes[axis];
    if (basis != null) {
      LineTransform transform = LineTransform.of(basis, engine, lines);
      there.add(thereAt, stage(axis, transform.forward()));
      back.add(backAt, stage(axis, transform.backward()));
    }
  }

  private static Stage stage(int axis, BatchTransform transform) {
    return new Stage(
        axis == 0,
        transform.width(),
        lines -> transform.scratchSize(),
        (lines, first, count, slab, scratch) -> transform.apply(lines, lines, count, scratch));
  }

  private Stage takeRightSide(int stackAxis) {
    return new Stage(
        true,
        1,
        lines -> 0,
        (lines, first, count, slab, scratch) -> {
          RightSide.Lines b = Objects.requireNonNull(rightSide);
          for (int line = 0; line < count; line++) {
            int j = stackAxis == 1 ? first + line : slab;
            int k = stackAxis == 1 ? slab : first + line;
            b.line(j, k, lines.values(), lines.at(0, line));
          }
        });
  }

  /** For batches of so many lines, whose modes along one axis lie side by side. */
  private LineSolver lineSolver(int laneAxis, int lines) {
    Symbol symbol =
        new Symbol(
            system.polynomial(),
            solved,
            laneAxis,
            modesOf(laneAxis),
            modesOf(3 - solved - laneAxis));
    return LineSolver.of(system, solved, symbol, lambda, engine, lines);
  }

  private void solveLines(
      LineSolver solver, Batch lines, int first, int count, int slab, Scratch scratch) {
    double mean = solver.solve(lines, first, count, slab, scratch);
    if (first == 0 && slab == 0) {
      constantMode = mean;
    }
  }

  /**
   * Every value of b reaches the first mode, and every mode reaches one of the first two points of
   * a line. So a NaN or an overflow anywhere shows in the corner of the box.
   */
  private boolean cornerIsFinite(double[] u) {
    for (int corner = 0; corner < 8; corner++) {
      int i = corner % 2;
      int j = corner / 2 % 2;
      int k = corner / 4;
      if (i < box.size(0)
          && j < box.size(1)
          && k < box.size(2)
          && !Double.isFinite(u[box.point(i, j, k)])) {
        return false;
      }
    }
    return true;
  }

  @Override
  public Kernels kernels() {
    return Strategy.kernels(engine);
  }
}
