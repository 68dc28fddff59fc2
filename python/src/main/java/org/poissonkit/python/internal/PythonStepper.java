package org.poissonkit.python.internal;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Stepper;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.ErrorNorms;
import org.poissonkit.python.internal.PythonCase.Posed;
import org.poissonkit.spi.internal.ControlVolumes;

/** The heat equation on its way through time. An interrupt stops it between two steps. */
public final class PythonStepper implements AutoCloseable {
  private final Posed planned;
  private final Stepper stepper;
  private final List<String> warnings;

  PythonStepper(Posed planned) {
    Case posed = planned.posed();
    this.planned = planned;
    stepper =
        posed
            .time()
            .orElseThrow()
            .plan(planned.methods(), posed.heatProblem(planned.methods()), posed.method());
    warnings = planned.withIgnoredSettings(stepper.method(), posed.warnings(stepper.u().grid()));
  }

  /** The time that has been reached. */
  public double time() {
    return stepper.time();
  }

  /** Starts to take some whole steps, for a {@link PythonSolution}. */
  public BackgroundCall step(long count) {
    if (count < 0) {
      throw new InvalidInputException("the number of steps cannot be " + count);
    }
    return advance(
        () -> {
          for (long n = 0; n < count && !Thread.currentThread().isInterrupted(); n++) {
            stepper.step();
          }
          return true;
        });
  }

  /** Starts to step to a time, for a {@link PythonSolution}. */
  public BackgroundCall advanceTo(double end) {
    return advance(() -> stepper.advanceTo(end));
  }

  private BackgroundCall advance(Supplier<Boolean> steps) {
    return BackgroundCall.orderly(
        () -> {
          planned.file().places().locate(steps);
          return state();
        });
  }

  /** Steps to the case's end time, on this thread. */
  PythonSolution march() {
    stepper.advanceTo(planned.posed().time().orElseThrow().end());
    return state();
  }

  private PythonSolution state() {
    return new PythonSolution(
        ControlVolumes.insideOnly(stepper.system(), stepper.u()),
        stepper.method(),
        stepper.steps(),
        0,
        stepper.time(),
        Stream.concat(warnings.stream(), stepper.warnings().stream()).toList(),
        stepper::residual,
        () -> planned.posed().exact().map(exact -> ErrorNorms.of(stepper, exact)),
        stepper::readings);
  }

  @Override
  public void close() {
    stepper.close();
  }
}
