package org.poissonkit.discretization.internal.volumes;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.discretization.internal.walls.StoredTerm;
import org.poissonkit.spi.Box;
import org.poissonkit.spi.internal.Layered;

/** The right-hand side of a {@link Layered} box, which can also be read one grid line at a time. */
final class LayeredRightSide implements Layered.WithDefect {
  final VolumeRightSide whole;
  private final Box box;
  private final double[][] widths;
  private final StoredTerm[] terms;
  private double[] f = new double[0];
  private boolean hasData;

  LayeredRightSide(VolumeRightSide whole, Layered layers) {
    this.whole = whole;
    box = layers.box();
    widths = layers.volumes();
    terms =
        box.grid().walls().stream()
            .map(face -> new StoredTerm(face, box))
            .toArray(StoredTerm[]::new);
  }

  @Override
  public void load(Field rhs, BoundaryData boundary) {
    whole.load(rhs, boundary);
    f = rhs.values();
    hasData =
        boundary.faces().stream()
            .anyMatch(face -> Arrays.stream(boundary.values(face)).anyMatch(g -> g != 0));
    if (hasData) {
      Stream.of(terms).forEach(term -> Arrays.fill(term.values(), 0));
      whole.forEachInflow(boundary, this::add);
    }
  }

  /**
   * Adds a point's inflow to the term of the face beside it, or of the first such face if there are
   * several.
   */
  private void add(int point, double inflow) {
    for (StoredTerm term : terms) {
      Face face = term.face;
      if (index(face.axis(), point) == (face.isHigh() ? box.size(face.axis()) - 1 : 0)) {
        term.values()[
                index(face.fastAxis(), point)
                    + box.size(face.fastAxis()) * index(face.slowAxis(), point)] +=
            inflow;
        return;
      }
    }
  }

  private int index(int axis, int point) {
    return box.grid().indexAlong(axis, point) - box.first(axis);
  }

  @Override
  public void line(int j, int k, double[] into, int offset) {
    double area = widths[1][j] * widths[2][k];
    int first = box.point(0, j, k);
    for (int i = 0; i < widths[0].length; i++) {
      into[offset + i] = area * widths[0][i] * f[first + i];
    }
    for (int n = 0; n < terms.length && hasData; n++) {
      terms[n].subtractFrom(j, k, into, offset);
    }
  }

  @Override
  public InvalidInputException notFinite() {
    try {
      whole.copyTo(new double[box.count()]);
    } catch (InvalidInputException located) {
      return located;
    }
    return Checks.overflow(box.grid());
  }

  @Override
  public void solvedWith(double defect) {
    whole.solvedWith(defect);
  }

  @Override
  public void copyTo(double[] into) {
    whole.copyTo(into);
  }

  @Override
  public void fillKnownPoints(Field u) {
    whole.fillKnownPoints(u);
  }

  @Override
  public List<String> warnings() {
    return whole.warnings();
  }
}
