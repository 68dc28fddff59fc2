package org.poissonkit.study;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Methods;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.Data;

/**
 * The levels of a study, with the case in a form that can be posed on all of them.
 *
 * @param notes what the reader must know about how the levels were made
 */
record StudyLevels(Case posed, Refinement refinement, List<String> notes) {
  /** An array on nodes is thinned by at most this factor, and to no fewer cells than this. */
  private static final int MOST_THINNING = 8;

  private static final int FEWEST_CELLS = 4;

  static StudyLevels given(Case posed, Refinement refinement) {
    return new StudyLevels(posed, refinement, List.of());
  }

  static StudyLevels forConvergence(Methods methods, Case posed) {
    return resampled(methods, posed).orElseGet(() -> given(posed, Refinement.around(posed)));
  }

  static StudyLevels forComparison(Methods methods, Case posed, boolean hasTarget) {
    boolean tied = posed.hasArrays() || hasListedEdges(methods, posed);
    if (posed.time().isPresent()) {
      // From a single level, the search for a target refines the grid and the step together.
      return given(posed, hasTarget && !tied ? Refinement.none() : Refinement.around(posed));
    }
    return (hasTarget ? resampled(methods, posed) : Optional.<StudyLevels>empty())
        .orElseGet(() -> given(posed, tied ? Refinement.none() : Refinement.around(posed)));
  }

  /** The levels of a steady case with arrays, if any grid nests with theirs. */
  private static Optional<StudyLevels> resampled(Methods methods, Case posed) {
    if (posed.time().isPresent() || !posed.hasArrays() || hasListedEdges(methods, posed)) {
      return Optional.empty();
    }
    int[] cells = posed.cells();
    if (posed.grid(methods).isLaidOutOn(Layout.CELLS)) {
      // Splitting the cells of an exact solution would not make it any more exact.
      return posed.exact().filter(Data::isArray).isPresent()
          ? Optional.empty()
          : of(
              posed,
              IntStream.of(1, 2, 4).mapToObj(factor -> scaled(cells, factor, 1)).toList(),
              "the finer grids split each cell of the arrays, so the errors are those for data that is constant in each of its cells");
    }
    List<Integer> divisors =
        IntStream.rangeClosed(1, MOST_THINNING)
            .filter(factor -> IntStream.of(cells).allMatch(n -> n == 1 || n % factor == 0))
            .filter(factor -> IntStream.of(cells).anyMatch(n -> n >= FEWEST_CELLS * factor))
            .boxed()
            .toList();
    return of(
        posed,
        (divisors.contains(4) ? List.of(1, 2, 4) : divisors)
            .stream().limit(3).map(factor -> scaled(cells, 1, factor)).toList(),
        "the coarser grids take the arrays' values at the nodes that they share");
  }

  private static Optional<StudyLevels> of(Case posed, List<int[]> grids, String note) {
    return grids.size() < 2
        ? Optional.empty()
        : Optional.of(
            new StudyLevels(posed.withResampledArrays(), Refinement.ofGrids(grids), List.of(note)));
  }

  /** An axis of one cell stands for an absent one, and stays as it is. */
  private static int[] scaled(int[] cells, int times, int over) {
    return IntStream.of(cells).map(n -> n == 1 ? 1 : n * times / over).toArray();
  }

  /** Whether an axis is a list of cell edges, which fits no other number of cells. */
  private static boolean hasListedEdges(Methods methods, Case posed) {
    try {
      posed
          .withCells(IntStream.of(posed.cells()).map(n -> n == 1 ? 1 : n - 1).toArray())
          .grid(methods);
      return false;
    } catch (InvalidInputException e) {
      return true;
    }
  }
}
