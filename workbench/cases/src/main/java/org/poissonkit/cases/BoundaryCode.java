package org.poissonkit.cases;

import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.poissonkit.api.Face;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.cases.Boundary.Kind;

/** The shorthand {@code DD,ND,PP}: for each axis, the kinds of its low and its high face. */
final class BoundaryCode {
  private static final Map<Character, Kind> KINDS =
      Map.of('D', Kind.DIRICHLET, 'N', Kind.NEUMANN, 'P', Kind.PERIODIC, 'F', Kind.FREE);

  private BoundaryCode() {}

  static Map<Face, Boundary> parse(String code, int dimension) {
    String[] pairs = code.toUpperCase(Locale.ROOT).split(",", -1);
    if (pairs.length != 1 && pairs.length != dimension) {
      throw new InvalidInputException(
          "'"
              + code
              + "' has "
              + pairs.length
              + " pairs of faces, but the grid is "
              + dimension
              + "D");
    }
    Map<Face, Boundary> boundaries = new EnumMap<>(Face.class);
    for (int axis = 0; axis < dimension; axis++) {
      String pair = pairs[axis % pairs.length].strip();
      if (!pair.matches("[DNPF]{2}")) {
        throw new InvalidInputException("'" + pair + "' is no pair of faces")
            .advise(
                "give two of D (Dirichlet), N (Neumann), P (periodic) and F (free) for each axis, as in DD,ND,PP");
      }
      boundaries.put(Face.low(axis), of(pair.charAt(0)));
      boundaries.put(Face.high(axis), of(pair.charAt(1)));
    }
    return boundaries;
  }

  private static Boundary of(char letter) {
    return Boundary.of(Objects.requireNonNull(KINDS.get(letter)));
  }
}
