package org.poissonkit.packaging;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Judges the lines of a {@link PublicApi}. */
final class ApiChanges {
  private static final Pattern RESTRICTION = Pattern.compile(" (final|sealed|abstract)\\b");
  private static final Pattern CLASS_NAME =
      Pattern.compile("\\b[a-z]\\w*(\\.\\w+)*\\.[A-Z][\\w$]*");

  private ApiChanges() {}

  /** What would break a program that was written against the released lines, a sentence each. */
  static List<String> breaks(List<String> released, List<String> present) {
    Set<String> before = Set.copyOf(released);
    Set<String> after = Set.copyOf(present);
    List<String> breaks = new ArrayList<>();
    for (String line : released) {
      // To lift a restriction breaks nothing.
      if (!after.contains(line) && !after.contains(RESTRICTION.matcher(line).replaceFirst(""))) {
        breaks.add("gone or changed, so its callers break: " + line);
      }
    }
    for (String line : present) {
      if (!before.contains(line)
          && line.matches(".*\\): \\w+ abstract .*")
          && usersCanImplement(line.substring(0, line.indexOf('#')), released)) {
        breaks.add("a new abstract method, which users' classes lack; give it a body: " + line);
      }
    }
    return breaks;
  }

  private static boolean usersCanImplement(String type, List<String> lines) {
    String name = Pattern.quote(type);
    return any(lines, name + ": \\w+ interface.*")
        || (any(lines, name + ": \\w+ (abstract )?(static )?class.*")
            && any(lines, name + "#new\\(.*"));
  }

  private static boolean any(List<String> lines, String pattern) {
    return lines.stream().anyMatch(Pattern.compile(pattern).asMatchPredicate());
  }

  /** The classes that a line names after its own. */
  static List<Class<?>> mentions(String line) {
    return CLASS_NAME
        .matcher(line.replaceFirst(" = .*", ""))
        .results()
        .skip(1)
        .map(MatchResult::group)
        .<Class<?>>map(PublicApi::load)
        .toList();
  }
}
