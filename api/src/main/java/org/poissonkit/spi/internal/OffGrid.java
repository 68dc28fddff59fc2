package org.poissonkit.spi.internal;

import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Supplier;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Field;
import org.poissonkit.api.PointSource;
import org.poissonkit.api.Readings;
import org.poissonkit.api.UnsupportedProblemException;
import org.poissonkit.spi.DiscreteSystem;

/**
 * Transfers data between a system's grid points and arbitrary positions. It spreads point sources
 * onto the grid, and interpolates readings from it.
 */
public interface OffGrid {
  /**
   * A solution, with all that is needed to take readings from it.
   *
   * @param order the order of the scheme
   * @param divergence computes {@code ∇·(k∇u)} at the grid points, without the point sources
   * @param points the point sources in that divergence
   * @param factor the true k divided by the k of the system's problem
   */
  record State(
      Field u,
      BoundaryData boundary,
      int order,
      Supplier<Field> divergence,
      List<PointSource> points,
      double factor) {}

  /** The transfers for a system. They do no work until they are used. */
  static OffGrid of(DiscreteSystem system, int threads) {
    return ServiceLoader.load(OffGridProvider.class, OffGrid.class.getClassLoader())
        .findFirst()
        .or(() -> ServiceLoader.load(OffGridProvider.class).findFirst())
        .orElseThrow(
            () ->
                new UnsupportedProblemException(
                    "point sources and readings need poissonkit-discretization on the class path"))
        .of(system, threads);
  }

  /**
   * Adds point sources to a field, each shared among the unknowns around it.
   *
   * @throws org.poissonkit.api.InvalidInputException if one lies outside the domain
   */
  void addTo(Field f, List<PointSource> points);

  /** The warning, if any, that point sources reduce the order of a scheme. */
  Optional<String> warning(List<PointSource> points, int order);

  Readings read(State state);
}
