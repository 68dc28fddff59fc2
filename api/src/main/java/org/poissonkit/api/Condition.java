package org.poissonkit.api;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.poissonkit.api.internal.Subjects;

/**
 * {@code a u + b ∂u/∂n = g} on a face, with n the outward normal. Immutable.
 *
 * <p>The data g is a number, a function, or an array over the face's points in the order that
 * {@link Face} describes; arrays are copied. A function of time serves the heat equation only.
 * Periodicity is no condition but a property of the axis: see {@link Axis#periodic}.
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
    /** Nothing: the face opens onto unbounded, source-free space. */
    FREE
  }

  private sealed interface Data {}

  private record Steady(SpaceFunction function) implements Data {}

  private record Moving(SpaceTimeFunction function) implements Data {}

  @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
  private record Samples(double[] values) implements Data {}

  private final Kind kind;
  private final double a;
  private final double b;
  private final Data data;

  /** Whether the data is the derivative along the axis, and so −g on a low face. */
  private final boolean alongAxis;

  private Condition(Kind kind, double a, double b, Data data) {
    this(kind, a, b, data, false);
  }

  private Condition(Kind kind, double a, double b, Data data, boolean alongAxis) {
    this.kind = kind;
    this.a = a;
    this.b = b;
    this.data = data;
    this.alongAxis = alongAxis;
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
    return new Condition(Kind.NEUMANN, 0, 1, new Steady(slope), true);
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
   * Unbounded space, for every face or none. The solution is the source's Newtonian potential, and
   * the source must vanish near the faces.
   */
  public static Condition free() {
    return new Condition(Kind.FREE, 1, 0, new Steady(SpaceFunction.constant(0)));
  }

  private Condition with(Data other) {
    return new Condition(kind, a, b, other, alongAxis);
  }

  /** Whether the data as given is −g on a face. */
  boolean isReversedOn(Face face) {
    return alongAxis && !face.isHigh();
  }

  /** What this condition prescribes. */
  public Kind kind() {
    return kind;
  }

  /** The coefficient of u. A free face counts as a Dirichlet one whose values are found for it. */
  public double a() {
    return a;
  }

  /** The coefficient of ∂u/∂n. */
  public double b() {
    return b;
  }

  /** Whether the data is a function of time. */
  public boolean dependsOnTime() {
    return data instanceof Moving;
  }

  /** This condition with its data frozen at a time. */
  public Condition atTime(double t) {
    return data instanceof Moving moving ? with(new Steady(moving.function().atTime(t))) : this;
  }

  /** Throws unless this condition can stand on that face of a steady problem. */
  void requireFits(Grid grid, Face face) {
    if (dependsOnTime()) {
      throw Subjects.invalid(Subjects.dataOn(face), " depends on time, but the problem is steady");
    }
    if (data instanceof Samples samples) {
      BoundaryData.requireLength(grid, face, samples.values());
    }
  }

  /** Throws unless this condition can stand on an irregular boundary. */
  void requireFitsDomain() {
    if (kind == Kind.FREE || alongAxis || data instanceof Samples) {
      throw Subjects.invalid(
          Subjects.DOMAIN,
          " takes a Dirichlet, Neumann or Robin condition whose data is a number or a function");
    }
  }

  /** The data of a steady condition that fits an irregular boundary. */
  SpaceFunction function() {
    return ((Steady) data).function();
  }

  /**
   * Writes g at some points of a face: at every pair of the given indices along {@link
   * Face#fastAxis} and {@link Face#slowAxis}, the first fastest. This serves a grid too large to
   * sample whole.
   *
   * @throws InvalidInputException if the data depends on time, or is an array of another size
   */
  public void sample(Grid grid, Face face, int[] fast, int[] slow, double[] into) {
    requireFits(grid, face);
    if (data instanceof Samples samples) {
      int row = grid.size(face.fastAxis());
      for (int n = 0; n < fast.length * slow.length; n++) {
        into[n] = samples.values()[fast[n % fast.length] + row * slow[n / fast.length]];
      }
    } else if (data instanceof Steady steady) {
      Axis normal = grid.axis(face.axis());
      double[][] points = new double[3][];
      points[face.axis()] = new double[] {face.isHigh() ? normal.max() : normal.min()};
      points[face.fastAxis()] = coordinates(grid, face.fastAxis(), fast);
      points[face.slowAxis()] = coordinates(grid, face.slowAxis(), slow);
      steady.function().sample(points[0], points[1], points[2], into);
    }
    for (int n = 0; isReversedOn(face) && n < fast.length * slow.length; n++) {
      into[n] = -into[n];
    }
  }

  private static double[] coordinates(Grid grid, int axis, int[] indices) {
    return Arrays.stream(indices).mapToDouble(i -> grid.coordinate(axis, i)).toArray();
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
