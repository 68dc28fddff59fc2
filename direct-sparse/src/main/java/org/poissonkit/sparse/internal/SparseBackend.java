package org.poissonkit.sparse.internal;

import java.util.Optional;
import java.util.stream.Collectors;
import org.poissonkit.api.Feature;
import org.poissonkit.api.Kernels;
import org.poissonkit.api.PoissonException;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.api.internal.planning.Admission;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.internal.BuiltInBackend;

/**
 * Solves any system from its rows alone, by nested dissection and a sparse factorisation. It shares
 * no code with the fast backends, which is what makes it their reference.
 */
final class SparseBackend implements BuiltInBackend {
  /** The bytes for each row in vectors, in the tree, and in the headers and labels of fronts. */
  private static final double BYTES_PER_ROW = 360;

  /** An entry of the matrix is held by rows with room to grow, and reordered in both directions. */
  private static final double BYTES_PER_ENTRY = 48;

  /** The entries in a row that are counted on before it has been assembled. */
  private static final double ENTRIES_PER_ROW = 5;

  @Override
  public String name() {
    return "direct-sparse";
  }

  @Override
  public String description() {
    return "the reference: nested dissection and a sparse factorisation, for any system that fits";
  }

  /** It reads nothing but the rows. */
  @Override
  public boolean supports(Feature feature) {
    return true;
  }

  @Override
  public Optional<String> refusal(DiscreteSystem system) {
    int size = system.rows().size();
    return tooLarge(size, ENTRIES_PER_ROW * size, FillEstimate.of(system).entries());
  }

  @Override
  public double cost(DiscreteSystem system) {
    FillEstimate fill = FillEstimate.of(system);
    double byEjml = 2 * fill.operations();
    double multiplication = Kernels.VECTOR.isAvailable() ? 0.04 : 0.11;
    double byFronts =
        2 * SparseFactoriser.LEAST_FRONTAL_WORK
            + 25 * fill.entries()
            + multiplication * fill.operations();
    return 2000.0 * system.rows().size() + Math.min(byEjml, byFronts);
  }

  @Override
  public double bytesPerUnknown() {
    return BYTES_PER_ROW + BYTES_PER_ENTRY * ENTRIES_PER_ROW;
  }

  @Override
  public Plan plan(DiscreteSystem system, Context context) {
    try {
      return new SparsePlan(
          system,
          new SparseFactoriser(
              context.method().kernels(),
              context.workers(),
              SparseFactoriser.LEAST_FRONTAL_WORK,
              reason -> refused(reason, system, context)));
    } catch (OutOfMemoryError e) {
      // Pivoting can fill more than the pattern foretells. All of it is garbage by now.
      throw refused("ran out of heap while factorising", system, context);
    }
  }

  /** Why a matrix of so many entries does not fit, with so many values in its fronts. */
  static Optional<String> tooLarge(int size, double entries, double values) {
    double bytes = BYTES_PER_ROW * size + BYTES_PER_ENTRY * entries + Double.BYTES * values;
    return Memory.fits(bytes)
        ? Optional.empty()
        : Optional.of(
            "cannot hold the factors of " + size + " unknowns: " + Memory.shortfall(bytes));
  }

  private PoissonException refused(String reason, DiscreteSystem system, Context context) {
    String others =
        context.methods().installed(Backend.class).stream()
            .filter(
                other -> !other.name().equals(name()) && Admission.refusal(other, system).isEmpty())
            .map(Backend::name)
            .collect(Collectors.joining(" or "));
    return Admission.refused(name(), reason)
        .advise(others.isEmpty() ? "use fewer cells" : "use the backend " + others);
  }
}
