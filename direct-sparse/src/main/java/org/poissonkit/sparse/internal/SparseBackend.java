package org.poissonkit.sparse.internal;

import java.util.Optional;
import java.util.stream.Collectors;
import org.poissonkit.api.Feature;
import org.poissonkit.api.PoissonException;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.api.internal.planning.Admission;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.SparseRows;
import org.poissonkit.spi.internal.BuiltInBackend;

/**
 * Solves any system from its rows alone, by nested dissection and a sparse factorisation. It shares
 * no code with the fast backends, which is what makes it their reference.
 */
final class SparseBackend implements BuiltInBackend {
  /** The bytes for each row, apart from the factors. */
  private static final double BYTES_PER_ROW = 600;

  @Override
  public String name() {
    return "direct-sparse";
  }

  @Override
  public String description() {
    return "the reference: nested dissection and a sparse factorisation, for any small system";
  }

  /** It reads nothing but the rows. */
  @Override
  public boolean supports(Feature feature) {
    return true;
  }

  @Override
  public Optional<String> refusal(DiscreteSystem system) {
    SparseRows rows = system.rows();
    return tooLarge(rows.size(), FillEstimate.of(system).entries(), false);
  }

  @Override
  public double cost(DiscreteSystem system) {
    return 2000.0 * system.rows().size() + 2 * FillEstimate.of(system).operations();
  }

  @Override
  public double bytesPerUnknown() {
    return BYTES_PER_ROW;
  }

  @Override
  public Plan plan(DiscreteSystem system, Context context) {
    try {
      return new SparsePlan(system, reason -> refused(reason, system, context));
    } catch (OutOfMemoryError e) {
      // Pivoting can fill more than the pattern foretells. All of it is garbage by now.
      throw refused("ran out of heap while factorising", system, context);
    }
  }

  /**
   * Why a factor of so many entries cannot be held. An entry takes 12 bytes. LU has two factors,
   * and EJML grows each by doubling.
   */
  static Optional<String> tooLarge(int size, double entries, boolean needsLu) {
    double bytes = BYTES_PER_ROW * size + 12 * entries * (needsLu ? 5 : 1);
    if (!Memory.fits(bytes)) {
      return Optional.of(
          "cannot hold the factors of " + size + " unknowns: " + Memory.shortfall(bytes));
    }
    return entries * (needsLu ? 2 : 1) <= Memory.LONGEST_ARRAY
        ? Optional.empty()
        : Optional.of("cannot index the factors of " + size + " unknowns with 32 bits");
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
