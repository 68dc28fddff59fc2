package org.poissonkit.conformance;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.poissonkit.api.Method;
import org.poissonkit.api.UnsupportedProblemException;

/** Counts what was checked, refused and broken. */
final class Tally {
  /** Ends the check of one problem. */
  static final class Violation extends RuntimeException {
    private static final long serialVersionUID = 1;

    Violation(String finding) {
      super(finding);
    }
  }

  private final Map<Rule, Integer> checked = new EnumMap<>(Rule.class);
  private final List<Verdict.Failure> failures = new ArrayList<>();
  private final Set<String> refusals = new LinkedHashSet<>();

  Tally(Set<Rule> rules) {
    rules.forEach(rule -> checked.put(rule, 0));
  }

  /** Throws a violation if a measurement exceeds its bound or is NaN. */
  static void requireAtMost(double allowed, double measured, String what) {
    if (!(measured <= allowed)) {
      throw new Violation(
          String.format(Locale.ROOT, "%s is %.3g, above %.3g", what, measured, allowed));
    }
  }

  /** Runs a check, and tells whether its problem was accepted. Any other exception is a failure. */
  boolean attempt(Rule rule, Object trial, Method method, Runnable check) {
    try {
      check.run();
    } catch (UnsupportedProblemException e) {
      refusals.add(e.reason());
      return false;
    } catch (Violation e) {
      fail(rule, trial, method, String.valueOf(e.getMessage()));
    } catch (RuntimeException e) {
      String origin = Stream.of(e.getStackTrace()).findFirst().map(at -> " at " + at).orElse("");
      fail(rule, trial, method, "threw " + e + origin);
    }
    checked.merge(rule, 1, Integer::sum);
    return true;
  }

  void fail(Rule rule, Object trial, Method method, String finding) {
    failures.add(new Verdict.Failure(rule, method + " on " + trial, finding));
  }

  Verdict verdict(String component, long seed) {
    return new Verdict(component, seed, checked, failures, List.copyOf(refusals));
  }
}
