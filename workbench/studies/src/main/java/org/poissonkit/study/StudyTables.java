package org.poissonkit.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.poissonkit.api.Method;
import org.poissonkit.study.internal.NumberStyle;
import org.poissonkit.study.internal.TableBuilder;

/** The tables of a study's runs, and of what it left out. */
final class StudyTables {
  private StudyTables() {}

  static Table convergence(Series series, boolean inTime) {
    boolean oneBackend =
        series.levels().stream().map(level -> level.run().method().backend()).distinct().count()
            == 1;
    TableBuilder<LevelRow> table =
        new TableBuilder<>(LevelRow.all(List.of(series)))
            .text("cells", row -> row.level().cells())
            .number("step", NumberStyle.TIME, LevelRow::step)
            .text("backend", row -> oneBackend ? "" : row.level().run().method().backend())
            .column("iterations", StudyTables::iterations);
    Stream.of(Norm.values()).forEach(norm -> order(error(table, norm, List.of(series)), norm));
    Method method = series.method();
    return table.titled(
        method.scheme()
            + ", "
            + method.closure()
            + " closure"
            + (oneBackend ? ", " + method.backend() + " backend" : "")
            + series.finest().run().time().map(time -> ", " + time.integrator()).orElse("")
            + ": formal order "
            + series.formalOrder()
            + (inTime ? " in time" : " in space"));
  }

  static Table comparison(List<Series> series, Norm norm) {
    TableBuilder<LevelRow> table =
        LevelRow.named(LevelRow.all(series), row -> row)
            .text("cells", row -> row.level().cells())
            .number("step", NumberStyle.TIME, LevelRow::step);
    order(error(table, norm, series), norm);
    return error(table, norm == Norm.MAX ? Norm.RMS : Norm.MAX, series)
        .column("iterations", StudyTables::iterations)
        .number("plan s", NumberStyle.TIME, row -> row.level().run().seconds().plan())
        .number("solve s", NumberStyle.TIME, row -> row.level().run().seconds().solve())
        .number(
            "spread %", NumberStyle.PERCENT, row -> row.level().timing().total().spreadPercent())
        .number(
            "agreement",
            NumberStyle.MAGNITUDE,
            row -> row.level().agreement().map(Level.Agreement::difference).orElse(Double.NaN))
        .titled("Errors and times");
  }

  /** The column is kept even if the levels give no estimate; a note then says why it is blank. */
  private static TableBuilder<LevelRow> error(
      TableBuilder<LevelRow> table, Norm norm, List<Series> series) {
    return table.column(
        norm + (series.get(0).isEstimated() ? " estimate" : " error"),
        series.stream().anyMatch(one -> one.levels().size() > 1),
        row -> NumberStyle.ERROR.of(row.level().error(norm)));
  }

  private static void order(TableBuilder<LevelRow> table, Norm norm) {
    table.column(norm + " order", row -> row.order(norm));
  }

  private static Table.Entry iterations(LevelRow row) {
    return row.level().iterates()
        ? Table.Entry.of(row.level().run().iterations())
        : Table.Entry.of("");
  }

  /** A row for each reason, with all the schemes, backends and levels that it holds for. */
  static Table skipped(List<Skipped> skipped) {
    Map<String, List<Skipped>> byReason =
        skipped.stream()
            .collect(
                Collectors.groupingBy(Skipped::reason, LinkedHashMap::new, Collectors.toList()));
    return new TableBuilder<>(List.copyOf(byReason.values()))
        .text("scheme", group -> joined(group, one -> one.method().scheme()))
        .text(
            "level",
            group ->
                group.stream().anyMatch(one -> one.level().isEmpty())
                    ? ""
                    : joined(group, Skipped::level))
        .text("reason", group -> group.get(0).reason())
        .titled("Left out");
  }

  private static String joined(List<Skipped> group, Function<Skipped, String> part) {
    return group.stream().map(part).distinct().collect(Collectors.joining(", "));
  }
}
