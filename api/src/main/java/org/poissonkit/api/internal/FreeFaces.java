package org.poissonkit.api.internal;

import java.util.List;
import java.util.stream.Stream;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Face;
import org.poissonkit.api.Problem;

/** The faces of a problem that stand for unbounded space. */
public final class FreeFaces {
  private FreeFaces() {}

  /** The free faces in order of axis, the low face before the high one. */
  public static List<Face> of(Problem problem) {
    return Stream.of(Face.values())
        .filter(
            face ->
                problem.conditions().containsKey(face)
                    && problem.conditions().get(face).kind() == Condition.Kind.FREE)
        .toList();
  }
}
