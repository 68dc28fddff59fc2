package org.poissonkit.report;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.cases.Run;
import org.poissonkit.io.internal.TextFiles;
import org.poissonkit.study.Study;
import org.poissonkit.study.Table;

/**
 * Figures, tables and text as one HTML page that runs no script and loads nothing. The page ends
 * with the versions and the machine, and has a download link for each figure and table.
 *
 * <pre>{@code
 * Report.of("The channel", study).write(Path.of("channel.html"));
 * }</pre>
 *
 * <p>Each method that adds something returns a new report. All text is plain, never markup.
 */
public final class Report {
  private final String title;
  private final List<Part> parts;

  private Report(String title, List<Part> parts) {
    this.title = title;
    this.parts = parts;
  }

  /** An empty report. */
  public static Report titled(String title) {
    return new Report(title, List.of());
  }

  /** A study's case, charts, tables and maps. */
  public static Report of(String title, Study study) {
    return new Report(title, ReportContents.of(study));
  }

  /** One solve's case, maps, residual history and results. */
  public static Report of(String title, Run run) {
    return new Report(title, ReportContents.of(run));
  }

  /** With a paragraph at the end. */
  public Report paragraph(String text) {
    return with(new Part.Paragraph(text));
  }

  /** With text that keeps its lines, such as a case file. */
  public Report listing(String heading, String text) {
    return with(new Part.Listing(heading, text));
  }

  /** With a figure, whose files take the name: letters, digits and hyphens, used only once. */
  public Report figure(String name, String caption, Figure figure) {
    return with(new Part.Picture(unused(name), caption, figure));
  }

  /** With a table, named as a {@link #figure} is. */
  public Report table(String name, Table table) {
    return with(new Part.Rows(unused(name), table));
  }

  /** The figures by name, in order. */
  public Map<String, Figure> figures() {
    Map<String, Figure> figures = new LinkedHashMap<>();
    for (Part part : parts) {
      if (part instanceof Part.Picture picture) {
        figures.put(picture.name(), picture.figure());
      }
    }
    return figures;
  }

  /** The tables by name, in order. */
  public Map<String, Table> tables() {
    Map<String, Table> tables = new LinkedHashMap<>();
    for (Part part : parts) {
      if (part instanceof Part.Rows rows) {
        tables.put(rows.name(), rows.table());
      }
    }
    return tables;
  }

  /** The page. */
  public String html() {
    return HtmlPage.of(title, with(Provenance.now()).parts);
  }

  /** Writes the page, whole or not at all. */
  public void write(Path path) {
    TextFiles.write(path, html());
  }

  private Report with(Part part) {
    return new Report(title, Stream.concat(parts.stream(), Stream.of(part)).toList());
  }

  private String unused(String name) {
    if (!name.matches("[A-Za-z0-9][A-Za-z0-9-]*")) {
      throw new InvalidInputException(
          "a figure or table is named in letters, digits and hyphens, not '" + name + "'");
    }
    if (Stream.concat(figures().keySet().stream(), tables().keySet().stream())
        .anyMatch(name::equalsIgnoreCase)) {
      throw new InvalidInputException("the report already has a figure or table named " + name);
    }
    return name;
  }
}
