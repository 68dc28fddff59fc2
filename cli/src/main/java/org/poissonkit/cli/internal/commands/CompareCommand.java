package org.poissonkit.cli.internal.commands;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Methods;
import org.poissonkit.cases.internal.ComponentNames;
import org.poissonkit.cases.internal.toml.Choices;
import org.poissonkit.cases.internal.toml.Places;
import org.poissonkit.cli.internal.files.Destinations;
import org.poissonkit.cli.internal.files.ReportOptions;
import org.poissonkit.cli.internal.options.CaseOptions;
import org.poissonkit.cli.internal.options.Setup;
import org.poissonkit.cli.internal.options.StudyOptions;
import org.poissonkit.formula.Definitions;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.Closure;
import org.poissonkit.spi.Component;
import org.poissonkit.spi.Schedule;
import org.poissonkit.spi.Scheme;
import org.poissonkit.study.Comparison;
import org.poissonkit.study.Norm;
import org.poissonkit.study.Refinement;
import org.poissonkit.study.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code poisson compare}. */
@Command(
    name = "compare",
    description = "Solves one case by every method that fits, and compares errors and times.",
    footer =
        "%nTo narrow it, give lists such as a,b to --scheme, --closure, --backend and --schedule. Repeat --boundary to compare face combinations.")
public final class CompareCommand extends Subcommand implements Callable<Integer> {
  @Mixin private StudyOptions studies = new StudyOptions();
  @Mixin private CaseOptions options = new CaseOptions();
  @Mixin private ReportOptions reports = new ReportOptions();

  @Option(
      names = "--target",
      paramLabel = "ERROR",
      description = "Refines each method until it reaches this error, and ranks the times.")
  private @Nullable Double target;

  @Option(
      names = "--norm",
      paramLabel = "NAME",
      description = "The error by which methods are ranked: max (the default), rms or p999.")
  private @Nullable String norm;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "Leaves out a run that is expected to take longer: 5 by default, or none.")
  private @Nullable String timeLimit;

  @Option(
      names = "--start",
      paramLabel = "SCHEME",
      description = "Starts iterative backends from this scheme's solution, and not from zero.")
  private @Nullable String start;

  @Option(
      names = "--no-warm-up",
      description = "Solves each case once: quicker, but the times mean little.")
  private boolean cold;

  @Override
  public Integer call() {
    CaseOptions.Lists lists = options.takeLists();
    start = start == null ? null : options.schemeName(start);
    Setup setup = studies.load(options);
    Comparison comparison = narrowed(setup.methods(), lists);
    reports.prepare(new Destinations(setup.inputs()));
    Optional<Refinement> levels = studies.refinement().or(() -> catalogueLevels(setup));

    if (Boolean.getBoolean("poisson.terminal")) {
      comparison = comparison.withProgress(err()::println);
    }
    Comparison chosen = adjusted(comparison);
    Study study =
        setup
            .places()
            .locate(
                () ->
                    levels.isPresent()
                        ? chosen.study(setup.posed(), levels.get())
                        : chosen.study(setup.posed()));
    int status = studies.print(study, line().getOut(), err());
    reports.write(study, setup);
    return status;
  }

  /** A catalogue problem has levels of its own; for any other case the comparison chooses them. */
  private Optional<Refinement> catalogueLevels(Setup setup) {
    // A search for a target must refine the grid as well as the time step.
    boolean searchesInTime = target != null && setup.posed().time().isPresent();
    return searchesInTime ? Optional.empty() : options.catalogueLevels();
  }

  private static Comparison narrowed(Methods methods, CaseOptions.Lists lists) {
    return Comparison.of(methods)
        .withBoundaries(lists.boundaries().toArray(String[]::new))
        .withSchemes(installed(Scheme.class, lists.schemes(), methods))
        .withClosures(installed(Closure.class, lists.closures(), methods))
        .withBackends(installed(Backend.class, lists.backends(), methods))
        .withSchedules(installed(Schedule.class, lists.schedules(), methods));
  }

  private static String[] installed(
      Class<? extends Component> type, List<String> names, Methods methods) {
    Places flag = new Places("--" + ComponentNames.kind(type));
    return names.stream()
        .map(name -> flag.locate(() -> ComponentNames.require(type, name, methods)))
        .toArray(String[]::new);
  }

  private Comparison adjusted(Comparison plain) {
    Comparison comparison = cold ? plain.withoutWarmUp() : plain;
    if (target != null) {
      comparison = CaseOptions.flag("--target", target, comparison::withTarget);
    }
    if (norm != null) {
      comparison =
          comparison.withNorm(
              CaseOptions.flag("--norm", norm, name -> Choices.named(Norm.class, "norm", name)));
    }
    if (start != null) {
      comparison = CaseOptions.flag("--start", start, comparison::withStart);
    }
    if (timeLimit == null) {
      return comparison;
    }
    if (timeLimit.equalsIgnoreCase("none")) {
      return comparison.withoutTimeLimit();
    }
    double seconds = CaseOptions.flag("--time-limit", timeLimit, Definitions.none()::constant);
    Duration limit = Duration.ofNanos((long) Math.ceil(seconds * 1e9));
    return CaseOptions.flag("--time-limit", limit, comparison::withTimeLimit);
  }
}
