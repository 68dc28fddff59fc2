package org.poissonkit.study;

import java.util.List;
import java.util.Optional;
import org.poissonkit.api.Field;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.Run;

/**
 * The result of a {@link Convergence} study or of a {@link Comparison}. Immutable, as long as the
 * arrays of its fields are left alone.
 */
public final class Study {
  private final Case posed;
  private final boolean inTime;
  private final boolean timed;
  private final Norm norm;
  private final List<Series> series;
  private final List<Skipped> skipped;
  private final List<Table> tables;
  private final List<TimeToTarget> toTarget;
  private final Run mostAccurate;
  private final Optional<Field> errorField;

  Study(
      Case posed,
      boolean inTime,
      boolean timed,
      Norm norm,
      List<Series> series,
      List<Skipped> skipped,
      List<Table> tables,
      List<TimeToTarget> toTarget,
      Run mostAccurate,
      Optional<Field> errorField) {
    this.posed = posed;
    this.inTime = inTime;
    this.timed = timed;
    this.norm = norm;
    this.series = List.copyOf(series);
    this.skipped = List.copyOf(skipped);
    this.tables = List.copyOf(tables);
    this.toTarget = List.copyOf(toTarget);
    this.mostAccurate = mostAccurate;
    this.errorField = errorField;
  }

  /** The case as it was given. */
  public Case posed() {
    return posed;
  }

  /** Whether only Δt was refined, so that {@link Level#spacing} is a time step. */
  public boolean isInTime() {
    return inTime;
  }

  /** Whether the times were taken after warm-up; others include the JVM's compiling. */
  public boolean isTimed() {
    return timed;
  }

  /** The norm of the error by which methods are compared. */
  public Norm norm() {
    return norm;
  }

  /** One for each method that ran, and at least one. */
  public List<Series> series() {
    return series;
  }

  /** What was left out, and why. */
  public List<Skipped> skipped() {
    return skipped;
  }

  /** The table with a row for every run, and then any rankings. */
  public List<Table> tables() {
    return tables;
  }

  /** The most accurate run of those on their finest level. */
  public Run mostAccurate() {
    return mostAccurate;
  }

  /**
   * That run's {@link Run#errorField}; or, with no exact solution, Richardson's estimate of it on
   * the level before, if there can be one.
   */
  public Optional<Field> errorField() {
    return errorField;
  }

  /** The table with a row for every run. */
  public Table table() {
    return tables.get(0);
  }

  /** What was left out, with a row for each reason; it has no rows if nothing was. */
  public Table skippedTable() {
    return StudyTables.skipped(skipped);
  }

  /** How to read the tables, a sentence each. */
  public List<String> notes() {
    return series.stream().flatMap(one -> one.notes().stream()).distinct().toList();
  }

  /**
   * The warnings of all runs, each once. One that holds for only some methods opens with their
   * names, and one that the finest level does not give names the last level that does.
   */
  public List<String> warnings() {
    return StudyWarnings.of(series);
  }

  /**
   * The study as one line of JSON, as the commands print it under {@code --json}. It has the keys
   * {@code runs} and {@code skipped}. A comparison with a target adds {@code ranking}, {@code
   * solve_ranking} and {@code unranked}.
   */
  public String json() {
    return StudyJson.of(series, skipped, toTarget);
  }

  /** Whether an iteration stopped short of its tolerance. */
  public boolean hasFailures() {
    return skipped.stream().anyMatch(Skipped::failed);
  }
}
