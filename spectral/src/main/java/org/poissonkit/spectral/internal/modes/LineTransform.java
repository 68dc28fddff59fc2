package org.poissonkit.spectral.internal.modes;

import org.poissonkit.numerics.internal.Engine;
import org.poissonkit.numerics.internal.transform.BatchTransform;

/** The {@link Modes} of an axis, with the code that takes a batch of lines there and back. */
public record LineTransform(Modes modes, BatchTransform forward, BatchTransform backward) {
  /** Across fewer lines, starting a loop costs more than it saves. */
  private static final int FEWEST_IN_A_TILE = 4;

  /** A tile of longer lines would take tens of megabytes for each thread. */
  private static final int LONGEST_IN_A_TILE = 1 << 15;

  /** For calls that will bring up to so many lines. */
  public static LineTransform of(Modes modes, Engine preferred, int lines) {
    Engine engine = engine(preferred, modes.transform().size(), lines);
    return new LineTransform(
        modes, modes.transform().forward(engine), modes.transform().backward(engine));
  }

  /** The engine for so many lines of so many points. */
  public static Engine engine(Engine preferred, int points, int lines) {
    return lines < FEWEST_IN_A_TILE || points > LONGEST_IN_A_TILE ? Engine.SCALAR : preferred;
  }

  /** The values of scratch that a call needs. */
  public long scratchSize() {
    return Math.max(forward.scratchSize(), backward.scratchSize());
  }
}
