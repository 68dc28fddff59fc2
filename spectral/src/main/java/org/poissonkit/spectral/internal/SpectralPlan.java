package org.poissonkit.spectral.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Field;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Kernels;
import org.poissonkit.spectral.internal.Trip.Stage;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.Box;
import org.poissonkit.spi.RightSide;
import org.poissonkit.spi.Separable;
import org.poissonkit.spi.Workers;

/**
 * {@code u = X P(Λ)⁻¹ X⁻¹ b} in three trips through the output field: take b and transform it,
 * solve along one axis, and transform back. The plan holds no field of its own.
 */
public final class SpectralPlan implements Backend.Plan {
  private final Box box;
  private final Kernels kernels;
  private final List<Trip> trips = new ArrayList<>();
  private final WorkSpace space;

  /** By axis; null along the solved axis and absent ones. */
  private final @Nullable LineTransform[] transforms = new LineTransform[3];

  /** What the transforms make of a constant b. */
  private double constantGain = 1;

  /** The lines of a tile if the modes of x stay in tiles between the trips, or else 1. */
  private int tileWidth = 1;

  private RightSide.@Nullable Lines rightSide;
  private double defect;

  /**
   * Plans a system that its {@link Strategy} does not refuse.
   *
   * @throws InvalidInputException if λ is resonant
   */
  public SpectralPlan(Separable system, double lambda, Kernels kernels, Workers workers) {
    this.box = system.box();
    this.kernels = kernels;
    if (box.count() > 0) {
      int solved = Strategy.cheapest(system).axis();
      LineSolver solver = planAxes(system, solved, lambda);
      planTrips(solved, solver, workers);
    }
    long size = 0;
    int threads = 0;
    for (Trip trip : trips) {
      size = Math.max(size, trip.scratchSize());
      threads = Math.max(threads, trip.usefulThreads());
    }
    space = new WorkSpace(size, threads, kernels, box.count());
  }

  private LineSolver planAxes(Separable system, int solved, double lambda) {
    double[][] eigenvalues = {{0}, {0}, {0}};
    double gain = 1;
    for (int axis = 0; axis < system.lines().size(); axis++) {
      if (axis != solved) {
        LineTransform transform = LineTransform.of(system.lines().get(axis), kernels);
        transforms[axis] = transform;
        eigenvalues[axis] = transform.eigenvalues();
        gain *= transform.gain();
        constantGain *= transform.constantGain();
      }
    }
    int lanes = solved == 0 ? middleAxis(solved) : 0;
    Symbol symbol =
        new Symbol(
            system.polynomial(),
            gain,
            solved,
            lanes,
            eigenvalues[lanes],
            eigenvalues[3 - solved - lanes]);
    if (solved == 2) {
      // The solves along z do not mind how a plane is ordered, which saves two transpositions.
      tileWidth = TileKernels.of(kernels).width();
      symbol = new Symbol(symbol, tileWidth);
    }
    return LineSolver.of(system.lines().get(solved), symbol, system.isSingular(), lambda, kernels);
  }

  /**
   * The middle trip's slabs hold the solved axis, and the outer trips' slabs hold the axis that
   * those lack. The outer trips transform x too, unless it is the solved axis.
   */
  private void planTrips(int solved, LineSolver solver, Workers workers) {
    int middle = middleAxis(solved);
    int other = 3 - middle;
    int outer = transforms[other] == null ? middle : other;
    List<Stage> there = new ArrayList<>(List.of(pull(outer)));
    List<Stage> back = new ArrayList<>();
    addTransform(there, other, true);
    addTransform(there, 0, true);
    addTransform(back, 0, false);
    addTransform(back, other, false);
    List<Stage> between = new ArrayList<>();
    addTransform(between, middle, true);
    between.add(solveAlong(solved, solver));
    addTransform(between, middle, false);
    addTrip(outer, 1, there, workers);
    addTrip(middle, tileWidth, between, workers);
    addTrip(outer, 1, back, workers);
  }

  /** The axis along which the middle trip stacks its x lines. */
  private int middleAxis(int solved) {
    return solved > 0 ? solved : transforms[2] == null ? 1 : 2;
  }

  private void addTrip(int stackAxis, int thickness, List<Stage> stages, Workers workers) {
    if (stages.isEmpty()) {
      return;
    }
    List<Stage> all = new ArrayList<>(stages);
    if (transforms[stackAxis] != null && transforms[2] != null) {
      if (!stages.get(0).alongX()) {
        all.add(0, copy());
      }
      if (stackAxis == 2 && !stages.get(stages.size() - 1).alongX()) {
        all.add(copy());
      }
    }
    trips.add(new Trip(box, stackAxis, thickness, all, workers));
  }

  /**
   * Moves x lines between the field and a trip's buffer. A transform across them would fetch the
   * field a cache line at a time; whole lines stream, and repay the extra pass. A plane of constant
   * z that has just been read is still in cache, and is written without this.
   */
  private Stage copy() {
    int length = box.size(0);
    return new Stage(
        true,
        lines -> 0,
        (from, to, first, count, slab, work) -> {
          for (int line = 0; line < count && from.values() != to.values(); line++) {
            System.arraycopy(from.values(), from.at(0, line), to.values(), to.at(0, line), length);
          }
        });
  }

  private Stage pull(int stackAxis) {
    return new Stage(
        true,
        lines -> 0,
        (from, to, first, count, slab, work) -> {
          RightSide.Lines b = Objects.requireNonNull(rightSide);
          for (int line = 0; line < count; line++) {
            int j = stackAxis == 1 ? first + line : slab;
            int k = stackAxis == 1 ? slab : first + line;
            b.line(j, k, to.values(), to.at(0, line));
          }
        });
  }

  private void addTransform(List<Stage> stages, int axis, boolean forward) {
    LineTransform transform = transforms[axis];
    if (transform != null) {
      boolean inTiles = axis == 0 && tileWidth > 1;
      Trip.Work work =
          (from, to, first, count, slab, space) -> {
            if (forward && inTiles) {
              transform.forwardToTiles(from, to, count, space);
            } else if (inTiles) {
              transform.backwardFromTiles(from, to, count, space);
            } else if (forward) {
              transform.forward(from, to, count, space);
            } else {
              transform.backward(from, to, count, space);
            }
          };
      stages.add(new Stage(axis == 0, lines -> transform.scratchSize(), work));
    }
  }

  /** Never the first or last of several stages, so it reads and writes the same lines. */
  private Stage solveAlong(int axis, LineSolver solver) {
    return new Stage(
        axis == 0,
        solver::scratchSize,
        (from, to, first, count, slab, work) -> {
          double mean = solver.solve(to, first, count, slab, work);
          if (first == 0 && slab == 0) {
            defect = mean / constantGain;
          }
        });
  }

  @Override
  public Backend.Outcome solve(RightSide b, Field u, boolean warm) {
    if (!(b instanceof RightSide.Lines lines)) {
      throw new IllegalArgumentException("a separable system must build RightSide.Lines");
    }
    rightSide = lines;
    Scratch[] scratch = space.shares();
    for (Trip trip : trips) {
      trip.run(u.values(), scratch);
    }
    if (!Double.isFinite(defect) || !cornerIsFinite(u.values())) {
      throw lines.notFinite();
    }
    return Backend.Outcome.direct(defect);
  }

  /**
   * Every value of b reaches the first mode, and every mode reaches one of the first two points of
   * a line. So a NaN or an overflow anywhere shows in the corner of the box.
   */
  private boolean cornerIsFinite(double[] u) {
    for (int corner = 0; corner < 8; corner++) {
      int i = corner % 2;
      int j = corner / 2 % 2;
      int k = corner / 4;
      if (i < box.size(0)
          && j < box.size(1)
          && k < box.size(2)
          && !Double.isFinite(u[box.point(i, j, k)])) {
        return false;
      }
    }
    return true;
  }

  @Override
  public Kernels kernels() {
    return kernels;
  }
}
