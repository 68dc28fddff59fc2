package org.poissonkit.discretization.internal;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Field;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Problem;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.discretization.internal.stencil.BoxStencil;
import org.poissonkit.discretization.internal.walls.DirichletNodes;
import org.poissonkit.discretization.internal.walls.WallTerm;
import org.poissonkit.spi.Box;
import org.poissonkit.spi.RightSide;
import org.poissonkit.spi.Workers;
import org.poissonkit.spi.internal.BoxLines;

/** {@code b = M f − the wall terms}, a line at a time. Only the wall terms are stored. */
final class BoxRightSide implements RightSide.Lines {
  /** With fewer unknowns than this, waking a thread costs more than computing a wall's terms. */
  private static final int PARALLEL_BREAK_EVEN = 1 << 15;

  private final Problem problem;
  private final Box box;
  private final BoxStencil source;
  private final WallTerm[] walls;
  private final Workers workers;

  private final DirichletNodes dirichletNodes;

  private @Nullable Loaded loaded;

  /**
   * The data of one solve.
   *
   * @param walls those whose terms are not zero
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Loaded(Field rhs, BoundaryData boundary, WallTerm[] walls) {}

  BoxRightSide(
      Problem problem, Box box, BoxStencil source, Stream<WallTerm> walls, Workers workers) {
    this.problem = problem;
    this.box = box;
    this.source = source;
    this.workers = box.count() < PARALLEL_BREAK_EVEN ? new Workers(1) : workers;
    this.walls = walls.toArray(WallTerm[]::new);

    dirichletNodes = new DirichletNodes(box);
  }

  @Override
  public void load(Field rhs, BoundaryData boundary) {
    Checks.requireFinite(boundary);

    WallTerm[] active = new WallTerm[walls.length];
    int count = 0;
    for (WallTerm wall : walls) {
      if (wall.readsSource() || !isZero(boundary.values(wall.face))) {
        active[count++] = wall;
      }
    }
    loaded = new Loaded(rhs, boundary, Arrays.copyOf(active, count));
    workers.forEach(
        count, (w, worker) -> active[w].load(rhs.values(), boundary.values(active[w].face)));
  }

  private static boolean isZero(double[] values) {
    for (double value : values) {
      if (value != 0) {
        return false;
      }
    }
    return true;
  }

  private Loaded loaded() {
    return Objects.requireNonNull(loaded, "no data has been loaded");
  }

  @Override
  public void line(int j, int k, double[] into, int offset) {
    Loaded data = loaded();
    source.line(data.rhs().values(), j, k, into, offset);
    for (WallTerm wall : data.walls()) {
      wall.subtractFrom(j, k, into, offset);
    }
  }

  @Override
  public void copyTo(double[] into) {
    BoxLines.copy(this, box, into, workers);
  }

  @Override
  public InvalidInputException notFinite() {
    Field rhs = loaded().rhs();
    try {
      // The unknowns first: on a Dirichlet node, f may be infinite and yet unused.
      Checks.requireFinite(rhs, box, Subjects.RHS);
      Checks.requireFinite(rhs, Subjects.RHS);
    } catch (InvalidInputException located) {
      return located;
    }
    return Checks.overflow(problem.grid());
  }

  @Override
  public void fillKnownPoints(Field u) {
    dirichletNodes.fill(loaded().boundary()::values, u.values(), workers);
  }
}
