package org.poissonkit.cases;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Coordinates;
import org.poissonkit.api.Face;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.Subjects;

/** Finds the parts of a case that contradict each other, or would be passed over in silence. */
final class Consistency {
  private Consistency() {}

  static void check(CaseBuilder parts) {
    boolean heat = parts.time != null;
    checkVariables(parts, parts.exact, heat, Subjects.EXACT);
    checkVariables(parts, parts.source, heat, Subjects.SOURCE);
    checkVariables(parts, parts.initial, heat, Subjects.INITIAL);
    parts.solids().forEach(solid -> checkSolid(parts, solid));
    checkVariables(parts, parts.rhs, heat, Subjects.RHS);
    checkMaterials(parts);
    parts.points.forEach(point -> checkStrength(parts, point.strength()));
    if (heat && !isZero(parts.rhs)) {
      throw Subjects.invalid(Subjects.RHS, " belongs to the steady equation")
          .advise("the heat equation takes a source");
    }
    if (heat && !isZero(parts.materials.lambda())) {
      throw Subjects.invalid(Subjects.LAMBDA, " must be 0 in the heat equation");
    }
    refuseIf(
        !heat && (parts.source != null || parts.initial != null),
        "a source or an initial value needs an end time and a time step");
    refuseIf(
        parts.domain == null && parts.domainBoundary != null,
        "there is data for the boundary of a domain, but no domain");
    for (int axis = 0; axis < parts.dimension(); axis++) {
      checkFace(parts, Face.low(axis), Face.high(axis));
      checkFace(parts, Face.high(axis), Face.low(axis));
    }
  }

  private static void checkSolid(CaseBuilder parts, CaseBuilder.Solid solid) {
    boolean isDomain = solid.shape().equals(parts.domain);
    checkVariables(
        parts,
        solid.shape().data(),
        false,
        isDomain ? Subjects.LEVEL_SET : Subjects.body(solid.name()));
    Boundary wall = solid.boundary();
    if (Set.of(
            Boundary.Kind.DERIVATIVE,
            Boundary.Kind.PERIODIC,
            Boundary.Kind.FREE,
            Boundary.Kind.PATCHES)
        .contains(wall.kind())) {
      throw Subjects.invalid(
              Subjects.body(solid.name()), " cannot take a " + wall.kind() + " condition")
          .advise("give it dirichlet, neumann, flux, robin or floating");
    }
    String role = Subjects.dataOn(solid.name());
    checkVariables(parts, wall.data().orElse(null), parts.time != null, role);
    if (!solid.shape().isMask() && wall.values().anyMatch(Data::isArray)) {
      throw new InvalidInputException(
              "the boundary of a level set runs between the grid points, so its data must be a number or a formula, not an array")
          .about(role);
    }
  }

  private static void checkMaterials(CaseBuilder parts) {
    Materials materials = parts.materials;
    materials
        .conductivity()
        .forEach(k -> checkVariables(parts, k, false, materials.conductivityName()));
    checkVariables(parts, materials.lambda(), false, Subjects.LAMBDA);
    checkVariables(parts, materials.capacity(), false, Subjects.CAPACITY);
    boolean varies = !materials.conductivity().isEmpty();
    if (varies && parts.time != null && !materials.isDiffusivity()) {
      throw Subjects.invalid(Subjects.CONDUCTIVITY, " belongs to the steady equation")
          .advise(
              "in the heat equation, give it as the diffusivity, with the heat capacity per volume as the capacity");
    }
    refuseIf(
        varies && parts.time != null && parts.time.diffusivity() != 1,
        "the diffusivity is given twice, as data and in the march");
    refuseIf(
        parts.time == null
            && ((varies && materials.isDiffusivity()) || materials.bySymbol().containsKey("c")),
        "a diffusivity or a capacity needs an end time and a time step");
  }

  private static void checkStrength(CaseBuilder parts, Data strength) {
    if (strength.dependsOnPosition()) {
      throw Subjects.invalid(
          Subjects.POINT, " has one strength, which may depend on t alone, and not " + strength);
    }
    checkVariables(parts, strength, parts.time != null, Subjects.POINT);
  }

  static boolean isPeriodic(CaseBuilder parts, Face face) {
    Boundary boundary = parts.boundaries.get(face);
    return boundary != null
        ? boundary.kind() == Boundary.Kind.PERIODIC
        : parts.outline.axis(face.axis()).isPeriodic();
  }

  private static void checkFace(CaseBuilder parts, Face face, Face opposite) {
    Coordinates coordinates = parts.coordinateSystem();
    if (!parts.takesCondition(face)) {
      if (parts.boundaries.containsKey(face)
          && !(isPeriodic(parts, face) && parts.outline.axis(face.axis()).isPeriodic())) {
        throw Checks.noWall(parts.outline, face);
      }
      return;
    }
    if (isPeriodic(parts, opposite) && !isPeriodic(parts, face)) {
      throw Subjects.invalid(
              opposite, coordinates, " is periodic but " + coordinates.name(face) + " is not")
          .advise("both faces of an axis are, or neither");
    }
    Boundary boundary = parts.boundaries.get(face);
    if (boundary != null) {
      boundary
          .values()
          .forEach(g -> checkVariables(parts, g, parts.time != null, Subjects.dataOn(face)));
      boundary
          .places()
          .forEach(where -> checkVariables(parts, where, false, "the place of a patch on " + face));
    } else if (parts.exact == null && parts.domain == null) {
      throw Subjects.invalid(face, coordinates, " has no boundary condition")
          .advise("give it one, or give an exact solution");
    }
  }

  private static void checkVariables(
      CaseBuilder parts, @Nullable Data data, boolean hasTime, String role) {
    if (data != null) {
      data.requireWithin(parts.dimension(), hasTime ? parts.time : null, role);
    }
  }

  static boolean isZero(@Nullable Data data) {
    return data == null || data.constant().orElse(1) == 0;
  }

  private static void refuseIf(boolean fault, String complaint) {
    if (fault) {
      throw new InvalidInputException(complaint);
    }
  }
}
