package org.poissonkit.cli.internal.options;

import java.io.PrintWriter;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.cases.internal.toml.Choices;
import org.poissonkit.cli.internal.terminal.Failures;
import org.poissonkit.formula.Definitions;
import org.poissonkit.study.Refinement;
import org.poissonkit.study.Study;
import org.poissonkit.study.Table;
import picocli.CommandLine.Option;

/** What {@code converge} and {@code compare} share: the levels, and how a study is printed. */
public final class StudyOptions {
  @Option(
      names = "--cells",
      paramLabel = "16,32,64",
      description = "The grids, each as 64 or 64x32x16. By default three around the case's own.")
  private @Nullable String cells;

  @Option(
      names = "--steps",
      paramLabel = "0.02,0.01",
      description = "The time steps of the heat equation: alone, or one for each grid.")
  private @Nullable String steps;

  @Option(names = "--json", description = "Prints the result as JSON, and nothing else.")
  private boolean json;

  /**
   * Reads the case. It is given the grid of {@code --cells} that has the most axes, since that may
   * be what decides the dimension.
   */
  public Setup load(CaseOptions options) {
    return options.load(
        cells == null
            ? null
            : Collections.max(
                items(cells), Comparator.comparing(grid -> grid.split("[xX×]", -1).length)));
  }

  /** The levels that the flags name; empty if they name none. */
  public Optional<Refinement> refinement() {
    Refinement grids =
        cells == null
            ? Refinement.none()
            : CaseOptions.flag(
                "--cells",
                cells,
                text -> Refinement.ofGrids(items(text).stream().map(Choices::cells).toList()));
    if (steps == null) {
      return cells == null ? Optional.empty() : Optional.of(grids);
    }
    return Optional.of(
        CaseOptions.flag(
            "--steps",
            steps,
            text ->
                grids.withSteps(
                    items(text).stream().mapToDouble(Definitions.none()::constant).toArray())));
  }

  static List<String> items(String list) {
    return Stream.of(list.split(",", -1)).map(String::strip).toList();
  }

  /** Prints a study, and returns the exit status. */
  public int print(Study study, PrintWriter out, PrintWriter err) {
    study.warnings().forEach(warning -> Failures.warn(err, warning));
    out.print(json ? study.json() : text(study));
    out.flush();
    return study.hasFailures() ? Failures.CHECK_FAILED : 0;
  }

  private static String text(Study study) {
    String notes = study.notes().stream().map(note -> note + "\n").collect(Collectors.joining());
    Stream<Table> others =
        Stream.concat(study.tables().stream().skip(1), Stream.of(study.skippedTable()));
    return Stream.concat(
            Stream.of(study.table().text(), notes),
            others.filter(table -> !table.rows().isEmpty()).map(Table::text))
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining("\n"));
  }
}
