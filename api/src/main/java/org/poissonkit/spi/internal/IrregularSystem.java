package org.poissonkit.spi.internal;

import org.poissonkit.spi.DiscreteSystem;

/** A system whose scheme has searched a level set between the grid's points. */
public interface IrregularSystem {
  /** Whether it has warned of something thinner than a cell. */
  boolean foundThinFeatures();

  /** Whether a system is of this type and has warned of something thinner than a cell. */
  static boolean foundThinFeatures(DiscreteSystem system) {
    return system instanceof IrregularSystem searched && searched.foundThinFeatures();
  }
}
