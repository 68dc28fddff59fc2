package org.poissonkit.study;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The warnings of a study's runs, each with the methods that it belongs to. */
final class StudyWarnings {
  private StudyWarnings() {}

  static List<String> of(List<Series> all) {
    Map<String, Set<Series>> owners = new LinkedHashMap<>();
    for (LevelRow row : LevelRow.all(all)) {
      for (String warning : row.level().run().warnings()) {
        owners.computeIfAbsent(warning, first -> new LinkedHashSet<>()).add(row.series());
      }
    }
    return owners.entrySet().stream()
        .map(entry -> names(entry.getValue(), all) + entry.getKey())
        .toList();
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
