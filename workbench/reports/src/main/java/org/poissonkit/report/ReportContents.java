package org.poissonkit.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.poissonkit.api.Field;
import org.poissonkit.cases.Run;
import org.poissonkit.study.Level;
import org.poissonkit.study.Norm;
import org.poissonkit.study.Series;
import org.poissonkit.study.Study;
import org.poissonkit.study.Table;
import org.poissonkit.study.internal.NumberStyle;

/** What the report of a study, or of one solve, holds. */
final class ReportContents {
  private ReportContents() {}

  static List<Part> of(Study study) {
    List<Run> runs =
        study.series().stream().flatMap(one -> one.levels().stream()).map(Level::run).toList();
    Series shown =
        study.series().stream()
            .filter(one -> one.finest().run().equals(study.mostAccurate()))
            .findFirst()
            .orElse(study.series().get(0));
    List<Part> parts = new ArrayList<>(List.of(CaseFacts.of(study.mostAccurate(), runs)));
    if (study.series().stream().map(Series::boundary).distinct().count() > 1) {
      parts.add(new Part.Paragraph("The faces above are those of " + shown.boundary() + " only."));
    }
    parts.addAll(warnings(study.warnings()));
    parts.addAll(StudyCharts.of(study));
    parts.add(solution(study.mostAccurate(), shown.label()));
    study.errorField().ifPresent(error -> parts.add(error(error, shown.isEstimated())));
    for (int i = 0; i < study.tables().size(); i++) {
      String name = i == 0 ? "runs" : i == 1 ? "summary" : "summary-" + i;
      parts.add(new Part.Rows(name, study.tables().get(i)));
    }
    study.notes().forEach(note -> parts.add(new Part.Paragraph("Note: " + note + ".")));
    if (!study.skipped().isEmpty()) {
      parts.add(new Part.Rows("left-out", study.skippedTable()));
    }
    return parts;
  }

  static List<Part> of(Run run) {
    List<Part> parts = new ArrayList<>(List.of(CaseFacts.of(run, List.of(run))));
    parts.addAll(warnings(run.warnings()));
    parts.add(new Part.Rows("runs", results(run)));
    parts.add(solution(run, run.method().toString()));
    run.errorField().ifPresent(error -> parts.add(error(error, false)));
    parts.addAll(StudyCharts.residuals("", Map.of("", run)));
    return parts;
  }

  private static List<Part.Paragraph> warnings(List<String> warnings) {
    return warnings.stream().map(text -> new Part.Paragraph("Warning: " + text)).toList();
  }

  private static Part solution(Run run, String method) {
    String when = run.time().map(time -> " at t = " + CaseFacts.number(time.end())).orElse("");
    return new Part.Picture(
        "solution",
        "The solution" + when + " on " + run.u().grid() + ", by " + method + ".",
        FieldMap.of(run.u()).label("u"));
  }

  private static Part error(Field error, boolean estimated) {
    return new Part.Picture(
        "error",
        estimated
            ? "Richardson's estimate of that solution's error, on " + error.grid() + "."
            : "That solution minus the exact one.",
        FieldMap.of(error)
            .label(estimated ? "estimated error" : "error")
            .colours(Colours.DIVERGING));
  }

  private static Table results(Run run) {
    Map<String, Table.Entry> cells = new LinkedHashMap<>();
    cells.put("unknowns", Table.Entry.of(run.unknowns()));
    if (run.iterations() > 0) {
      cells.put(run.time().isPresent() ? "steps" : "iterations", Table.Entry.of(run.iterations()));
    }
    cells.put("residual", NumberStyle.MAGNITUDE.of(run.residual()));
    cells.put(
        "defect", run.defect() == 0 ? Table.Entry.of("") : NumberStyle.ERROR.of(run.defect()));
    for (Norm norm : Norm.values()) {
      run.error()
          .ifPresent(error -> cells.put(norm + " error", NumberStyle.ERROR.of(norm.of(error))));
    }
    cells.put("plan s", NumberStyle.TIME.of(run.seconds().plan()));
    cells.put("solve s", NumberStyle.TIME.of(run.seconds().solve()));
    cells.values().removeIf(entry -> entry.text().isEmpty());
    return Table.of(
        run.method() + " on " + run.u().grid(),
        List.copyOf(cells.keySet()),
        List.of(List.copyOf(cells.values())));
  }
}
