package org.poissonkit.cli.internal.commands;

import java.util.concurrent.Callable;
import org.poissonkit.cases.Case;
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
    Refinement given = studies.refinement().orElseGet(() -> options.ownRefinement(setup));
    // One level is no study, so it stands for the levels around it.
    Case posed = given.size() == 1 ? given.levels(setup.posed()).get(0) : setup.posed();
    Refinement refinement = given.size() == 1 ? Refinement.around(posed) : given;
    Study study =
        setup.places().locate(() -> Convergence.study(setup.methods(), posed, refinement));
    study.series().stream()
        .map(series -> series.finest().run())
        .flatMap(
            run -> IgnoredSettings.warnings(run.posed(), run.method(), setup.methods()).stream())
        .forEach(warning -> Failures.warn(err(), warning));
    int status = studies.print(study, line().getOut(), err());
    reports.write(study, setup);
    return status;
  }
}
