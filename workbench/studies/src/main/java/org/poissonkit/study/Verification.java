package org.poissonkit.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.PoissonException;
import org.poissonkit.io.internal.TextFiles;

/** The result of some checks, such as the catalogue's or a {@link Baseline}'s. */
public final class Verification {
  private final List<Outcome> outcomes;

  private Verification(List<Outcome> outcomes) {
    this.outcomes = List.copyOf(outcomes);
  }

  /** One for each check, in order. */
  public List<Outcome> outcomes() {
    return outcomes;
  }

  /** The result of one check. */
  public static final class Outcome {
    private final String problem;
    private final String name;
    private final List<Finding> findings;
    private final Optional<String> error;
    private final double seconds;

    private Outcome(
        String problem,
        String name,
        List<Finding> findings,
        Optional<String> error,
        double seconds) {
      this.problem = problem;
      this.name = name;
      this.findings = List.copyOf(findings);
      this.error = error;
      this.seconds = seconds;
    }

    /** As in its {@link Check}. */
    public String problem() {
      return problem;
    }

    /** As in its {@link Check}. */
    public String name() {
      return name;
    }

    /** What it measured. */
    public List<Finding> findings() {
      return findings;
    }

    /** Present if it could not be carried out, with the reason. */
    public Optional<String> error() {
      return error;
    }

    /** How long it took. */
    public double seconds() {
      return seconds;
    }

    /** Whether it was carried out, and found all as expected. */
    public boolean passed() {
      return complaints().isEmpty();
    }

    /** What went wrong, a sentence each. */
    public List<String> complaints() {
      return Stream.concat(
              error.stream(), findings.stream().filter(one -> !one.passed()).map(Finding::describe))
          .toList();
    }
  }

  /**
   * Runs all the checks. One that throws, or finds nothing, fails; and the rest go on.
   *
   * @throws InvalidInputException if there is none, as that would always pass
   */
  public static Verification run(List<Check> checks) {
    return run(checks, outcome -> {});
  }

  /** As {@link #run(List)}, with a listener that is told of each outcome as it comes. */
  public static Verification run(List<Check> checks, Consumer<Outcome> listener) {
    if (checks.isEmpty()) {
      throw new InvalidInputException("there are no checks, so there is nothing to verify");
    }
    List<Outcome> outcomes = new ArrayList<>();
    for (Check check : checks) {
      Outcome outcome = attempt(check);
      outcomes.add(outcome);
      listener.accept(outcome);
    }
    return new Verification(outcomes);
  }

  private static Outcome attempt(Check check) {
    long start = System.nanoTime();
    List<Finding> findings = List.of();
    Optional<String> error;
    try {
      findings = check.measure().get();
      error = findings.isEmpty() ? Optional.of("it measured nothing") : Optional.empty();
    } catch (RuntimeException | AssertionError e) {
      error =
          Optional.of(
              e instanceof PoissonException ? String.valueOf(e.getMessage()) : e.toString());
    }
    return new Outcome(
        check.problem(), check.name(), findings, error, (System.nanoTime() - start) / 1e9);
  }

  /** Whether every check passed. */
  public boolean passed() {
    return outcomes.stream().allMatch(Outcome::passed);
  }

  /** One line that counts the checks, the figures and the failures. */
  public String summary() {
    long failed = outcomes.stream().filter(outcome -> !outcome.passed()).count();
    int figures = outcomes.stream().mapToInt(outcome -> outcome.findings().size()).sum();
    return outcomes.size()
        + (outcomes.size() == 1 ? " check of " : " checks of ")
        + figures
        + (figures == 1 ? " figure: " : " figures: ")
        + (failed == 0 ? "all passed" : failed + " FAILED");
  }

  /** A row for each finding, and for each check that could not be carried out. */
  public Table table() {
    List<List<Table.Entry>> rows = new ArrayList<>();
    for (Outcome outcome : outcomes) {
      Stream.concat(
              outcome.findings().stream(),
              outcome.error().map(why -> new Finding("", "", why, false)).stream())
          .map(
              one ->
                  Stream.of(
                      one.passed() ? "ok" : "FAILED",
                      outcome.problem(),
                      outcome.name(),
                      one.what(),
                      one.expected(),
                      one.observed()))
          .forEach(row -> rows.add(row.map(Table.Entry::of).toList()));
    }
    return Table.of(
        "Verification",
        List.of("result", "problem", "check", "figure", "expected", "observed"),
        rows);
  }

  /** Writes the outcomes as JUnit XML for a CI server, with a test case for each check. */
  public void writeJUnitXml(Path file) {
    TextFiles.write(file, JUnitXml.of(outcomes));
  }
}
