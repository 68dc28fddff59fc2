package org.poissonkit.api;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.api.internal.Spelling;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.api.internal.geometry.Bodies;

/**
 * The data g of a problem's boundary conditions, sampled on its walls. Get one from {@link
 * Problem#sampleBoundary}. It may be changed between solves without a new plan.
 *
 * <p>Mutable like a {@link Field}, and not to be changed during a solve that reads it.
 *
 * <p>A derivative is always stored as the outward one. On a low face that was posed by {@link
 * Condition#derivative(SpaceFunction)}, the sign of a plain function or array would be ambiguous,
 * so new data for that face must be given as a {@link Condition}.
 */
public final class BoundaryData {
  private final Problem problem;
  private final Map<Face, double[]> values = new EnumMap<>(Face.class);
  private final Map<String, SpaceFunction> onBodies = new HashMap<>();

  BoundaryData(Problem problem) {
    this.problem = problem;
    problem.bodies().forEach(body -> onBodies.put(body.name(), body.condition().function()));
    problem
        .conditions()
        .forEach(
            (face, condition) -> {
              if (condition.kind() != Condition.Kind.FREE) {
                values.put(face, Memory.doubles(grid().pointCount(face), Subjects.dataOn(face)));
                set(face, condition);
              }
            });
  }

  /** Some data for its problem divided by a constant k, which turns fluxes into derivatives. */
  BoundaryData(Problem quotient, BoundaryData given, double k) {
    problem = quotient;
    onBodies.putAll(given.onBodies);
    given.values.forEach(
        (face, g) ->
            values.put(
                face,
                given.problem.condition(face).isFlux()
                    ? Arrays.stream(g).map(flux -> flux / k).toArray()
                    : g));
  }

  /** The grid whose walls carry the data. */
  public Grid grid() {
    return problem.grid();
  }

  /** The faces that carry data. */
  public Set<Face> faces() {
    return Collections.unmodifiableSet(values.keySet());
  }

  /**
   * The array of g on a face, in the order that {@link Face} describes. It is not a copy, so
   * writing to it changes the data.
   */
  public double[] values(Face face) {
    double[] g = values.get(face);
    if (g == null) {
      throw Subjects.invalid(
          face, " takes no data in this problem; the faces that do are " + faces());
    }
    return g;
  }

  /** Replaces g on a face by samples of a function. */
  public BoundaryData set(Face face, SpaceFunction g) {
    Condition.dirichlet(g).sample(grid(), face, unambiguous(face));
    return this;
  }

  /** Replaces g on a face by a copy of an array. */
  public BoundaryData set(Face face, double[] g) {
    double[] into = unambiguous(face);
    requireLength(grid(), face, g);
    System.arraycopy(g, 0, into, 0, g.length);
    return this;
  }

  /**
   * The array of a face. It throws on a low face that was posed by its derivative along the axis,
   * where plain data could be meant with either sign.
   */
  private double[] unambiguous(Face face) {
    double[] g = values(face);
    if (problem.condition(face).isReversedOn(face)) {
      throw Subjects.invalid(
              face, " was posed by its derivative along the axis, which is minus the outward one")
          .advise("give its new data as Condition.derivative or Condition.neumann");
    }
    return g;
  }

  /** Replaces g on a face by that of a condition with the same coefficients as the face has. */
  public BoundaryData set(Face face, Condition condition) {
    double[] into = values(face);
    requireSameKind(Subjects.dataOn(face), problem.condition(face), condition);
    condition.sample(grid(), face, into);
    return this;
  }

  /** The data g on one of the problem's {@link Problem#bodies}. */
  public SpaceFunction onBody(String name) {
    SpaceFunction g = onBodies.get(name);
    if (g == null) {
      throw new InvalidInputException(
          Spelling.unknown("body", name, List.copyOf(onBodies.keySet())));
    }
    return g;
  }

  /** Replaces g on a body. For a floating conductor, it is the net flux as a constant. */
  public BoundaryData setOnBody(String name, SpaceFunction g) {
    onBody(name);
    onBodies.put(name, g);
    return this;
  }

  /** The data g on the boundary of the problem's {@link Domain}: that of the nearest body. */
  public SpaceFunction embedded() {
    List<Body> bodies = problem.bodies();
    if (bodies.size() <= 1) {
      return bodies.isEmpty() ? SpaceFunction.constant(0) : onBody(bodies.get(0).name());
    }
    Map<String, SpaceFunction> data = Map.copyOf(onBodies);
    return (x, y, z) ->
        Objects.requireNonNull(data.get(Bodies.nearest(bodies, x, y, z).name())).at(x, y, z);
  }

  /** Replaces g on the whole boundary of the problem's {@link Domain}. */
  public BoundaryData setEmbedded(SpaceFunction g) {
    if (problem.domain().isEmpty()) {
      throw new InvalidInputException("this problem has no embedded boundary");
    }
    onBodies.replaceAll((name, old) -> g);
    return this;
  }

  /**
   * Throws unless this data has the grid, the walls and the kinds of condition of the problem that
   * was planned.
   */
  void requireFits(Problem planned) {
    if (!grid().equals(planned.grid())
        || !problem.conditions().keySet().equals(planned.conditions().keySet())) {
      throw new InvalidInputException(
          "the boundary data belongs to another grid, or to other faces, than the solver was planned for");
    }
    problem
        .conditions()
        .forEach(
            (face, given) ->
                requireSameKind(Subjects.dataOn(face), planned.condition(face), given));
    for (Body body : planned.bodies()) {
      Condition given =
          problem.bodies().stream()
              .filter(mine -> mine.name().equals(body.name()))
              .map(Body::condition)
              .findFirst()
              .orElseThrow(
                  () ->
                      new InvalidInputException(
                          "the boundary data has nothing for " + Subjects.body(body.name())));
      requireSameKind(Subjects.dataOn(body.name()), body.condition(), given);
    }
  }

  private static void requireSameKind(String data, Condition planned, Condition given) {
    if (!planned.differsOnlyInData(given)) {
      throw new InvalidInputException(
          "only "
              + data
              + " can change without a new plan, not the kind or coefficients of its "
              + planned
              + " condition");
    }
  }

  static void requireLength(Grid grid, Face face, double[] g) {
    if (g.length != grid.pointCount(face)) {
      throw Subjects.invalid(
          Subjects.dataOn(face),
          " of " + grid + " has " + grid.pointCount(face) + " values, not " + g.length);
    }
  }
}
