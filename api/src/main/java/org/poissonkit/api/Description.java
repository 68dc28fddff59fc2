package org.poissonkit.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.api.internal.geometry.Positions;

/**
 * What a steady problem and a heat problem have in common. They and their builders hold one of
 * these, so a part that is added here reaches every problem that is derived from another.
 *
 * <p>Only a {@link ProblemBuilder} changes one. A problem keeps a copy of its own.
 */
final class Description {
  final Grid grid;
  final Map<Face, Condition> conditions = new EnumMap<>(Face.class);

  /** The outside of the domain comes first, if there is one. */
  final List<Body> bodies = new ArrayList<>();

  /** What remains of the box once the bodies are cut out; null if there are none. */
  @Nullable Domain region;

  /** Each point source, as a function of time. */
  final List<DoubleFunction<PointSource>> points = new ArrayList<>();

  /** k: one function, or one for each axis. An empty list stands for k = 1. */
  List<SpaceFunction> conductivity = List.of();

  Description(Grid grid) {
    this.grid = grid;
  }

  /** A copy on some grid, with each condition passed through a change. */
  Description copy(Grid onto, UnaryOperator<Condition> change) {
    Description copy = new Description(onto);
    conditions.forEach((face, condition) -> copy.conditions.put(face, change.apply(condition)));
    bodies.forEach(
        body ->
            copy.bodies.add(new Body(body.name(), body.solid(), change.apply(body.condition()))));
    copy.region = region;
    copy.points.addAll(points);
    copy.conductivity = conductivity;
    return copy;
  }

  Description atTime(double t) {
    return copy(grid, condition -> condition.atTime(t));
  }

  Set<Feature> features() {
    Set<Feature> features = EnumSet.noneOf(Feature.class);
    if (!conductivity.isEmpty()) {
      features.add(Feature.CONDUCTIVITY);
    }
    for (Body body : bodies) {
      Condition.Kind kind = body.condition().kind();
      if (kind != Condition.Kind.DIRICHLET) {
        features.add(
            kind == Condition.Kind.FLOATING ? Feature.FLOATING_CONDUCTOR : Feature.IRREGULAR_FLUX);
      }
      if (body.solid().isMask()) {
        features.add(Feature.MASK);
      }
    }
    if (conditions.values().stream().anyMatch(wall -> wall.kind() == Condition.Kind.PATCHES)) {
      features.add(Feature.PATCHES);
    }
    if (!grid.coordinateSystem().isCartesian()) {
      features.add(Feature.CURVED_COORDINATES);
    }
    return features;
  }

  /** The condition that applies at an index of a face's array, with any patches resolved. */
  Condition condition(Face face, int index) {
    Condition whole = conditions.get(face);
    if (whole == null) {
      throw Subjects.invalid(face, grid.coordinateSystem(), " has no boundary condition");
    }
    Condition found =
        whole.kind() == Condition.Kind.PATCHES
            ? whole.at(Positions.onFace(grid, face, index))
            : whole;
    if (found == null) {
      throw Subjects.invalid(
              face,
              " has no patch that covers "
                  + Positions.describe(grid, Positions.onFace(grid, face, index)))
          .advise("end the patches with a condition that holds everywhere else");
    }
    return found;
  }

  /**
   * Samples a function that is defined only inside the domain. An irregular Neumann or Robin wall
   * has unknowns just outside the domain. With such a wall the samples outside are NaN, which tells
   * the scheme to extrapolate.
   */
  Field sampleInside(SpaceFunction function, Field into) {
    into.fill(function);
    if (region != null && features().contains(Feature.IRREGULAR_FLUX)) {
      double[] levelSet = Field.sample(grid, region.levelSet()).values();
      Arrays.setAll(into.values(), p -> levelSet[p] > 0 ? Double.NaN : into.values()[p]);
    }
    return into;
  }

  /** Throws unless this describes a steady problem completely. */
  void requireSteady() {
    for (Face face : grid.walls()) {
      Condition condition = conditions.get(face);
      if (condition != null) {
        condition.patches().forEach(patch -> patch.requireFits(grid, face));
      } else if (region == null) {
        throw Subjects.invalid(face, grid.coordinateSystem(), " has no boundary condition");
      }
      // With an irregular domain, patches need not cover the parts of a face that the domain does
      // not touch.
      if (region == null && condition != null && condition.kind() == Condition.Kind.PATCHES) {
        IntStream.range(0, (int) grid.pointCount(face)).forEach(index -> condition(face, index));
      }
    }
    for (Body body : bodies) {
      if (body.condition().dependsOnTime()) {
        throw Subjects.invalid(
            Subjects.dataOn(body.name()), " depends on time, but the problem is steady");
      }
    }
  }
}
