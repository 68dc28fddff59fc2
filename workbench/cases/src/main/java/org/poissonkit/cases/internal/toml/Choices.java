package org.poissonkit.cases.internal.toml;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.internal.Spelling;

/** Spellings that case files and flags share. */
public final class Choices {
  private Choices() {}

  /** The constant of an enum whose text is a name, in any letter case. */
  public static <E extends Enum<E>> E named(Class<E> type, String kind, String name) {
    List<E> constants = List.of(type.getEnumConstants());
    for (E constant : constants) {
      if (constant.toString().equalsIgnoreCase(name)) {
        return constant;
      }
    }
    throw new InvalidInputException(
        Spelling.unknown(kind, name, constants.stream().map(E::toString).toList()));
  }

  /** The cells that {@code 64} or {@code 64x32x16} stands for. */
  public static int[] cells(String text) {
    String[] counts = text.strip().split("\\s*[xX×]\\s*", -1);
    if (counts.length > 3 || !Stream.of(counts).allMatch(count -> count.matches("[0-9]+"))) {
      throw new InvalidInputException("expected cells such as 64 or 64x32x16, not '" + text + "'");
    }
    return Stream.of(counts).mapToDouble(Double::parseDouble).mapToInt(Choices::count).toArray();
  }

  /** A number of cells that was given as a real number. */
  static int count(double cells) {
    if (cells >= Integer.MAX_VALUE) {
      throw new InvalidInputException(
          String.format(Locale.ROOT, "%.0f cells on an axis are beyond 32-bit indexing", cells));
    }
    if (cells < 1 || Math.abs(cells - Math.rint(cells)) > 1e-9) {
      throw new InvalidInputException(
          "the number of cells must be a whole number from 1 up, not "
              + String.valueOf(cells).replaceFirst("\\.0$", ""));
    }
    return (int) Math.rint(cells);
  }
}
