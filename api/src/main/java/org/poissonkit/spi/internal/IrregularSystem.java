package org.poissonkit.spi.internal;

import org.poissonkit.spi.DiscreteSystem;

/** A system whose scheme has searched a level set between the grid's points. */
public interface IrregularSystem {
  /** Whether it has warned of something thinner than a cell. */
  boolean foundThinFeatures();

  /** The same of any system. */
  static boolean foundThinFeatures(DiscreteSystem system) {
    return system instanceof IrregularSystem searched && searched.foundThinFeatures();
  }
}
