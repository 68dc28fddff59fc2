package org.poissonkit.cli.internal.terminal;

import java.util.Optional;
import java.util.function.Supplier;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Kernels;
import org.poissonkit.api.Method;
import org.poissonkit.cases.ErrorNorms;
import org.poissonkit.cases.Run;
import org.poissonkit.cases.Time;
import org.poissonkit.numerics.internal.Extremes;

/**
 * What is printed of a solve, whether one process holds the solution or many share it.
 *
 * @param range the least and greatest u; asked for only where there is no error to show
 */
public record SolveResult(
    Method method,
    Kernels kernels,
    Grid grid,
    long unknowns,
    int iterations,
    double residual,
    double defect,
    Optional<ErrorNorms> error,
    Run.Seconds seconds,
    Optional<Time> time,
    Supplier<Extremes> range) {

  public static SolveResult of(Run run) {
    return new SolveResult(
        run.method(),
        run.kernels(),
        run.u().grid(),
        run.unknowns(),
        run.iterations(),
        run.residual(),
        run.defect(),
        run.error(),
        run.seconds(),
        run.time(),
        () -> Extremes.NONE.with(run.u().values()));
  }

  int[] cells() {
    return grid.axes().stream().mapToInt(Axis::cells).toArray();
  }
}
