package org.poissonkit.embedded.internal.algebraic;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Field;
import org.poissonkit.api.NotConvergedException;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.numerics.internal.Extremes;
import org.poissonkit.numerics.internal.krylov.ConjugateGradients;
import org.poissonkit.numerics.internal.krylov.KrylovMethod;
import org.poissonkit.numerics.internal.krylov.StoppingRule;
import org.poissonkit.numerics.internal.krylov.VectorSpace;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.RightSide;
import org.poissonkit.spi.Workers;
import org.poissonkit.spi.internal.Network;
import org.poissonkit.spi.internal.ReusablePlan;

/**
 * Conjugate gradients with a {@link KCycle} as the preconditioner, and the way from fields to
 * vectors and back.
 */
public final class NetworkPlan implements ReusablePlan {
  /** A network with a smaller share of its grid's points is packed. */
  private static final double SPARSE = 0.3;

  /**
   * Aggregates serve another network if its resistors have changed alike, to within this factor.
   */
  private static final double SIMILAR = 2;

  private final String backend;
  private final Network network;

  /** The network for which the aggregates were chosen. */
  private final Network aggregated;

  private final StoppingRule rule;

  /** Whether a vector holds the unknowns alone, or else all the grid's points. */
  private final boolean packed;

  private final KCycle cycle;
  private final VectorSpace vectors;
  private final ConjugateGradients krylov;
  private final double[] b;
  private final double[] packedSolution;

  /** Plans a network that has no negative sink, for the backend of some name. */
  public NetworkPlan(String backend, Network network, StoppingRule rule, Workers workers) {
    this(backend, network, rule, null, workers);
  }

  private NetworkPlan(
      String backend,
      Network network,
      StoppingRule rule,
      @Nullable NetworkPlan similar,
      Workers workers) {
    this.backend = backend;
    this.network = network;
    this.rule = rule;
    aggregated = similar == null ? network : similar.aggregated;
    packed = !network.links().isEmpty() || network.count() < SPARSE * network.grid().pointCount();
    Resistors rows =
        packed ? GraphResistors.of(network, workers) : new GridResistors(network, workers);
    cycle = KCycle.of(rows, network.grid(), similar == null ? null : similar.cycle, workers);
    vectors = cycle.vectors();
    krylov =
        new ConjugateGradients(
            cycle.level(), cycle::apply, vectors, cycle.level().inverseDiagonal(), rule);
    b = similar == null ? vectors.allocate(1)[0] : similar.b;
    packedSolution = packed ? vectors.allocate(1)[0] : new double[0];
  }

  @Override
  public Backend.Outcome solve(RightSide rightSide, Field u, boolean warm) {
    double[] x = packed ? packedSolution : u.values();
    rightSide.copyTo(b);
    if (warm) {
      Checks.requireFinite(u, network, "the starting guess");
    }
    if (!packed) {
      unpack(b);
      network.unknowns().fillOthers(x, 0);
    } else if (warm) {
      network.gather(u, x);
    }
    // The rows are solved with their signs reversed. A power of two keeps dot products in range.
    double largest = largestOverDiagonal(b);
    if (!Double.isFinite(largest)) {
      throw Checks.overflow(u.grid());
    }
    double unit = Math.scalb(1.0, Math.max(Math.getExponent(largest), Double.MIN_EXPONENT));
    vectors.rescale(b, -1 / unit, 0);
    vectors.rescale(x, 1 / unit, 0);
    List<Double> history = largest == 0 ? clear(x) : iterate(x, warm);
    vectors.rescale(x, unit, 0);
    if (packed) {
      network.scatter(x, u);
    }
    if (Checks.firstNotFinite(u, network).isPresent()) {
      throw Checks.overflow(u.grid());
    }
    return Backend.Outcome.iterative(0, history).withExcessError(0);
  }

  private List<Double> clear(double[] x) {
    vectors.clear(x);
    return List.of(0.0);
  }

  private List<Double> iterate(double[] x, boolean warm) {
    KrylovMethod.Result result = krylov.solve(b, x, warm, krylov.norm(b));
    int iterations = result.history().size() - 1;
    if (!result.converged()) {
      throw new NotConvergedException(
          backend, iterations, result.history().get(iterations), rule.residual());
    }
    return result.history();
  }

  /** Moves the start of a vector to the places of the unknowns, and zeros the rest. */
  private void unpack(double[] vector) {
    for (int point = vector.length - 1, row = network.count() - 1; row < point; point--) {
      vector[point] = network.unknowns().contains(point) ? vector[row--] : 0;
    }
  }

  private double largestOverDiagonal(double[] rows) {
    double[] inverseDiagonal = cycle.level().inverseDiagonal();
    double largest = 0;
    for (int i = 0; i < rows.length; i++) {
      largest = Math.max(largest, Math.abs(rows[i] * inverseDiagonal[i]));
    }
    return largest;
  }

  @Override
  public Optional<Backend.Plan> reusedFor(DiscreteSystem changed, Workers workers) {
    return changed
        .structure(Network.class)
        .filter(this::isSimilar)
        .map(other -> new NetworkPlan(backend, other, rule, this, workers));
  }

  private boolean isSimilar(Network other) {
    if (!other.grid().equals(aggregated.grid())
        || !other.links().isEmpty()
        || !aggregated.links().isEmpty()) {
      return false;
    }
    Extremes ratios = ratios(Extremes.NONE, aggregated.sinks(), other.sinks());
    for (int axis = 0; axis < other.grid().dimension(); axis++) {
      ratios = ratios(ratios, aggregated.conductances(axis), other.conductances(axis));
    }
    return ratios.least() > 0 && ratios.greatest() <= SIMILAR * ratios.least();
  }

  private static Extremes ratios(Extremes known, double[] before, double[] after) {
    DoubleSummaryStatistics found =
        IntStream.range(0, before.length)
            .filter(p -> before[p] != 0 || after[p] != 0)
            .mapToDouble(p -> after[p] / before[p])
            .summaryStatistics();
    return found.getCount() == 0 ? known : known.with(found.getMin(), found.getMax());
  }
}
