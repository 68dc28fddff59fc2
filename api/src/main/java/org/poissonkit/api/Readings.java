package org.poissonkit.api;

import java.util.List;
import java.util.Map;

/**
 * Quantities derived from a solution: probes, fluxes and gradients. Each is computed on request
 * from arrays that are not copied, so ask for it before the next solve or time step overwrites
 * them.
 */
public interface Readings {
  /**
   * u and its gradient at one position.
   *
   * @param at a coordinate for each axis
   * @param gradient a component for each axis
   */
  record Probe(List<Double> at, double u, List<Double> gradient) {}

  /**
   * Interpolates at the scheme's order, up to the walls and on either side of a jump in k.
   *
   * @throws InvalidInputException unless the position is in the domain, or on its boundary
   */
  Probe probe(double... at);

  /** ∇u at the grid's own points, in a new field for each axis; NaN outside the domain. */
  List<Field> gradient();

  /**
   * The integral of {@code k ∂u/∂n}, out of the domain, over each face that has a condition and
   * each body, by name. The fluxes of a conservative scheme sum to the integral of {@code f − λu}.
   * In the heat equation k is the diffusivity.
   */
  Map<String, Double> fluxes();

  /**
   * A sentence for each reason why some of the {@link #fluxes} are of lower order than the scheme.
   */
  List<String> fluxWarnings();

  /**
   * The flux of {@link Body#DOMAIN}, divided among the separate walls of the domain, such as the
   * two of a ring. The key of each wall is a position on it. Walls less than two cells apart count
   * as one.
   */
  Map<List<Double>, Double> domainFluxes();

  /** u on each floating conductor, by name. */
  Map<String, Double> floatingValues();
}
