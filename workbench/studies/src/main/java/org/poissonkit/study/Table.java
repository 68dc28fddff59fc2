package org.poissonkit.study;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.study.internal.TextColumns;

/** The plain view of a result, from which terminal output and exports are both made. Immutable. */
public final class Table {
  private final String title;
  private final List<String> headings;
  private final List<List<Entry>> rows;

  private Table(String title, List<String> headings, List<List<Entry>> rows) {
    this.title = title;
    this.headings = List.copyOf(headings);
    this.rows = rows.stream().map(List::copyOf).toList();
  }

  /**
   * A table, as for a report of one's own.
   *
   * @throws InvalidInputException unless the headings differ, and each row has an entry under every
   *     one
   */
  public static Table of(String title, List<String> headings, List<List<Entry>> rows) {
    Set<String> seen = new HashSet<>();
    for (String heading : headings) {
      if (!seen.add(heading)) {
        throw new InvalidInputException("two columns have the heading '" + heading + "'")
            .advise("give each its own");
      }
    }
    for (List<Entry> row : rows) {
      if (row.size() != headings.size()) {
        throw new InvalidInputException(
            "a row has " + row.size() + " entries under " + headings.size() + " headings");
      }
    }
    return new Table(title, headings, rows);
  }

  /** One line that says what the table shows. */
  public String title() {
    return title;
  }

  /** One for each column; no two are the same. */
  public List<String> headings() {
    return headings;
  }

  /** Each has an entry under every heading. */
  public List<List<Entry>> rows() {
    return rows;
  }

  /** Whether a column holds numbers, and so reads best aligned to the right. */
  public boolean isNumeric(int column) {
    return rows.stream().anyMatch(row -> row.get(column).number().isPresent());
  }

  /** The title, and the rows in aligned columns, each line with its end. */
  public String text() {
    TextColumns lines = new TextColumns().row(headings);
    rows.forEach(row -> lines.row(row.stream().map(Entry::text).toList()));
    List<Integer> numeric =
        IntStream.range(0, headings.size()).filter(this::isNumeric).boxed().toList();
    return title + "\n" + lines.text(numeric::contains);
  }

  /** One cell: text, or a number with both its full value and its printed form. */
  public static final class Entry {
    private final String text;
    private final @Nullable Number number;

    private Entry(String text, @Nullable Number number) {
      this.text = text;
      this.number = number;
    }

    /** Plain text, never markup; empty where nothing applies. */
    public static Entry of(String text) {
      return new Entry(text, null);
    }

    /** A whole number. */
    public static Entry of(long count) {
      return new Entry(Long.toString(count), count);
    }

    /** A number that reads as {@code 3.98}, with so many decimals; blank for NaN. */
    public static Entry fixed(double value, int decimals) {
      return formatted(value, decimals, 'f');
    }

    /** A number that reads as {@code 1.45e-06}, with so many decimals; blank for NaN. */
    public static Entry scientific(double value, int decimals) {
      return formatted(value, decimals, 'e');
    }

    private static Entry formatted(double value, int decimals, char conversion) {
      if (decimals < 0) {
        throw new InvalidInputException("a number cannot have " + decimals + " decimals");
      }
      return Double.isNaN(value)
          ? of("")
          : new Entry(String.format(Locale.ROOT, "%." + decimals + conversion, value), value);
    }

    /** The entry as a person reads it, whatever the locale. */
    public String text() {
      return text;
    }

    /** The {@code Long} or {@code Double} that it stands for, unless it is words. */
    public Optional<Number> number() {
      return Optional.ofNullable(number);
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
