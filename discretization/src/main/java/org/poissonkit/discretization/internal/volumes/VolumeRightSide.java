package org.poissonkit.discretization.internal.volumes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Axis;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.GridLines;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.api.internal.diagnostics.Compatibility;
import org.poissonkit.api.internal.geometry.Positions;
import org.poissonkit.discretization.internal.embedded.BoundaryValue.Term;
import org.poissonkit.spi.RightSide;
import org.poissonkit.spi.SparseRows;
import org.poissonkit.spi.Workers;
import org.poissonkit.spi.internal.PointSet;

/**
 * {@code b = volume · f − the inflow due to the boundary data}, less the defect of each free piece.
 * The user's g is called by one thread.
 */
final class VolumeRightSide implements RightSide {
  private record Data(Field rhs, BoundaryData boundary) {}

  private final Conductances conductances;
  private final Geometry geometry;
  private final PointSet unknowns;
  private final FreePieces pieces;
  private final Workers workers;
  private final List<String> warnings = new ArrayList<>();
  private final double[] defects;
  private @Nullable Data loaded;

  /** Whether the backend has removed the defect, and so the mean of u. */
  private boolean centred;

  VolumeRightSide(
      Conductances conductances, PointSet unknowns, FreePieces pieces, Workers workers) {
    this.conductances = conductances;
    this.unknowns = unknowns;
    this.pieces = pieces;
    this.workers = workers;
    geometry = conductances.geometry();
    defects = new double[pieces.count()];
  }

  @Override
  public void load(Field rhs, BoundaryData boundary) {
    loaded = new Data(rhs, boundary);
    centred = false;
  }

  /**
   * Receives the defect from a backend that read b line by line, and so never called {@link
   * #copyTo}.
   */
  void solvedWith(double defect) {
    warnings.clear();
    Arrays.fill(defects, defect);
    centred = true;
  }

  private Data data() {
    return Objects.requireNonNull(loaded, "no data has been loaded");
  }

  @Override
  public void copyTo(double[] into) {
    warnings.clear();
    copySource(data().rhs(), into);
    // The size of all the terms, by which the defect of a piece is judged.
    double[] sizes = new double[pieces.count()];
    pieces.forEach((piece, point) -> sizes[piece] += Math.abs(into[unknowns.numberOf(point)]));
    forEachInflow(
        data().boundary(),
        (point, inflow) -> {
          into[unknowns.numberOf(point)] -= inflow;
          if (!Double.isFinite(into[unknowns.numberOf(point)])) {
            throw new InvalidInputException(
                    "the boundary data overflows beside "
                        + Checks.position(geometry.grid().grid(), point))
                .advise("rescale it");
          }
          if (pieces.of(point) >= 0) {
            sizes[pieces.of(point)] += Math.abs(inflow);
          }
        });
    removeDefects(into, sizes);
  }

  private void copySource(Field rhs, double[] into) {
    Grid grid = rhs.grid();
    double[] f = rhs.values();
    double faults =
        GridLines.sum(
            grid::size, workers, (j, k, worker) -> copyLine(f, grid.index(0, j, k), into));
    if (faults > 0) {
      int point = geometry.unknowns().stream().filter(p -> isFault(f, p)).findFirst().orElseThrow();
      throw Subjects.invalid(
          Subjects.RHS, " is " + f[point] + " at " + Checks.position(grid, point));
    }
    geometry
        .extrapolation()
        .forEach(
            f,
            Double::isFinite,
            (point, value) -> {
              if (unknowns.contains(point)) {
                into[unknowns.numberOf(point)] = geometry.volume(point) * value;
              }
            });
    geometry.conductors().values().forEach(point -> into[unknowns.numberOf(point)] = 0);
    if (geometry.extrapolation().dropsToZero(f)) {
      warnings.add(
          "the right side drops to zero at the points just outside the domain, whose volumes reach into it, so the error is of first order; continue it there, or make it NaN");
    }
  }

  /**
   * Writes volume times f along a grid line, and returns the number of values of f that should be
   * finite and are not.
   */
  private int copyLine(double[] f, int first, double[] into) {
    VolumeGrid grid = geometry.grid();
    double area = grid.area(first, 0);
    int row = unknowns.numberOf(first);
    int faults = 0;
    for (int i = 0; i < grid.grid().size(0); i++) {
      int point = first + i;
      if (unknowns.contains(point)) {
        into[row++] =
            (geometry.isBox() ? area * grid.width(0, i) : geometry.volume(point)) * f[point];
        faults += isFault(f, point) ? 1 : 0;
      }
    }
    return faults;
  }

  private boolean isFault(double[] f, int point) {
    return !Double.isFinite(f[point])
        && !geometry.outside().get(point)
        && !geometry.extrapolation().serves(point);
  }

  /**
   * Passes the inflow that the boundary data would cause in the unknowns' volumes if u were zero.
   */
  void forEachInflow(BoundaryData boundary, SparseRows.Entries inflow) {
    List<Wall> walls = geometry.walls();
    for (int w = 0; w < walls.size(); w++) {
      Wall wall = walls.get(w);
      if (unknowns.contains(wall.point())
          && !geometry.conductors().containsKey(wall.data().owner())) {
        inflow.add(wall.point(), conductances.wallWeight(w) * wall.data().in(boundary));
      }
    }
    Map<Integer, Double> known = new HashMap<>();
    geometry
        .knownNodes()
        .forEach(term -> known.merge(term.point(), value(term, boundary), Double::sum));
    for (Conductances.Tie tie : conductances.ties()) {
      if (unknowns.contains(tie.other())) {
        inflow.add(tie.other(), tie.conductance() * Objects.requireNonNull(known.get(tie.known())));
      }
    }
    geometry
        .conductors()
        .forEach(
            (name, point) ->
                inflow.add(
                    point,
                    Positions.value(boundary.onBody(name), geometry.grid().position(point))));
  }

  private static double value(Term term, BoundaryData boundary) {
    return term.weight() * term.value().in(boundary);
  }

  private void removeDefects(double[] b, double[] sizes) {
    Arrays.fill(defects, 0);
    // The second pass removes the round-off of the first, which would otherwise act as a source at
    // the grounded point.
    for (int pass = 0; pass < 2; pass++) {
      double[] sums = new double[pieces.count()];
      pieces.forEach((piece, point) -> sums[piece] += b[unknowns.numberOf(point)]);
      pieces.forEach(
          (piece, point) ->
              b[unknowns.numberOf(point)] -=
                  geometry.volume(point) / pieces.volume(piece) * sums[piece]);
      Arrays.setAll(defects, piece -> defects[piece] + sums[piece] / pieces.volume(piece));
    }
    IntStream.range(0, pieces.count())
        .filter(
            piece ->
                Math.abs(defects[piece]) * pieces.volume(piece) > allowance(piece) * sizes[piece])
        .boxed()
        .max(Comparator.comparingDouble(pieces::volume))
        .ifPresent(piece -> warnings.add(Compatibility.sentence(defects[piece])));
  }

  private double allowance(int piece) {
    Grid grid = geometry.grid().grid();
    double fewest = grid.axes().stream().mapToInt(Axis::cells).filter(n -> n > 1).min().orElse(1);
    return Compatibility.allowance(
        Math.min(fewest, Math.pow(pieces.size(piece), 1.0 / grid.dimension())), pieces.size(piece));
  }

  /** By point, the constants that the last {@link #copyTo} took from f. */
  IntToDoubleFunction defects() {
    double[] taken = defects.clone();
    return point -> pieces.of(point) < 0 ? 0 : taken[pieces.of(point)];
  }

  @Override
  public void fillKnownPoints(Field u) {
    double[] values = u.values();
    unknowns.fillOthers(values, Double.NaN);
    geometry.knownNodes().forEach(term -> values[term.point()] = 0);
    geometry.knownNodes().forEach(term -> values[term.point()] += value(term, data().boundary()));
    if (!centred) {
      pieces.removeMeans(values);
    }
  }

  @Override
  public List<String> warnings() {
    return List.copyOf(warnings);
  }
}
