package org.poissonkit.api;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.internal.Checks;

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

  private final Grid grid;
  private final double lambda;
  private final Supplier<Field> rhs;
  private final Map<Face, Condition> conditions;
  private final @Nullable Domain domain;
  private final SpaceFunction embeddedData;

  private Problem(Builder builder, Map<Face, Condition> conditions) {
    this.grid = builder.grid;
    this.lambda = builder.lambda;
    this.rhs = builder.rhs;
    this.conditions = Collections.unmodifiableMap(conditions);
    this.domain = builder.domain;
    this.embeddedData = builder.embeddedData;
  }

  /** Starts a problem with λ = 0 and f = 0. */
  public static Builder on(Grid grid) {
    return new Builder(grid);
  }

  /** The points at which f is read and u is found. */
  public Grid grid() {
    return grid;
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
    return conditions;
  }

  /**
   * The condition on one wall.
   *
   * @throws InvalidInputException if it has none
   */
  public Condition condition(Face face) {
    Condition condition = conditions.get(face);
    if (condition == null) {
      throw new InvalidInputException(face + " has no boundary condition");
    }
    return condition;
  }

  /** Whether some wall has a condition of this kind. */
  public boolean has(Condition.Kind kind) {
    return conditions.values().stream().anyMatch(condition -> condition.kind() == kind);
  }

  /** The irregular region in which the equation holds; empty where it holds in the whole box. */
  public Optional<Domain> domain() {
    return Optional.ofNullable(domain);
  }

  /** f at the grid points: the field that was given, or new samples of the function. */
  public Field sampleRhs() {
    return rhs.get();
  }

  /** New samples of the boundary data. */
  public BoundaryData sampleBoundary() {
    return new BoundaryData(this, embeddedData);
  }

  /** Collects the parts of a problem. Not thread-safe. */
  public static final class Builder {
    private final Grid grid;
    private final Map<Face, Condition> conditions = new EnumMap<>(Face.class);
    private double lambda;
    private Supplier<Field> rhs;
    private @Nullable Condition otherwise;
    private @Nullable Domain domain;
    private SpaceFunction embeddedData = SpaceFunction.constant(0);

    private Builder(Grid grid) {
      this.grid = grid;
      this.rhs = () -> Field.zeros(grid);
    }

    /** Sets the coefficient of u, of magnitude at most 1e150. */
    public Builder lambda(double lambda) {
      if (!(Math.abs(lambda) <= LARGEST_LAMBDA)) {
        throw new InvalidInputException(
            "lambda must be finite, and at most 1e150 in magnitude, not " + lambda);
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
      Checks.requireOn(grid, f, "the right side");
      rhs = () -> f;
      return this;
    }

    /**
     * Sets the condition on one wall.
     *
     * @throws InvalidInputException if the grid lacks that axis, or it is periodic
     */
    public Builder boundary(Face face, Condition condition) {
      if (!grid.walls().contains(face)) {
        throw new InvalidInputException(
            face
                + " takes no boundary condition: "
                + (face.axis() < grid.dimension()
                    ? "its axis is periodic"
                    : "the grid is " + grid.dimension() + "D"));
      }
      conditions.put(face, Objects.requireNonNull(condition));
      return this;
    }

    /** Sets the condition on every wall that is given none of its own. */
    public Builder otherBoundaries(Condition condition) {
      otherwise = condition;
      return this;
    }

    /** Confines the equation to a region, with {@code u = dirichlet} on the region's boundary. */
    public Builder domain(Domain domain, SpaceFunction dirichlet) {
      this.domain = Objects.requireNonNull(domain);
      this.embeddedData = Objects.requireNonNull(dirichlet);
      return this;
    }

    /**
     * The problem as described so far.
     *
     * @throws InvalidInputException if a wall lacks a condition, or its data does not fit it
     */
    public Problem build() {
      Map<Face, Condition> all = new EnumMap<>(Face.class);
      for (Face face : grid.walls()) {
        Condition condition = conditions.containsKey(face) ? conditions.get(face) : otherwise;
        if (condition != null) {
          condition.requireFits(grid, face);
          all.put(face, condition);
        } else if (domain == null) {
          throw new InvalidInputException(face + " has no boundary condition");
        }
      }
      long free = all.values().stream().filter(c -> c.kind() == Condition.Kind.FREE).count();
      if (free != 0 && free != 2L * grid.dimension()) {
        throw new InvalidInputException(
            "free boundaries stand for unbounded space, so every face must be free and no axis periodic");
      }
      return new Problem(this, all);
    }
  }
}
