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
 * The ways between any system's grid points and other positions: point sources in, and readings
 * out.
 */
public interface OffGrid {
  /**
   * A solution, with what it takes to read it.
   *
   * @param order that of the scheme
   * @param divergence makes {@code ∇·(k∇u)} at the grid points, but for the point sources
   * @param points what is to be added to that
   * @param factor by which the true k exceeds that of the system's problem
   */
  record State(
      Field u,
      BoundaryData boundary,
      int order,
      Supplier<Field> divergence,
      List<PointSource> points,
      double factor) {}

  /** Those of a system. They do no work until they are used. */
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

  /** Why point sources keep a scheme of some order from that order, if they do. */
  Optional<String> warning(List<PointSource> points, int order);

  Readings read(State state);
}
