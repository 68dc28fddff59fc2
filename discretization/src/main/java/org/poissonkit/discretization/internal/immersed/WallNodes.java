package org.poissonkit.discretization.internal.immersed;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Body;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.api.internal.GridLines;
import org.poissonkit.discretization.internal.embedded.BoundaryValue;
import org.poissonkit.discretization.internal.volumes.SampledSolid;
import org.poissonkit.discretization.internal.volumes.VolumeGrid;
import org.poissonkit.spi.Workers;

/**
 * The grid points that lie on a wall. They are no unknowns: each takes the data there, or else the
 * value of a fit. Immutable.
 */
final class WallNodes {
  /** A share of the value at a point. */
  private record Term(int point, Weights weights, @Nullable BoundaryValue data) {}

  private final List<Term> terms = new ArrayList<>();

  WallNodes(ImmersedDomain region, Coefficients coefficients, int order, Workers workers) {
    Grid shape = region.grid().grid();
    List<List<Term>> byLine =
        new ArrayList<>(Collections.nCopies(shape.size(1) * shape.size(2), List.of()));
    GridLines.forEach(
        shape::size,
        workers,
        (j, k, worker) -> {
          List<Term> found = new ArrayList<>(0);
          for (int point = shape.index(0, j, k);
              point < shape.index(shape.size(0), j, k);
              point++) {
            if (!region.unknowns().contains(point)) {
              addTerms(region, coefficients, order, point, found);
            }
          }
          byLine.set(j + shape.size(1) * k, found);
        });
    byLine.forEach(terms::addAll);
  }

  private static void addTerms(
      ImmersedDomain region, Coefficients coefficients, int order, int point, List<Term> found) {
    VolumeGrid grid = region.grid();
    SampledSolid solid = region.solid();
    List<BoundaryValue> given;
    if (solid == null || solid.isClear(point)) {
      given =
          grid.sides().stream()
              .filter(face -> grid.half(point, face) == 0 && region.condition(face).b() == 0)
              .<BoundaryValue>map(face -> new BoundaryValue.OnFace(face, grid.indexOn(face, point)))
              .toList();
    } else if (solid.isOnSurface(point)) {
      double[] x = grid.position(point);
      Body body = solid.owner(x);
      given =
          body.condition().b() == 0
              ? List.of(BoundaryValue.Embedded.at(body.name(), x, solid.stepIn(x, Face.X_MAX)))
              : List.of();
    } else {
      return;
    }
    given.forEach(
        data ->
            found.add(
                new Term(point, new Weights(new int[0], new double[0], 1.0 / given.size()), data)));
    if (given.isEmpty()) {
      List<Nearby> nearest = Nearby.of(region, grid.position(point));
      for (Nearby nearby : nearest) {
        Weights share =
            nearby.weights(coefficients, order).apply(1.0 / nearest.size(), new double[3]);
        found.add(new Term(point, share, nearby.data()));
      }
    }
  }

  /** Writes their values into a solution. */
  void fill(double[] u, BoundaryData boundary) {
    terms.forEach(term -> u[term.point()] = 0);
    for (Term term : terms) {
      BoundaryValue data = term.data();
      u[term.point()] +=
          term.weights().of(u) + (data == null ? 0 : term.weights().ofData() * data.in(boundary));
    }
  }
}
