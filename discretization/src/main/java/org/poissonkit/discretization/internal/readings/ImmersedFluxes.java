package org.poissonkit.discretization.internal.readings;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.poissonkit.api.Body;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Problem;
import org.poissonkit.api.internal.geometry.Positions;
import org.poissonkit.discretization.internal.embedded.BoundaryValue;
import org.poissonkit.discretization.internal.immersed.ImmersedSystem;
import org.poissonkit.spi.Workers;

/**
 * The fluxes of an immersed scheme at its own order. That takes a quadrature of high order, which a
 * whole face and a smooth, closed surface have. Where a body meets a face, both are left out.
 */
record ImmersedFluxes(ImmersedSystem system, int order) {
  Map<String, Double> of(Field u, BoundaryData boundary, Workers workers) {
    Map<String, Double> fluxes = new HashMap<>();
    Set<String> cut = cutWalls();
    for (Face face : system.problem().conditions().keySet()) {
      if (!cut.contains(face.toString())) {
        fluxes.put(face.toString(), throughFace(face, u, boundary, workers));
      }
    }
    for (Body body : system.problem().bodies()) {
      if (!cut.contains(body.name())) {
        fluxes.put(body.name(), system.fluxThrough(body.name(), u, boundary, workers));
      }
    }
    return fluxes;
  }

  Optional<String> warning() {
    Set<String> cut = cutWalls();
    return cut.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "the flux through "
                + String.join(" and ", cut)
                + " is of second order, as the surface has an edge or a corner");
  }

  /** The faces and the bodies that meet each other, and all bodies if any has a corner. */
  private Set<String> cutWalls() {
    Problem problem = system.problem();
    Set<String> cut = new LinkedHashSet<>();
    for (Body body : problem.bodies()) {
      for (Face face : problem.grid().walls()) {
        long covered =
            points(face).filter(x -> Positions.value(body.solid().levelSet(), x) <= 0).count();
        if (covered > 0 && covered < problem.grid().pointCount(face)) {
          cut.add(body.name());
          cut.add(face.toString());
        }
      }
      if (!system.isResolved()) {
        cut.add(body.name());
      }
    }
    return cut;
  }

  private Stream<double[]> points(Face face) {
    Grid grid = system.problem().grid();
    return IntStream.range(0, (int) grid.pointCount(face))
        .mapToObj(index -> Positions.onFace(grid, face, index));
  }

  private double throughFace(Face face, Field u, BoundaryData boundary, Workers workers) {
    Problem problem = system.problem();
    List<double[]> points = points(face).toList();
    if (problem
        .domain()
        .filter(domain -> Positions.value(domain.levelSet(), points.get(0)) >= 0)
        .isPresent()) {
      return 0;
    }
    double[] fast = new FaceIntegrals(problem, order).quadrature(face.fastAxis());
    double[] slow = new FaceIntegrals(problem, order).quadrature(face.slowAxis());
    Object lock = new Object();
    ToDoubleFunction<BoundaryValue> data =
        value -> {
          synchronized (lock) {
            return value.in(boundary);
          }
        };
    return workers.sum(
        points.size(),
        n -> {
          double slope =
              system
                  .at(points.get(n), u, data)
                  .map(found -> found[1 + face.axis()])
                  .orElse(Double.NaN);
          return fast[n % fast.length]
              * slow[n / fast.length]
              * Positions.value(problem.conductivity(face.axis()), points.get(n))
              * face.normal()
              * slope;
        });
  }
}
