package org.poissonkit.cases;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.SpaceTimeFunction;

/**
 * What holds on a face of a {@link Case}. With no data it takes that of the exact solution, or else
 * zero. Immutable.
 */
public final class Boundary {
  /** What a boundary prescribes. */
  public enum Kind {
    /** The value. */
    DIRICHLET,
    /** The derivative along the outward normal. */
    NEUMANN,
    /** The derivative along the axis, as in FISHPACK. */
    DERIVATIVE,
    /** {@code a u + b ∂u/∂n}. */
    ROBIN,
    /** That the face is joined to the opposite one. */
    PERIODIC,
    /** That the face opens onto unbounded space. */
    FREE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final Kind kind;
  private final double a;
  private final double b;
  private final @Nullable Data data;

  private Boundary(Kind kind, double a, double b, @Nullable Data data) {
    this.kind = kind;
    this.a = a;
    this.b = b;
    this.data = data;
  }

  /** A boundary of a kind, with no data of its own. A Robin one has a = b = 1. */
  public static Boundary of(Kind kind) {
    boolean value = kind == Kind.DIRICHLET || kind == Kind.ROBIN;
    return new Boundary(kind, value ? 1 : 0, kind == Kind.DIRICHLET ? 0 : 1, null);
  }

  /** {@code a u + b ∂u/∂n}, with b not zero, and with no data of its own. */
  public static Boundary robin(double a, double b) {
    Condition checked = Condition.robin(a, b, 0);
    return new Boundary(Kind.ROBIN, checked.a(), checked.b(), null);
  }

  /** This boundary with its own data g. */
  public Boundary with(Data g) {
    if (kind == Kind.PERIODIC || kind == Kind.FREE) {
      throw new InvalidInputException("a " + kind + " face takes no data");
    }
    return new Boundary(kind, a, b, g);
  }

  /** What this boundary prescribes. */
  public Kind kind() {
    return kind;
  }

  /**
   * The coefficient of u in {@code a u + b ∂u/∂n}; it means nothing on a periodic or a free face.
   */
  public double a() {
    return a;
  }

  /** The coefficient of the derivative, as for {@link #a}. */
  public double b() {
    return b;
  }

  /** Its own data, if it has any. */
  public Optional<Data> data() {
    return Optional.ofNullable(data);
  }

  /** This boundary as the condition on a wall. */
  Condition condition(Grid grid, Face face, Manufactured exact) {
    if (kind == Kind.FREE) {
      return Condition.free();
    }
    if (data == null) {
      return condition(exact.onFace(face, a, b), 1, grid, face);
    }
    return condition(data, kind == Kind.DERIVATIVE ? face.normal() : 1, grid, face);
  }

  private Condition condition(Data g, int sign, Grid grid, Face face) {
    if (g.source() instanceof Data.Samples samples) {
      double[] values =
          Arrays.stream(samples.onFace().apply(grid, face)).map(v -> sign * v).toArray();
      return switch (kind) {
        case DIRICHLET -> Condition.dirichlet(values);
        case ROBIN -> Condition.robin(a, b, values);
        default -> Condition.neumann(values);
      };
    }
    SpaceTimeFunction given = g.inTime();
    SpaceTimeFunction function = sign > 0 ? given : (x, y, z, t) -> -given.at(x, y, z, t);
    Condition moving =
        switch (kind) {
          case DIRICHLET -> Condition.dirichlet(function);
          case ROBIN -> Condition.robin(a, b, function);
          default -> Condition.neumann(function);
        };
    return g.dependsOnTime() ? moving : moving.atTime(0);
  }
}
