package org.poissonkit.api;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.api.internal.Subjects;

/**
 * The data g of a problem's boundary conditions, sampled on its walls. Get one from {@link
 * Problem#sampleBoundary}, change it between solves, and the same plan serves.
 *
 * <p>Mutable like a {@link Field}, and not to be changed during a solve that reads it.
 *
 * <p>A derivative is always the outward one here. So a low face that was posed by {@link
 * Condition#derivative(SpaceFunction)} refuses a bare function or array, and takes a condition.
 */
public final class BoundaryData {
  private final Problem problem;
  private final Map<Face, double[]> values = new EnumMap<>(Face.class);
  private SpaceFunction embedded;

  BoundaryData(Problem problem) {
    this.problem = problem;
    this.embedded = problem.domainCondition().function();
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

  /** The grid whose walls carry the data. */
  public Grid grid() {
    return problem.grid();
  }

  /** The faces that carry data. */
  public Set<Face> faces() {
    return Collections.unmodifiableSet(values.keySet());
  }

  /** The array of g on a face, in the order that {@link Face} describes. Writes to it count. */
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

  /** Bare data on a face that was posed along its axis could be meant with either sign. */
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

  /** The data g on the boundary of the problem's {@link Domain}. */
  public SpaceFunction embedded() {
    return embedded;
  }

  /** Replaces g on the boundary of the problem's {@link Domain}. */
  public BoundaryData setEmbedded(SpaceFunction g) {
    if (problem.domain().isEmpty()) {
      throw new InvalidInputException("this problem has no embedded boundary");
    }
    embedded = g;
    return this;
  }

  /** Throws unless this data means the same for a plan made for another problem. */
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
    requireSameKind(Subjects.DOMAIN_DATA, planned.domainCondition(), problem.domainCondition());
  }

  private static void requireSameKind(String data, Condition planned, Condition given) {
    if (planned.kind() != given.kind() || planned.a() != given.a() || planned.b() != given.b()) {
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
