package org.poissonkit.python.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Problem;
import org.poissonkit.api.Solution;
import org.poissonkit.api.Solver;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.ErrorNorms;
import org.poissonkit.python.internal.PythonCase.Posed;
import org.poissonkit.spi.internal.ControlVolumes;

/** A plan, with one field for the right-hand side and one for the solution. Not thread-safe. */
public final class PythonSolver implements AutoCloseable {
  private static final long MOMENT_NANOSECONDS = 200_000_000;

  private final PythonCase described;
  private final Posed planned;
  private final Solver solver;
  private final BoundaryData boundary;
  private final Field f;
  private final Field u;
  private final List<String> warnings;

  /** Whether the last solve was direct and took only a moment, as the next one then will. */
  private volatile boolean isBrief;

  /** Plans a problem of a case, whose right-hand side is then loaded. */
  PythonSolver(PythonCase described, Posed planned, Problem problem) {
    Case posed = planned.posed();
    this.described =
        described.withKeywords(Map.of("cells", IntStream.of(posed.cells()).boxed().toList()));
    this.planned = planned;
    f = problem.sampleRhs();
    u = Field.zeros(problem.grid());
    boundary = problem.sampleBoundary();
    solver = planned.methods().plan(problem, posed.method());
    warnings = planned.withIgnoredSettings(solver.method(), posed.warnings(problem.grid()));
  }

  /** The field that {@link #solveLoaded} reads. */
  public Field rhs() {
    return f;
  }

  /**
   * Sets the start of an iteration. A solution is shown with NaN beyond a wall, where a scheme may
   * have unknowns, so there the last solve's values stay.
   */
  public void guess(double[] values) {
    Arrays.setAll(u.values(), p -> Double.isNaN(values[p]) ? u.values()[p] : values[p]);
  }

  /** Whether a right-hand side may be loaded as it is. Around a wall it may have to be masked. */
  public boolean readsEveryPoint() {
    return !planned.posed().hasDomain();
  }

  /** Starts to solve for the values in {@link #rhs}, for a {@link PythonSolution}. */
  public BackgroundCall solveLoaded(boolean fromGuess) {
    Callable<PythonSolution> work = () -> solveNow(fromGuess);
    return isBrief ? BackgroundCall.brief(work) : BackgroundCall.of(work);
  }

  PythonSolution solveNow(boolean fromGuess) {
    return solve(planned, f, boundary, fromGuess, warnings);
  }

  /** Starts to solve with other values of the keywords {@code rhs} and {@code boundary}. */
  public BackgroundCall solve(Map<String, Object> changes, boolean fromGuess) {
    return described
        .withKeywords(changes)
        .start(
            changed -> {
              Case posed = changed.posed();
              Problem problem = posed.problem(changed.methods());
              Stream<String> more =
                  (posed.rhs().isArray() ? posed.warnings() : posed.warnings(u.grid())).stream();
              return solve(
                  changed,
                  problem.sampleRhs(),
                  changes.containsKey("boundary") ? boundaryOf(posed, problem) : boundary,
                  fromGuess,
                  Stream.concat(warnings.stream(), more).toList());
            });
  }

  /**
   * The boundary data of a case that was read anew. Its patches are new objects, which the plan
   * would take for other patches, so a face that says what it said before is left as it was.
   */
  private BoundaryData boundaryOf(Case posed, Problem problem) {
    BoundaryData given = problem.sampleBoundary();
    if (!given.grid().equals(boundary.grid()) || !given.faces().equals(boundary.faces())) {
      throw new InvalidInputException(
          "a face cannot become or cease to be periodic or free without a new plan");
    }
    BoundaryData data = solver.problem().sampleBoundary();
    for (Face face : data.faces()) {
      if (!Arrays.equals(given.values(face), data.values(face))
          || !posed.boundary(face).toString().equals(planned.posed().boundary(face).toString())) {
        data.set(face, problem.condition(face));
      }
    }
    return data;
  }

  private PythonSolution solve(
      Posed posed, Field rhs, BoundaryData data, boolean fromGuess, List<String> ofCase) {
    long start = System.nanoTime();
    Solution solution = fromGuess ? solver.improve(rhs, data, u) : solver.solve(rhs, data, u);
    isBrief =
        solution.residualHistory().isEmpty() && System.nanoTime() - start < MOMENT_NANOSECONDS;
    return new PythonSolution(
        ControlVolumes.insideOnly(solver.system(), u),
        solver.method(),
        solution.iterations(),
        solution.defect(),
        Double.NaN,
        Stream.concat(ofCase.stream(), solution.warnings().stream()).distinct().toList(),
        solution::residual,
        () -> posed.posed().exact().map(exact -> ErrorNorms.of(u, exact, solver.system())),
        solution::readings);
  }

  @Override
  public void close() {
    solver.close();
  }
}
