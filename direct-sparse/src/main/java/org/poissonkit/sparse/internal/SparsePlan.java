package org.poissonkit.sparse.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Field;
import org.poissonkit.api.PoissonException;
import org.poissonkit.api.internal.Conditioning;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.RightSide;
import org.poissonkit.spi.SparseRows;
import org.poissonkit.spi.Unknowns;

/**
 * One factorisation, reused for every right side.
 *
 * <p>A singular system is made regular by a leak: a further term in u at its first unknown. A right
 * side is compatible exactly when its solution is zero there, for then nothing leaks. So the defect
 * is the multiple of a constant source that cancels the value at the leak.
 */
final class SparsePlan implements Backend.Plan {
  private final Unknowns unknowns;
  private final SparseInverse inverse;
  private final double[] right;
  private final double[] solution;
  private final @Nullable Singular singular;
  private final List<String> warnings;

  /** The weights of the mean, and the leaky solution for a unit source. */
  @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
  private record Singular(double[] weights, double[] unitResponse) {}

  SparsePlan(DiscreteSystem system, Function<String, PoissonException> refuse) {
    unknowns = system.unknowns();
    warnings = new Conditioning(system.problem()).ofRows(false);
    SparseRows rows = system.rows();
    Optional<IntToDoubleFunction> weights = system.meanWeights();
    inverse = new SparseInverse(weights.isPresent() ? new Leaky(rows) : rows, system, refuse);
    right = new double[rows.size()];
    solution = new double[rows.size()];
    if (weights.isPresent()) {
      Arrays.fill(right, 0, unknowns.count(), 1);
      inverse.solve(right, solution);
      singular =
          new Singular(
              IntStream.range(0, unknowns.count()).mapToDouble(weights.get()).toArray(),
              solution.clone());
    } else {
      singular = null;
    }
  }

  @Override
  public Backend.Outcome solve(RightSide b, Field u, boolean warm) {
    b.copyTo(right);
    double defect = 0;
    if (singular == null) {
      inverse.solve(right, solution);
    } else {
      // Taking out the mean first leaves only round-off to leak, and so loses no digits below.
      defect = removeMean(right, singular.weights());
      inverse.solve(right, solution);
      double leaked = solution[0] / singular.unitResponse()[0];
      for (int unknown = 0; unknown < unknowns.count(); unknown++) {
        solution[unknown] -= leaked * singular.unitResponse()[unknown];
      }
      defect += leaked;
      removeMean(solution, singular.weights());
    }
    unknowns.scatter(solution, u);
    return Backend.Outcome.direct(defect);
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  private static double removeMean(double[] vector, double[] weights) {
    double mean = IntStream.range(0, weights.length).mapToDouble(i -> weights[i] * vector[i]).sum();
    for (int i = 0; i < weights.length; i++) {
      vector[i] -= mean;
    }
    return mean;
  }

  /** The rows with the leak, which outweighs every coupling of the first unknown. */
  private record Leaky(SparseRows rows) implements SparseRows {
    @Override
    public int size() {
      return rows.size();
    }

    @Override
    public int point(int column) {
      return rows.point(column);
    }

    @Override
    public void row(int row, Entries entries) {
      rows.row(row, entries);
      if (row == 0) {
        entries.add(0, -strength());
      }
    }

    private double strength() {
      double[] largest = {0};
      for (int row = 0; row < rows.size(); row++) {
        rows.row(
            row,
            (column, value) ->
                largest[0] = Math.max(largest[0], column == 0 ? Math.abs(value) : 0));
      }
      return largest[0] == 0 ? 1 : 2 * largest[0];
    }
  }
}
