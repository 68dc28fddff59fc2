package org.poissonkit.cases;

import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.SpaceTimeFunction;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.io.ArrayFiles;

/**
 * Values along one variable, joined by straight lines. Where the variable repeats, they jump. As a
 * function, its variable is time.
 */
final class LinearTable implements SpaceTimeFunction {
  /** The share of its length by which a table may fall short, for the sake of rounded digits. */
  private static final double SLACK = 1e-7;

  private final Path file;
  private final String variable;
  private final double[] places;
  private final double[] values;

  LinearTable(Path file, @Nullable String array, String variable) {
    this.file = file;
    this.variable = variable;
    double[][] columns = ArrayFiles.readPairs(file, array, variable);
    places = columns[0];
    values = columns[1];
  }

  /** Throws, in the name of some part of a case, unless the table reaches a place. */
  void requireCovers(double place, String role) {
    double last = places[places.length - 1];
    double slack = SLACK * (last - places[0]);
    if (!(place >= places[0] - slack && place <= last + slack)) {
      throw Subjects.invalid(
              role,
              " is needed at "
                  + variable
                  + " = "
                  + place
                  + ", but "
                  + (role.equals(file.toString()) ? "it" : "the table " + file)
                  + " runs from "
                  + places[0]
                  + " to "
                  + last)
          .advise("add rows that reach that far");
    }
  }

  double at(double place) {
    requireCovers(place, file.toString());
    int found = Arrays.binarySearch(places, place);
    int above = found >= 0 ? found : -found - 1;
    if (found >= 0 || above == 0 || above == places.length) {
      return values[Math.min(above, places.length - 1)];
    }
    double share = (place - places[above - 1]) / (places[above] - places[above - 1]);
    return values[above - 1] + share * (values[above] - values[above - 1]);
  }

  @Override
  public double at(double x, double y, double z, double t) {
    return at(t);
  }

  @Override
  public SpaceFunction atTime(double t) {
    return SpaceFunction.constant(at(t));
  }
}
