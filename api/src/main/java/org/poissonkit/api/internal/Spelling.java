package org.poissonkit.api.internal;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Messages for a name that is not known. */
public final class Spelling {
  private static final int LONGEST_COMPARED = 80;

  private Spelling() {}

  /** Such as {@code unknown scheme 'compat4'; did you mean 'compact4'? The choices are: …}. */
  public static String unknown(String kind, String given, Collection<String> choices) {
    String head = "unknown " + kind + " '" + given + "'";
    if (choices.isEmpty()) {
      return head + "; none is installed";
    }
    String hint = nearest(given, choices).map(name -> "; did you mean '" + name + "'?").orElse(".");
    return head + hint + " The choices are: " + String.join(", ", choices);
  }

  /** The choice that is fewest edits away, unless none is near enough to be what was meant. */
  public static Optional<String> nearest(String given, Collection<String> choices) {
    if (given.length() > LONGEST_COMPARED) {
      return Optional.empty();
    }
    return choices.stream()
        .filter(choice -> isSlip(bare(given), bare(choice)))
        .min(Comparator.comparingInt(choice -> edits(bare(given), bare(choice))));
  }

  /** A name in lower case and without leading dashes, as names are compared. */
  private static String bare(String name) {
    return name.toLowerCase(Locale.ROOT).replaceFirst("^-+", "");
  }

  /**
   * Whether one name may be a typing error for another: it allows one edit for every three letters,
   * and two at most.
   */
  private static boolean isSlip(String given, String choice) {
    int longest = Math.max(given.length(), choice.length());
    if (longest <= 3
        && given.length() == choice.length()
        && !letters(given).equals(letters(choice))) {
      // In so short a name, a different letter makes a different word: cot is not a typing error
      // for cos.
      return false;
    }
    return edits(given, choice) <= Math.min(2, longest / 3);
  }

  private static List<Integer> letters(String name) {
    return name.chars().sorted().boxed().toList();
  }

  /**
   * The edit distance, which counts insertions, deletions, replacements and swaps of neighbours.
   */
  private static int edits(String first, String second) {
    char[] a = first.toCharArray();
    char[] b = second.toCharArray();
    int[][] cost = new int[a.length + 1][b.length + 1];
    for (int i = 0; i <= a.length; i++) {
      for (int j = 0; j <= b.length; j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replace = cost[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
        cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length][b.length];
  }
}
