package org.poissonkit.distributed.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Face;
import org.poissonkit.api.Problem;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.numerics.internal.Engine;
import org.poissonkit.numerics.internal.ScaledNorm;
import org.poissonkit.numerics.internal.Scratch;
import org.poissonkit.spectral.internal.lines.LineSolver;
import org.poissonkit.spectral.internal.lines.Symbol;
import org.poissonkit.spectral.internal.modes.LineTransform;
import org.poissonkit.spectral.internal.modes.Modes;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.LineOperator;
import org.poissonkit.spi.Polynomial;
import org.poissonkit.spi.Separable;
import org.poissonkit.spi.Workers;
import org.poissonkit.spi.internal.Divisible;
import org.poissonkit.spi.internal.Slab;

/**
 * One rank's part of {@code u = X P(Λ)⁻¹ X⁻¹ b}: transform the first axis, transpose, transform the
 * second, transpose, solve along the third, and retrace those steps. It works in the output block.
 *
 * <p>Planning involves no other rank. All ranks must call {@link #solve} and {@link #norms}.
 */
public final class PencilPlan {

  private final Problem problem;
  private final Set<Face> free;
  private final Separable system;
  private final Decomposition pencils;
  private final Workers workers;
  private final Exchange exchange;
  private final Region block;
  private final Region unknowns;
  private final BlockRightSide b;
  private final LineTransform[] transforms = new LineTransform[3];
  private final LineSolver solver;
  private final Transpose toSecond;
  private final Transpose toSolved;
  private final Scratch[] scratch;
  private final LocalTransforms planes;
  private double constantMode;

  /** Plans a system that is both {@link Separable} and {@link Divisible}, or is a {@link Slab}. */
  public PencilPlan(
      DiscreteSystem discrete,
      Decomposition pencils,
      Engine engine,
      Transport transport,
      Workers workers) {
    problem = discrete.problem();
    free = Slab.freeFaces(discrete);
    DiscreteSystem enclosed = Slab.enclosing(discrete);
    this.system = enclosed.structure(Separable.class).orElseThrow();
    this.pencils = pencils;
    this.workers = workers;
    exchange = new Exchange(transport);
    block = pencils.block(transport.rank());
    unknowns = Region.of(system.box());
    Memory.requireDoubles(block.count(), 3, "one rank's block of " + problem.grid());
    b =
        new BlockRightSide(
            enclosed.problem(),
            enclosed.structure(Divisible.class).orElseThrow(),
            pencils,
            exchange,
            workers);

    int solved = pencils.solved();
    LineTransform first = transform(pencils.first(), engine);
    LineTransform second = transform(pencils.second(), engine);
    transforms[pencils.first()] = first;
    transforms[pencils.second()] = second;
    Symbol symbol =
        new Symbol(system.polynomial(), solved, pencils.first(), first.modes(), second.modes());
    int lanes = unknowns.along(pencils.first()).size();
    solver = LineSolver.of(system, free, solved, symbol, problem.lambda(), engine, lanes);

    int depth = Region.of(problem.grid()).along(solved).largestPart(pencils.rows());
    toSecond = new Transpose(exchange, pencils, unknowns, pencils.second(), pencils.first(), depth);
    toSolved =
        new Transpose(exchange, pencils, unknowns, solved, pencils.second(), toSecond.thickness());
    long size =
        Math.max(
            solver.scratchSize(Math.min(LineTasks.MOST_IN_A_BATCH, toSecond.thickness())),
            Math.max(first.scratchSize(), second.scratchSize()));
    planes = new LocalTransforms(b, block.intersect(unknowns), pencils, transforms, workers);
    scratch = Memory.scratch(planes.bufferSize() + size, workers.threads());
  }

  private LineTransform transform(int axis, Engine engine) {
    int lines = unknowns.along(axis == 0 ? 1 : 0).size();
    return LineTransform.of(Modes.of(system.lines().get(axis)), engine, lines);
  }

  /** Replaces the data on a wall. */
  public void setBoundary(Face face, Condition condition) {
    b.setBoundary(face, condition);
  }

  /** The data on the parts of the walls that face this rank's block. */
  public BoundaryData boundary() {
    return b.boundary();
  }

  /** The points of this rank's block at which u is unknown. */
  public Region ownUnknowns() {
    return block.intersect(unknowns);
  }

  /** What this rank has sent to others so far. */
  public long bytesSent() {
    return exchange.bytesSent();
  }

  /** Reasons why the latest data may spoil the solution; the same on all ranks. */
  public List<String> warnings() {
    return b.warnings();
  }

  /**
   * Solves, and returns this rank's share of the defect: all of it on the rank that met the
   * constant mode, and NaN on a rank that finds the solution not to be finite.
   */
  public double solve(double[] f, double[] u) {
    RegionView whole = new RegionView(u, block);
    RegionView modes = whole.within(unknowns);
    constantMode = 0;
    b.load(new RegionView(f, block));
    planes.forward(modes, scratch);
    toSecond.inPieces(
        modes,
        piece -> {
          transformSecond(piece, true);
          toSolved.inPieces(piece, lines -> solveLines(lines));
          transformSecond(piece, false);
        });
    planes.backward(modes, scratch);
    b.fillKnownPoints(whole);
    double gain =
        transforms[pencils.first()].modes().constantGain()
            * transforms[pencils.second()].modes().constantGain();
    return cornerIsFinite(modes) ? constantMode / gain : Double.NaN;
  }

  private void transformSecond(RegionView piece, boolean forward) {
    if (planes.takeBothAxes()) {
      return;
    }
    LineTransform transform = transforms[pencils.second()];
    LineTasks.along(
        pencils.second(),
        piece,
        workers,
        (lines, lane, count, slab, worker) -> {
          if (forward) {
            transform.forward().apply(lines, lines, count, scratch[worker]);
          } else {
            transform.backward().apply(lines, lines, count, scratch[worker]);
          }
        });
  }

  private void solveLines(RegionView piece) {
    int firstLane = unknowns.along(pencils.first()).first();
    int firstSlab = unknowns.along(pencils.second()).first();
    LineTasks.along(
        pencils.solved(),
        piece,
        workers,
        (lines, lane, count, slab, worker) -> {
          double mean =
              solver.solve(lines, lane - firstLane, count, slab - firstSlab, scratch[worker]);
          if (lane == firstLane && slab == firstSlab) {
            constantMode = mean;
          }
        });
  }

  /**
   * Whether the solution is finite. Every value of b affects the first two points of each axis, so
   * it is enough to check that corner.
   */
  private boolean cornerIsFinite(RegionView u) {
    RegionView corner = u.within(Region.of(a -> new Range(0, unknowns.along(a).first() + 2)));
    return IntStream.range(0, corner.rows())
        .map(corner::row)
        .flatMap(start -> IntStream.range(start, start + corner.region().x().size()))
        .allMatch(point -> Double.isFinite(u.values()[point]));
  }

  /** The 2-norms of {@code b − defect − A u} and of b, over one rank's unknowns. */
  public record Norms(double miss, double right) {}

  /**
   * Measures a solution. A is applied term by term, through its line operators, so the check shares
   * no arithmetic with the solve.
   *
   * @param misses room for a block
   */
  public Norms norms(double[] f, double[] u, double defect, double[] misses) {
    RegionView miss = new RegionView(misses, ownUnknowns());
    int count = (int) miss.region().count();
    b.load(new RegionView(f, block));
    Range range = b.lineRange();
    double[] line = new double[range.size()];
    Region own = miss.region();
    for (int row = 0; row < miss.rows(); row++) {
      b.line(
          own.y().first() + row % own.y().size(), own.z().first() + row / own.y().size(), line, 0);
      System.arraycopy(
          line, own.x().first() - range.first(), misses, miss.row(row), own.x().size());
    }
    double right = norm(misses, count, 0);
    RegionView product = new RegionView(b.release(), own);
    for (Polynomial.Term term : system.polynomial().terms()) {
      new RegionView(u, block).within(own).copyTo(product);
      apply(term, product);
      for (int point = 0; point < count; point++) {
        misses[point] -= term.coefficient() * product.values()[point];
      }
    }
    for (Face face : free) {
      // The rows on a free face couple all its points, so a rank cannot apply them. They are left
      // out of the residual.
      int index = face.isHigh() ? problem.grid().size(face.axis()) - 1 : 0;
      RegionView end = miss.within(face.axis(), new Range(index, index + 1));
      for (int row = 0; row < end.rows(); row++) {
        Arrays.fill(misses, end.row(row), end.row(row) + end.region().x().size(), 0);
      }
    }
    return new Norms(norm(misses, count, defect), right);
  }

  private void apply(Polynomial.Term term, RegionView u) {
    applyAlong(pencils.first(), term, u);
    if (term.power(pencils.second()) + term.power(pencils.solved()) > 0) {
      toSecond.inPieces(
          u,
          piece -> {
            applyAlong(pencils.second(), term, piece);
            if (term.power(pencils.solved()) > 0) {
              toSolved.inPieces(piece, lines -> applyAlong(pencils.solved(), term, lines));
            }
          });
    }
  }

  private void applyAlong(int axis, Polynomial.Term term, RegionView u) {
    LineOperator operator = system.lines().get(axis);
    for (int power = 0; power < term.power(axis); power++) {
      LineTasks.along(
          axis,
          u,
          workers,
          (lines, lane, count, slab, worker) -> {
            double[] line = new double[operator.size()];
            double[] result = new double[operator.size()];
            for (int m = 0; m < count; m++) {
              for (int i = 0; i < line.length; i++) {
                line[i] = lines.values()[lines.at(i, m)];
              }
              operator.apply(line, result);
              for (int i = 0; i < line.length; i++) {
                lines.values()[lines.at(i, m)] = result[i];
              }
            }
          });
    }
  }

  private static double norm(double[] values, int count, double shift) {
    return new ScaledNorm().add(values, count, shift).relativeTo(new ScaledNorm());
  }
}
