package org.poissonkit.study;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The warnings of a study's runs, each with the methods that it belongs to. */
final class StudyWarnings {
  private static final Pattern NUMBER = Pattern.compile("-?\\d[\\d.]*([eE][-+]?\\d+)?");

  private StudyWarnings() {}

  static List<String> of(List<Series> all) {
    Map<String, Set<Series>> owners = new LinkedHashMap<>();
    for (Series series : all) {
      for (String warning : of(series)) {
        owners.computeIfAbsent(warning, first -> new LinkedHashSet<>()).add(series);
      }
    }
    return owners.entrySet().stream()
        .map(entry -> names(entry.getValue(), all) + entry.getKey())
        .toList();
  }

  /**
   * A warning that several levels give, perhaps with other numbers, is taken from the finest of
   * them. If that is not the finest level of all, the warning names its level.
   */
  private static List<String> of(Series series) {
    List<String> warnings = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (int k = series.levels().size() - 1; k >= 0; k--) {
      Level level = series.levels().get(k);
      boolean finestGrid = level.cells().equals(series.finest().cells());
      String where =
          k == series.levels().size() - 1
              ? ""
              : finestGrid
                  ? "with step " + level.run().time().orElseThrow().step() + ", "
                  : "on " + level.cells() + " cells, ";
      List<String> fresh =
          level.run().warnings().stream().filter(text -> !seen.contains(wording(text))).toList();
      for (String warning : fresh) {
        seen.add(wording(warning));
        warnings.add(where + warning);
      }
    }
    return warnings;
  }

  private static String wording(String warning) {
    return NUMBER.matcher(warning).replaceAll("#");
  }

  private static String names(Set<Series> owners, List<Series> all) {
    if (owners.containsAll(all)) {
      return "";
    }
    // The backend is named only if another solves the same equations without the warning.
    Set<String> spared =
        all.stream()
            .filter(one -> !owners.contains(one))
            .map(StudyWarnings::equations)
            .collect(Collectors.toSet());
    return owners.stream()
        .map(
            one ->
                equations(one)
                    + (spared.contains(equations(one)) ? " by " + one.method().backend() : ""))
        .distinct()
        .collect(Collectors.joining(", ", "", ": "));
  }

  private static String equations(Series series) {
    return series.method().scheme()
        + " with "
        + series.method().closure()
        + (series.boundary().isEmpty() ? "" : " on " + series.boundary());
  }
}
