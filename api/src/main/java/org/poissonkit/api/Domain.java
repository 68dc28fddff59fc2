package org.poissonkit.api;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.api.internal.geometry.Combination;
import org.poissonkit.api.internal.geometry.Interpolant;
import org.poissonkit.api.internal.geometry.SampledMask;
import org.poissonkit.api.internal.geometry.Shapes;

/**
 * An irregular region inside a grid's box: where a level set is negative. Immutable.
 *
 * <pre>{@code
 * Domain washer = Domain.ball(1, 0, 0).minus(Domain.ball(0.3, 0.2, 0));
 * Domain aroundBody = Domain.ball(0.2, 1, 0.5, 0.5).complement();
 * }</pre>
 *
 * <p>A shape ignores the coordinates that it is not given, so a disc or a polygon on a 3D grid is a
 * cylinder or a prism along z. A region excludes its own boundary.
 */
public final class Domain {
  private final SpaceFunction levelSet;

  private final boolean mask;

  private Domain(SpaceFunction levelSet) {
    this(levelSet, false);
  }

  private Domain(SpaceFunction levelSet, boolean mask) {
    this.levelSet = levelSet;
    this.mask = mask;
  }

  /**
   * The region where a continuous function is negative. It need not be a distance.
   *
   * @param levelSet is evaluated inside the grid's box only, and <b>by several threads at once</b>
   *     unless the method has one thread
   */
  public static Domain where(SpaceFunction levelSet) {
    return new Domain(levelSet);
  }

  /**
   * The region where a level set, given by its samples, is negative. The samples are copied, and
   * interpolated by cubics, which place a smooth boundary to fourth order. Their grid may differ
   * from the problem's, but its box must cover the problem's. Samples of a mask, such as ±1, give
   * first order and a {@linkplain Solution#warnings warning}.
   *
   * @throws InvalidInputException with the position, if a sample is not finite
   */
  public static Domain where(Field levelSet) {
    Checks.requireFinite(levelSet, Subjects.LEVEL_SET);
    return new Domain(SampledMask.mark(new Interpolant(levelSet.copy(), 4), levelSet));
  }

  /**
   * The voxels whose value is neither zero nor NaN. Its walls are a staircase: each lies midway
   * between two grid points, except that on nodes a Dirichlet wall passes through the first points
   * outside. The values are copied.
   */
  public static Domain mask(Field inside) {
    Field signs = Field.zeros(inside.grid());
    Arrays.setAll(signs.values(), p -> Math.abs(inside.values()[p]) > 0 ? -1 : 1);
    return new Domain(signs.voxels(), true);
  }

  /** An interval, a disc or a ball, as the centre has one, two or three coordinates. */
  public static Domain ball(double radius, double... centre) {
    return new Domain(Shapes.ball(radius, centre));
  }

  /** An interval, a rectangle or a box between two corners of one, two or three coordinates. */
  public static Domain box(double[] min, double[] max) {
    return new Domain(Shapes.box(min, max));
  }

  /**
   * A polygon in the x-y plane, from its vertices {@code {x, y}} in either direction. Where edges
   * cross, the even-odd rule says what is inside.
   */
  public static Domain polygon(double[]... vertices) {
    return new Domain(Shapes.polygon(vertices));
  }

  /**
   * The points in either region. The regions should overlap, because a wall remains where they only
   * touch.
   */
  public Domain union(Domain other) {
    return joined(other, Math::min);
  }

  /** The points in both regions. */
  public Domain intersection(Domain other) {
    return joined(other, Math::max);
  }

  private Domain joined(Domain other, DoubleBinaryOperator operation) {
    SpaceFunction both = new Combination(levelSet, operation, other.levelSet);
    return new Domain(SampledMask.inherit(both, levelSet, other.levelSet), mask && other.mask);
  }

  /** The difference: the points in this region and not in the other. */
  public Domain minus(Domain other) {
    return intersection(other.complement());
  }

  /** The rest of the grid's box, in which this region is an obstacle. */
  public Domain complement() {
    return new Domain(SampledMask.inherit(Combination.times(-1, levelSet), levelSet), mask);
  }

  /** Negative inside, zero on the boundary, positive outside. */
  public SpaceFunction levelSet() {
    return levelSet;
  }

  /** Whether this is made of {@linkplain #mask masks} alone. Its level set is then ±1. */
  public boolean isMask() {
    return mask;
  }
}
