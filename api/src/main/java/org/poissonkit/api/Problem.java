package org.poissonkit.api;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.api.internal.geometry.Combination;
import org.poissonkit.api.internal.geometry.Piecewise;

/**
 * {@code ∇·(k∇u) + λu = f} on a grid, with a condition on every wall; k = 1 by default. Immutable,
 * but for data given as a {@link Field}, whose array is not copied.
 *
 * <p>With λ = 0 and no wall that fixes the level, the problem is singular: see {@link
 * Solution#defect}.
 */
public final class Problem {
  /**
   * The limit on the magnitude of λ. It is far beyond any physical problem, and keeps the backends'
   * products from overflowing.
   */
  static final double LARGEST_LAMBDA = 1e150;

  private final Description parts;
  private final double lambda;
  private final @Nullable SpaceFunction variableLambda;
  private final Function<Description, Field> rhs;

  private Problem(Builder builder) {
    this.parts = builder.description();
    this.lambda = builder.lambda;
    this.variableLambda = builder.variableLambda;
    this.rhs = builder.rhs;
    parts.requireSteady();
  }

  /** Starts a problem with λ = 0 and f = 0. */
  public static Builder on(Grid grid) {
    return new Builder(new Description(grid));
  }

  /**
   * Starts a problem like this one, on the same grid or another. Everything is copied except f,
   * which is zero, and the conditions on faces that are not walls of the new grid.
   */
  public Builder toBuilder(Grid grid) {
    Description copy = parts.copy(grid, UnaryOperator.identity());
    copy.conditions.keySet().retainAll(grid.walls());
    return variableLambda == null
        ? new Builder(copy).lambda(lambda)
        : new Builder(copy).lambda(variableLambda);
  }

  /**
   * The features that this problem uses, each of which a scheme, closure or backend must declare
   * that it supports.
   */
  public Set<Feature> features() {
    Set<Feature> features = parts.features();
    if (variableLambda != null) {
      features.add(Feature.VARIABLE_LAMBDA);
    }
    return features;
  }

  /** The points at which f is read and u is found. */
  public Grid grid() {
    return parts.grid;
  }

  /**
   * The coefficient of u.
   *
   * @throws IllegalStateException if it varies: see {@link #lambdaFunction}
   */
  public double lambda() {
    if (variableLambda != null) {
      throw new IllegalStateException("lambda varies in this problem, so ask for its function");
    }
    return lambda;
  }

  /** The coefficient of u, whether it varies or not. */
  public SpaceFunction lambdaFunction() {
    return variableLambda != null ? variableLambda : SpaceFunction.constant(lambda);
  }

  /** k along an axis. */
  public SpaceFunction conductivity(int axis) {
    List<SpaceFunction> k = parts.conductivity;
    return k.isEmpty()
        ? SpaceFunction.constant(1)
        : k.get(Objects.checkIndex(axis, grid().dimension()) % k.size());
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

  /**
   * The condition at an index of a face's array: that of the face, or of the patch that applies.
   *
   * @throws InvalidInputException if there is none
   */
  public Condition condition(Face face, int index) {
    return parts.condition(face, index);
  }

  /** Whether some wall has a condition of this kind. */
  public boolean has(Condition.Kind kind) {
    return parts.conditions.values().stream().anyMatch(condition -> condition.kind() == kind);
  }

  /**
   * What remains of the box once the {@link #bodies} are cut out; empty if the equation holds in
   * the whole box.
   */
  public Optional<Domain> domain() {
    return Optional.ofNullable(parts.region);
  }

  /** The solids that are cut out of the box. If a domain was given, its outside is the first. */
  public List<Body> bodies() {
    return Collections.unmodifiableList(parts.bodies);
  }

  /** The point sources, which a {@link Solver} adds to f. */
  public List<PointSource> pointSources() {
    return parts.points.stream().map(point -> point.apply(0)).toList();
  }

  /**
   * f at the grid points, without the point sources: the field that was given, or new samples of
   * the function. With {@link Feature#IRREGULAR_FLUX}, those outside the domain are NaN.
   */
  public Field sampleRhs() {
    return rhs.apply(parts);
  }

  /** New samples of the boundary data. */
  public BoundaryData sampleBoundary() {
    return new BoundaryData(this);
  }

  /** This problem with both sides divided by its constant k. */
  Problem dividedBy(double k) {
    Description divided = parts.copy(grid(), condition -> condition.inMaterial(k));
    divided.conductivity = List.of();
    divided.points.replaceAll(
        point ->
            t -> {
              PointSource given = point.apply(t);
              return new PointSource(given.strength() / k, given.x(), given.y(), given.z());
            });
    Builder quotient = new Builder(divided);
    quotient.rhs =
        any -> {
          Field f = sampleRhs().copy();
          Arrays.setAll(f.values(), p -> f.values()[p] / k);
          return f;
        };
    return (variableLambda == null
            ? quotient.lambda(lambda / k)
            : quotient.lambda(Combination.times(1 / k, variableLambda)))
        .build();
  }

  /** A k that is known to be constant. */
  record Uniform(double value) implements Piecewise {
    @Override
    public double at(double x, double y, double z) {
      return value;
    }

    @Override
    public boolean mayJump(double[] from, double[] to) {
      return false;
    }
  }

  /** Collects the parts of a problem. Not thread-safe. */
  public static final class Builder extends ProblemBuilder<Builder> {
    private double lambda;
    private @Nullable SpaceFunction variableLambda;
    private Function<Description, Field> rhs = all -> Field.zeros(all.grid);

    Builder(Description parts) {
      super(parts);
    }

    /** Sets a constant k, which must be positive. */
    public Builder conductivity(double k) {
      Checks.requirePositive(k, Subjects.CONDUCTIVITY);
      clearConductivity();
      return k == 1 ? this : conductivity(new Uniform(k));
    }

    /**
     * Sets k, which must be positive in the domain: one function, or one for each axis. It may
     * jump. For an array, pass {@link Field#voxels}. Several threads may call a function at once.
     */
    public Builder conductivity(SpaceFunction... k) {
      return setConductivity(Subjects.CONDUCTIVITY, k);
    }

    /**
     * Sets a coefficient of u that varies in space. Like the {@link #conductivity}, it may jump,
     * and several threads may call it at once.
     */
    public Builder lambda(SpaceFunction lambda) {
      variableLambda = Objects.requireNonNull(lambda);
      return this;
    }

    /** Sets the coefficient of u, of magnitude at most 1e150. */
    public Builder lambda(double lambda) {
      if (!(Math.abs(lambda) <= LARGEST_LAMBDA)) {
        throw Subjects.invalid(
            Subjects.LAMBDA, " must be finite, and at most 1e150 in magnitude, not " + lambda);
      }
      this.lambda = lambda;
      variableLambda = null;
      return this;
    }

    /** Sets f. It is evaluated at the grid points only. */
    public Builder rhs(SpaceFunction f) {
      rhs = all -> all.sampleInside(f, Field.zeros(all.grid));
      return this;
    }

    /** Sets f. The field is neither copied nor changed. */
    public Builder rhs(Field f) {
      Checks.requireOn(grid, f, Subjects.RHS);
      rhs = all -> f;
      return this;
    }

    @Override
    Builder self() {
      return this;
    }

    // These two overrides keep programs working that were compiled against their return type.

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
