package org.poissonkit.study;

import java.util.List;
import java.util.Optional;
import org.poissonkit.api.Field;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.Run;

/**
 * The result of a {@link Convergence} study or of a {@link Comparison}. Immutable, as long as the
 * arrays of its fields are left alone.
 *
 * @param posed the case as it was given
 * @param inTime whether only Δt was refined, so that {@link Level#spacing} is a time step
 * @param timed whether the times were taken after warm-up; others include the JVM's compiling
 * @param series at least one
 * @param skipped what was left out, and why
 * @param tables first the one with a row for every run, then any summaries
 * @param solution the most accurate one of those on their finest level
 * @param error that solution minus the exact one, less the mean in a singular problem; or else
 *     Richardson's estimate of this, on the level before
 */
public record Study(
    Case posed,
    boolean inTime,
    boolean timed,
    List<Series> series,
    List<Skipped> skipped,
    List<Table> tables,
    Run solution,
    Optional<Field> error) {
  /** Copies the lists. */
  public Study {
    series = List.copyOf(series);
    skipped = List.copyOf(skipped);
    tables = List.copyOf(tables);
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

  /** The warnings of all runs, each once. */
  public List<String> warnings() {
    return series.stream()
        .flatMap(one -> one.levels().stream())
        .flatMap(level -> level.run().warnings().stream())
        .distinct()
        .toList();
  }

  /** Whether an iteration stopped short of its tolerance. */
  public boolean hasFailures() {
    return skipped.stream().anyMatch(Skipped::failed);
  }
}
