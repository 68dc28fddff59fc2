package org.poissonkit.sparse.internal;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Feature;
import org.poissonkit.api.Field;
import org.poissonkit.api.Kernels;
import org.poissonkit.api.PoissonException;
import org.poissonkit.api.Problem;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.diagnostics.Conditioning;
import org.poissonkit.numerics.internal.krylov.StoppingRule;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.RightSide;
import org.poissonkit.spi.SparseRows;
import org.poissonkit.spi.Unknowns;

/**
 * One factorisation, reused for every right side.
 *
 * <p>Where the level of u is free, or is held too loosely to survive rounding, the matrix is made
 * regular by grounding one unknown. A solution that is zero there is not affected, and so satisfies
 * the true rows. It is found by subtracting a multiple c of some source s from b:
 *
 * <ul>
 *   <li>In a singular system s is 1, and c is the defect.
 *   <li>In any other s is {@code A·1}, and c is the level to add to u.
 * </ul>
 */
final class SparsePlan implements Backend.Plan {
  private final Unknowns unknowns;
  private final SparseInverse inverse;
  private final double[] right;
  private final double[] solution;
  private final double @Nullable [] meanWeights;
  private final @Nullable Ground ground;

  /** The grounded unknown, and the grounded solution for the source s. */
  @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
  private record Ground(int unknown, double[] response) {}

  SparsePlan(DiscreteSystem system, SparseFactoriser factoriser) {
    unknowns = system.unknowns();
    SparseRows rows = system.rows();
    right = new double[rows.size()];
    solution = new double[rows.size()];
    meanWeights =
        system
            .meanWeights()
            .map(weight -> IntStream.range(0, unknowns.count()).mapToDouble(weight).toArray())
            .orElse(null);
    double[] sums = RowSums.of(system);
    Optional<SparseInverse> regular =
        meanWeights == null ? SparseInverse.of(rows, sums, system, factoriser) : Optional.empty();
    if (regular.isPresent()) {
      inverse = regular.get();
      ground = null;
      return;
    }
    Supplier<PoissonException> singular = () -> singular(system.problem(), factoriser.refuse());
    GroundedRows grounded = GroundedRows.of(rows, unknowns.count());
    inverse =
        SparseInverse.of(grounded, grounded.sums(sums), system, factoriser).orElseThrow(singular);
    if (meanWeights == null) {
      System.arraycopy(sums, 0, right, 0, sums.length);
    } else {
      Arrays.fill(right, 0, unknowns.count(), 1);
    }
    inverse.solve(right, solution);
    ground = new Ground(grounded.ground(), solution.clone());
    if (meanWeights == null && !onlyTheLevelIsLoose(ground, sums)) {
      throw singular.get();
    }
  }

  /**
   * Whether the mode that rounding lost is nearly constant, and is held by terms that do not
   * cancel. Anything else is a resonance. That mode is 1 less the response.
   */
  private boolean onlyTheLevelIsLoose(Ground ground, double[] sums) {
    Arrays.setAll(right, row -> row < unknowns.count() ? inverse.sumSize(sums[row]) : 0);
    inverse.solve(right, solution);
    return inverse.largest(ground.response()) < 0.5
        && Math.abs(solution[ground.unknown()])
            < SparseInverse.RESONANT * Math.abs(ground.response()[ground.unknown()]);
  }

  private static PoissonException singular(
      Problem problem, Function<String, PoissonException> refuse) {
    return Conditioning.mayResonate(problem)
        ? (problem.features().contains(Feature.VARIABLE_LAMBDA)
            ? Checks.resonance("")
            : Checks.resonance(problem.lambda()))
        : refuse.apply(
            "finds the matrix singular to round-off, as " + new Conditioning(problem).reason());
  }

  @Override
  public Backend.Outcome solve(RightSide b, Field u, boolean warm) {
    b.copyTo(right);
    // Taking out the mean first leaves only round-off in c, and so loses no digits below.
    double defect = meanWeights == null ? 0 : removeMean(right, meanWeights);
    double error = inverse.solve(right, solution);
    if (ground != null) {
      double multiple = solution[ground.unknown()] / ground.response()[ground.unknown()];
      double level = meanWeights == null ? multiple : 0;
      for (int unknown = 0; unknown < unknowns.count(); unknown++) {
        solution[unknown] = (solution[unknown] - multiple * ground.response()[unknown]) + level;
      }
      if (meanWeights != null) {
        defect += multiple;
        removeMean(solution, meanWeights);
      } else if (!Double.isFinite(inverse.largest(solution))) {
        throw Checks.overflow(u.grid());
      }
    }
    unknowns.scatter(solution, u);
    return Backend.Outcome.direct(defect).withExcessError(error == 0 ? 0 : shareOfU(error));
  }

  @Override
  public Kernels kernels() {
    return inverse.kernels();
  }

  private double shareOfU(double error) {
    DoubleSummaryStatistics values =
        Arrays.stream(solution, 0, unknowns.count()).summaryStatistics();
    return StoppingRule.share(error, values.getMax() - values.getMin(), inverse.largest(solution));
  }

  private static double removeMean(double[] vector, double[] weights) {
    double mean = IntStream.range(0, weights.length).mapToDouble(i -> weights[i] * vector[i]).sum();
    for (int i = 0; i < weights.length; i++) {
      vector[i] -= mean;
    }
    return mean;
  }
}
