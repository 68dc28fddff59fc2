package org.poissonkit.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.api.internal.diagnostics.Compatibility;
import org.poissonkit.api.internal.diagnostics.Conditioning;
import org.poissonkit.api.internal.diagnostics.ResultCheck;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.RightSide;
import org.poissonkit.spi.Scheme;
import org.poissonkit.spi.Workers;
import org.poissonkit.spi.internal.ControlVolumes;
import org.poissonkit.spi.internal.OffGrid;

/**
 * A plan for one operator, which is fixed by the grid, the coefficients and the kinds of boundary
 * condition. The right-hand side and the boundary data may change from solve to solve.
 *
 * <p>Thread-safe: concurrent calls run one after another, each on all of the plan's threads. Inputs
 * are never modified. NaN or infinity in data that the scheme reads raises an {@link
 * InvalidInputException} that gives its position. An iteration that misses its tolerance raises a
 * {@link NotConvergedException}. After either, the output field is undefined, but the solver can
 * still be used.
 */
public final class Solver implements AutoCloseable {
  private final Problem problem;
  private final Division division;
  private final Method method;
  private final DiscreteSystem system;
  private final Backend.Plan plan;
  private final ResultCheck check;
  private final Workers workers;
  private final RightSide rightSide;
  private final BoundaryData ownBoundary;
  private final Conditioning conditioning;
  private final @Nullable ControlVolumes volumes;
  private final Methods methods;
  private final List<PointSource> points;
  private final List<String> pointWarnings;

  /** The work field for f, divided and with the point sources added; null if it needs neither. */
  private final @Nullable Field changedRhs;

  private @Nullable OffGrid offGrid;
  private boolean closed;

  Solver(
      Division division,
      DiscreteSystem system,
      Backend backend,
      Backend.Context context,
      Backend.Plan plan) {
    this.problem = division.posed();
    this.division = division;
    this.method = context.method();
    this.system = system;
    this.plan = plan;
    this.check = new ResultCheck(backend, system);
    this.methods = context.methods();
    this.volumes = system.structure(ControlVolumes.class).orElse(null);
    this.workers = context.workers();
    this.rightSide = system.newRightSide(workers);
    this.ownBoundary = problem.sampleBoundary();
    this.conditioning = new Conditioning(division.quotient());
    this.points = division.quotient().pointSources();
    this.changedRhs = points.isEmpty() && division.k() == 1 ? null : Field.zeros(problem.grid());
    if (changedRhs != null && !points.isEmpty()) {
      // This refuses a point outside the domain now, and not at the first solve.
      offGrid().addTo(changedRhs, points);
    }
    this.pointWarnings =
        points.isEmpty() ? List.of() : offGrid().warning(points, order()).stream().toList();
  }

  /** Solves the planned problem into a new field. */
  public Solution solve() {
    // The output is allocated first, so that a lack of memory shows before time is spent on
    // sampling f.
    Field into = Field.zeros(problem.grid());
    return solve(problem.sampleRhs(), into);
  }

  /** Solves for a new right-hand side under the problem's own boundary data. Allocates no field. */
  public Solution solve(Field rhs, Field into) {
    return solve(rhs, ownBoundary, into);
  }

  /** Solves for a new right-hand side and new boundary data. Allocates no field. */
  public Solution solve(Field rhs, BoundaryData boundary, Field into) {
    return run(rhs, boundary, into, false);
  }

  /**
   * As {@link #solve(Field, Field)}, but an iterative backend starts from what {@code u} holds,
   * such as the previous time step's solution.
   */
  public Solution improve(Field rhs, Field u) {
    return improve(rhs, ownBoundary, u);
  }

  /** As {@link #improve(Field, Field)}, with new boundary data. */
  public Solution improve(Field rhs, BoundaryData boundary, Field u) {
    return run(rhs, boundary, u, true);
  }

  private synchronized Solution run(Field rhs, BoundaryData given, Field u, boolean warm) {
    Checks.requireOn(problem.grid(), rhs, Subjects.RHS);
    Checks.requireOn(problem.grid(), u, "the output");
    given.requireFits(problem);
    if (rhs.values() == u.values()) {
      throw new InvalidInputException(
          "the output shares its array with the right side; a solve never overwrites its input");
    }
    if (closed) {
      throw new IllegalStateException("this solver is closed");
    }
    BoundaryData boundary = division.divide(given);
    double k = division.k();
    Field f = load(rhs, boundary);
    if (warm && volumes != null) {
      volumes.ground(u);
    }
    Backend.Outcome outcome = plan.solve(rightSide, u, warm);
    check.ofSolve(rightSide, u, outcome.defect());
    rightSide.fillKnownPoints(u);
    List<String> warnings = new ArrayList<>(system.warnings());
    warnings.addAll(rightSide.warnings());
    warnings.addAll(pointWarnings);
    if (Compatibility.warning(outcome.defect(), f, boundary, division.quotient()).isPresent()) {
      warnings.add(Compatibility.sentence(k * outcome.defect()));
    }
    warnings.addAll(plan.warnings());
    warnings.addAll(conditioning.ofSolve(f.values(), 1, boundary, u, outcome));
    double defect = volumes == null ? outcome.defect() : volumes.defect(rightSide);
    IntToDoubleFunction defects = volumes == null ? point -> defect : volumes.defects(rightSide);
    Supplier<Readings> readings =
        () ->
            offGrid()
                .read(
                    new OffGrid.State(
                        u, boundary, order(), () -> divergence(rhs, defects, u), points, k));
    return new Solution(this, rhs, boundary, u, outcome, k * defect, warnings, readings);
  }

  /** Loads the data, and returns f with the point sources in it. */
  private Field load(Field rhs, BoundaryData boundary) {
    Field f = changedRhs == null ? rhs : division.divide(rhs, changedRhs);
    if (!points.isEmpty()) {
      offGrid().addTo(f, points);
    }
    rightSide.load(f, boundary);
    return f;
  }

  private synchronized OffGrid offGrid() {
    if (offGrid == null) {
      offGrid = OffGrid.of(system, method.threads());
    }
    return offGrid;
  }

  private int order() {
    return methods.find(Scheme.class, method.scheme()).order();
  }

  /** {@code ∇·(k∇u) = f − defect − λu}. */
  private Field divergence(Field rhs, IntToDoubleFunction defects, Field u) {
    Field f = division.divide(rhs, Field.zeros(rhs.grid()));
    if (volumes != null) {
      volumes.extrapolate(f);
    }
    IntToDoubleFunction lambda = ControlVolumes.lambdaOf(system);
    Arrays.setAll(
        f.values(),
        p -> f.values()[p] - defects.applyAsDouble(p) - lambda.applyAsDouble(p) * u.values()[p]);
    return f;
  }

  synchronized double residual(Field rhs, BoundaryData boundary, Field u, double defect) {
    load(rhs, boundary);
    return system.residual(rightSide, u, defect / division.k(), workers);
  }

  /**
   * Plans another problem with the same method, and closes this solver. If only k or λ differs, as
   * after {@link Problem#toBuilder}, the new plan keeps the geometry and what it can of the
   * backend's work.
   */
  public synchronized Solver replan(Problem changed) {
    Solver next = methods.replan(changed, method, system, plan);
    close();
    return next;
  }

  /** The problem that was planned. */
  public Problem problem() {
    return problem;
  }

  /** The method that was planned, with the backend that {@code auto} stood for. */
  public Method method() {
    return method;
  }

  /** The kernels that the backend runs. */
  public Kernels kernels() {
    return plan.kernels();
  }

  /** The equations that are solved, as from {@link Methods#discretize}. */
  public DiscreteSystem system() {
    return system;
  }

  /**
   * Releases the plan's threads, after which the solver cannot solve. The threads never keep the
   * JVM from exiting, even if it is not closed.
   */
  @Override
  public synchronized void close() {
    closed = true;
    workers.close();
  }
}
