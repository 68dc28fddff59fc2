package org.poissonkit.discretization.internal.immersed;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Field;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.spi.RightSide;
import org.poissonkit.spi.Workers;
import org.poissonkit.spi.internal.PointSet;

/** f, less the terms that the boundary data adds to the rows through the ghost values. */
final class ImmersedRightSide implements RightSide {
  private record Data(Field rhs, BoundaryData boundary) {}

  private final PointSet unknowns;
  private final Ghosts ghosts;
  private final WideRows rows;
  private final WallNodes wallNodes;
  private final Workers workers;
  private double[] extended = new double[0];
  private @Nullable Data loaded;

  ImmersedRightSide(
      ImmersedDomain region, Ghosts ghosts, WideRows rows, WallNodes wallNodes, Workers workers) {
    this.unknowns = region.unknowns();
    this.ghosts = ghosts;
    this.rows = rows;
    this.wallNodes = wallNodes;
    this.workers = workers;
  }

  @Override
  public void load(Field rhs, BoundaryData boundary) {
    loaded = new Data(rhs, boundary);
  }

  private Data data() {
    return Objects.requireNonNull(loaded, "no data has been loaded");
  }

  @Override
  public void copyTo(double[] into) {
    double[] f = data().rhs().values();
    Checks.requireFinite(data().rhs(), unknowns, Subjects.RHS);
    extended = extended.length == 0 ? ghosts.newExtended() : extended;
    ghosts.fromData(data().boundary(), extended);
    rows.apply(extended, into, workers);
    unknowns.forEachRun(
        (point, number, length) -> {
          for (int i = 0; i < length; i++) {
            into[number + i] = f[point + i] - into[number + i];
          }
        });
  }

  @Override
  public void fillKnownPoints(Field u) {
    unknowns.fillOthers(u.values(), Double.NaN);
    wallNodes.fill(u.values(), data().boundary());
  }
}
