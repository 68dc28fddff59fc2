package org.poissonkit.discretization.internal.immersed;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.poissonkit.api.Problem;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.api.internal.geometry.Interpolant;
import org.poissonkit.discretization.internal.volumes.Vectors;

/** Finds where a wall keeps an immersed scheme from its order. */
final class LostOrder {
  /**
   * There is a corner between two neighbouring crossings if the scalar product of their normals is
   * below this.
   */
  private static final double CORNER = 0.2;

  private LostOrder() {}

  /** Samples are joined by cubics, which place a wall to fourth order, and its normal to third. */
  static Stream<String> ofSamples(Problem problem, int order) {
    return problem.bodies().stream()
        .filter(
            body ->
                Interpolant.isPartOf(body.solid().levelSet())
                    && (order > 4 || body.condition().b() != 0))
        .map(
            body ->
                "the level set of "
                    + Subjects.body(body.name())
                    + " is sampled, which limits the order to "
                    + (body.condition().b() == 0 ? 4 : 3)
                    + "; give it as a function");
  }

  /** The places that the grid does not resolve. */
  static List<String> warnings(ImmersedDomain region, Ghosts ghosts, int order) {
    List<Crossing> crossings = region.crossings();
    List<String> warnings = new ArrayList<>();
    IntStream.range(0, crossings.size())
        .filter(number -> ghosts.degree(number) < order)
        .boxed()
        .min(Comparator.comparingInt(ghosts::degree))
        .ifPresent(
            number ->
                warnings.add(
                    "near "
                        + describe(region, crossings.get(number))
                        + " the domain is too narrow for a fit of degree "
                        + order
                        + ", so the degree there is "
                        + ghosts.degree(number)
                        + ", and the order is lower; refine the grid"));
    IntStream.range(0, warnings.isEmpty() ? crossings.size() : 0)
        .filter(ghosts::isWide)
        .findFirst()
        .ifPresent(
            number ->
                warnings.add(
                    "near "
                        + describe(region, crossings.get(number))
                        + " the domain is so narrow that a fit of degree "
                        + order
                        + " needs points from far away, so the error there may be much larger than elsewhere"));
    crossings.stream()
        .filter(crossing -> isAtCorner(region, crossing))
        .findFirst()
        .ifPresent(
            crossing ->
                warnings.add(
                    "near "
                        + describe(region, crossing)
                        + " the wall has a corner, or a bend that the grid does not resolve, so the order may be lower than "
                        + order
                        + "; round it, or refine the grid"));
    return warnings;
  }

  private static boolean isAtCorner(ImmersedDomain region, Crossing crossing) {
    boolean[] found = {false};
    if (crossing.isOnBody()) {
      region
          .grid()
          .forEachAround(
              crossing.point(),
              point -> {
                for (int n = region.firstCrossing(point);
                    n < region.crossings().size() && region.crossings().get(n).point() == point;
                    n++) {
                  Crossing other = region.crossings().get(n);
                  found[0] |=
                      other.isOnBody() && Vectors.dot(other.normal(), crossing.normal()) < CORNER;
                }
              });
    }
    return found[0];
  }

  private static String describe(ImmersedDomain region, Crossing crossing) {
    double distance = crossing.distance() * region.spacings()[crossing.side().axis()];
    return region
        .grid()
        .describe(region.grid().position(crossing.point(), crossing.side(), distance));
  }
}
