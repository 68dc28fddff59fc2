package org.poissonkit.embedded.internal;

import org.jspecify.annotations.Nullable;
import org.poissonkit.spi.Arms;
import org.poissonkit.spi.Star;

/**
 * What a dropped point passes on to one of the two kept points beside it.
 *
 * <p>Along the axis that is halved, its arms are resistors in series. This needs no level set, and
 * yet gives the coarse grid's own Shortley–Weller row: an arm that met the boundary still ends
 * exactly there.
 *
 * <p>Across that axis the coarse rows are those of the kept points. An obstacle that only the
 * dropped point touches would vanish, and with it perhaps all that fixes the level of u. Its arms
 * live on as a sink, {@code −sink · u}, which the kept points share.
 *
 * @param conductance of the arm from the kept point, through the dropped one and beyond
 * @param volume the part of the dropped point's volume that the kept point takes over
 * @param damping the factor by which the sink holds down the dropped point's value
 * @param weight the kept point's share in the dropped point's value, damping included
 * @param farWeight the share of the kept point on the other side; 0 if the arm ends before it
 * @param sink the dropped point's sink
 */
record PointElimination(
    double conductance,
    double volume,
    double damping,
    double weight,
    double farWeight,
    double sink) {
  /** An arm is weak if it conducts less than this share of what an uncut one does. */
  private static final double WEAK = 0.05;

  /**
   * Eliminates the point above or below a kept one.
   *
   * @param far the row beyond the dropped one, if they are linked
   * @param lambda the part of every row's λ that is the equation's own, and no sink
   */
  static PointElimination of(
      Star kept, Star dropped, @Nullable Star far, int axis, boolean upper, double lambda) {
    Arms arms = dropped.arms(axis);
    double towards = arms.conductance(!upper);
    double beyond = arms.conductance(upper);
    double share = towards / (towards + beyond);
    double sink = lambda - dropped.lambda();
    double ties = 0;
    for (int arm = 0; arm < 2 * dropped.axes().size(); arm++) {
      int across = arm / 2;
      boolean side = arm % 2 == 1;
      if (dropped.arms(across).isLinked(side)) {
        ties += dropped.arms(across).coefficient(side);
      } else if (across != axis) {
        double obstacle = dropped.arms(across).conductance(side);
        if (!holds(kept.arms(across), side, obstacle)
            && !(far == null
                ? holds(arms, upper, obstacle)
                : holds(far.arms(across), side, obstacle))) {
          sink += dropped.arms(across).coefficient(side);
        }
      }
    }
    double damping = ties / (ties + sink);
    return new PointElimination(
        share * beyond,
        share * arms.volume(),
        damping,
        share * damping,
        far == null ? 0 : (1 - share) * damping,
        sink);
  }

  /**
   * Whether an arm is cut, and conducts well enough to stand in for an obstacle of some
   * conductance. The arm of a nearly insulating Robin wall does not.
   */
  private static boolean holds(Arms arms, boolean upper, double obstacle) {
    return arms.isCut(upper)
        && arms.conductance(upper) >= WEAK * Math.min(obstacle, 1 / arms.volume());
  }
}
