package org.poissonkit.api;

/** An irregular region inside a grid's box: where a level set is negative. Immutable. */
public final class Domain {
  private final SpaceFunction levelSet;

  private Domain(SpaceFunction levelSet) {
    this.levelSet = levelSet;
  }

  /** The region where a continuous function is negative. */
  public static Domain where(SpaceFunction levelSet) {
    return new Domain(levelSet);
  }

  /** Negative inside, zero on the boundary, positive outside. */
  public SpaceFunction levelSet() {
    return levelSet;
  }
}
