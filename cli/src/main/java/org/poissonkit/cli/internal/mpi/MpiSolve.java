package org.poissonkit.cli.internal.mpi;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.poissonkit.api.Methods;
import org.poissonkit.api.Problem;
import org.poissonkit.api.UnsupportedProblemException;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.internal.IgnoredSettings;
import org.poissonkit.cases.internal.Repeats;
import org.poissonkit.cli.internal.options.Setup;
import org.poissonkit.cli.internal.terminal.Failures;
import org.poissonkit.cli.internal.terminal.SolveResult;
import org.poissonkit.distributed.DistributedSolver;
import org.poissonkit.distributed.World;

/** {@code poisson solve --mpi}: one rank's part. Kept apart, so that a plain solve loads no JNA. */
public final class MpiSolve {
  /**
   * What the command line asks for.
   *
   * @param files the .npy files to write
   * @param repeats how the solve is timed
   * @param pencils how many to cut each slab into; empty leaves it to the solver
   */
  public record Request(
      Setup setup, List<Path> files, Repeats repeats, Optional<Integer> pencils) {}

  private MpiSolve() {}

  /**
   * Solves, and returns the exit status.
   *
   * @param reader reads the request; it is called after MPI has started, so that all ranks learn of
   *     any error in it
   * @param printer is given the result and the warnings, on rank 0 alone
   */
  public static int run(
      Supplier<Request> reader, BiConsumer<SolveResult, List<String>> printer, PrintWriter err) {
    return World.run(
        world -> {
          Request request = world.together(reader);
          List<String> warnings = new ArrayList<>();
          SolveResult result =
              request.setup().places().locate(() -> solve(world, request, warnings));
          if (world.rank() == 0) {
            warnings.forEach(warning -> Failures.warn(err, warning));
            printer.accept(result, warnings);
          }
        },
        failure -> Failures.report(failure, err));
  }

  /** Has only rank 0 report a fault in the command line, which all ranks have found. */
  public static int reportOnce(Throwable fault, PrintWriter err) {
    try {
      World.run(
          world -> {
            if (world.rank() == 0) {
              Failures.report(fault, err);
            }
          });
      return Failures.BAD_INPUT;
    } catch (UnsupportedProblemException noMpi) {
      return Failures.report(fault, err);
    }
  }

  /** Solves, and on rank 0 adds the warnings to a list. */
  private static SolveResult solve(World world, Request request, List<String> warnings) {
    Case posed = request.setup().posed();
    Methods methods = request.setup().methods();
    Problem problem = world.together(() -> problem(posed, methods));
    BlockFiles.requireWritable(world, request.files());
    long start = System.nanoTime();
    try (DistributedSolver solver =
        request.pencils().isPresent()
            ? DistributedSolver.plan(
                world, methods, problem, posed.method(), request.pencils().get())
            : DistributedSolver.plan(world, methods, problem, posed.method())) {
      BlockRunner runner =
          new BlockRunner(world, posed, solver, BlockRunner.secondsSince(world, start));
      DistributedSolver.Outcome outcome = runner.solve(request.repeats());
      SolveResult result = runner.result(outcome.defect());
      BlockFiles.write(world, request.files(), solver.block(), runner.u());
      if (world.rank() == 0) {
        warnings.addAll(posed.warnings(problem.grid()));
        warnings.addAll(outcome.warnings());
        warnings.addAll(IgnoredSettings.warnings(posed, solver.method(), methods));
      }
      return result;
    }
  }

  private static Problem problem(Case posed, Methods methods) {
    if (posed.time().isPresent() || posed.hasDomain()) {
      throw new UnsupportedProblemException(
              "a solve across MPI ranks cannot take "
                  + (posed.hasDomain() ? "an irregular domain" : "the heat equation"))
          .advise("solve this in one process");
    }
    return posed.problemWithoutRhs(methods);
  }
}
