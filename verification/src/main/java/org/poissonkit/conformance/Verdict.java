package org.poissonkit.conformance;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;

/**
 * What the {@link Conformance} kit found.
 *
 * @param component such as {@code scheme compact4}
 * @param seed the seed that gives the same problems again
 * @param checked for each rule that was asked for, the number of problems that were not refused
 * @param failures every problem that broke a rule
 * @param refusals the different reasons for which problems were refused
 */
public record Verdict(
    String component,
    long seed,
    Map<Rule, Integer> checked,
    List<Failure> failures,
    List<String> refusals) {
  private static final int SHOWN = 3;

  /**
   * One broken rule.
   *
   * @param problem the problem and the method
   * @param finding what was measured, and what was allowed
   */
  public record Failure(Rule rule, String problem, String finding) {}

  /** Copies the collections. */
  public Verdict {
    checked = Collections.unmodifiableMap(new TreeMap<>(checked));
    failures = List.copyOf(failures);
    refusals = List.copyOf(refusals);
  }

  /** Whether no rule was broken, and something was solved. */
  public boolean passed() {
    return failures.isEmpty() && !refusedEverything();
  }

  private boolean refusedEverything() {
    return checked.values().stream().allMatch(count -> count == 0);
  }

  /** A line for each rule, with its first few failures. */
  @Override
  public String toString() {
    StringJoiner lines = new StringJoiner("\n");
    lines.add(component + (passed() ? " conforms" : " does not conform") + " (seed " + seed + ")");
    if (refusedEverything()) {
      lines.add("  every problem was refused, so nothing was checked:");
      refusals.stream().limit(SHOWN).forEach(reason -> lines.add("    " + reason));
      return lines.toString();
    }
    checked.forEach(
        (rule, count) -> {
          List<Failure> broken = failures.stream().filter(one -> one.rule() == rule).toList();
          lines.add(
              "  "
                  + rule
                  + ": "
                  + (count == 0
                      ? "not checked, as every such problem was refused"
                      : broken.isEmpty()
                          ? "holds on " + count + " problems"
                          : "FAILS on " + broken.size() + " of " + count + " problems"));
          broken.stream()
              .limit(SHOWN)
              .forEach(one -> lines.add("    " + one.problem()).add("      " + one.finding()));
        });
    return lines.toString();
  }
}
