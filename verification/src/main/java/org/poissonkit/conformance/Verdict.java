package org.poissonkit.conformance;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;

/** What the {@link Conformance} kit found. Immutable. */
public final class Verdict {

  private static final int SHOWN = 3;

  private final String component;
  private final long seed;
  private final Map<Rule, Integer> checked;
  private final List<Failure> failures;
  private final List<String> refusals;

  Verdict(
      String component,
      long seed,
      Map<Rule, Integer> checked,
      List<Failure> failures,
      List<String> refusals) {
    this.component = component;
    this.seed = seed;
    this.checked = Collections.unmodifiableMap(new TreeMap<>(checked));
    this.failures = List.copyOf(failures);
    this.refusals = List.copyOf(refusals);
  }

  /** Such as {@code scheme compact4}. */
  public String component() {
    return component;
  }

  /** The seed that gives the same problems again. */
  public long seed() {
    return seed;
  }

  /** For each rule that was asked for, the number of problems that were not refused. */
  public Map<Rule, Integer> checked() {
    return checked;
  }

  /** Every problem that broke a rule. */
  public List<Failure> failures() {
    return failures;
  }

  /** The different reasons for which problems were refused. */
  public List<String> refusals() {
    return refusals;
  }

  /**
   * One broken rule.
   *
   * @param problem the problem and the method
   * @param finding what was measured, and what was allowed
   */
  public record Failure(Rule rule, String problem, String finding) {}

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
