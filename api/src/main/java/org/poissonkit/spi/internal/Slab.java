package org.poissonkit.spi.internal;

import java.util.Set;
import org.poissonkit.api.Face;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.RightSide;

/**
 * The structure of a system whose free faces all lie across one axis, along which its stencil is
 * compact. Beyond such a face each mode of the other axes decays by a fixed ratio from point to
 * point, so a backend may solve it without first finding the values on the faces.
 *
 * @param enclosed the same equations with zero flux through the free faces, so that the points on
 *     them are unknowns. It is {@link org.poissonkit.spi.Separable} and {@link Divisible}, and only
 *     its rows beside those faces are wrong.
 * @param free one face or two
 */
public record Slab(DiscreteSystem enclosed, Set<Face> free) {
  /** The right-hand side of such a system. */
  public interface Lines extends RightSide.Lines {
    /** The right-hand side of the enclosed system, with the same data loaded. */
    RightSide.Lines enclosed();
  }

  /** The system that a backend diagonalises: the enclosed one of a slab, or else the given one. */
  public static DiscreteSystem enclosing(DiscreteSystem system) {
    return system.structure(Slab.class).map(Slab::enclosed).orElse(system);
  }

  /** The free faces of a slab, and none for any other system. */
  public static Set<Face> freeFaces(DiscreteSystem system) {
    return system.structure(Slab.class).map(Slab::free).orElse(Set.of());
  }
}
