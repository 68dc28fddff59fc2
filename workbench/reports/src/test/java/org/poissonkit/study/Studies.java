package org.poissonkit.study;

/** Studies for the tests of other packages. */
public final class Studies {
  private Studies() {}

  /** A study with cold times that passes for one with warm ones. */
  public static Study asIfTimed(Study cold) {
    return new Study(
        cold.posed(),
        cold.isInTime(),
        true,
        cold.series(),
        cold.skipped(),
        cold.tables(),
        cold.mostAccurate(),
        cold.errorField());
  }
}
