package org.poissonkit.examples.common;

import java.util.List;
import java.util.function.DoubleConsumer;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.io.VtkFields;

/** A flow that can be advanced in time, around one planned solver. Not thread-safe. */
public interface Flow extends AutoCloseable {
  /** A named number that describes the present state. */
  record Reading(String name, double value) {}

  /** The longest step that is stable and accurate from the present state; NaN after a blow-up. */
  double longestStep();

  /** Advances by one step. */
  void step(double dt);

  /** The numbers by which to follow a run, the same ones at each call. */
  List<Reading> readings();

  /** The present fields, for ParaView. */
  VtkFields snapshot();

  /** The plan that every step reuses. */
  TimedSolver solver();

  /** Advances by exactly this time, and tells the listener the time covered after each step. */
  default void advance(double duration, DoubleConsumer listener) {
    double left = duration;
    while (left > 0) {
      double longest = longestStep();
      if (!(left - longest < left)) {
        throw new InvalidInputException(
            "the time step has collapsed to "
                + longest
                + "; change the cells or the Reynolds number");
      }
      // Equal steps over what is left, so that the last is no sliver.
      double dt = left / Math.max(1, Math.ceil(left / longest));
      step(dt);
      left -= dt;
      listener.accept(duration - left);
    }
  }

  @Override
  default void close() {
    solver().close();
  }
}
