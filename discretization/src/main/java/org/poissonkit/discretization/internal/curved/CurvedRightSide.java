package org.poissonkit.discretization.internal.curved;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.GridLines;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.discretization.internal.walls.DirichletNodes;
import org.poissonkit.discretization.internal.walls.StoredTerm;
import org.poissonkit.spi.Box;
import org.poissonkit.spi.RightSide;
import org.poissonkit.spi.Workers;
import org.poissonkit.spi.internal.BoxLines;
import org.poissonkit.spi.internal.PointSet;

/**
 * f less the terms of the walls. Its lines cover every node of a pole, and its vector holds their
 * mean.
 */
final class CurvedRightSide implements RightSide.Lines {
  private final CurvedGrid points;
  private final Box box;
  private final PointSet unknowns;
  private final Workers workers;
  private final StoredTerm[] terms;
  private final double[][] gains;
  private final DirichletNodes dirichletNodes;
  private final Map<Face, double[]> data = new EnumMap<>(Face.class);

  /** Each node of a pole that is no unknown, followed by the one that stands for it. */
  private final int[] copies;

  private @Nullable Field rhs;

  CurvedRightSide(CurvedGrid points, PointSet unknowns, Workers workers) {
    this.points = points;
    this.box = points.box;
    this.unknowns = unknowns;
    this.workers = workers;
    terms =
        box.grid().walls().stream()
            .filter(
                face ->
                    box.count() > 0
                        && (points.grid.walls().contains(face)
                            || points.unrolled.condition(face).b() == 0))
            .map(face -> new StoredTerm(face, box))
            .toArray(StoredTerm[]::new);
    gains =
        Stream.of(terms)
            .map(
                term ->
                    IntStream.range(0, term.values().length)
                        .mapToDouble(n -> points.gain(term.face, beside(term.face, n)))
                        .toArray())
            .toArray(double[][]::new);
    dirichletNodes = new DirichletNodes(box);
    copies =
        unknowns.count() == box.count()
            ? new int[0]
            : IntStream.range(0, box.count())
                .map(box::point)
                .filter(point -> !unknowns.contains(point))
                .flatMap(point -> IntStream.of(point, points.representative(points.indices(point))))
                .toArray();
  }

  /** The indices of a point in the plane of unknowns beside a face. */
  private int[] beside(Face face, int number) {
    int[] at = new int[3];
    at[face.axis()] = points.last(face);
    at[face.fastAxis()] = box.first(face.fastAxis()) + number % box.size(face.fastAxis());
    at[face.slowAxis()] = box.first(face.slowAxis()) + number / box.size(face.fastAxis());
    return at;
  }

  @Override
  public void load(Field f, BoundaryData boundary) {
    Checks.requireFinite(boundary);
    rhs = f;
    for (Face face : box.grid().walls()) {
      if (boundary.faces().contains(face)) {
        data.put(face, boundary.values(face));
      } else if (points.unrolled.condition(face).b() == 0) {
        data.put(face, onPole(face, boundary));
      }
    }
    workers.forEach(
        terms.length,
        (t, worker) -> {
          Face face = terms[t].face;
          double[] g = data(face);
          Arrays.setAll(terms[t].values(), n -> gains[t][n] * atCentre(g, face, beside(face, n)));
        });
  }

  /**
   * At a pole, a wall's flux is taken a little way along it, in the middle of the pole's volume.
   */
  private double atCentre(double[] g, Face face, int[] at) {
    double own = g[points.indexOn(face, at)];
    for (int a = 0; a < face.axis(); a++) {
      CurvedAxis axis = points.axes[a];
      if (axis.isOnPole(at[a]) && points.metric.dependsOn(face.axis(), a)) {
        int i = at[a];
        at[a] += i == 0 ? 1 : -1;
        double share =
            (axis.centres[i] - axis.coordinates[i])
                / (axis.coordinates[at[a]] - axis.coordinates[i]);
        return own + share * (g[points.indexOn(face, at)] - own);
      }
    }
    return own;
  }

  private double[] data(Face face) {
    return Objects.requireNonNull(data.get(face));
  }

  /** A pole takes the mean of what the Dirichlet walls that run into it give there. */
  private double[] onPole(Face pole, BoundaryData boundary) {
    List<Face> walls = points.wallsInto(pole);
    double[] g = new double[(int) points.grid.pointCount(pole)];
    int[] at = new int[3];
    at[pole.axis()] = pole.isHigh() ? points.grid.size(pole.axis()) - 1 : 0;
    for (int n = 0; n < g.length; n++) {
      at[pole.fastAxis()] = n % points.grid.size(pole.fastAxis());
      at[pole.slowAxis()] = n / points.grid.size(pole.fastAxis());
      g[n] =
          walls.stream()
              .mapToDouble(wall -> boundary.values(wall)[points.indexOn(wall, at)])
              .average()
              .orElseThrow();
    }
    return g;
  }

  private Field rhs() {
    return Objects.requireNonNull(rhs, "no data has been loaded");
  }

  @Override
  public void line(int j, int k, double[] into, int offset) {
    System.arraycopy(rhs().values(), box.point(0, j, k), into, offset, box.size(0));
    for (StoredTerm term : terms) {
      term.subtractFrom(j, k, into, offset);
    }
  }

  @Override
  public void copyTo(double[] into) {
    if (copies.length == 0) {
      BoxLines.copy(this, box, into, workers);
      return;
    }
    double[] all = Memory.doubles(points.grid.pointCount(), "the right side on " + points.grid);
    GridLines.forEach(box::size, workers, (j, k, worker) -> line(j, k, all, box.point(0, j, k)));
    IntStream.range(0, copies.length / 2)
        .map(n -> copies[2 * n + 1])
        .distinct()
        .forEach(
            pole -> {
              double[] mean = {0};
              points.forEachMember(
                  points.indices(pole), (at, share) -> mean[0] += share * all[points.point(at)]);
              all[pole] = mean[0];
            });
    unknowns.gather(Field.wrap(points.grid, all), into);
    if (!Arrays.stream(into, 0, unknowns.count()).allMatch(Double::isFinite)) {
      throw notFinite();
    }
  }

  @Override
  public InvalidInputException notFinite() {
    try {
      Checks.requireFinite(rhs(), box, Subjects.RHS);
    } catch (InvalidInputException located) {
      return located;
    }
    return Checks.overflow(points.grid);
  }

  @Override
  public void fillKnownPoints(Field u) {
    dirichletNodes.fill(this::data, u.values(), workers);
    for (int n = 0; n < copies.length; n += 2) {
      u.values()[copies[n]] = u.values()[copies[n + 1]];
    }
  }
}
