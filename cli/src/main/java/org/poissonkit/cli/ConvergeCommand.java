package org.poissonkit.cli;

import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.poissonkit.cases.Case;
import org.poissonkit.study.Convergence;
import org.poissonkit.study.Refinement;
import org.poissonkit.study.Study;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code poisson converge}. */
@Command(name = "converge", description = "Observes the order of one method, in space or in time.")
final class ConvergeCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;
  @Mixin private StudyOptions studies = new StudyOptions();
  @Mixin private CaseOptions options = new CaseOptions();
  @Mixin private ReportOptions reports = new ReportOptions();

  @Override
  public Integer call() {
    CommandLine line = Objects.requireNonNull(spec).commandLine();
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
        .flatMap(run -> Unheeded.settings(run.posed(), run.method(), setup.methods()).stream())
        .forEach(warning -> Failures.warn(line.getErr(), warning));
    int status = studies.print(study, line.getOut(), line.getErr());
    reports.write(study, setup);
    return status;
  }
}
