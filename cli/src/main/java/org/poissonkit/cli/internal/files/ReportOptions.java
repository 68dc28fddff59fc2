package org.poissonkit.cli.internal.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Stepper;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.Run;
import org.poissonkit.cli.internal.options.Setup;
import org.poissonkit.io.OutputFile;
import org.poissonkit.io.internal.FileNames;
import org.poissonkit.io.internal.TextFiles;
import org.poissonkit.report.Report;
import org.poissonkit.report.TableFormat;
import org.poissonkit.study.Study;
import org.poissonkit.study.Table;
import org.poissonkit.study.Verification;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/** A report, and its tables and figures as files. All are checked first, and appear together. */
public final class ReportOptions {
  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Writes the charts, maps and tables as one page that works offline.")
  private @Nullable Path page;

  @Option(
      names = "--table",
      paramLabel = "FILE",
      description = "Writes the report's first table as .csv, .md or .tex. Repeatable.")
  private List<Path> tables = new ArrayList<>();

  @Option(
      names = "--figure",
      paramLabel = "FILE",
      description = "Writes the report's first figure as .svg or .png. Repeatable.")
  private List<Path> figures = new ArrayList<>();

  @Option(
      names = "--export",
      paramLabel = "FOLDER",
      description = "Writes all its figures as SVG, and all its tables in each format.")
  private @Nullable Path folder;

  private @Nullable ErrorHistory history;

  /** Refuses what could not be written. */
  public void prepare(Destinations destinations) {
    requireWritable(destinations);
    if (draws()) {
      Reports.requireGraphics();
    }
  }

  private void requireWritable(Destinations destinations) {
    if (page != null && !FileNames.endsIn(page, ".html") && !FileNames.endsIn(page, ".htm")) {
      throw new InvalidInputException(page + ": the name of a report must end in .html");
    }
    for (Path file : tables) {
      TableFormat.of(file);
    }
    for (Path file : figures) {
      if (!FieldFiles.isPicture(file)) {
        throw new InvalidInputException(file + ": the name of a figure must end in .svg or .png");
      }
    }
    for (Path file : files()) {
      destinations.claim(file);
      OutputFile.requireWritable(file);
    }
    if (folder != null) {
      // A folder that does not exist yet can be made wherever a file could be written.
      OutputFile.requireWritable(Files.exists(folder) ? folder.resolve("runs.csv") : folder);
      destinations.claim("--export", folder, Reports::isPartName);
    }
  }

  /**
   * As {@link #prepare(Destinations)}, and returns the observer that follows the error over the
   * time steps.
   */
  public Consumer<Stepper> prepare(Case posed, Destinations destinations) {
    prepare(destinations);
    if (draws()
        && posed.time().isPresent()
        && posed.exact().filter(u -> !u.isArray()).isPresent()) {
      history = new ErrorHistory(posed.exact().get(), posed.time().get().end());
      return history;
    }
    return stepper -> {};
  }

  /**
   * As {@link #prepare(Destinations)} for {@code verify}, which has a table only if it checks
   * something.
   */
  public void prepareForChecks(boolean checking, Destinations destinations) {
    if (!figures.isEmpty()) {
      throw new InvalidInputException("verify draws no figure").advise("use --report or --table");
    }
    if (isWanted() && !checking) {
      throw new InvalidInputException("--save checks nothing, so it has nothing to report");
    }
    requireWritable(destinations);
  }

  public void write(Verification verification, List<Path> texts) {
    if (isWanted()) {
      write(
          Report.titled(Reports.title(parsed()))
              .paragraph(verification.summary())
              .table("checks", verification.table()),
          texts);
    }
  }

  public void write(Run run, Setup setup) {
    if (isWanted()) {
      Report report = Report.of(Reports.title(parsed()), run);
      write(history == null ? report : history.addedTo(report), setup.texts());
    }
  }

  public void write(Study study, Setup setup) {
    if (isWanted()) {
      write(Report.of(Reports.title(parsed()), study), setup.texts());
    }
  }

  private void write(Report report, List<Path> texts) {
    List<OutputFile> staged = new ArrayList<>();
    try {
      if (page != null) {
        staged.add(TextFiles.stage(page, Reports.withSources(report, parsed(), texts).html()));
      }
      for (Path file : tables) {
        Table first = report.tables().values().iterator().next();
        staged.add(TextFiles.stage(file, TableFormat.of(file).text(first)));
      }
      for (Path file : figures) {
        staged.add(Reports.stage(report.figures().values().iterator().next(), file));
      }
      if (folder != null) {
        Path into = made(folder);
        Reports.parts(report)
            .forEach((name, text) -> staged.add(TextFiles.stage(into.resolve(name), text)));
      }
      OutputFile.commit(staged);
    } finally {
      staged.forEach(OutputFile::close);
    }
  }

  private static Path made(Path folder) {
    try {
      return Files.isDirectory(folder) ? folder : Files.createDirectory(folder);
    } catch (IOException e) {
      throw new InvalidInputException("cannot make the folder " + folder + ": " + e, e);
    }
  }

  private List<Path> files() {
    return Stream.of(Stream.ofNullable(page), tables.stream(), figures.stream())
        .flatMap(some -> some)
        .toList();
  }

  private boolean draws() {
    return page != null || folder != null || !figures.isEmpty();
  }

  public boolean isWanted() {
    return draws() || !tables.isEmpty();
  }

  private ParseResult parsed() {
    return Objects.requireNonNull(command).commandLine().getParseResult();
  }
}
