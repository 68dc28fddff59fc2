package org.poissonkit.cli.internal.commands;

import java.util.concurrent.Callable;
import org.poissonkit.cases.internal.IgnoredSettings;
import org.poissonkit.cli.internal.files.Destinations;
import org.poissonkit.cli.internal.files.ReportOptions;
import org.poissonkit.cli.internal.options.CaseOptions;
import org.poissonkit.cli.internal.options.Setup;
import org.poissonkit.cli.internal.options.StudyOptions;
import org.poissonkit.cli.internal.terminal.Failures;
import org.poissonkit.study.Convergence;
import org.poissonkit.study.Refinement;
import org.poissonkit.study.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code poisson converge}. */
@Command(name = "converge", description = "Observes the order of one method, in space or in time.")
public final class ConvergeCommand extends Subcommand implements Callable<Integer> {
  @Mixin private StudyOptions studies = new StudyOptions();
  @Mixin private CaseOptions options = new CaseOptions();
  @Mixin private ReportOptions reports = new ReportOptions();

  @Override
  public Integer call() {
    Setup setup = studies.load(options);
    reports.prepare(new Destinations(setup.inputs()));
    Study study = setup.places().locate(() -> study(setup));
    study.series().stream()
        .map(series -> series.finest().run())
        .flatMap(
            run -> IgnoredSettings.warnings(run.posed(), run.method(), setup.methods()).stream())
        .forEach(warning -> Failures.warn(err(), warning));
    int status = studies.print(study, line().getOut(), err());
    reports.write(study, setup);
    return status;
  }

  private Study study(Setup setup) {
    Refinement given = studies.refinement().or(options::catalogueLevels).orElse(Refinement.none());
    // One level cannot show an order, so the default levels around it are used.
    return given.size() == 1
        ? Convergence.study(setup.methods(), given.levels(setup.posed()).get(0))
        : Convergence.study(setup.methods(), setup.posed(), given);
  }
}
