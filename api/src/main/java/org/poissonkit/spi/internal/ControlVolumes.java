package org.poissonkit.spi.internal;

import java.util.Map;
import org.poissonkit.api.Field;
import org.poissonkit.api.Problem;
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

  /** The mean of λ over the volume of each point. Not a copy. */
  double[] lambda();

  /** λ at each point of any system, as its rows have it. */
  static double[] lambdaOf(DiscreteSystem system) {
    Problem problem = system.problem();
    return system
        .structure(ControlVolumes.class)
        .map(ControlVolumes::lambda)
        .orElseGet(() -> Field.sample(problem.grid(), problem.lambdaFunction()).values());
  }

  /** Gives values from inside to the unknowns outside the domain that have no finite one. */
  void extrapolate(Field field);

  /** Sets the unknowns outside the domain to NaN. */
  void blankOutside(Field u);

  /** The number of pieces of the domain whose level no wall fixes. */
  int freePieces();

  /** The free piece that a point belongs to, or −1. */
  int freePieceOf(int point);

  /** Shifts a guess on each free piece to be zero where the matrix is grounded. */
  void ground(Field guess);

  /** The constant that one of this system's right sides took from f on the largest free piece. */
  double defect(RightSide b);

  /** u on each floating conductor, by name. */
  Map<String, Double> floatingValues(Field u);
}
