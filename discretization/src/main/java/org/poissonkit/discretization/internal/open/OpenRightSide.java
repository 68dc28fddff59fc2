package org.poissonkit.discretization.internal.open;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Field;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.internal.GridLines;
import org.poissonkit.spi.Box;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.RightSide;
import org.poissonkit.spi.Separable;
import org.poissonkit.spi.Workers;
import org.poissonkit.spi.internal.BoxLines;
import org.poissonkit.spi.internal.Slab;

/**
 * b for a box whose free faces are Dirichlet walls, with the values that the unbounded grid has
 * there. They are found when b is first read, so a backend that solves a {@link Slab} by itself
 * never pays for them.
 */
public final class OpenRightSide implements Slab.Lines {

  private final Box box;
  private final RightSide.Lines enclosed;
  private final Supplier<FreeSpace> planner;
  private final Workers workers;
  private final boolean lazy;
  private @Nullable FreeSpace planned;

  /** The same, once it has solved for the loaded data. */
  private volatile @Nullable FreeSpace solved;

  /**
   * The right side of a system with free faces.
   *
   * @param enclosed that of the same equations with zero flux through the free faces
   * @param withFaces the unknowns of those
   */
  public OpenRightSide(
      DiscreteSystem system, RightSide.Lines enclosed, Box withFaces, Workers workers) {
    Separable separable = system.structure(Separable.class).orElseThrow();

    this.box = separable.box();
    this.enclosed = enclosed;
    this.workers = box.count() < GridLines.POINTS_PER_TASK ? new Workers(1) : workers;
    planner =
        () -> new FreeSpace(system.problem(), withFaces, separable.polynomial(), this.workers);
    lazy = system.structure(Slab.class).isPresent();
    planned = lazy ? null : planner.get();
  }

  @Override
  public RightSide.Lines enclosed() {
    return enclosed;
  }

  @Override
  public void load(Field rhs, BoundaryData boundary) {
    solved = null;
    enclosed.load(rhs, boundary);

    if (!lazy) {
      solve();
    }
  }

  private synchronized FreeSpace solve() {
    FreeSpace space = planned == null ? planner.get() : planned;
    if (solved == null) {
      space.load(enclosed);
    }
    planned = space;
    solved = space;
    return space;
  }

  @Override
  public void line(int j, int k, double[] into, int offset) {
    FreeSpace space = solved;
    (space == null ? solve() : space).line(enclosed, j, k, into, offset);
  }

  @Override
  public void copyTo(double[] into) {
    solve();
    BoxLines.copy(this, box, into, workers);
  }

  @Override
  public InvalidInputException notFinite() {
    return enclosed.notFinite();
  }

  @Override
  public void fillKnownPoints(Field u) {
    enclosed.fillKnownPoints(u);
    FreeSpace space = solved;
    if (space != null) {
      space.fillFaces(u.values());
    }
  }

  @Override
  public List<String> warnings() {
    return enclosed.warnings();
  }
}
