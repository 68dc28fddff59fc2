package org.poissonkit.python.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.poissonkit.cases.internal.toml.Choices;
import org.poissonkit.study.Comparison;
import org.poissonkit.study.Convergence;
import org.poissonkit.study.Norm;
import org.poissonkit.study.Refinement;

/** Starts the studies of a case, each for a {@link org.poissonkit.study.Study}. */
public final class PythonStudy {
  private PythonStudy() {}

  /** The levels of some grids and time steps. Either list may be empty. */
  public static Refinement levels(int[][] grids, double[] steps) {
    Refinement cells = grids.length == 0 ? Refinement.none() : Refinement.ofGrids(List.of(grids));
    return steps.length == 0 ? cells : cells.withSteps(steps);
  }

  /** A single level is no study, so it stands for the default levels around it. */
  public static BackgroundCall converge(PythonCase described, Refinement levels) {
    return described.start(
        given ->
            levels.size() == 1
                ? Convergence.study(given.methods(), levels.levels(given.posed()).get(0))
                : Convergence.study(given.methods(), given.posed(), levels));
  }

  /** A comparison of all the methods that a case may use, to be narrowed by the caller. */
  public static Comparison comparison(PythonCase described, String norm) {
    return Comparison.of(described.methods()).withNorm(Choices.named(Norm.class, "norm", norm));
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
