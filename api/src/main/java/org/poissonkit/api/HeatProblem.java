package org.poissonkit.api;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.api.internal.stepping.StepEquations;
import org.poissonkit.api.internal.stepping.TimeRule;

/**
 * {@code ∂u/∂t = κ∇²u + q} on a grid from t = 0, with a condition on every wall. Immutable, but for
 * data given as a {@link Field}, whose array is not copied.
 *
 * <p>A source or a condition that is given as a {@link SpaceTimeFunction} is sampled at every step,
 * as is the data on an irregular boundary; any other is sampled once.
 */
public final class HeatProblem {
  private final Grid grid;
  private final double diffusivity;
  private final Supplier<Field> initial;
  private final @Nullable Supplier<Field> steadySource;
  private final @Nullable SpaceTimeFunction movingSource;
  private final Map<Face, Condition> conditions;
  private final @Nullable Domain domain;
  private final SpaceTimeFunction embeddedData;

  private HeatProblem(Builder builder) {
    grid = builder.grid;
    diffusivity = builder.diffusivity;
    initial = builder.initial;
    steadySource = builder.steadySource;
    movingSource = builder.movingSource;
    domain = builder.domain;
    embeddedData = builder.embeddedData;
    Map<Face, Condition> all = new EnumMap<>(builder.conditions);
    Condition otherwise = builder.otherwise;
    if (otherwise != null) {
      grid.walls().forEach(face -> all.putIfAbsent(face, otherwise));
    }
    conditions = Collections.unmodifiableMap(all);
  }

  /** Starts a problem with κ = 1, no source, and u = 0 at the start. */
  public static Builder on(Grid grid) {
    return new Builder(grid);
  }

  /** The points at which u is found. */
  public Grid grid() {
    return grid;
  }

  /** κ. */
  public double diffusivity() {
    return diffusivity;
  }

  /** The condition on each wall, as in {@link Problem#conditions}. */
  public Map<Face, Condition> conditions() {
    return conditions;
  }

  /** The irregular region in which the equation holds; empty where it holds in the whole box. */
  public Optional<Domain> domain() {
    return Optional.ofNullable(domain);
  }

  /** u at t = 0, in a new field. */
  public Field sampleInitial() {
    return initial.get();
  }

  /** {@code ∇²u + λu = 0} under this problem's boundary conditions, frozen at a time. */
  Problem frozen(double t, double lambda) {
    Problem.Builder steady = Problem.on(grid).lambda(lambda);
    conditions.forEach((face, condition) -> steady.boundary(face, condition.atTime(t)));
    if (domain != null) {
      steady.domain(domain, embeddedData.atTime(t));
    }
    return steady.build();
  }

  /** The Helmholtz problem that a step of some length solves, with no right side. */
  Problem helmholtz(TimeRule rule, double length) {
    double lambda =
        StepEquations.lambda(diffusivity, rule.stage().implicitness(), rule.firstStage(length));
    if (!(length > 0 && lambda < 0 && -lambda <= Problem.LARGEST_LAMBDA)) {
      throw new InvalidInputException(
          "the time step must be positive, and its product with the diffusivity finite and above 2e-150, but it is "
              + length);
    }
    return frozen(0, lambda);
  }

  /** Whether the boundary data may differ from one time to another. */
  boolean hasMovingBoundary() {
    return domain != null || conditions.values().stream().anyMatch(Condition::dependsOnTime);
  }

  /** Brings the data that depends on time, and only that, to a time. */
  void moveBoundary(BoundaryData boundary, double t) {
    conditions.forEach(
        (face, condition) -> {
          if (condition.dependsOnTime()) {
            boundary.set(face, condition.atTime(t));
          }
        });
    if (domain != null) {
      boundary.setEmbedded(embeddedData.atTime(t));
    }
  }

  /** Refuses a grid on which u, q and so many work fields exceed the heap. */
  void requireRoom(int workFields) {
    int sources = steadySource != null || movingSource != null ? 1 : 0;
    Memory.requireDoubles(
        grid.pointCount(), 1 + sources + workFields, "the fields of a march on " + grid);
  }

  Optional<Field> sampleSteadySource() {
    return Optional.ofNullable(steadySource).map(Supplier::get);
  }

  Optional<SpaceTimeFunction> movingSource() {
    return Optional.ofNullable(movingSource);
  }

  /** Collects the parts of a heat problem. Not thread-safe. */
  public static final class Builder {
    private final Grid grid;
    private final Map<Face, Condition> conditions = new EnumMap<>(Face.class);
    private double diffusivity = 1;
    private Supplier<Field> initial;
    private @Nullable Supplier<Field> steadySource;
    private @Nullable SpaceTimeFunction movingSource;
    private @Nullable Condition otherwise;
    private @Nullable Domain domain;
    private SpaceTimeFunction embeddedData = (x, y, z, t) -> 0;

    private Builder(Grid grid) {
      this.grid = grid;
      this.initial = () -> Field.zeros(grid);
    }

    /** Sets κ, which must be positive. */
    public Builder diffusivity(double kappa) {
      if (!(kappa > 0 && Double.isFinite(kappa))) {
        throw new InvalidInputException(
            "the diffusivity must be positive and finite, not " + kappa);
      }
      diffusivity = kappa;
      return this;
    }

    /** Sets u at t = 0. On a Dirichlet wall the wall's data replaces it. */
    public Builder initial(SpaceFunction u) {
      Grid points = grid;
      initial = () -> Field.sample(points, u);
      return this;
    }

    /** Sets u at t = 0. The field is never changed: each stepper copies it. */
    public Builder initial(Field u) {
      Checks.requireOn(grid, u, "the initial value");
      initial = u::copy;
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
      Grid points = grid;
      steadySource = () -> Field.sample(points, q);
      movingSource = null;
      return this;
    }

    /** Sets a steady source q. The field is neither copied nor changed. */
    public Builder source(Field q) {
      Checks.requireOn(grid, q, "the source");
      steadySource = () -> q;
      movingSource = null;
      return this;
    }

    /** Sets the condition on one wall. Its data may depend on time. */
    public Builder boundary(Face face, Condition condition) {
      conditions.put(face, condition);
      return this;
    }

    /** Sets the condition on every wall that is given none of its own. */
    public Builder otherBoundaries(Condition condition) {
      otherwise = condition;
      return this;
    }

    /** Confines the equation to a region, with {@code u = dirichlet} on the region's boundary. */
    public Builder domain(Domain domain, SpaceTimeFunction dirichlet) {
      this.domain = Objects.requireNonNull(domain);
      this.embeddedData = Objects.requireNonNull(dirichlet);
      return this;
    }

    /** As {@link #domain(Domain, SpaceTimeFunction)}, with steady data. */
    public Builder domain(Domain domain, SpaceFunction dirichlet) {
      Objects.requireNonNull(dirichlet);
      return domain(domain, (x, y, z, t) -> dirichlet.at(x, y, z));
    }

    /**
     * The problem as described so far.
     *
     * @throws InvalidInputException if a wall lacks a condition, or its data does not fit it
     * @throws UnsupportedProblemException if a face is free
     */
    public HeatProblem build() {
      HeatProblem problem = new HeatProblem(this);
      if (problem.frozen(0, 0).has(Condition.Kind.FREE)) {
        throw new UnsupportedProblemException(
            "free boundaries serve only the steady equation; give the heat equation Dirichlet, Neumann, Robin or periodic faces");
      }
      return problem;
    }
  }
}
