package org.poissonkit.discretization.internal.readings;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Layout;
import org.poissonkit.api.PointSource;
import org.poissonkit.api.Problem;
import org.poissonkit.api.Readings;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.api.internal.geometry.Positions;
import org.poissonkit.discretization.internal.immersed.ImmersedSystem;
import org.poissonkit.discretization.internal.volumes.Conductances;
import org.poissonkit.discretization.internal.volumes.Geometry;
import org.poissonkit.discretization.internal.volumes.VolumeGrid;
import org.poissonkit.discretization.internal.volumes.VolumeSystem;
import org.poissonkit.numerics.internal.Lagrange;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.Workers;
import org.poissonkit.spi.internal.OffGrid;

/**
 * Sees any system through finite volumes: its own, or ones that are made when they are first
 * needed.
 */
final class SystemOffGrid implements OffGrid {
  private final Problem problem;
  private final int threads;
  private final Optional<ImmersedSystem> immersed;

  /** If so it is of second order, even if a scheme of higher order fell back on it. */
  private final boolean isOfVolumes;

  private @Nullable Geometry geometry;
  private @Nullable Conductances conductances;

  SystemOffGrid(DiscreteSystem system, int threads) {
    this.problem = system.problem();
    this.threads = threads;
    immersed = system.structure(ImmersedSystem.class);
    isOfVolumes = system.structure(VolumeSystem.class).isPresent();
    conductances =
        immersed
            .map(ImmersedSystem::secondOrder)
            .orElse(system)
            .structure(VolumeSystem.class)
            .map(VolumeSystem::conductances)
            .orElse(null);
    geometry = conductances == null ? null : conductances.geometry();
  }

  Problem problem() {
    return problem;
  }

  Optional<ImmersedSystem> immersed() {
    return immersed;
  }

  /** The order of the solution, under a scheme of some order. */
  int order(int ofScheme) {
    return isOfVolumes ? 2 : ofScheme;
  }

  /** Does some work on threads of its own, as those of the plan may have been closed. */
  <T> T withWorkers(Function<Workers, T> work) {
    try (Workers workers = new Workers(threads)) {
      return work.apply(workers);
    }
  }

  synchronized Geometry geometry() {
    if (geometry == null) {
      geometry = withWorkers(workers -> new Geometry(problem, workers));
    }
    return geometry;
  }

  synchronized Conductances conductances() {
    if (conductances == null) {
      conductances = withWorkers(workers -> new Conductances(problem, geometry(), workers));
    }
    return conductances;
  }

  /** The strength that each grid point gets from some point sources. */
  Map<Integer, Double> loads(List<PointSource> points) {
    Map<Integer, Double> loads = new TreeMap<>();
    for (PointSource source : points) {
      double[] given =
          Arrays.copyOf(
              new double[] {source.x(), source.y(), source.z()}, problem.grid().dimension());
      double[] x = Positions.inDomain(problem.grid(), problem.domain(), Subjects.POINT, given);
      if (!Double.isFinite(source.strength())) {
        throw Subjects.invalid(
            Subjects.POINT,
            " at " + geometry().grid().describe(x) + " has the strength " + source.strength());
      }
      new Interpolation(problem, geometry(), 2, any -> Optional.empty())
          .forEachShare(
              x, (point, share) -> loads.merge(point, share * source.strength(), Double::sum));
    }
    return loads;
  }

  /**
   * f is first continued beyond the walls, or a source beside one would be continued with it. What
   * falls on a node of a Dirichlet face flows straight out.
   */
  @Override
  public void addTo(Field f, List<PointSource> points) {
    geometry()
        .extrapolation()
        .forEach(f.values(), Double::isFinite, (point, value) -> f.values()[point] = value);
    loads(points)
        .forEach(
            (point, load) ->
                f.values()[point] +=
                    geometry().unknowns().get(point) ? load / geometry().volume(point) : 0);
  }

  @Override
  public Optional<String> warning(List<PointSource> points, int order) {
    if (order(order) <= 2 || points.isEmpty()) {
      return Optional.empty();
    }
    VolumeGrid grid = geometry().grid();
    int reach = Lagrange.samplesFor(order, Integer.MAX_VALUE);
    for (int point : loads(points).keySet()) {
      for (Face side : grid.sides()) {
        if (seesExtrapolatingWall(point, side, reach)) {
          return Optional.of(
              "a point source lies within "
                  + reach
                  + " points of a wall, where a scheme of order "
                  + order
                  + " takes the data to be smooth, so it may act with a wrong strength; use a second-order scheme, or refine the grid");
        }
      }
    }
    return Optional.of(
        "point sources are spread over the grid at second order, which is then the order of u too");
  }

  private boolean seesExtrapolatingWall(int point, Face side, int reach) {
    int at = point;
    for (int n = 0; n < reach && at >= 0; n++) {
      at = geometry().linked(at, side);
    }
    return at < 0
        && problem.grid().size(side.axis()) > 1
        && (immersed.isPresent()
            || problem.domain().isPresent()
            || problem.condition(side).b() != 0
            || problem.grid().layout(side.axis()) == Layout.CELLS);
  }

  @Override
  public Readings read(State state) {
    return new SolutionReadings(this, state);
  }
}
