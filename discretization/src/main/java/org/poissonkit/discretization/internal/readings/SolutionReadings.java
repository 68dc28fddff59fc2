package org.poissonkit.discretization.internal.readings;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.poissonkit.api.Body;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Problem;
import org.poissonkit.api.Readings;
import org.poissonkit.api.internal.GridLines;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.api.internal.geometry.Positions;
import org.poissonkit.discretization.internal.embedded.BoundaryValue;
import org.poissonkit.discretization.internal.volumes.Geometry;
import org.poissonkit.discretization.internal.volumes.Wall;
import org.poissonkit.spi.internal.OffGrid;

/** The readings of one solution. */
record SolutionReadings(SystemOffGrid system, OffGrid.State state) implements Readings {
  @Override
  public Probe probe(double... at) {
    Problem problem = system.problem();
    double[] x = Positions.inDomain(problem.grid(), problem.domain(), Subjects.PROBE, at);
    double[] found = interpolation().at(x, state.u(), wallData());
    return new Probe(list(at, 0, at.length), found[0], list(found, 1, found.length));
  }

  private static List<Double> list(double[] values, int from, int to) {
    return Arrays.stream(values, from, to).boxed().toList();
  }

  /** The user's data is called by one thread at a time. */
  private ToDoubleFunction<Wall> wallData() {
    Map<String, Double> conductors = conductorValues();
    return wall -> {
      synchronized (conductors) {
        return wall.value(state.boundary(), conductors);
      }
    };
  }

  private Interpolation interpolation() {
    Object lock = new Object();
    ToDoubleFunction<BoundaryValue> data =
        value -> {
          synchronized (lock) {
            return value.in(state.boundary());
          }
        };
    return new Interpolation(
        system.problem(),
        system.geometry(),
        system.order(state.order()),
        x -> system.immersed().flatMap(immersed -> immersed.at(x, state.u(), data)));
  }

  @Override
  public List<Field> gradient() {
    Grid grid = state.u().grid();
    List<Field> gradient = grid.axes().stream().map(axis -> Field.zeros(grid)).toList();
    Interpolation interpolation = interpolation();
    ToDoubleFunction<Wall> data = wallData();
    return system.withWorkers(
        workers -> {
          GridLines.forEach(
              grid::size,
              workers,
              (j, k, worker) -> {
                for (int point = grid.index(0, j, k);
                    point < grid.index(grid.size(0), j, k);
                    point++) {
                  double[] slopes = interpolation.gradientAt(point, state.u(), data);
                  for (int axis = 0; axis < gradient.size(); axis++) {
                    gradient.get(axis).values()[point] = slopes[axis];
                  }
                }
              });
          return gradient;
        });
  }

  @Override
  public Map<String, Double> fluxes() {
    Problem problem = system.problem();
    boolean plain = problem.domain().isEmpty() && problem.features().isEmpty();
    Map<String, Double> fluxes =
        plain
                && (system.order(state.order()) > 2 || problem.has(Condition.Kind.FREE))
                && system.immersed().isEmpty()
            ? new FaceIntegrals(problem, state.order()).fluxes(state.u(), state.boundary())
            : balance().byOwner(problem);
    system
        .immersed()
        .ifPresent(
            immersed ->
                fluxes.putAll(
                    system.withWorkers(
                        workers ->
                            new ImmersedFluxes(immersed, state.order())
                                .of(state.u(), state.boundary(), workers))));
    fluxes.replaceAll((name, flux) -> state.factor() * flux);
    return Collections.unmodifiableMap(fluxes);
  }

  @Override
  public List<String> fluxWarnings() {
    return system
        .immersed()
        .flatMap(immersed -> new ImmersedFluxes(immersed, state.order()).warning())
        .stream()
        .toList();
  }

  @Override
  public Map<List<Double>, Double> domainFluxes() {
    Map<List<Double>, Double> fluxes =
        system.problem().domain().isPresent()
            ? balance().bySeparateWall(Body.DOMAIN)
            : new LinkedHashMap<>();
    fluxes.replaceAll((position, flux) -> state.factor() * flux);
    return Collections.unmodifiableMap(fluxes);
  }

  /**
   * Another scheme has no values just beyond a wall that takes a flux, so they are continued there.
   */
  private FluxBalance balance() {
    Field u = state.u().copy();
    system
        .geometry()
        .extrapolation()
        .forEach(u.values(), Double::isFinite, (point, value) -> u.values()[point] = value);
    return new FluxBalance(
        system.conductances(),
        u,
        state.boundary(),
        conductorValues(),
        state.divergence().get(),
        system.loads(state.points()));
  }

  @Override
  public Map<String, Double> floatingValues() {
    return Collections.unmodifiableMap(conductorValues());
  }

  /** Found from the net flux, as a march leaves the conductor's own unknown to swing. */
  private Map<String, Double> conductorValues() {
    Map<String, Double> values = new LinkedHashMap<>();
    Geometry geometry = system.geometry();
    geometry
        .conductors()
        .forEach(
            (name, point) -> {
              double own = state.u().values()[point];
              double flux =
                  Positions.value(state.boundary().onBody(name), geometry.grid().position(point));
              double conductance = 0;
              for (int w = 0; w < geometry.walls().size(); w++) {
                Wall wall = geometry.walls().get(w);
                if (wall.data().owner().equals(name)) {
                  flux +=
                      system.conductances().wallWeight(w)
                          * (state.u().values()[wall.point()] - own);
                  conductance += system.conductances().wallWeight(w);
                }
              }
              values.put(name, own + flux / conductance);
            });
    return values;
  }
}
