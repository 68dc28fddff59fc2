package org.poissonkit.cases;

import java.util.function.IntUnaryOperator;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.internal.ControlVolumes;

/**
 * The pieces of a solution whose level is arbitrary, so that an error's mean over each is no error.
 *
 * @param pieceOf for each point its piece, or −1 where the level is fixed
 */
record FreeLevels(int count, IntUnaryOperator pieceOf) {
  static final FreeLevels NONE = new FreeLevels(0, point -> -1);

  static FreeLevels of(DiscreteSystem system) {
    return system.meanWeights().isPresent()
        ? new FreeLevels(1, point -> 0)
        : system
            .structure(ControlVolumes.class)
            .filter(volumes -> volumes.freePieces() > 0)
            .map(volumes -> new FreeLevels(volumes.freePieces(), volumes::freePieceOf))
            .orElse(NONE);
  }
}
