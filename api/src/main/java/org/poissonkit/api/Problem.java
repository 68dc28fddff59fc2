package org.poissonkit.api;

import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.Subjects;

/**
 * {@code ∇²u + λu = f} on a grid, with a condition on every wall. Immutable, but for a right side
 * given as a {@link Field}, whose array is not copied.
 *
 * <p>With λ = 0 and no wall that fixes the level, the problem is singular: see {@link
 * Solution#defect}.
 */
public final class Problem {
  /** Far beyond any physical problem, and small enough to leave the backends room for products. */
  static final double LARGEST_LAMBDA = 1e150;

  private final Description parts;
  private final double lambda;
  private final Supplier<Field> rhs;

  private Problem(Builder builder) {
    this.parts = builder.description();
    this.lambda = builder.lambda;
    this.rhs = builder.rhs;
    parts.requireSteady();
  }

  /** Starts a problem with λ = 0 and f = 0. */
  public static Builder on(Grid grid) {
    return new Builder(new Description(grid));
  }

  /**
   * Starts a problem like this one, on the same grid or another. It has every part of this one but
   * f, which is zero, and the conditions on faces that are no walls of that grid.
   */
  public Builder toBuilder(Grid grid) {
    Description copy = parts.copy(grid, UnaryOperator.identity());
    copy.conditions.keySet().retainAll(grid.walls());
    return new Builder(copy).lambda(lambda);
  }

  /** What this problem uses that a component must support expressly. */
  public Set<Feature> features() {
    return parts.features();
  }

  /** The points at which f is read and u is found. */
  public Grid grid() {
    return parts.grid;
  }

  /** The coefficient of u. */
  public double lambda() {
    return lambda;
  }

  /**
   * The condition on each wall. Only a problem with a {@link #domain} may lack some, and then its
   * domain must not reach those walls.
   */
  public Map<Face, Condition> conditions() {
    return Collections.unmodifiableMap(parts.conditions);
  }

  /**
   * The condition on one wall.
   *
   * @throws InvalidInputException if it has none
   */
  public Condition condition(Face face) {
    Condition condition = parts.conditions.get(face);
    if (condition == null) {
      throw Subjects.invalid(face, " has no boundary condition");
    }
    return condition;
  }

  /** Whether some wall has a condition of this kind. */
  public boolean has(Condition.Kind kind) {
    return parts.conditions.values().stream().anyMatch(condition -> condition.kind() == kind);
  }

  /** The irregular region in which the equation holds; empty where it holds in the whole box. */
  public Optional<Domain> domain() {
    return Optional.ofNullable(parts.domain);
  }

  /** The condition on the boundary of the {@link #domain}; {@code u = 0} if there is none. */
  public Condition domainCondition() {
    return parts.domainCondition;
  }

  /** f at the grid points: the field that was given, or new samples of the function. */
  public Field sampleRhs() {
    return rhs.get();
  }

  /** New samples of the boundary data. */
  public BoundaryData sampleBoundary() {
    return new BoundaryData(this);
  }

  /** Collects the parts of a problem. Not thread-safe. */
  public static final class Builder extends ProblemBuilder<Builder> {
    private double lambda;
    private Supplier<Field> rhs;

    Builder(Description parts) {
      super(parts);
      Grid points = grid;
      this.rhs = () -> Field.zeros(points);
    }

    /** Sets the coefficient of u, of magnitude at most 1e150. */
    public Builder lambda(double lambda) {
      if (!(Math.abs(lambda) <= LARGEST_LAMBDA)) {
        throw Subjects.invalid(
            Subjects.LAMBDA, " must be finite, and at most 1e150 in magnitude, not " + lambda);
      }
      this.lambda = lambda;
      return this;
    }

    /** Sets f. It is evaluated at the grid points only. */
    public Builder rhs(SpaceFunction f) {
      Grid points = grid;
      rhs = () -> Field.sample(points, f);
      return this;
    }

    /** Sets f. The field is neither copied nor changed. */
    public Builder rhs(Field f) {
      Checks.requireOn(grid, f, Subjects.RHS);
      rhs = () -> f;
      return this;
    }

    @Override
    Builder self() {
      return this;
    }

    // These two are declared here because compiled programs look for them by their return type.

    @Override
    public Builder boundary(Face face, Condition condition) {
      return super.boundary(face, condition);
    }

    @Override
    public Builder otherBoundaries(Condition condition) {
      return super.otherBoundaries(condition);
    }

    /** Confines the equation to a region, with {@code u = dirichlet} on the region's boundary. */
    public Builder domain(Domain domain, SpaceFunction dirichlet) {
      return domain(domain, Condition.dirichlet(Objects.requireNonNull(dirichlet)));
    }

    /**
     * The problem as described so far.
     *
     * @throws InvalidInputException if a wall lacks a condition, or its data does not fit it
     */
    public Problem build() {
      return new Problem(this);
    }
  }
}
