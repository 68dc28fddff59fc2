package org.poissonkit.distributed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Kernels;
import org.poissonkit.api.Method;
import org.poissonkit.api.Methods;
import org.poissonkit.api.Problem;
import org.poissonkit.api.Solution;
import org.poissonkit.api.Solver;
import org.poissonkit.api.UnsupportedProblemException;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.api.internal.diagnostics.Compatibility;
import org.poissonkit.api.internal.diagnostics.Conditioning;
import org.poissonkit.api.internal.planning.Planner;
import org.poissonkit.distributed.internal.Decomposition;
import org.poissonkit.distributed.internal.PencilPlan;
import org.poissonkit.numerics.internal.Engine;
import org.poissonkit.spectral.internal.Strategy;
import org.poissonkit.spi.Box;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.Separable;
import org.poissonkit.spi.Workers;

/**
 * {@code ∇²u + λu = f} on a 3D box, by the backend {@code spectral} across the ranks of a {@link
 * World}. Each rank passes and receives only its own {@link Block}. The result equals that of a
 * {@link Solver} to round-off, and does not depend on the number of threads.
 *
 * <p>Planning, {@link #setBoundary}, {@link #solve} and {@link #residual} are collective, and bad
 * input on any rank makes them throw on all. Not thread-safe.
 */
public final class DistributedSolver implements AutoCloseable {
  private final World world;
  private final Workers workers;
  private final DiscreteSystem system;
  private final Separable separable;
  private final Method method;
  private final Kernels kernels;
  private final Decomposition pencils;
  private final PencilPlan plan;
  private final Block block;
  private final Conditioning conditioning;
  private boolean closed;

  /** What a solve found besides u. Immutable. */
  public static final class Outcome {
    private final double defect;
    private final List<String> warnings;
    private final long bytesSent;

    private Outcome(double defect, List<String> warnings, long bytesSent) {
      this.defect = defect;
      this.warnings = List.copyOf(warnings);
      this.bytesSent = bytesSent;
    }

    /** The constant subtracted from f in a singular problem, as in {@link Solution#defect}. */
    public double defect() {
      return defect;
    }

    /** Reasons to trust u less than the scheme promises, a sentence each; the same on all ranks. */
    public List<String> warnings() {
      return warnings;
    }

    /** The bytes that this rank sent to others, in halo exchanges and transposes. */
    public long bytesSent() {
      return bytesSent;
    }
  }

  private DistributedSolver(
      World world,
      Methods methods,
      Problem problem,
      Method asked,
      OptionalInt columns,
      Workers workers) {
    this.world = world;
    this.workers = workers;
    Planner planner = new Planner(methods, asked, workers);
    system = Limits.discretize(planner, problem);
    separable = system.structure(Separable.class).orElseThrow();
    conditioning = new Conditioning(system.problem());
    method = planner.spelledAsInstalled(Limits.BACKEND);
    Engine engine = Strategy.engine(separable.box(), method, world.size());
    kernels = Strategy.kernels(engine);
    pencils = decompose(problem.grid(), Strategy.of(system).axis(), world.size(), columns);
    plan = new PencilPlan(system, pencils, engine, world.transport, workers);
    block = new Block(problem.grid(), pencils.block(world.rank()));
  }

  /**
   * Plans a problem, in slabs or pencils, whichever shares the work better. Every rank passes the
   * same problem, on the whole grid. Its right-hand side is not read: pass blocks of it to {@link
   * #solve}.
   *
   * @param method its threads are for each rank
   * @throws UnsupportedProblemException naming what cannot be distributed, or does not fit
   * @throws InvalidInputException if λ is resonant, or the ranks' problems differ
   */
  public static DistributedSolver plan(
      World world, Methods methods, Problem problem, Method method) {
    return plan(world, methods, problem, method, OptionalInt.empty());
  }

  /**
   * As {@link #plan(World, Methods, Problem, Method)}, with each slab cut into the given number of
   * pencils.
   *
   * @param pencilsPerSlab a divisor of the number of ranks; 1 for slabs
   */
  public static DistributedSolver plan(
      World world, Methods methods, Problem problem, Method method, int pencilsPerSlab) {
    return plan(world, methods, problem, method, OptionalInt.of(pencilsPerSlab));
  }

  private static DistributedSolver plan(
      World world, Methods methods, Problem problem, Method method, OptionalInt columns) {
    Workers workers = new Workers(method.threads());
    try {
      DistributedSolver solver =
          world.together(
              () -> new DistributedSolver(world, methods, problem, method, columns, workers));
      solver.requireSameEverywhere();
      return solver;
    } catch (RuntimeException e) {
      workers.close();
      throw e;
    }
  }

  private static Decomposition decompose(Grid grid, int solved, int ranks, OptionalInt columns) {
    if (columns.isEmpty()) {
      return Decomposition.best(grid, solved, ranks);
    }
    int count = columns.getAsInt();
    if (count < 1 || ranks % count != 0) {
      throw new InvalidInputException(
          "the pencils in a slab must divide the " + ranks + " ranks, and " + count + " does not");
    }
    return new Decomposition(grid, solved, count, ranks / count);
  }

  /**
   * Throws unless all ranks planned the same problem. Otherwise they would wait for messages that
   * never come, or mix modes that do not belong together.
   */
  private void requireSameEverywhere() {
    Problem problem = system.problem();
    String own =
        List.of(
                problem.grid(),
                problem.grid().axes(),
                fingerprint(problem.grid()),
                problem.conditions(),
                "lambda = " + problem.lambda(),
                method,
                kernels + " kernels",
                pencils.rows() + " slabs along " + Checks.axisName(pencils.solved()))
            .toString();
    String first = world.broadcast(own, 0);
    world.together(
        () -> {
          if (!own.equals(first)) {
            throw new InvalidInputException(
                "all ranks must plan the same problem, but rank 0 has "
                    + first
                    + " and another has "
                    + own);
          }
        });
  }

  /**
   * A hash of the grid's coordinates, which tells apart stretched or staggered grids that print
   * alike. It uses single precision, as two machines may round one formula differently.
   */
  private static String fingerprint(Grid grid) {
    int hash = 0;
    for (int axis = 0; axis < grid.dimension(); axis++) {
      Axis along = grid.axis(axis);
      for (double x : grid.coordinates(axis)) {
        hash = 31 * hash + Float.hashCode((float) ((x - along.min()) / along.length()));
      }
    }
    return "coordinates #" + Integer.toHexString(hash);
  }

  /** The points that this rank owns. */
  public Block block() {
    return block;
  }

  /**
   * Replaces the data on a wall by that of a condition of the same kind, for later solves. An array
   * in the condition covers the whole face.
   */
  public void setBoundary(Face face, Condition condition) {
    world.together(
        () -> {
          requireOpen();
          Condition planned = system.problem().condition(face);
          if (planned.kind() != condition.kind()) {
            throw new InvalidInputException(
                "only the data on "
                    + face
                    + " can change without a new plan, not the kind of its "
                    + planned
                    + " condition");
          }
          plan.setBoundary(face, condition);
        });
  }

  /**
   * Solves for a right-hand side. Allocates no block.
   *
   * @param rhs f on this rank's block; it is not changed
   * @param into receives u on this rank's block, walls included
   * @throws InvalidInputException with the position, if data that the scheme reads is not finite
   */
  public Outcome solve(double[] rhs, double[] into) {
    world.together(() -> requireBlocks(rhs, into));
    long sentBefore = plan.bytesSent();
    double defect = world.sum(plan.solve(rhs, into));
    if (!Double.isFinite(defect)) {
      // The unknowns first: on a Dirichlet node, f may be infinite and yet unused.
      world.together(() -> block.requireFinite(rhs, Subjects.RHS, plan.ownUnknowns()));
      world.together(() -> block.requireFinite(rhs, Subjects.RHS));
      world.together(this::overflowed);
    }
    List<String> warnings = new ArrayList<>(system.warnings());
    warnings.addAll(plan.warnings());
    double share = rhs.length / (double) block.grid().pointCount();
    DoubleUnaryOperator overBlocks = mean -> world.sum(share * mean);
    Compatibility.warning(defect, rhs, plan.boundary(), system.problem(), overBlocks)
        .ifPresent(warnings::add);
    warnings.addAll(conditioning.ofData(rhs, 1, plan.boundary(), into, List.of(), overBlocks));
    return new Outcome(defect, warnings, plan.bytesSent() - sentBefore);
  }

  private void overflowed() {
    throw Checks.overflow(block.grid());
  }

  private void requireOpen() {
    if (closed) {
      throw new IllegalStateException("this solver is closed");
    }
  }

  private void requireBlocks(double[] rhs, double[] u) {
    requireOpen();
    if (rhs.length != block.pointCount() || u.length != block.pointCount()) {
      throw new InvalidInputException(
          "a block of "
              + block
              + " has "
              + block.pointCount()
              + " values, but the right side has "
              + rhs.length
              + " and the solution "
              + u.length);
    }
    if (rhs == u && u.length > 0) {
      throw new InvalidInputException(
          "the output shares its array with the right side; a solve never overwrites its input");
    }
  }

  /**
   * {@code ‖b − defect − A u‖ / ‖b‖} in the 2-norm over all ranks, measured by applying the
   * operator under the present boundary data; the numerator alone where b is zero. It takes the
   * time of several solves, and room for one more block.
   *
   * @param defect from the {@link Outcome} of the solve
   */
  public double residual(double[] rhs, double[] u, double defect) {
    world.together(() -> requireBlocks(rhs, u));
    PencilPlan.Norms own = plan.norms(rhs, u, defect, world.together(block::zeros));
    double miss = overRanks(own.miss());
    double right = overRanks(own.right());
    return right == 0 ? miss : miss / right;
  }

  private double overRanks(double norm) {
    return Arrays.stream(world.gather(norm)).reduce(0, Math::hypot);
  }

  /** The method that was planned, with the backend that {@code auto} stood for. */
  public Method method() {
    return method;
  }

  /** The kernels that this rank runs. */
  public Kernels kernels() {
    return kernels;
  }

  /** The number of grid points at which u is unknown, over all ranks. */
  public long unknowns() {
    Box box = separable.box();
    return (long) box.size(0) * box.size(1) * box.size(2);
  }

  /** Whether u is fixed only up to a constant, so that the solution of zero mean is returned. */
  public boolean isSingular() {
    return separable.isSingular();
  }

  /** Releases this rank's threads. Not collective. */
  @Override
  public void close() {
    closed = true;
    workers.close();
  }
}
