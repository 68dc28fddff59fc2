package org.poissonkit.discretization.internal.readings;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Problem;
import org.poissonkit.discretization.internal.embedded.BoundaryValue;
import org.poissonkit.discretization.internal.embedded.BoundaryValue.Term;
import org.poissonkit.discretization.internal.volumes.Conductances;
import org.poissonkit.discretization.internal.volumes.Conductances.Tie;
import org.poissonkit.discretization.internal.volumes.Geometry;
import org.poissonkit.discretization.internal.volumes.Vectors;
import org.poissonkit.discretization.internal.volumes.Wall;
import org.poissonkit.numerics.internal.DisjointSets;

/**
 * The fluxes through the walls, from the balances of the volumes beside them.
 *
 * <p>A wall that holds u gets whatever its volume's balance lacks. So the flux is in effect
 * measured a cell inside the wall, where differences are centred, and carried to it by the
 * divergence theorem. That is of second order for any scheme, and loses no digits on a very short
 * arm.
 */
final class FluxBalance {
  private final Conductances conductances;
  private final Geometry geometry;
  private final List<Wall> walls;
  private final double[] u;
  private final double[] divergence;
  private final Map<Integer, Double> loads;
  private final double[] throughWalls;

  /**
   * For each point, what flows in from its known neighbours, or if it is known from all, by axis.
   */
  private final Map<Integer, double[]> throughTies = new HashMap<>();

  FluxBalance(
      Conductances conductances,
      Field solution,
      BoundaryData boundary,
      Map<String, Double> conductors,
      Field divergence,
      Map<Integer, Double> loads) {
    this.conductances = conductances;
    this.divergence = divergence.values();
    this.loads = loads;
    geometry = conductances.geometry();
    walls = geometry.walls();
    u = solution.values();
    for (Tie tie : conductances.ties()) {
      double flow = tie.conductance() * (u[tie.other()] - u[tie.known()]);
      throughTies.computeIfAbsent(tie.known(), point -> new double[3])[tie.axis()] += flow;
      if (geometry.unknowns().get(tie.other())) {
        throughTies.computeIfAbsent(tie.other(), point -> new double[3])[tie.axis()] -= flow;
      }
    }
    throughWalls = new double[walls.size()];
    Arrays.setAll(
        throughWalls,
        w ->
            conductances.wallWeight(w)
                * (walls.get(w).value(boundary, conductors)
                    - walls.get(w).law().a() * u[walls.get(w).point()]));
    walls.stream()
        .mapToInt(Wall::point)
        .distinct()
        .filter(geometry.unknowns()::get)
        .forEach(this::closeBalance);
  }

  /**
   * Gives what a point's balance lacks to its walls that draw u, in proportion to their
   * conductances.
   */
  private void closeBalance(int point) {
    int from = geometry.firstWall(point);
    int to = geometry.firstWall(point + 1);
    IntToDoubleFunction pull =
        w ->
            isFloating(walls.get(w))
                ? 0
                : Math.max(0, walls.get(w).law().a() * conductances.wallWeight(w));
    double total = IntStream.range(from, to).mapToDouble(pull).sum();
    double lack = lack(point);
    for (int w = from; w < to && total > 0; w++) {
      throughWalls[w] +=
          lack * (pull.applyAsDouble(w) / total) + walls.get(w).strip() * density(point);
    }
  }

  private boolean isFloating(Wall wall) {
    return geometry.conductors().containsKey(wall.data().owner());
  }

  /** What would have to flow into a point's volume, beyond what does. */
  private double lack(int point) {
    double lack = geometry.volume(point) * density(point) + loads.getOrDefault(point, 0.0);
    for (Face side : geometry.grid().sides()) {
      double link = conductances.link(point, side);
      lack -= link == 0 ? 0 : link * (u[geometry.grid().neighbour(point, side)] - u[point]);
    }
    return lack
        - Arrays.stream(ties(point)).sum()
        - Arrays.stream(throughWalls, geometry.firstWall(point), geometry.firstWall(point + 1))
            .sum();
  }

  private double[] ties(int point) {
    return throughTies.getOrDefault(point, new double[3]);
  }

  /** A solve does not read f at the known nodes, so it may be anything there. */
  private double density(int point) {
    return Double.isFinite(divergence[point]) ? divergence[point] : 0;
  }

  /** The flux through each face that has a condition, and each body. */
  Map<String, Double> byOwner(Problem problem) {
    Map<String, Double> fluxes = new LinkedHashMap<>();
    problem.conditions().keySet().forEach(face -> fluxes.put(face.toString(), 0.0));
    problem.bodies().forEach(body -> fluxes.put(body.name(), 0.0));
    for (int w = 0; w < walls.size(); w++) {
      fluxes.merge(walls.get(w).data().owner(), throughWalls[w], Double::sum);
    }
    geometry.knownNodes().stream()
        .filter(node -> node.value() instanceof BoundaryValue.OnFace)
        .collect(
            Collectors.groupingBy(
                Term::point,
                TreeMap::new,
                Collectors.mapping(
                    node -> ((BoundaryValue.OnFace) node.value()).face(), Collectors.toList())))
        .forEach((point, faces) -> addKnownNode(point, faces, fluxes));
    return fluxes;
  }

  /**
   * Where Dirichlet faces meet, each supplies the flow along its own axis, and they share the rest.
   */
  private void addKnownNode(int point, List<Face> faces, Map<String, Double> fluxes) {
    double[] ties = ties(point);
    double rest = lack(point) + faces.stream().mapToDouble(face -> ties[face.axis()]).sum();
    faces.forEach(
        face ->
            fluxes.merge(face.toString(), rest / faces.size() - ties[face.axis()], Double::sum));
  }

  /** The flux through each connected part of one body's surface, by a position on that part. */
  Map<List<Double>, Double> bySeparateWall(String owner) {
    int[] own =
        IntStream.range(0, walls.size())
            .filter(w -> walls.get(w).data().owner().equals(owner))
            .toArray();
    int[] points = Arrays.stream(own).map(w -> walls.get(w).point()).toArray();
    DisjointSets parts = new DisjointSets(own.length);
    for (int n = 0; n < own.length; n++) {
      int number = n;
      geometry
          .grid()
          .forEachAround(
              points[n],
              other -> {
                int found = Arrays.binarySearch(points, other);
                parts.merge(number, found >= 0 ? found : number);
              });
    }
    Map<List<Double>, Double> fluxes = new LinkedHashMap<>();
    for (int n = 0; n < own.length; n++) {
      Wall first = walls.get(own[parts.find(n)]);
      double[] x =
          geometry
              .grid()
              .inBox(
                  Vectors.plus(
                      geometry.grid().position(first.point()),
                      first.distance(),
                      first.direction()));
      fluxes.merge(
          Arrays.stream(x, 0, geometry.grid().dimension()).boxed().toList(),
          throughWalls[own[n]],
          Double::sum);
    }
    return fluxes;
  }
}
