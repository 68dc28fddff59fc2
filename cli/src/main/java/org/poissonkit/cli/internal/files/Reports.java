package org.poissonkit.cli.internal.files;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.poissonkit.api.Field;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.io.OutputFile;
import org.poissonkit.io.internal.FileNames;
import org.poissonkit.io.internal.TextFiles;
import org.poissonkit.report.FieldMap;
import org.poissonkit.report.Figure;
import org.poissonkit.report.LineChart;
import org.poissonkit.report.Report;
import org.poissonkit.report.TableFormat;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/**
 * All the drawing that the commands do. It is kept in one class so that a plain solve loads no
 * graphics classes.
 */
public final class Reports {
  private static final Pattern PART =
      Pattern.compile(
          "((convergence|cost|residuals)(-.+)?|solution|error|history)\\.svg"
              + "|(runs|summary(-[0-9]+)?|left-out|checks)\\.(csv|md|tex)");

  private Reports() {}

  /**
   * Draws a blank chart, so that a Java runtime without graphics fails before the solve and not
   * after it.
   */
  static void requireGraphics() {
    LineChart.linear("x", "y").png();
  }

  static OutputFile stageMap(Field u, Path file) {
    return stage(FieldMap.of(u).label("u"), file);
  }

  static OutputFile stage(Figure figure, Path file) {
    return FileNames.endsIn(file, ".png")
        ? OutputFile.stage(file, out -> out.write(figure.png()))
        : TextFiles.stage(file, figure.svg());
  }

  /**
   * What {@code --export} writes: each figure as SVG, and each table in every format, by file name.
   */
  static Map<String, String> parts(Report report) {
    Map<String, String> parts = new LinkedHashMap<>();
    report.figures().forEach((name, figure) -> parts.put(name + ".svg", figure.svg()));
    for (TableFormat format : TableFormat.values()) {
      report
          .tables()
          .forEach((name, table) -> parts.put(name + "." + format.suffix(), format.text(table)));
    }
    return parts;
  }

  /**
   * Whether {@link #parts} could produce a file of this name. This has to be known before the
   * report exists.
   */
  public static boolean isPartName(String name) {
    return PART.matcher(name).matches();
  }

  /** Such as {@code poisson converge channel.toml}. */
  static String title(ParseResult parsed) {
    return Stream.concat(
            Stream.of(parsed.commandSpec().qualifiedName()),
            cases(parsed).stream().map(name -> String.valueOf(name.getFileName())))
        .collect(Collectors.joining(" "));
  }

  /**
   * Adds to a report the command and the text of its case and stencil files, from which the work
   * can be repeated.
   */
  static Report withSources(Report report, ParseResult parsed, List<Path> texts) {
    String command =
        parsed.originalArgs().stream()
            .map(Reports::quoted)
            .collect(Collectors.joining(" ", "poisson ", ""));
    Report longer = report.listing("Command", command);
    for (Path file : texts) {
      longer = longer.listing(file.toString(), read(file));
    }
    return longer;
  }

  private static List<Path> cases(ParseResult parsed) {
    return parsed.matchedPositionalsSet().stream()
        .map(PositionalParamSpec::stringValues)
        .flatMap(List::stream)
        .map(Path::of)
        .toList();
  }

  private static String quoted(String word) {
    return word.matches("[\\w./,=+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  private static String read(Path file) {
    try {
      return TextFiles.read(file);
    } catch (InvalidInputException e) {
      return "(it could not be read again for this report)";
    }
  }
}
