package org.poissonkit.spi.internal;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.poissonkit.api.Feature;
import org.poissonkit.api.Field;
import org.poissonkit.api.Problem;
import org.poissonkit.api.internal.geometry.Positions;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.RightSide;

/**
 * The structure of a system whose rows are balances over volumes that walls may cut. Some of its
 * unknowns lie outside the domain: those whose volume reaches into it, and one in each floating
 * conductor.
 */
public interface ControlVolumes {
  /** The volume by which a point's f is multiplied; zero if it takes no part. */
  double volume(int point);

  /** The mean of λ over the volume of a point. */
  double lambda(int point);

  /** λ at each point of any system, as its rows have it. */
  static IntToDoubleFunction lambdaOf(DiscreteSystem system) {
    Problem problem = system.problem();
    if (!problem.features().contains(Feature.VARIABLE_LAMBDA)) {
      double lambda = problem.lambda();
      return point -> lambda;
    }
    return system
        .structure(ControlVolumes.class)
        .<IntToDoubleFunction>map(volumes -> volumes::lambda)
        .orElse(
            point ->
                Positions.value(problem.lambdaFunction(), Positions.of(problem.grid(), point)));
  }

  /**
   * A solution with NaN at every point outside the domain. It is u itself if no such point has a
   * value, and otherwise a copy.
   */
  static Field insideOnly(DiscreteSystem system, Field u) {
    int[] outside =
        system.structure(ControlVolumes.class).stream()
            .flatMapToInt(ControlVolumes::outside)
            .toArray();
    Field inside = outside.length == 0 ? u : u.copy();
    Arrays.stream(outside).forEach(point -> inside.values()[point] = Double.NaN);
    return inside;
  }

  /**
   * Extrapolates a field from inside the domain to those unknowns outside it whose value is not
   * finite.
   */
  void extrapolate(Field field);

  /** The points outside the domain that have a value of u. */
  IntStream outside();

  /**
   * The number of free pieces, which are the connected pieces of the domain where no wall fixes the
   * level of u.
   */
  int freePieces();

  /** The free piece that a point belongs to, or −1. */
  int freePieceOf(int point);

  /**
   * Adds a constant to a guess on each free piece, so that it is zero at the point where the matrix
   * grounds that piece.
   */
  void ground(Field guess);

  /**
   * The constant that a right-hand side of this system subtracted from f on the largest free piece.
   */
  double defect(RightSide b);

  /**
   * For each point, the constant that a right-hand side has subtracted from f there. Later loads do
   * not change the result.
   */
  IntToDoubleFunction defects(RightSide b);
}
