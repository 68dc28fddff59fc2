package org.poissonkit.cases;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Face;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.formula.Formula;

/** Finds the parts of a case that contradict each other, or would be passed over in silence. */
final class Consistency {
  private Consistency() {}

  static void check(CaseBuilder parts) {
    boolean heat = parts.time != null;
    checkVariables(parts, parts.exact, heat, Subjects.EXACT);
    checkVariables(parts, parts.source, heat, Subjects.SOURCE);
    checkVariables(parts, parts.initial, heat, Subjects.INITIAL);
    checkVariables(parts, parts.levelSet, false, Subjects.LEVEL_SET);
    checkVariables(parts, parts.domainData, heat, Subjects.DOMAIN_DATA);
    checkVariables(parts, parts.rhs, heat, Subjects.RHS);
    if (heat && !isZero(parts.rhs)) {
      throw Subjects.invalid(Subjects.RHS, " belongs to the steady equation")
          .advise("the heat equation takes a source");
    }
    if (heat && parts.lambda != 0) {
      throw Subjects.invalid(Subjects.LAMBDA, " must be 0 in the heat equation");
    }
    refuseIf(
        !heat && (parts.source != null || parts.initial != null),
        "a source or an initial value needs an end time and a time step");
    refuseIf(
        parts.domain == null && parts.domainData != null,
        "there is data for the boundary of a domain, but no domain");
    for (int axis = 0; axis < parts.dimension(); axis++) {
      checkFace(parts, Face.low(axis), Face.high(axis));
      checkFace(parts, Face.high(axis), Face.low(axis));
    }
  }

  static boolean isPeriodic(CaseBuilder parts, Face face) {
    Boundary boundary = parts.boundaries.get(face);
    return boundary != null && boundary.kind() == Boundary.Kind.PERIODIC;
  }

  private static void checkFace(CaseBuilder parts, Face face, Face opposite) {
    if (isPeriodic(parts, opposite) && !isPeriodic(parts, face)) {
      throw Subjects.invalid(opposite, " is periodic but " + face + " is not")
          .advise("both faces of an axis are, or neither");
    }
    Boundary boundary = parts.boundaries.get(face);
    if (boundary != null) {
      checkVariables(
          parts, boundary.data().orElse(null), parts.time != null, Subjects.dataOn(face));
    } else if (parts.exact == null && parts.domain == null) {
      throw Subjects.invalid(face, " has no boundary condition")
          .advise("give it one, or give an exact solution");
    }
  }

  private static void checkVariables(
      CaseBuilder parts, @Nullable Data data, boolean hasTime, String role) {
    if (data != null) {
      data.requireWithin(parts.dimension(), hasTime, role);
    }
  }

  static boolean isZero(@Nullable Data data) {
    return data == null || data.formula().filter(Consistency::isZero).isPresent();
  }

  private static boolean isZero(Formula formula) {
    return Stream.of("x", "y", "z", "t").noneMatch(formula::dependsOn) && formula.at(0, 0, 0) == 0;
  }

  private static void refuseIf(boolean fault, String complaint) {
    if (fault) {
      throw new InvalidInputException(complaint);
    }
  }
}
