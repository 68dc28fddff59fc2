package org.poissonkit.io.internal;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a table, sorted into headings and data, and read from the file anew at each pass so
 * that no table is ever held in memory. Empty rows and comments are passed over.
 */
final class TableLines {
  private static final int LONGEST_LINE = 1 << 24;
  private static final int MOST_HEADINGS = 8;
  private static final int MOST_LINES_IN_A_CELL = 50;
  private static final char LAST_ASCII = 0x7f;

  private static final Pattern BETWEEN_TOKENS = Pattern.compile("[\\s,;|\"]++");
  private static final Pattern OPEN_CELL = Pattern.compile("(?:^|[,;|\\t])\"[^\"]*+$");
  private static final Pattern COMMENT = Pattern.compile("\"?(?:[#%!]++|//|```)");

  /** What stands in for a missing value, or is a mistyped one: data, though it looks like text. */
  private static final Pattern BAD_VALUE =
      Pattern.compile(
          "(?i)n/?a|n\\.a\\.|null|none|missing|true|false|err:\\d++|\\p{L}\\.\\d++"
              + "|#(?:n/a|nv|[\\p{L}/0]++[!?])");

  /** A line of the file, numbered from 1. */
  record Line(long number, String text) {}

  private final Path path;
  private final Decoding decoding;
  private final List<Line> headings = new ArrayList<>();
  private @Nullable Line gap;
  private @Nullable ColumnChoice choice;

  TableLines(Path path) throws IOException {
    FileErrors.requireRegular(path);
    this.path = path;
    decoding = Decoding.of(path, () -> Files.newInputStream(path));
  }

  Path path() {
    return path;
  }

  /** Leaves some columns out from now on. */
  void keepOnly(ColumnChoice columns) {
    choice = columns;
  }

  /** The number of a column as the file counts them, from 1. */
  int columnNumber(int column) {
    return 1 + (choice == null ? column : choice.original(column));
  }

  /** The last few lines above the data, nearest first. Known after a pass. */
  List<Line> headings() {
    return headings;
  }

  /** The words and numbers of a line, whatever separates them. */
  static List<String> tokens(String text) {
    return BETWEEN_TOKENS.splitAsStream(text).filter(token -> !token.isEmpty()).toList();
  }

  static boolean isComment(String text) {
    return COMMENT.matcher(text).lookingAt()
        && tokens(text).stream().limit(1).noneMatch(BAD_VALUE.asMatchPredicate());
  }

  static String withoutCommentMark(String text) {
    return isComment(text) ? COMMENT.matcher(text).replaceFirst("").strip() : text;
  }

  /** Passes each line of data. */
  void forEach(Consumer<Line> action) throws IOException {
    headings.clear();
    gap = null;
    boolean[] started = {false};
    Consumer<Line> sort = line -> started[0] |= take(line, started[0], action);
    ColumnChoice columns = choice;
    if (columns == null) {
      forEachLine(sort);
    } else {
      forEachRow(row -> sort.accept(new Line(row.number(), columns.cut(row).strip())));
    }
    passGap(action);
  }

  /** Passes every line whole, joined to the next if it ends inside a quoted cell of text. */
  void forEachRow(Consumer<Line> action) throws IOException {
    List<Line> open = new ArrayList<>();
    forEachLine(
        line -> {
          open.add(line);
          String text = open.stream().map(Line::text).collect(Collectors.joining(" "));
          if (open.size() == MOST_LINES_IN_A_CELL || !endsInsideACell(text)) {
            action.accept(new Line(open.get(0).number(), text));
            open.clear();
          }
        });
    open.forEach(action);
  }

  /** A quote inside a cell, as in 5" pipe, opens nothing. */
  private static boolean endsInsideACell(String text) {
    return text.indexOf('"') >= 0
        && text.chars().filter(c -> c == '"').count() % 2 == 1
        && OPEN_CELL.matcher(text.replace("\"\"", "")).find();
  }

  private void forEachLine(Consumer<Line> action) throws IOException {
    try (Reader reader = decoding.open(() -> Files.newInputStream(path))) {
      StringBuilder text = new StringBuilder();
      char[] chunk = new char[8192];
      long number = 1;
      for (int count = reader.read(chunk); count >= 0; count = reader.read(chunk)) {
        String piece = plain(chunk, count);
        int start = 0;
        for (int end = piece.indexOf('\n'); end >= 0; end = piece.indexOf('\n', start)) {
          String line = piece.substring(start, end);
          line = text.isEmpty() ? line : text + line;
          text.setLength(0);
          action.accept(new Line(number++, line.strip()));
          start = end + 1;
        }
        text.append(piece, start, piece.length());
        if (text.length() > LONGEST_LINE) {
          throw FileErrors.at(
              path, number, "a line may have " + LONGEST_LINE + " characters; use a .npy file");
        }
      }
      action.accept(new Line(number, text.toString().strip()));
    }
  }

  private void passGap(Consumer<Line> action) {
    if (gap != null) {
      action.accept(gap);
      gap = null;
    }
  }

  private static String plain(char[] chunk, int count) {
    int bits = 0;
    for (int i = 0; i < count; i++) {
      bits |= chunk[i];
    }
    if (bits <= LAST_ASCII) {
      return new String(chunk, 0, count);
    }
    StringBuilder text = new StringBuilder(count);
    for (int i = 0; i < count; i++) {
      appendPlain(chunk[i], text);
    }
    return text.toString();
  }

  /** Undoes typography: dashes for the minus, odd spaces, invisible marks, full-width forms. */
  private static void appendPlain(char c, StringBuilder text) {
    switch (c) {
      case '\u2212', '\u2010', '\u2011', '\u2012', '\u2013' -> text.append('-');
      case '\u00a0', '\u2007', '\u2009', '\u202f', '\u3000' -> text.append(' ');
      case '\u201c', '\u201d', '\u201e' -> text.append('"');
      case '\u200b', '\u200e', '\u200f', '\ufeff' -> {}
      default -> text.append(c >= '\uff01' && c <= '\uff5e' ? (char) (c - '\uff01' + '!') : c);
    }
  }

  /** Returns whether the line was data. */
  private boolean take(Line line, boolean started, Consumer<Line> action) {
    String text = line.text();
    // Nearly every line starts like a number, and can be spared the patterns.
    boolean numeric = !text.isEmpty() && "-0123456789".indexOf(text.charAt(0)) >= 0;
    if (text.isEmpty() || (!numeric && BETWEEN_TOKENS.matcher(text).matches())) {
      // Two quotes alone are how a single column shows a missing value, unless a heading follows.
      gap = text.equals("\"\"") ? line : gap;
      return false;
    }
    if ((numeric || !isComment(text)) && (started || !isTitle(text))) {
      passGap(action);
      int remark = text.indexOf(" # ");
      action.accept(remark < 0 ? line : new Line(line.number(), text.substring(0, remark).strip()));
      return true;
    }
    if (!started) {
      gap = null;
      headings.add(0, line);
      headings.subList(Math.min(headings.size(), MOST_HEADINGS), headings.size()).clear();
    }
    return false;
  }

  /**
   * A title has words, and either starts with one or has more of them than numbers; or is a rule.
   */
  private static boolean isTitle(String text) {
    List<String> tokens = tokens(text);
    long words = tokens.stream().filter(TableLines::isWord).count();
    long numbers = tokens.stream().filter(Numerals::isNumber).count();
    return words > numbers
        || (words > 0 && isWord(tokens.get(0)))
        || text.matches("[-=_*+|:,;\\s]{3,}+");
  }

  private static boolean isWord(String token) {
    String bare = token.replaceFirst("^[(\\['<]", "");
    return !bare.isEmpty()
        && Character.isLetter(bare.charAt(0))
        && !Numerals.isNumber(bare)
        && !BAD_VALUE.matcher(bare).matches();
  }
}
