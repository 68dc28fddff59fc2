package org.poissonkit.api;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.api.internal.geometry.Combination;
import org.poissonkit.api.internal.geometry.Positions;
import org.poissonkit.api.internal.stepping.StepEquations;
import org.poissonkit.api.internal.stepping.TimeRule;

/**
 * {@code c ∂u/∂t = ∇·(κ∇u) + q} on a grid from t = 0, with a condition on every wall; c = 1 by
 * default. Immutable, but for data given as a {@link Field}, whose array is not copied.
 *
 * <p>A source or a condition that is given as a {@link SpaceTimeFunction} is sampled at every step,
 * as is the data on an irregular boundary; any other is sampled once.
 */
public final class HeatProblem {
  private final Description parts;
  private final double diffusivity;
  private final double capacity;
  private final @Nullable SpaceFunction variableCapacity;
  private final Function<Description, Field> initial;
  private final @Nullable Function<Description, Field> steadySource;
  private final @Nullable SpaceTimeFunction movingSource;

  /**
   * The boundary conditions and materials of the Helmholtz problem of a time step. Where κ is a
   * constant, prescribed fluxes are divided by it.
   */
  private final Description ofStep;

  private HeatProblem(Builder builder) {
    parts = builder.description();
    diffusivity = builder.diffusivity;
    capacity = builder.capacity;
    variableCapacity = builder.variableCapacity;
    initial = builder.initial;
    steadySource = builder.steadySource;
    movingSource = builder.movingSource;
    ofStep =
        parts.copy(
            parts.grid,
            condition ->
                parts.conductivity.isEmpty() ? condition.inMaterial(diffusivity) : condition);
    ofStep.points.clear();
  }

  /** Starts a problem with κ = 1, no source, and u = 0 at the start. */
  public static Builder on(Grid grid) {
    return new Builder(grid);
  }

  /** The points at which u is found. */
  public Grid grid() {
    return parts.grid;
  }

  /**
   * κ.
   *
   * @throws IllegalStateException if it was given as a function
   */
  public double diffusivity() {
    if (!parts.conductivity.isEmpty()) {
      throw new IllegalStateException("the diffusivity varies in this problem");
    }
    return diffusivity;
  }

  /** The constant factor of κ, by which the problem of a step is divided. */
  double constantDiffusivity() {
    return diffusivity;
  }

  /** The constant factor of c. */
  double constantCapacity() {
    return capacity;
  }

  /** The condition on each wall, as in {@link Problem#conditions}. */
  public Map<Face, Condition> conditions() {
    return Collections.unmodifiableMap(parts.conditions);
  }

  /** The irregular region in which the equation holds; empty where it holds in the whole box. */
  public Optional<Domain> domain() {
    return Optional.ofNullable(parts.region);
  }

  /** u at t = 0, in a new field. */
  public Field sampleInitial() {
    return initial.apply(parts);
  }

  /**
   * The steady problem {@code ∇·(k∇u) + λcu = 0}, with the boundary data of t = 0. Here k and c are
   * the diffusivity and the capacity if those vary in space, and otherwise 1.
   */
  Problem frozen(double lambda) {
    Problem.Builder problem = new Problem.Builder(ofStep.atTime(0)).lambda(lambda);
    return (variableCapacity == null
            ? problem
            : problem.lambda(Combination.times(lambda, variableCapacity)))
        .build();
  }

  /** The Helmholtz problem that a step of some length solves, with no right-hand side. */
  Problem helmholtz(TimeRule rule, double length) {
    double lambda =
        StepEquations.lambda(
            diffusivity / capacity, rule.stage().implicitness(), rule.firstStage(length));
    if (!(length > 0 && lambda < 0 && -lambda <= Problem.LARGEST_LAMBDA)) {
      throw new InvalidInputException(
          "the time step must be positive, and its product with the diffusivity finite and above 2e-150, but it is "
              + length);
    }
    return frozen(lambda);
  }

  /** Whether the boundary data may differ from one time to another. */
  boolean hasMovingBoundary() {
    return parts.region != null
        || parts.conditions.values().stream().anyMatch(Condition::dependsOnTime);
  }

  /** Updates the boundary data to a time. Faces whose data is steady are not sampled again. */
  void moveBoundary(BoundaryData boundary, double t) {
    ofStep.conditions.forEach(
        (face, condition) -> {
          if (condition.dependsOnTime()) {
            boundary.set(face, condition.atTime(t));
          }
        });
    ofStep.bodies.forEach(
        body -> boundary.setOnBody(body.name(), body.condition().atTime(t).function()));
  }

  /** Throws, with the position, if c or κ is not positive at a grid point of the domain. */
  void requirePositiveMaterials() {
    parts.conductivity.forEach(kappa -> requirePositive(kappa, Subjects.DIFFUSIVITY));
    if (variableCapacity != null) {
      requirePositive(variableCapacity, Subjects.CAPACITY);
    }
  }

  private void requirePositive(SpaceFunction material, String role) {
    double[] values = Field.sample(grid(), material).values();
    for (int p = 0; p < values.length; p++) {
      if (!(values[p] > 0 && values[p] < Double.POSITIVE_INFINITY)
          && (parts.region == null
              || Positions.value(parts.region.levelSet(), Positions.of(grid(), p)) < 0)) {
        throw Checks.notPositive(values[p], role, Checks.position(grid(), p));
      }
    }
  }

  /** The point sources at a time. */
  List<PointSource> pointSources(double t) {
    return parts.points.stream().map(point -> point.apply(t)).toList();
  }

  /** Throws if u, q and the given number of work fields do not fit in the heap. */
  void requireRoom(int workFields) {
    int sources = steadySource != null || movingSource != null ? 1 : 0;
    Memory.requireDoubles(
        grid().pointCount(), 1 + sources + workFields, "the fields of a march on " + grid());
  }

  Optional<Field> sampleSteadySource() {
    return Optional.ofNullable(steadySource).map(source -> source.apply(parts));
  }

  boolean hasMovingSource() {
    return movingSource != null;
  }

  /** Samples a source that changes with time. */
  void sampleSource(double t, Field into) {
    parts.sampleInside(Objects.requireNonNull(movingSource).atTime(t), into);
  }

  /** Collects the parts of a heat problem. Not thread-safe. */
  public static final class Builder extends ProblemBuilder<Builder> {
    private double diffusivity = 1;
    private double capacity = 1;
    private @Nullable SpaceFunction variableCapacity;
    private Function<Description, Field> initial = all -> Field.zeros(all.grid);
    private @Nullable Function<Description, Field> steadySource;
    private @Nullable SpaceTimeFunction movingSource;

    private Builder(Grid grid) {
      super(new Description(grid));
    }

    /** Sets κ, which must be positive. */
    public Builder diffusivity(double kappa) {
      Checks.requirePositive(kappa, Subjects.DIFFUSIVITY);
      clearConductivity();
      diffusivity = kappa;
      return this;
    }

    /** Sets a κ that varies, as {@link Problem.Builder#conductivity(SpaceFunction...)} sets k. */
    public Builder diffusivity(SpaceFunction... kappa) {
      diffusivity = 1;
      return setConductivity(Subjects.DIFFUSIVITY, kappa);
    }

    /** Sets c, which must be positive. */
    public Builder capacity(double c) {
      Checks.requirePositive(c, Subjects.CAPACITY);
      capacity = c;
      variableCapacity = null;
      return this;
    }

    /** Sets a c that varies. It must be positive in the domain, and may jump. */
    public Builder capacity(SpaceFunction c) {
      capacity = 1;
      variableCapacity = Objects.requireNonNull(c);
      return this;
    }

    /** As {@link #point(double, double...)}, with a strength that is a function of time. */
    public Builder point(DoubleUnaryOperator strength, double... at) {
      return addPoint(strength, at);
    }

    /** Sets u at t = 0. On a Dirichlet wall the wall's data replaces it. */
    public Builder initial(SpaceFunction u) {
      initial = all -> all.sampleInside(u, Field.zeros(all.grid));
      return this;
    }

    /** Sets u at t = 0. The field is never changed: each stepper copies it. */
    public Builder initial(Field u) {
      Checks.requireOn(grid, u, Subjects.INITIAL);
      initial = all -> u.copy();
      return this;
    }

    /** Sets a source q that changes with time. */
    public Builder source(SpaceTimeFunction q) {
      steadySource = null;
      movingSource = q;
      return this;
    }

    /** Sets a steady source q. */
    public Builder source(SpaceFunction q) {
      steadySource = all -> all.sampleInside(q, Field.zeros(all.grid));
      movingSource = null;
      return this;
    }

    /** Sets a steady source q. The field is neither copied nor changed. */
    public Builder source(Field q) {
      Checks.requireOn(grid, q, Subjects.SOURCE);
      steadySource = all -> q;
      movingSource = null;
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

    /** As {@link #domain(Domain, SpaceFunction)}, with data that changes with time. */
    public Builder domain(Domain domain, SpaceTimeFunction dirichlet) {
      return domain(domain, Condition.dirichlet(Objects.requireNonNull(dirichlet)));
    }

    /**
     * The problem as described so far.
     *
     * @throws InvalidInputException if a wall lacks a condition, or its data does not fit it
     * @throws UnsupportedProblemException if a face is free
     */
    public HeatProblem build() {
      HeatProblem problem = new HeatProblem(this);
      if (problem.frozen(0).has(Condition.Kind.FREE)) {
        throw new UnsupportedProblemException("free boundaries serve only the steady equation")
            .advise("give the heat equation Dirichlet, Neumann, Robin or periodic faces");
      }
      return problem;
    }
  }
}
