package org.poissonkit.api;

import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.api.internal.geometry.Positions;

/**
 * Collects the parts that a {@link Problem} and a {@link HeatProblem} have in common, so that one
 * piece of code can describe either. Not thread-safe.
 *
 * @param <B> the builder itself
 */
public abstract class ProblemBuilder<B extends ProblemBuilder<B>> {
  final Grid grid;
  private final Description parts;
  private @Nullable Condition otherwise;

  ProblemBuilder(Description parts) {
    this.grid = parts.grid;
    this.parts = parts;
  }

  abstract B self();

  /**
   * Sets the condition on one wall. In a heat problem, its data may depend on time.
   *
   * @throws InvalidInputException if the grid lacks that axis, it is periodic, or the face is a
   *     pole
   */
  public B boundary(Face face, Condition condition) {
    if (!grid.walls().contains(face)) {
      throw Checks.noWall(grid, face);
    }
    parts.conditions.put(face, Objects.requireNonNull(condition));
    return self();
  }

  /** Sets the condition on every wall that is given none of its own. */
  public B otherBoundaries(Condition condition) {
    otherwise = condition;
    return self();
  }

  /**
   * Confines the equation to a region, with a condition on the region's boundary.
   *
   * @throws InvalidInputException if the condition is free, or its data is an array
   */
  public B domain(Domain domain, Condition condition) {
    condition.requireFitsBody(Subjects.DOMAIN);
    parts.bodies.removeIf(body -> body.name().equals(Body.DOMAIN));
    parts.bodies.add(0, new Body(Body.DOMAIN, domain.complement(), condition));
    parts.region = parts.bodies.stream().skip(1).map(Body::solid).reduce(domain, Domain::minus);
    return self();
  }

  /**
   * Cuts a solid out of the domain, with a condition on its surface. Bodies may overlap only where
   * their conditions agree.
   *
   * @param name the name under which its flux is reported
   * @throws InvalidInputException if the name is taken, or the condition is not valid on a body
   */
  public B body(String name, Domain solid, Condition condition) {
    Stream<String> taken =
        Stream.concat(
            Stream.of(Face.values()).map(Face::toString), parts.bodies.stream().map(Body::name));
    if (name.isBlank() || name.equals(Body.DOMAIN) || taken.anyMatch(name::equals)) {
      throw new InvalidInputException(
              "a body needs a name of its own, and '"
                  + name
                  + "' is "
                  + (name.isBlank() ? "blank" : "taken"))
          .about(Subjects.body(name));
    }
    condition.requireFitsBody(Subjects.body(name));
    parts.bodies.add(new Body(name, solid, condition));
    parts.region = parts.region == null ? solid.complement() : parts.region.minus(solid);
    return self();
  }

  /**
   * Adds {@code strength · δ} to the right-hand side or the source. It still applies when a solver
   * is given another right-hand side.
   *
   * @param at a coordinate for each axis, inside the domain
   */
  public B point(double strength, double... at) {
    if (!Double.isFinite(strength)) {
      throw Subjects.invalid(Subjects.POINT, " needs a finite strength, not " + strength);
    }
    return addPoint(t -> strength, at);
  }

  final B addPoint(DoubleUnaryOperator strength, double[] at) {
    double[] x = Positions.inBox(grid, Subjects.POINT, at);
    parts.points.add(t -> new PointSource(strength.applyAsDouble(t), x[0], x[1], x[2]));
    return self();
  }

  final B setConductivity(String subject, SpaceFunction[] k) {
    if (k.length != 1 && k.length != grid.dimension()) {
      throw Subjects.invalid(
              subject,
              " has " + k.length + " components, but the grid is " + grid.dimension() + "D")
          .advise("give one, or one for each axis");
    }
    parts.conductivity = List.of(k);
    return self();
  }

  final void clearConductivity() {
    parts.conductivity = List.of();
  }

  /** A copy of the parts so far, which later calls to this builder do not change. */
  final Description description() {
    Description all = parts.copy(grid, UnaryOperator.identity());
    Condition rest = otherwise;
    if (rest != null) {
      grid.walls().forEach(face -> all.conditions.putIfAbsent(face, rest));
    }
    return all;
  }
}
