package org.poissonkit.report;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Escapes the user's text, so that no output format reads it as markup. */
final class Escapes {
  private static final Pattern LATEX_SPECIAL =
      Pattern.compile("[\\\\{}$&#%_^~<>|\"`\\[*]|-(?=-)|[^\\p{ASCII}]");

  /** What LaTeX would read as markup, or print as something else, or pdfLaTeX would refuse. */
  private static final Map<String, String> LATEX =
      Map.ofEntries(
          Map.entry("\\", "\\textbackslash{}"),
          Map.entry("^", "\\textasciicircum{}"),
          Map.entry("~", "\\textasciitilde{}"),
          Map.entry("<", "\\textless{}"),
          Map.entry(">", "\\textgreater{}"),
          Map.entry("|", "\\textbar{}"),
          Map.entry("`", "\\textasciigrave{}"),
          Map.entry("\"", "\\texttt{\\char34}"),
          // At the start of a row, LaTeX would read these two as options of the \\ before it.
          Map.entry("[", "{[}"),
          Map.entry("*", "{*}"),
          Map.entry("-", "-{}"),
          Map.entry("−", "$-$"),
          Map.entry("≤", "$\\le$"),
          Map.entry("≥", "$\\ge$"),
          Map.entry("∂", "$\\partial$"),
          Map.entry("∇", "$\\nabla$"),
          Map.entry("Δ", "$\\Delta$"),
          Map.entry("κ", "$\\kappa$"),
          Map.entry("λ", "$\\lambda$"),
          Map.entry("π", "$\\pi$"));

  private Escapes() {}

  /** One line: control characters become spaces, and what XML cannot hold becomes U+FFFD. */
  static String line(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ")
        .replaceAll("[\\p{Cs}\\x{FFFE}\\x{FFFF}]", "�");
  }

  /** One line, for an element or a quoted attribute. */
  static String html(String text) {
    return line(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  /** A field of RFC 4180. An apostrophe stops a spreadsheet from taking it for a formula. */
  static String csv(String text) {
    // Some spreadsheets split at semicolons, so a field may also begin after one.
    String inert = line(text).replaceAll("(^|;)(?=[\\s\\h\"]*[=+\\-@])", "$1'");
    return inert.matches("[^,;\"]*") ? inert : '"' + inert.replace("\"", "\"\"") + '"';
  }

  /** For a heading or a cell of GitHub's Markdown, which also has maths, emoji and bare links. */
  static String markdown(String text) {
    return line(text).replaceAll("[\\\\`*_\\[\\]<>|&~$#@]|:(?=\\S)|(?<=www)\\.", "\\\\$0");
  }

  static String latex(String text) {
    return LATEX_SPECIAL
        .matcher(line(text))
        .replaceAll(
            match -> {
              String found = match.group();
              String plain = found.charAt(0) < 128 ? "\\" + found : found;
              return Matcher.quoteReplacement(LATEX.getOrDefault(found, plain));
            });
  }
}
