package org.poissonkit.api;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.internal.Subjects;

/**
 * What a steady problem and a heat problem have in common. They and their builders hold one of
 * these, so a part that is added here reaches every problem that is derived from another.
 *
 * <p>Only a {@link ProblemBuilder} changes one. A problem keeps a copy of its own.
 */
final class Description {
  final Grid grid;
  final Map<Face, Condition> conditions = new EnumMap<>(Face.class);
  @Nullable Domain domain;
  Condition domainCondition = Condition.dirichlet(0);

  Description(Grid grid) {
    this.grid = grid;
  }

  /** A copy on some grid, with each condition passed through a change. */
  Description copy(Grid onto, UnaryOperator<Condition> change) {
    Description copy = new Description(onto);
    conditions.forEach((face, condition) -> copy.conditions.put(face, change.apply(condition)));
    copy.domain = domain;
    copy.domainCondition = change.apply(domainCondition);
    return copy;
  }

  Description atTime(double t) {
    return copy(grid, condition -> condition.atTime(t));
  }

  Set<Feature> features() {
    Set<Feature> features = EnumSet.noneOf(Feature.class);
    if (domainCondition.kind() != Condition.Kind.DIRICHLET) {
      features.add(Feature.IRREGULAR_FLUX);
    }
    return features;
  }

  /** Throws unless this describes a steady problem completely. */
  void requireSteady() {
    for (Face face : grid.walls()) {
      Condition condition = conditions.get(face);
      if (condition != null) {
        condition.requireFits(grid, face);
      } else if (domain == null) {
        throw Subjects.invalid(face, " has no boundary condition");
      }
    }
    if (domainCondition.dependsOnTime()) {
      throw Subjects.invalid(Subjects.DOMAIN_DATA, " depends on time, but the problem is steady");
    }
    long free = conditions.values().stream().filter(c -> c.kind() == Condition.Kind.FREE).count();
    if (free != 0 && free != 2L * grid.dimension()) {
      throw new InvalidInputException(
          "free boundaries stand for unbounded space, so every face must be free and no axis periodic");
    }
  }
}
