package org.poissonkit.discretization.internal.embedded;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Problem;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.discretization.internal.embedded.BoundaryValue.Term;
import org.poissonkit.numerics.internal.ScaledNorm;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.Lattice;
import org.poissonkit.spi.RightSide;
import org.poissonkit.spi.SparseRows;
import org.poissonkit.spi.Star;
import org.poissonkit.spi.Unknowns;
import org.poissonkit.spi.Workers;
import org.poissonkit.spi.internal.IrregularSystem;
import org.poissonkit.spi.internal.MatrixProduct;

/**
 * The Shortley–Weller equations of a problem.
 *
 * <p>A piece of the domain that is not the whole box meets the Dirichlet boundary somewhere, which
 * fixes its level. So separate pieces need no special treatment, and only the whole box can be
 * singular.
 */
final class EmbeddedSystem implements DiscreteSystem, MatrixProduct, IrregularSystem {
  private final Problem problem;
  private final Lattice lattice;
  private final List<Term> boundaryTerms = new ArrayList<>();
  private final List<Term> knownNodes = new ArrayList<>();
  private final List<String> warnings;
  private final boolean singular;
  private final boolean foundThinFeatures;

  EmbeddedSystem(
      Problem problem, List<ShortleyWellerRows> blocks, List<String> warnings, boolean thin) {
    this.problem = problem;
    foundThinFeatures = thin;
    this.warnings = warnings;
    Grid grid = problem.grid();
    List<List<Lattice.Run>> lines = new ArrayList<>();
    for (ShortleyWellerRows block : blocks) {
      lines.addAll(block.lines());
      boundaryTerms.addAll(block.boundaryTerms());
      knownNodes.addAll(block.knownNodes());
    }
    lattice = new Lattice(new int[] {grid.size(0), grid.size(1), grid.size(2)}, lines);
    if (lattice.count() == 0) {
      throw Subjects.invalid(
          Subjects.DOMAIN,
          " is empty on "
              + grid
              + ": "
              + (warnings.isEmpty()
                  ? "the level set is negative at no node where u is unknown; check its sign and the box, or refine the grid"
                  : warnings.get(warnings.size() - 1)));
    }
    singular = problem.lambda() == 0 && boundaryTerms.stream().allMatch(this::isFlux);
  }

  private boolean isFlux(Term term) {
    return term.value() instanceof BoundaryValue.OnFace data
        && problem.condition(data.face()).a() == 0;
  }

  @Override
  public Problem problem() {
    return problem;
  }

  @Override
  public Unknowns unknowns() {
    return lattice;
  }

  @Override
  public SparseRows rows() {
    return lattice;
  }

  @Override
  public <S> Optional<S> structure(Class<S> type) {
    return Stream.of(lattice, this).filter(type::isInstance).map(type::cast).findFirst();
  }

  @Override
  public RightSide newRightSide(Workers workers) {
    return new EmbeddedRightSide(lattice, boundaryTerms, knownNodes, workers);
  }

  @Override
  public Optional<IntToDoubleFunction> meanWeights() {
    return singular ? Optional.of(this::shareOfVolume) : Optional.empty();
  }

  private double shareOfVolume(int unknown) {
    Star star = lattice.run(lattice.runAt(lattice.point(unknown))).star();
    double share = 1;
    for (int axis = 0; axis < star.axes().size(); axis++) {
      share *= star.arms(axis).volume() / problem.grid().axis(axis).length();
    }
    return share;
  }

  /**
   * As the default, but it works on a whole run of equal rows at a time, which saves a search for
   * every entry.
   */
  @Override
  public double residual(RightSide b, Field u, double defect, Workers workers) {
    double[] miss = Memory.doubles(lattice.count(), "the residual");
    b.copyTo(miss);
    ScaledNorm size = ScaledNorm.of(miss);
    forEachRun(
        workers, run -> subtractRows(run, u.values(), defect, miss, lattice.firstUnknown(run)));
    return ScaledNorm.of(miss).relativeTo(size);
  }

  @Override
  public void subtractProduct(Field u, Field from, Workers workers) {
    forEachRun(
        workers, run -> subtractRows(run, u.values(), 0, from.values(), lattice.firstPoint(run)));
  }

  private void forEachRun(Workers workers, IntConsumer action) {
    workers.forEach(
        lattice.lines(),
        (line, worker) -> {
          for (int run = lattice.firstRun(line); run < lattice.firstRun(line + 1); run++) {
            action.accept(run);
          }
        });
  }

  /**
   * Subtracts {@code defect + A u} over a run from an array, in which the run starts at position
   * {@code row}.
   */
  private void subtractRows(int run, double[] u, double defect, double[] from, int row) {
    Star star = lattice.run(run).star();
    int point = lattice.firstPoint(run);
    int length = lattice.run(run).length();
    double diagonal = star.diagonal();
    for (int i = 0; i < length; i++) {
      from[row + i] -= defect + diagonal * u[point + i];
    }
    for (int arm = 0; arm < 2 * star.axes().size(); arm++) {
      double coefficient = star.offDiagonal(arm / 2, arm % 2 == 1);
      int next = lattice.neighbour(point, arm / 2, arm % 2 == 1);
      for (int i = 0; coefficient != 0 && i < length; i++) {
        from[row + i] -= coefficient * u[next + i];
      }
    }
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public boolean foundThinFeatures() {
    return foundThinFeatures;
  }
}
