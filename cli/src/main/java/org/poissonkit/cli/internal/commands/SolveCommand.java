package org.poissonkit.cli.internal.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Method;
import org.poissonkit.api.Stepper;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.Run;
import org.poissonkit.cases.Runner;
import org.poissonkit.cases.internal.IgnoredSettings;
import org.poissonkit.cases.internal.Repeats;
import org.poissonkit.cli.internal.files.Destinations;
import org.poissonkit.cli.internal.files.OutputOptions;
import org.poissonkit.cli.internal.files.ReadingOptions;
import org.poissonkit.cli.internal.files.ReportOptions;
import org.poissonkit.cli.internal.files.StagedOutputs;
import org.poissonkit.cli.internal.mpi.MpiLaunchers;
import org.poissonkit.cli.internal.mpi.MpiSolve;
import org.poissonkit.cli.internal.options.CaseOptions;
import org.poissonkit.cli.internal.options.Setup;
import org.poissonkit.cli.internal.terminal.Failures;
import org.poissonkit.cli.internal.terminal.PercentBar;
import org.poissonkit.cli.internal.terminal.ResultJson;
import org.poissonkit.cli.internal.terminal.SolveResult;
import org.poissonkit.cli.internal.terminal.SolveSummary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code poisson solve}. */
@Command(name = "solve", description = "Solves one case, and reports its error and cost.")
public final class SolveCommand extends Subcommand implements Callable<Integer> {
  /**
   * Time stepping is brief below this product of cells and steps, which takes about a second on the
   * portable kernels.
   */
  private static final double BRIEF_MARCH = 2e7;

  @Option(names = "--cells", paramLabel = "N", description = "Such as 64, or 64x32x16.")
  private @Nullable String cells;

  @Mixin private CaseOptions options = new CaseOptions();
  @Mixin private OutputOptions outputs = new OutputOptions();
  @Mixin private ReadingOptions readings = new ReadingOptions();
  @Mixin private ReportOptions reports = new ReportOptions();

  @Option(
      names = "--repeat",
      paramLabel = "N",
      description = "Reports the median time of N solves after warm-up.")
  private @Nullable Integer repeat;

  @Option(names = "--json", description = "Prints the result as JSON, and nothing else.")
  private boolean json;

  @Option(names = "--mpi", description = "Spreads the solve over the ranks that mpirun started.")
  private boolean mpi;

  @Option(
      names = "--pencils",
      paramLabel = "N",
      description = "Under --mpi, cuts each slab into N pencils.")
  private @Nullable Integer pencils;

  @Override
  public Integer call() {
    if (mpi) {
      boolean threadsGiven = line().getParseResult().hasMatchedOption("--threads");
      return MpiSolve.run(
          () -> request(threadsGiven), (result, warnings) -> print(text(result, warnings)), err());
    }
    if (pencils != null) {
      throw new InvalidInputException("--pencils needs --mpi");
    }
    solve();
    return 0;
  }

  /**
   * Reads the request for an MPI solve. A rank has one thread unless it is given more, as other
   * ranks are likely to use the other cores.
   */
  private MpiSolve.Request request(boolean threadsGiven) {
    Setup setup = options.load(cells);
    if (reports.isWanted()) {
      throw new InvalidInputException("--mpi cannot write --report, --table, --figure or --export");
    }

    if (readings.isWanted()) {
      throw new InvalidInputException("--mpi cannot give --probe, --fluxes or --gradient");
    }
    Method method = setup.posed().method().withOneOff(repeat == null);
    Case posed = setup.posed().withMethod(threadsGiven ? method : method.withThreads(1));
    return new MpiSolve.Request(
        setup.with(posed),
        outputs.inBlocks(new Destinations(setup.inputs())),
        repeat == null ? Repeats.NONE : CaseOptions.flag("--repeat", repeat, Repeats::of),
        Optional.ofNullable(pencils));
  }

  private String text(SolveResult result, List<String> warnings) {
    return json
        ? ResultJson.of(result, readings.results(), warnings)
        : SolveSummary.of(result, readings.results());
  }

  private void solve() {
    Setup setup = options.load(cells);
    List<String> warnings = new ArrayList<>();
    Consumer<String> warn =
        warning -> {
          warnings.add(warning);
          Failures.warn(err(), warning);
        };
    MpiLaunchers.unusedRanks(System.getenv()).ifPresent(warn);
    Runner once = Runner.of(setup.methods());
    Runner runner = repeat == null ? once : CaseOptions.flag("--repeat", repeat, once::withRepeats);
    boolean oneOff = repeat == null && isBrief(setup.posed());
    Case posed = setup.posed().withMethod(setup.posed().method().withOneOff(oneOff));
    Destinations destinations = new Destinations(setup.inputs());
    Consumer<Stepper> observers =
        outputs.prepare(posed, destinations).andThen(reports.prepare(posed, destinations));

    Runner reading = readings.prepare(runner, setup, destinations);
    Run run;
    try (StagedOutputs staged = outputs.begin()) {
      run = run(reading.withListener(staged::write), setup, posed, observers);
      Stream.of(
              run.warnings(),
              IgnoredSettings.warnings(posed, run.method(), setup.methods()),
              outputs.warnings(run),
              readings.warnings())
          .flatMap(List::stream)
          .forEach(warn);
      String text = text(SolveResult.of(run), warnings);
      readings.stage(staged);
      outputs.commit(staged, setup);
      print(text);
    }
    reports.write(run, setup);
  }

  private Run run(Runner runner, Setup setup, Case posed, Consumer<Stepper> observers) {
    try (PercentBar bar = PercentBar.onTerminal(err())) {
      Consumer<Stepper> progress =
          stepper -> bar.show(stepper.time() / posed.time().orElseThrow().end());
      return setup.places().locate(() -> runner.run(posed, observers.andThen(progress)));
    }
  }

  /**
   * Whether a case is steady or has few time steps. A long run in time is many solves, which repay
   * the time that the JVM needs to compile the vector kernels.
   */
  private static boolean isBrief(Case posed) {
    double cells = IntStream.of(posed.cells()).asDoubleStream().reduce(1, (a, b) -> a * b);
    return posed.time().map(time -> cells * time.end() / time.step() < BRIEF_MARCH).orElse(true);
  }
}
