package org.poissonkit.cases;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Domain;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.SpaceTimeFunction;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.api.internal.geometry.Combination;

/**
 * What holds on a face or a body of a {@link Case}. With no data it takes that of the exact
 * solution, or else zero. Immutable.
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
    FREE,
    /** {@code k ∂u/∂n}. */
    FLUX,
    /** That a body has one unknown value. The data is its net flux, a number. */
    FLOATING,
    /** Different things on different parts of a face. */
    PATCHES;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final Kind kind;
  private final double a;
  private final double b;
  private final @Nullable Data data;

  /** A boundary that holds where some data is not zero, or with no such data everywhere. */
  private record Patch(@Nullable Data where, Boundary boundary) {}

  private final List<Patch> patches;

  private Boundary(Kind kind, double a, double b, @Nullable Data data) {
    this(kind, a, b, data, List.of());
  }

  private Boundary(List<Patch> patches) {
    this(Kind.PATCHES, Double.NaN, Double.NaN, null, patches);
  }

  private Boundary(Kind kind, double a, double b, @Nullable Data data, List<Patch> patches) {
    this.kind = kind;
    this.a = a;
    this.b = b;
    this.data = data;
    this.patches = patches;
  }

  /** A boundary of a kind, with no data of its own. A Robin one has a = b = 1. */
  public static Boundary of(Kind kind) {
    if (kind == Kind.PATCHES) {
      throw new InvalidInputException("patches are a list of conditions, each with its place");
    }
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
    if (kind == Kind.PERIODIC || kind == Kind.FREE || kind == Kind.PATCHES) {
      throw new InvalidInputException("a " + kind + " face takes no data");
    }
    if (kind == Kind.FLOATING && g.constant().isEmpty()) {
      throw new InvalidInputException("the net flux of a floating conductor is a number, not " + g);
    }
    return new Boundary(kind, a, b, g);
  }

  /** This boundary as a patch, which holds where some data is not zero, such as {@code x < 0}. */
  public Boundary within(Data where) {
    return new Boundary(List.of(patch(where)));
  }

  /** These patches, and then another boundary for wherever none of them applies. */
  public Boundary orElse(Boundary other) {
    if (patches.isEmpty() || patches.get(patches.size() - 1).where() == null) {
      throw new InvalidInputException(
          "a condition without a place covers the rest of its face, so a patch after it would never apply");
    }
    List<Patch> more = other.patches.isEmpty() ? List.of(other.patch(null)) : other.patches;
    return new Boundary(Stream.concat(patches.stream(), more.stream()).toList());
  }

  private Patch patch(@Nullable Data where) {
    if (Set.of(Kind.PERIODIC, Kind.FREE, Kind.FLOATING, Kind.PATCHES).contains(kind)) {
      throw new InvalidInputException("a patch cannot be " + kind);
    }
    return new Patch(where, this);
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

  /** Its data, or that of its patches. */
  Stream<Data> values() {
    return Stream.concat(
        data().stream(), patches.stream().flatMap(patch -> patch.boundary().values()));
  }

  /** What tells where its patches apply. */
  Stream<Data> places() {
    return patches.stream().flatMap(patch -> Stream.ofNullable(patch.where()));
  }

  /** This condition with all its values and places changed. */
  Boundary map(UnaryOperator<Data> change) {
    return new Boundary(
        kind,
        a,
        b,
        data == null ? null : change.apply(data),
        patches.stream()
            .map(
                patch ->
                    new Patch(
                        patch.where() == null ? null : change.apply(patch.where()),
                        patch.boundary().map(change)))
            .toList());
  }

  /** This boundary as the condition on a wall. */
  Condition condition(Grid grid, Face face, Manufactured exact) {
    if (kind == Kind.FREE || kind == Kind.FLOATING) {
      return kind == Kind.FREE ? Condition.free() : Condition.floating(0);
    }
    if (kind == Kind.PATCHES) {
      return patches.stream()
          .map(patch -> condition(patch, grid, face, exact))
          .reduce(Condition::orElse)
          .orElseThrow();
    }
    Data g =
        data != null ? data : kind == Kind.FLUX ? exact.fluxOn(face) : exact.onFace(face, a, b);
    if (data == null && b != 0) {
      g = exact.offPoles(g, grid);
    }
    if (data != null && kind == Kind.DERIVATIVE && !grid.coordinateSystem().isCartesian()) {
      // The derivative is by the coordinate, which only the condition can turn into one by length.
      Condition moving = Condition.derivative(g.on(grid, face));
      return g.dependsOnTime() ? moving : moving.atTime(0);
    }
    int sign = data != null && kind == Kind.DERIVATIVE ? face.normal() : 1;
    if (g.source() instanceof Data.Samples samples && !g.dependsOnTime()) {
      double[] values =
          Arrays.stream(samples.onFace().apply(grid, face).apply(0)).map(v -> sign * v).toArray();
      return switch (kind) {
        case DIRICHLET -> Condition.dirichlet(values);
        case ROBIN -> Condition.robin(a, b, values);
        case FLUX -> Condition.flux(values);
        default -> Condition.neumann(values);
      };
    }
    SpaceTimeFunction given = g.on(grid, face);
    Condition moving = condition(sign > 0 ? given : negated(given));
    return g.dependsOnTime() ? moving : moving.atTime(0);
  }

  private static SpaceTimeFunction negated(SpaceTimeFunction g) {
    return new SpaceTimeFunction() {
      @Override
      public double at(double x, double y, double z, double t) {
        return -g.at(x, y, z, t);
      }

      @Override
      public SpaceFunction atTime(double t) {
        return Combination.times(-1, g.atTime(t));
      }
    };
  }

  private static Condition condition(Patch patch, Grid grid, Face face, Manufactured exact) {
    Condition whole = patch.boundary().condition(grid, face, exact);
    if (patch.where() == null) {
      return whole;
    }
    SpaceFunction where = patch.where().on(grid, face).atTime(0);
    return whole.within(Domain.where((x, y, z) -> Math.abs(where.at(x, y, z)) > 0 ? -1 : 1));
  }

  /** This boundary as the condition on the solid of some name. */
  Condition condition(Grid grid, String name, Domain solid, Manufactured exact) {
    if (kind == Kind.FLOATING) {
      return Condition.floating(data == null ? 0 : data.constant().orElseThrow());
    }
    Data g = data != null ? data : exact.onSolid(this, solid, grid, Subjects.dataOn(name));
    Condition moving = condition(g.on(grid));
    return g.dependsOnTime() ? moving : moving.atTime(0);
  }

  private Condition condition(SpaceTimeFunction g) {
    return switch (kind) {
      case DIRICHLET -> Condition.dirichlet(g);
      case ROBIN -> Condition.robin(a, b, g);
      case FLUX -> Condition.flux(g);
      default -> Condition.neumann(g);
    };
  }

  /**
   * Such as {@code robin (a = 1.0, b = 2.0) = sin(x)}. Data that is not shown is that of the exact
   * solution, or else zero.
   */
  @Override
  public String toString() {
    return kind == Kind.PATCHES
        ? patches.stream()
            .map(
                patch ->
                    patch.boundary() + (patch.where() == null ? "" : " where " + patch.where()))
            .collect(Collectors.joining(", else "))
        : kind
            + (kind == Kind.ROBIN ? " (a = " + number(a) + ", b = " + number(b) + ")" : "")
            + (data == null ? "" : " = " + data);
  }

  private static String number(double value) {
    return Double.toString(value).replaceFirst("\\.0$", "");
  }
}
