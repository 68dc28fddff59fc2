package org.poissonkit.python.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.poissonkit.cases.Case;
import org.poissonkit.study.Comparison;
import org.poissonkit.study.Convergence;
import org.poissonkit.study.Refinement;

/** Starts the studies of a case, each for a {@link org.poissonkit.study.Study}. */
public final class PythonStudy {
  private PythonStudy() {}

  /** The levels of some grids and time steps. Either list may be empty. */
  public static Refinement levels(int[][] grids, double[] steps) {
    Refinement cells = grids.length == 0 ? Refinement.none() : Refinement.ofGrids(List.of(grids));
    return steps.length == 0 ? cells : cells.withSteps(steps);
  }

  /** One level is no study, so it stands for the levels around it. */
  public static BackgroundCall converge(PythonCase described, Refinement levels) {
    return described.start(
        given -> {
          Case posed = levels.size() == 1 ? levels.levels(given.posed()).get(0) : given.posed();
          Refinement refinement = levels.size() == 1 ? Refinement.around(posed) : levels;
          return Convergence.study(given.methods(), posed, refinement);
        });
  }

  /** A comparison of all the methods that a case may use, to be narrowed by the caller. */
  public static Comparison comparison(PythonCase described) {
    return Comparison.of(described.methods());
  }

  /** With no levels, the comparison chooses them. */
  public static BackgroundCall compare(
      PythonCase described, Comparison comparison, @Nullable Refinement levels) {
    return described.start(
        given ->
            levels == null
                ? comparison.study(given.posed())
                : comparison.study(given.posed(), levels));
  }
}
