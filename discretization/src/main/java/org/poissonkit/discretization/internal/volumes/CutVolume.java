package org.poissonkit.discretization.internal.volumes;

import java.util.List;

/**
 * The part of one point's control volume that lies in the domain.
 *
 * @param share the fraction of the volume that is in the domain
 * @param apertures the fraction of each side that is in the domain, by the side's number
 * @param facets the pieces of wall within the volume
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record CutVolume(double share, double[] apertures, List<Facet> facets) {
  static final CutVolume OPEN = new CutVolume(1, new double[] {1, 1, 1, 1, 1, 1}, List.of());
  static final CutVolume CLOSED = new CutVolume(0, new double[6], List.of());

  /** Facets face each other if the product of their normals is below this. */
  private static final double OPPOSED = -0.9;

  /** A nearly flat piece of wall, with a position on it and the unit normal into the solid. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Facet(double area, double[] position, double[] normal) {}

  /** Whether the domain lies on both sides of a solid here. The one unknown then joins the two. */
  boolean straddlesSolid() {
    for (Facet one : facets) {
      for (Facet other : facets) {
        if (Vectors.dot(one.normal(), other.normal()) < OPPOSED
            && Vectors.dot(Vectors.minus(other.position(), one.position()), one.normal()) > 0) {
          return true;
        }
      }
    }
    return false;
  }
}
