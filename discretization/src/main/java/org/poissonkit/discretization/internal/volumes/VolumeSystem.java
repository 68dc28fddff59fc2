package org.poissonkit.discretization.internal.volumes;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Feature;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Problem;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.GridLines;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.api.internal.geometry.Voxels;
import org.poissonkit.numerics.internal.ScaledNorm;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.RightSide;
import org.poissonkit.spi.SparseRows;
import org.poissonkit.spi.Unknowns;
import org.poissonkit.spi.Workers;
import org.poissonkit.spi.internal.ControlVolumes;
import org.poissonkit.spi.internal.IrregularSystem;
import org.poissonkit.spi.internal.Layered;
import org.poissonkit.spi.internal.MatrixProduct;
import org.poissonkit.spi.internal.Network;
import org.poissonkit.spi.internal.ReusableSystem;

/**
 * {@code ∇·(k∇u) + λu = f} as a balance of the fluxes through the sides and the walls of each
 * point's volume. The rows are not divided by the volumes, so the matrix is symmetric.
 */
public final class VolumeSystem
    implements DiscreteSystem, ControlVolumes, MatrixProduct, ReusableSystem, IrregularSystem {
  private final Problem problem;
  private final Geometry geometry;
  private final Conductances conductances;
  private final IntToDoubleFunction lambda;
  private final Network network;
  private final FreePieces pieces;
  private final List<String> given;
  private final Optional<Layered> layers;

  /** The system of a problem, with some warnings besides its own. */
  public VolumeSystem(Problem problem, Workers workers, String... warnings) {
    this(problem, new Geometry(problem, workers), List.of(warnings), workers);
  }

  private VolumeSystem(Problem problem, Geometry geometry, List<String> given, Workers workers) {
    this.problem = problem;
    this.given = given;
    this.geometry = geometry;
    conductances = new Conductances(problem, geometry, workers);
    lambda = lambda(workers);
    network = network();
    pieces = new FreePieces(geometry, network);
    layers = Layers.of(problem, geometry.grid(), network, pieces.count() > 0);
  }

  private IntToDoubleFunction lambda(Workers workers) {
    if (!problem.features().contains(Feature.VARIABLE_LAMBDA)) {
      double constant = problem.lambda();
      return point -> constant;
    }
    SpaceFunction function = problem.lambdaFunction();
    double[] means =
        Voxels.valuesOn(problem.grid(), function)
            .map(given -> Validity.LAMBDA.complete(given.clone(), geometry))
            .orElseGet(() -> new Coefficient(geometry, function, Validity.LAMBDA).means(workers));
    return point -> geometry.volume(point) > 0 ? means[point] : 0;
  }

  private Network network() {
    BitSet unknowns = geometry.unknowns();
    double[] sinks = Memory.doubles(geometry.grid().size(), "the sinks on " + problem.grid());
    unknowns.stream()
        .filter(point -> lambda(point) != 0)
        .forEach(point -> sinks[point] = -lambda(point) * geometry.volume(point));
    conductances.ties().stream()
        .filter(tie -> unknowns.get(tie.other()))
        .forEach(tie -> sinks[tie.other()] += tie.conductance());
    List<Network.Link> links = new ArrayList<>();
    for (int w = 0; w < geometry.walls().size(); w++) {
      Wall wall = geometry.walls().get(w);
      double conductance = wall.law().a() * conductances.wallWeight(w);
      Integer conductor = geometry.conductors().get(wall.data().owner());
      if (conductor != null && !unknowns.get(wall.point())) {
        throw Subjects.invalid(
                Subjects.body(wall.data().owner()),
                " is floating, but comes within a cell of a Dirichlet face at "
                    + Checks.position(problem.grid(), wall.point()))
            .advise("refine the grid, or use the cell layout");
      } else if (conductor != null) {
        links.add(new Network.Link(wall.point(), conductor, conductance));
      } else if (unknowns.get(wall.point())) {
        sinks[wall.point()] += conductance;
      }
    }
    return new Network(problem.grid(), unknowns, conductances.links(), sinks, links);
  }

  public Conductances conductances() {
    return conductances;
  }

  @Override
  public Problem problem() {
    return problem;
  }

  @Override
  public Unknowns unknowns() {
    return network;
  }

  @Override
  public SparseRows rows() {
    return network;
  }

  @Override
  public <S> Optional<S> structure(Class<S> type) {
    return Stream.concat(Stream.of(network, this), layers.stream())
        .filter(type::isInstance)
        .map(type::cast)
        .findFirst();
  }

  @Override
  public RightSide newRightSide(Workers workers) {
    VolumeRightSide whole = new VolumeRightSide(conductances, network.unknowns(), pieces, workers);
    return layers.<RightSide>map(structure -> new LayeredRightSide(whole, structure)).orElse(whole);
  }

  /**
   * The relative residual with each row divided by its diagonal. The right-hand side has had its
   * defects subtracted already.
   */
  @Override
  public double residual(RightSide b, Field u, double defect, Workers workers) {
    double[] size = Memory.doubles(network.count(), "the residual");
    double[] miss = Memory.doubles(network.count(), "the residual");
    b.copyTo(size);
    forEachUnknown(
        workers,
        point -> {
          int row = network.unknowns().numberOf(point);
          double diagonal = network.diagonal(point);
          boolean grounded = pieces.of(point) >= 0;
          miss[row] =
              (size[row]
                      - inflow(u.values(), point)
                      + (grounded ? 0 : network.sinks()[point] * u.values()[point]))
                  / diagonal;
          size[row] /= diagonal;
        });
    return ScaledNorm.of(miss).relativeTo(ScaledNorm.of(size));
  }

  @Override
  public void subtractProduct(Field u, Field from, Workers workers) {
    double[] values = u.values();
    forEachUnknown(
        workers,
        point ->
            from.values()[point] -= inflow(values, point) - network.sinks()[point] * values[point]);
  }

  /** What flows into an unknown from the others. */
  private double inflow(double[] u, int point) {
    double[] sum = {0};
    network.forEachJoined(
        point, (other, conductance) -> sum[0] += conductance * (u[other] - u[point]));
    return sum[0];
  }

  private void forEachUnknown(Workers workers, IntConsumer action) {
    Grid grid = problem.grid();
    GridLines.forEach(
        grid::size,
        workers,
        (j, k, worker) ->
            IntStream.range(grid.index(0, j, k), grid.index(grid.size(0), j, k))
                .filter(geometry.unknowns()::get)
                .forEach(action));
  }

  @Override
  public Field gradient(Field u, BoundaryData boundary, int axis) {
    return problem.grid().isLaidOutOn(Layout.CELLS)
        ? new FaceOperators(problem, conductances)
            .requireOneValuePerFace()
            .gradient(u, boundary, axis, Field.zeros(problem.grid().withLayout(axis, Layout.NODES)))
        : DiscreteSystem.super.gradient(u, boundary, axis);
  }

  @Override
  public List<String> warnings() {
    return Stream.of(given, geometry.warnings(), pieces.warning().stream().toList())
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public boolean foundThinFeatures() {
    return geometry.foundThinFeatures();
  }

  @Override
  public Optional<DiscreteSystem> reusedFor(Problem changed, Workers workers) {
    return geometry.fits(changed) && !changed.features().isEmpty() && given.isEmpty()
        ? Optional.of(new VolumeSystem(changed, geometry, given, workers))
        : Optional.empty();
  }

  @Override
  public double volume(int point) {
    return geometry.volume(point);
  }

  @Override
  public double lambda(int point) {
    return lambda.applyAsDouble(point);
  }

  @Override
  public void extrapolate(Field field) {
    double[] values = field.values();
    geometry
        .extrapolation()
        .forEach(values, Double::isFinite, (point, value) -> values[point] = value);
    for (int point : geometry.conductors().values()) {
      values[point] = 0;
      values[point] = inflow(values, point) / network.diagonal(point);
    }
  }

  @Override
  public IntStream outside() {
    return geometry.outside().stream();
  }

  /** Whether a wall fixes the level of u everywhere, or else the whole domain is one free piece. */
  public boolean isOnePiece() {
    return pieces.warning().isEmpty();
  }

  @Override
  public int freePieces() {
    return pieces.count();
  }

  @Override
  public int freePieceOf(int point) {
    return pieces.of(point);
  }

  @Override
  public void ground(Field guess) {
    pieces.ground(guess.values());
  }

  @Override
  public double defect(RightSide b) {
    return pieces.count() == 0 ? 0 : defects(b).applyAsDouble(pieces.ground(pieces.largest()));
  }

  @Override
  public IntToDoubleFunction defects(RightSide b) {
    return (b instanceof LayeredRightSide lines ? lines.whole : (VolumeRightSide) b).defects();
  }
}
