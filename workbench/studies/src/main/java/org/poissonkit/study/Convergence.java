package org.poissonkit.study;

import java.util.ArrayList;
import java.util.List;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Methods;
import org.poissonkit.api.NotConvergedException;
import org.poissonkit.api.UnsupportedProblemException;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.Run;
import org.poissonkit.cases.Runner;

/**
 * Solves a case on finer and finer levels, and observes p in {@code error ∝ hᵖ}, or {@code Δtᵖ}.
 * With no exact solution, both the order and the error are found by Richardson extrapolation.
 *
 * <pre>{@code
 * Case posed = Case.unitBox(2).exact("exp(x)*sin(3*y)").scheme("compact4").build();
 * Study study = Convergence.study(Methods.discover(), posed, Refinement.ofCells(16, 32, 64));
 * System.out.print(study.table().text());
 * }</pre>
 */
public final class Convergence {
  private Convergence() {}

  /**
   * Runs the study on the levels {@linkplain Refinement#around around} the case's own. A steady
   * case with arrays runs on {@linkplain Case#withResampledArrays grids that nest} with theirs.
   */
  public static Study study(Methods methods, Case posed) {
    return study(methods, StudyLevels.forConvergence(methods, posed));
  }

  /**
   * Runs the study. A level that the method cannot take, or on which it does not converge, is
   * skipped, provided that two others remain.
   *
   * @throws InvalidInputException if there is only one level, or the data does not fit one
   * @throws UnsupportedProblemException if the method cannot take the case
   * @throws NotConvergedException if it stops short of its tolerance
   */
  public static Study study(Methods methods, Case posed, Refinement refinement) {
    return study(methods, StudyLevels.given(posed, refinement));
  }

  private static Study study(Methods methods, StudyLevels levels) {
    Case posed = levels.posed();
    Refinement refinement = levels.refinement();
    if (refinement.size() < 2) {
      throw new InvalidInputException("a convergence study needs at least two grids or time steps");
    }
    List<Run> runs = new ArrayList<>();
    List<Skipped> skipped = new ArrayList<>();
    for (Case level : refinement.levels(posed)) {
      try {
        runs.add(Runner.of(methods).run(level));
      } catch (InvalidInputException e) {
        throw posed.hasArrays() && !refinement.isInTime() && levels.notes().isEmpty()
            ? e.advise(
                "an array fits only one grid, but the default levels resample it if it lies on cells, or on nodes with an even number of cells")
            : e;
      } catch (UnsupportedProblemException | NotConvergedException e) {
        boolean failed = e instanceof NotConvergedException;
        skipped.add(
            new Skipped(
                level.method(),
                "",
                refinement.name(level),
                String.valueOf(e.getMessage()),
                failed));
        if (refinement.size() - skipped.size() < 2) {
          throw e;
        }
      }
    }
    OrderAnalysis analysis = new OrderAnalysis(methods, refinement, runs);
    Run finest = runs.get(runs.size() - 1);
    Series series = analysis.series(finest.method().toString(), "").withNotes(levels.notes());
    return new Study(
        posed,
        refinement.isInTime(),
        false,
        Norm.MAX,
        List.of(series),
        skipped,
        List.of(StudyTables.convergence(series, refinement.isInTime())),
        List.of(),
        finest,
        analysis.errorField(series));
  }
}
