package org.poissonkit.api;

import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.ConditionData.Moving;
import org.poissonkit.api.ConditionData.Patch;
import org.poissonkit.api.ConditionData.Samples;
import org.poissonkit.api.ConditionData.Steady;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.api.internal.geometry.Metric;
import org.poissonkit.api.internal.geometry.Poles;

/**
 * {@code a u + b ∂u/∂n = g} on a face, with n the outward normal. Immutable.
 *
 * <p>The data g is a number, a function, or an array over the face's points in the order that
 * {@link Face} describes; arrays are copied. A function of time serves the heat equation only.
 * Periodicity is a property of the axis, and not a condition: see {@link Axis#periodic}.
 */
public final class Condition {
  /**
   * What a condition prescribes. A scheme should refuse a kind that it does not know, as a later
   * release may add one.
   */
  public enum Kind {
    /** The value. */
    DIRICHLET,
    /** The derivative along the outward normal. */
    NEUMANN,
    /** A combination of the two. */
    ROBIN,
    /** No value is prescribed: the face opens onto unbounded space that has no source. */
    FREE,
    /** u has one unknown value all over a body, and the net flux into the body is prescribed. */
    FLOATING,
    /** Different parts of a face have different conditions: see {@link #within}. */
    PATCHES
  }

  /** Which quantity the data of a Neumann condition prescribes. */
  private enum Slope {
    OUTWARD,
    ALONG_AXIS,
    FLUX
  }

  private final Kind kind;
  private final double a;
  private final double b;
  private final ConditionData data;

  private final Slope slope;

  private Condition(Kind kind, double a, double b, ConditionData data) {
    this(kind, a, b, data, Slope.OUTWARD);
  }

  private Condition(Kind kind, double a, double b, ConditionData data, Slope slope) {
    this.kind = kind;
    this.a = a;
    this.b = b;
    this.data = data;
    this.slope = slope;
  }

  private Condition(Patch patch) {
    this(Kind.PATCHES, Double.NaN, Double.NaN, patch);
  }

  /** {@code u = g}. */
  public static Condition dirichlet(double g) {
    return dirichlet(SpaceFunction.constant(g));
  }

  /** {@code u = g}. */
  public static Condition dirichlet(SpaceFunction g) {
    return new Condition(Kind.DIRICHLET, 1, 0, new Steady(g));
  }

  /** {@code u = g}. */
  public static Condition dirichlet(SpaceTimeFunction g) {
    return dirichlet(0).with(new Moving(g));
  }

  /** {@code u = g}. */
  public static Condition dirichlet(double[] g) {
    return dirichlet(0).with(new Samples(g.clone()));
  }

  /** {@code ∂u/∂n = g}. */
  public static Condition neumann(double g) {
    return neumann(SpaceFunction.constant(g));
  }

  /** {@code ∂u/∂n = g}. */
  public static Condition neumann(SpaceFunction g) {
    return new Condition(Kind.NEUMANN, 0, 1, new Steady(g));
  }

  /** {@code ∂u/∂n = g}. */
  public static Condition neumann(SpaceTimeFunction g) {
    return neumann(0).with(new Moving(g));
  }

  /** {@code ∂u/∂n = g}. */
  public static Condition neumann(double[] g) {
    return neumann(0).with(new Samples(g.clone()));
  }

  /** As {@link #flux(SpaceFunction)}. */
  public static Condition flux(double g) {
    return flux(SpaceFunction.constant(g));
  }

  /** {@code k ∂u/∂n = g}, with k the conductivity or the diffusivity. Its kind is Neumann. */
  public static Condition flux(SpaceFunction g) {
    return new Condition(Kind.NEUMANN, 0, 1, new Steady(g), Slope.FLUX);
  }

  /** As {@link #flux(SpaceFunction)}. */
  public static Condition flux(SpaceTimeFunction g) {
    return flux(0).with(new Moving(g));
  }

  /** As {@link #flux(SpaceFunction)}. */
  public static Condition flux(double[] g) {
    return flux(0).with(new Samples(g.clone()));
  }

  /**
   * A conductor that is connected to nothing: u has one unknown value on a body, and the integral
   * of {@code k ∂u/∂n} over its surface is given. In electrostatics, with k the permittivity, that
   * is its charge.
   */
  public static Condition floating(double netFlux) {
    if (!Double.isFinite(netFlux)) {
      throw new InvalidInputException(
          "a floating conductor needs a finite net flux, not " + netFlux);
    }
    return new Condition(Kind.FLOATING, 0, 1, new Steady(SpaceFunction.constant(netFlux)));
  }

  /** As {@link #derivative(SpaceFunction)}. */
  public static Condition derivative(double slope) {
    return derivative(SpaceFunction.constant(slope));
  }

  /**
   * The derivative along the face's axis, as in FISHPACK: {@code ∂u/∂x = slope} on both x faces.
   * This is the Neumann condition with {@code g = slope} on a high face and {@code g = −slope} on a
   * low one, and {@link BoundaryData} holds that g.
   */
  public static Condition derivative(SpaceFunction slope) {
    return new Condition(Kind.NEUMANN, 0, 1, new Steady(slope), Slope.ALONG_AXIS);
  }

  /** As {@link #derivative(SpaceFunction)}. */
  public static Condition derivative(SpaceTimeFunction slope) {
    return derivative(0).with(new Moving(slope));
  }

  /** As {@link #derivative(SpaceFunction)}. */
  public static Condition derivative(double[] slope) {
    return derivative(0).with(new Samples(slope.clone()));
  }

  /** {@code a u + b ∂u/∂n = g}, with b not zero. */
  public static Condition robin(double a, double b, double g) {
    return robin(a, b, SpaceFunction.constant(g));
  }

  /** {@code a u + b ∂u/∂n = g}, with b not zero. */
  public static Condition robin(double a, double b, SpaceFunction g) {
    if (!Double.isFinite(a) || !Double.isFinite(b)) {
      throw new InvalidInputException(
          "a Robin condition needs finite coefficients, not a = " + a + " and b = " + b);
    }
    if (b == 0) {
      throw new InvalidInputException("a Robin condition needs b other than 0")
          .advise("for a u = g, use a Dirichlet condition with g/a");
    }
    return new Condition(Kind.ROBIN, a, b, new Steady(g));
  }

  /** {@code a u + b ∂u/∂n = g}, with b not zero. */
  public static Condition robin(double a, double b, SpaceTimeFunction g) {
    return robin(a, b, 0).with(new Moving(g));
  }

  /** {@code a u + b ∂u/∂n = g}, with b not zero. */
  public static Condition robin(double a, double b, double[] g) {
    return robin(a, b, 0).with(new Samples(g.clone()));
  }

  /**
   * An open boundary: the solution is that of a grid which continues without end beyond the face,
   * and has no source there. The source must vanish near the face. A wall that meets the face
   * continues beyond it too, with zero data.
   */
  public static Condition free() {
    return new Condition(Kind.FREE, 1, 0, new Steady(SpaceFunction.constant(0)));
  }

  /**
   * This condition as a patch, which holds where a face lies in a region. Give the rest of the face
   * its condition by {@link #orElse}.
   */
  public Condition within(Domain region) {
    return new Condition(new Patch(region, requirePatchable(), null));
  }

  /** These patches, and another condition wherever none of them applies. */
  public Condition orElse(Condition other) {
    if (!(data instanceof Patch patch)) {
      throw new InvalidInputException(
          "this "
              + this
              + " condition covers its whole face, so a patch after it would never apply");
    }
    Condition rest = patch.rest() == null ? other.requirePatchable() : patch.rest().orElse(other);
    return new Condition(new Patch(patch.region(), patch.inside(), rest));
  }

  private Condition requirePatchable() {
    if (kind == Kind.FREE || kind == Kind.FLOATING) {
      throw new InvalidInputException("a patch cannot be " + this);
    }
    return this;
  }

  /**
   * The condition of the patch that covers a position, or null if none does. A condition without
   * patches returns itself.
   */
  @Nullable Condition at(double[] x) {
    return data instanceof Patch patch ? patch.at(x) : this;
  }

  /** The conditions of the separate patches, or this condition alone if it has no patches. */
  Stream<Condition> patches() {
    return data instanceof Patch patch ? patch.conditions() : Stream.of(this);
  }

  private Condition with(ConditionData other) {
    return new Condition(kind, a, b, other, slope);
  }

  /** Whether the data as given is −g on a face. */
  boolean isReversedOn(Face face) {
    return slope == Slope.ALONG_AXIS && !face.isHigh();
  }

  /** Whether the data is {@code k ∂u/∂n}. That matters only where there is a conductivity. */
  public boolean isFlux() {
    return slope == Slope.FLUX;
  }

  /** This condition in a material of constant k, with any flux turned into a derivative. */
  Condition inMaterial(double k) {
    return isFlux() || kind == Kind.FLOATING || kind == Kind.PATCHES
        ? new Condition(kind, a, b, data.dividedBy(k))
        : this;
  }

  /** Whether another condition makes the same matrix, whatever its data. */
  boolean differsOnlyInData(Condition other) {
    if (data instanceof Patch mine && other.data instanceof Patch theirs) {
      return mine.region().equals(theirs.region())
          && mine.inside().differsOnlyInData(theirs.inside())
          && (mine.rest() == null || theirs.rest() == null
              ? mine.rest() == theirs.rest()
              : mine.rest().differsOnlyInData(theirs.rest()));
    }
    return kind == other.kind && a == other.a && b == other.b && isFlux() == other.isFlux();
  }

  /** What this condition prescribes. */
  public Kind kind() {
    return kind;
  }

  /**
   * The coefficient of u. A free face counts as a Dirichlet face whose values the solver computes.
   *
   * @throws IllegalStateException if this is made of patches
   */
  public double a() {
    return plain().a;
  }

  /** The coefficient of ∂u/∂n, as for {@link #a}. */
  public double b() {
    return plain().b;
  }

  private Condition plain() {
    if (kind == Kind.PATCHES) {
      throw new IllegalStateException(
          "patches have coefficients of their own: ask the problem for the condition at a point");
    }
    return this;
  }

  /** Whether the data is a function of time. */
  public boolean dependsOnTime() {
    return patches().anyMatch(patch -> patch.data instanceof Moving);
  }

  /** This condition with its data frozen at a time. */
  public Condition atTime(double t) {
    if (data instanceof Patch patch) {
      return with(patch.with(each -> each.atTime(t)));
    }
    return data instanceof Moving moving ? with(new Steady(moving.function().atTime(t))) : this;
  }

  /** Throws unless this condition is valid on a face of a steady problem. */
  void requireFits(Grid grid, Face face) {
    if (dependsOnTime()) {
      throw Subjects.invalid(Subjects.dataOn(face), " depends on time, but the problem is steady");
    }
    if (kind == Kind.FLOATING) {
      throw Subjects.invalid(face, " cannot be floating").advise("make the conductor a body");
    }
    if (data instanceof Samples samples) {
      BoundaryData.requireLength(grid, face, samples.values());
    }
  }

  /** Throws unless this condition is valid on an irregular boundary. */
  void requireFitsBody(String subject) {
    if (kind == Kind.FREE
        || kind == Kind.PATCHES
        || slope == Slope.ALONG_AXIS
        || data instanceof Samples) {
      throw Subjects.invalid(
          subject,
          " takes one Dirichlet, Neumann, Robin or floating condition, whose data is a number or a function");
    }
  }

  /** The data of a steady condition that fits an irregular boundary. */
  SpaceFunction function() {
    return ((Steady) data).function();
  }

  /**
   * Writes g at some points of a face: at every pair of the given indices along {@link
   * Face#fastAxis} and {@link Face#slowAxis}, the first fastest. Use this where a grid is too large
   * for the whole face to be sampled.
   *
   * @throws InvalidInputException if the data depends on time, or is an array of another size
   */
  public void sample(Grid grid, Face face, int[] fast, int[] slow, double[] into) {
    requireFits(grid, face);
    Metric metric = Metric.of(grid);
    if (slope != Slope.ALONG_AXIS || !metric.isAngle(face.axis())) {
      sampleOutward(grid, face, fast, slow, into);
      return;
    }
    // The data is a derivative with respect to an angle, and g is one with respect to length.
    int[] along = Poles.offPoles(grid, face, face.fastAxis(), fast);
    int[] across = Poles.offPoles(grid, face, face.slowAxis(), slow);
    sampleOutward(grid, face, along, across, into);
    for (int n = 0; n < fast.length * slow.length; n++) {
      into[n] /= metric.scale(face.axis(), ConditionData.position(grid, face, along, across, n));
    }
  }

  private void sampleOutward(Grid grid, Face face, int[] fast, int[] slow, double[] into) {
    data.sample(grid, face, fast, slow, into);
    for (int n = 0; isReversedOn(face) && n < fast.length * slow.length; n++) {
      into[n] = -into[n];
    }
  }

  /** Writes g at the points of a face. */
  void sample(Grid grid, Face face, double[] into) {
    IntFunction<int[]> all = axis -> IntStream.range(0, grid.size(axis)).toArray();
    sample(grid, face, all.apply(face.fastAxis()), all.apply(face.slowAxis()), into);
  }

  @Override
  public String toString() {
    return kind.name().toLowerCase(Locale.ROOT);
  }
}
