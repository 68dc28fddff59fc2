package org.poissonkit.spectral.internal.modes;

import org.poissonkit.numerics.internal.Engine;
import org.poissonkit.numerics.internal.transform.BatchTransform;

/**
 * The {@link Modes} of an axis, with their forward and backward transforms for a batch of lines.
 */
public record LineTransform(Modes modes, BatchTransform forward, BatchTransform backward) {
  /** Fewer lines are quicker to transform one at a time than side by side. */
  private static final int FEWEST_IN_A_TILE = 4;

  /** A tile of longer lines would take tens of megabytes for each thread. */
  private static final int LONGEST_IN_A_TILE = 1 << 15;

  /** The transforms for batches of up to the given number of lines. */
  public static LineTransform of(Modes modes, Engine preferred, int lines) {
    Engine engine = engine(preferred, modes.transform().size(), lines);
    return new LineTransform(
        modes, modes.transform().forward(engine), modes.transform().backward(engine));
  }

  /** The preferred engine, unless the lines are too few or too long for it. */
  public static Engine engine(Engine preferred, int points, int lines) {
    return lines < FEWEST_IN_A_TILE || points > LONGEST_IN_A_TILE ? Engine.SCALAR : preferred;
  }

  /** The number of doubles of work space that a call needs. */
  public long scratchSize() {
    return Math.max(forward.scratchSize(), backward.scratchSize());
  }
}
