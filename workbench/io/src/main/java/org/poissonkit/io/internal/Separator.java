package org.poissonkit.io.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What parts the cells of a row. */
enum Separator {
  SEMICOLON(';'),
  BAR('|'),
  COMMA(','),
  TAB('\t'),
  /** Any run of spaces and tabs. */
  BLANKS(' ');

  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
  private static final Pattern SPACE = Pattern.compile("\\s++");
  private static final Pattern DECIMAL_COMMA =
      Pattern.compile("[+-]?\\d++,\\d++(?:[eEdD][+-]?\\d++)?");

  private final char character;

  Separator(char character) {
    this.character = character;
  }

  /** The cells of a line, trimmed and unquoted, without the empty ones at its end. */
  List<String> split(String line) {
    List<String> cells = new ArrayList<>();
    String text = this == BLANKS ? line.replace('\t', ' ') : line;
    boolean quotes = text.indexOf('"') >= 0;
    for (int start = 0; start <= text.length(); ) {
      int end = quotes ? endOutsideQuotes(text, start) : text.indexOf(character, start);
      end = end < 0 ? text.length() : end;
      if (this != BLANKS || end > start) {
        cells.add(unquote(text.substring(start, end).strip()));
      }
      start = end + 1;
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  /** A line that splits into some cells. */
  String join(List<String> cells) {
    return cells.stream()
        .map(cell -> cell.indexOf(character) < 0 ? cell : '"' + cell + '"')
        .collect(Collectors.joining(String.valueOf(character)));
  }

  /** An unmatched quote stays in its cell, which then is no number. */
  private int endOutsideQuotes(String text, int start) {
    boolean quoted = false;
    for (int i = start; i < text.length(); i++) {
      if (!quoted && text.charAt(i) == character) {
        return i;
      }
      quoted ^= text.charAt(i) == '"';
    }
    return text.length();
  }

  private static String unquote(String cell) {
    boolean quoted = cell.length() > 1 && cell.startsWith("\"") && cell.endsWith("\"");
    return quoted ? cell.substring(1, cell.length() - 1).strip() : cell;
  }

  /** Gathers the evidence for a separator from every line of data. */
  static final class Survey implements Consumer<TableLines.Line> {
    private final Set<Separator> seen = EnumSet.noneOf(Separator.class);
    private TableLines.@Nullable Line firstPair;
    private String lastLead = "";
    private boolean cannotBePairs;

    @Override
    public void accept(TableLines.Line line) {
      String text = line.text();
      text = text.contains("\"") ? QUOTED.matcher(text).replaceAll("q") : text;
      if (text.contains(";") || text.contains("|")) {
        seen.add(text.contains(";") ? SEMICOLON : BAR);
      } else if (!seen.contains(COMMA) && (text.contains(",") || !seen.contains(BLANKS))) {
        String[] tokens = SPACE.split(text, -1);
        boolean tabs = text.contains("\t");
        for (String token : tokens) {
          // Between tabs, a comma inside a number is a fault to report, and no separator.
          boolean parts = !tabs || token.startsWith(",") || token.endsWith(",");
          if (parts && token.contains(",") && !DECIMAL_COMMA.matcher(token).matches()) {
            seen.add(COMMA);
          }
        }
        if (tokens.length > 1) {
          seen.add(BLANKS);
        } else if (text.contains(",")) {
          // A first column is a coordinate or an index, which a line of points does not repeat.
          String lead = text.substring(0, text.indexOf(','));
          cannotBePairs |= lead.equals(lastLead);
          lastLead = lead;
          firstPair = firstPair == null ? line : firstPair;
        } else {
          cannotBePairs = true;
        }
      }
    }

    /**
     * The verdict. Only lines that all read like {@code 1,5} leave doubt.
     *
     * @param mayBeOneColumn whether a single column of numbers could be what is wanted
     */
    Separator decide(Path path, List<TableLines.Line> headings, boolean mayBeOneColumn) {
      for (Separator separator : values()) {
        if (seen.contains(separator)) {
          return separator;
        }
      }
      TableLines.Line pair = firstPair;
      if (pair == null) {
        return BLANKS;
      }
      String header = headings.isEmpty() ? "" : headings.get(0).text();
      if (!mayBeOneColumn || COMMA.split(header).size() == 2) {
        return COMMA;
      }
      if (cannotBePairs) {
        return BLANKS;
      }
      throw FileErrors.at(
          path,
          pair.number(),
          FileErrors.quote(pair.text())
              + " is ambiguous: one number with a decimal comma, or two numbers; use decimal points, or name the two columns in a header such as x,value");
    }
  }
}
