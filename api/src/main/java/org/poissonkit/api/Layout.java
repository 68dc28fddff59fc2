package org.poissonkit.api;

import java.util.Locale;

/** Where the values along an axis of n cells live. */
public enum Layout {
  /** On the n + 1 cell edges, walls included; on the first n where the axis is periodic. */
  NODES,
  /** At the n cell centres. */
  CELLS;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
