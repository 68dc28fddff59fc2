package org.poissonkit.study;

import java.util.List;

/** Studies for the tests of other packages. */
public final class Studies {
  private Studies() {}

  /** A study with cold times that passes for one with warm ones. */
  public static Study asIfTimed(Study cold) {
    return new Study(
        cold.posed(),
        cold.isInTime(),
        true,
        cold.norm(),
        cold.series(),
        cold.skipped(),
        cold.tables(),
        List.of(),
        cold.mostAccurate(),
        cold.errorField());
  }
}
