package org.poissonkit.cases.internal.toml;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.PoissonException;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.io.internal.Decoding;
import org.poissonkit.io.internal.TextFiles;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;

/**
 * Parses TOML, and the few departures from it that people type or paste and that have one meaning.
 */
final class TomlFile {
  private static final int LONGEST = 200_000;
  private static final int DEEPEST = 16;

  /**
   * TOML's four kinds of string, and its comment. Only a string in double quotes has escapes, and
   * one of several lines may end with two quotes of its own.
   */
  private static final String STRING_OR_COMMENT =
      String.join(
          "|",
          "\"{3}(?:[^\"\\\\]++|\\\\.|\"(?!\"\"))*+\"{3,5}",
          "'{3}.*?'{3,5}",
          "\"(?:[^\"\\\\\\n]++|\\\\.)*+\"",
          "'[^'\\n]*+'",
          "#[^\\n]*+");

  /** What is left alone; text in typographic quotes; a bare value that begins like a number. */
  private static final Pattern PIECE =
      Pattern.compile(
          "(?s)(?<kept>"
              + STRING_OR_COMMENT
              + ")|(?<quoted>[“„][^“”\"\\n]*+[”“]|‘[^‘’\"\\n]*+’)"
              + "|(?<=[=\\[,])(?<gap>(?:[\\s\\h]++|#[^\\n]*+)*+)"
              + "(?<bare>[-+−–.0-9π][^,\\]}#=\"'\\\\\\n]*+)(?!=)"
              + "|\\h");

  /**
   * TOML's finite numbers. No key takes a date or an infinity, so 2020-10-10 and -inf are left to
   * be formulas.
   */
  private static final Pattern NUMBER =
      Pattern.compile(
          "(0x\\p{XDigit}[\\p{XDigit}_]*+|0o[0-7][0-7_]*+|0b[01][01_]*+"
              + "|[-+]?(0|[1-9][0-9_]*+)(\\.[0-9][0-9_]*+)?([eE][-+]?[0-9][0-9_]*+)?) *+");

  private TomlFile() {}

  /**
   * The top-level table of a file.
   *
   * @throws InvalidInputException with the line, if it is not TOML
   */
  static TomlEntry read(Path file) {
    String text = TextFiles.read(file);
    if (text.length() > LONGEST) {
      throw Subjects.invalid(file, ": it has more than " + LONGEST + " characters")
          .advise("keep arrays in files of their own");
    }
    String mended = mend(text);
    TomlParseResult table =
        parse(mended)
            .orElseThrow(
                () ->
                    fault(
                        file,
                        text,
                        fatalLine(mended),
                        "a bracket or a brace here or just above does not match"));
    if (table.hasErrors()) {
      TomlParseError first =
          Collections.min(table.errors(), Comparator.comparingInt(e -> e.position().line()));
      throw fault(file, text, first.position().line(), String.valueOf(first.getMessage()));
    }
    return new TomlEntry(file, "", 0, table);
  }

  /** Empty where the parser fails in its own recovery, as it can in a broken inline table. */
  private static Optional<TomlParseResult> parse(String text) {
    try {
      return Optional.of(
          Toml.parse(text, TomlParseOptions.sourceless().withMaxNestingDepth(DEEPEST)));
    } catch (RuntimeException e) {
      return Optional.empty();
    }
  }

  /** The line at which the parser begins to fail, by bisection. */
  private static int fatalLine(String text) {
    List<String> lines = text.lines().toList();
    int sound = 0;
    int fatal = lines.size();
    while (fatal - sound > 1) {
      int middle = (sound + fatal) / 2;
      if (parse(String.join("\n", lines.subList(0, middle)) + "\n").isPresent()) {
        sound = middle;
      } else {
        fatal = middle;
      }
    }
    return fatal;
  }

  private static PoissonException fault(Path file, String text, int line, String cause) {
    String source = text.lines().skip(Math.max(0, line - 1)).findFirst().orElse("").strip();
    return Subjects.invalid(
        file, ", line " + line + quote(source) + ": not valid TOML: " + cause + hint(file, source));
  }

  /** Puts plain quotes around 1.0D-3, −4, .5 or 2*π, which makes them constant formulas. */
  private static String mend(String text) {
    Matcher matcher = PIECE.matcher(text);
    StringBuilder mended = new StringBuilder();
    while (matcher.find()) {
      matcher.appendReplacement(mended, Matcher.quoteReplacement(mend(matcher)));
    }
    return matcher.appendTail(mended).toString();
  }

  private static String mend(Matcher piece) {
    String text = piece.group();
    if (piece.group("kept") != null) {
      return text;
    }
    if (piece.group("quoted") != null) {
      return '"' + text.substring(1, text.length() - 1) + '"';
    }
    if (piece.group("bare") == null) {
      return " ";
    }
    String bare = piece.group("bare").replaceAll("\\h", " ");
    return piece.group("gap").replaceAll("\\h", " ")
        + (NUMBER.matcher(bare).matches() ? bare : '"' + bare.strip() + '"');
  }

  /**
   * How a key's number is spelled on a line, if as in 0x40 or 1e1_0. Release 0.1 took these for
   * text, so its files may have one as a name.
   */
  static Optional<String> numberAsName(Path file, int line, String key) {
    String source = TextFiles.read(file).lines().skip(Math.max(0, line - 1)).findFirst().orElse("");
    Matcher number =
        Pattern.compile(
                Pattern.quote(key) + "[\"']?\\h*=\\h*(0[xob]\\w+|[-+.\\w]+[eE][-+]?\\d+_\\w+)")
            .matcher(source);
    return number.find() ? Optional.of(number.group(1)) : Optional.empty();
  }

  private static String quote(String source) {
    String shown = source.length() > 60 ? source.substring(0, 60) + "..." : source;
    return source.isEmpty() ? "" : " (" + shown.replaceAll("\\p{Cc}", " ") + ")";
  }

  private static String hint(Path file, String source) {
    // In some code pages half of a letter reads as a backslash.
    if (source.chars().anyMatch(letter -> letter > 127) && Decoding.isGuessed(file)) {
      return "; the file is not Unicode, so save it as UTF-8";
    }
    if (source.matches("[^#]*=\\s*[-+]?[0-9]++,[0-9].*")) {
      return "; write decimals with a point, as in 0.5";
    }
    if (source.matches("[^#]*=\\s*[\\p{L}(][^\"]*")) {
      return "; names and formulas need quotes, as in \"sin(x)\"";
    }
    return source.contains("\\") ? "; put a path with backslashes in single quotes" : "";
  }
}
