package org.poissonkit.adi.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Face;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.spi.Box;

/** One wall's term {@code β g} in {@code u″ ≈ D u + β g}, over one time step. */
final class WallForcing {
  private final Face face;
  private final Box box;
  private final BoxVectors rows;
  private final double[] response;
  private final List<TangentialFactor> laterAxes = new ArrayList<>();
  private final double[] change;

  // The response is zero outside this range, which is short.
  private final int from;
  private final int to;

  private double[] data;

  WallForcing(SplitOperator operator, Face face) {
    this.face = face;
    box = operator.box();
    rows = operator.rows();
    response = operator.lines().get(face.axis()).operator().wallResponse(face.isHigh());
    int[] support = IntStream.range(0, response.length).filter(i -> response[i] != 0).toArray();
    from = Arrays.stream(support).min().orElse(0);
    to = Arrays.stream(support).max().orElse(-1) + 1;
    for (int axis = box.grid().dimension() - 1; axis > face.axis(); axis--) {
      laterAxes.add(new TangentialFactor(box, axis, operator.lines().get(axis)));
    }
    change = Memory.doubles(box.grid().pointCount(face), Subjects.dataOn(face));
    data = change;
  }

  int axis() {
    return face.axis();
  }

  /** Takes the data at the two ends of a step, and tells whether they differ. */
  boolean load(BoundaryData before, BoundaryData after) {
    data = before.values(face);
    double[] next = after.values(face);
    if (Arrays.equals(data, next)) {
      return false;
    }
    Arrays.setAll(change, i -> next[i] - data[i]);
    return true;
  }

  /** Multiplies the change by {@code 1 − r ∂²} along each axis that is solved after this wall's. */
  void passThroughLaterFactors(double r) {
    int rowLength = box.grid().size(face.fastAxis());
    for (TangentialFactor tangent : laterAxes) {
      boolean alongRows = tangent.axis() == face.fastAxis();
      int lines = alongRows ? change.length / rowLength : rowLength;
      for (int line = 0; line < lines; line++) {
        tangent.applyFactor(
            r, change, alongRows ? line * rowLength : line, alongRows ? 1 : rowLength);
      }
    }
  }

  /** Adds {@code β g}, at the start of the step, to row (j, k) of the box. */
  void addData(int j, int k, double[] field, int start) {
    add(1, data, j, k, field, start);
  }

  /** Adds a multiple of β times the change to row (j, k) of the box. */
  void addChange(double factor, int j, int k, double[] field, int start) {
    add(factor, change, j, k, field, start);
  }

  private void add(double factor, double[] g, int j, int k, double[] field, int start) {
    if (face.axis() == 0) {
      double value = factor * g[index(j, k)];
      for (int i = from; i < to; i++) {
        field[start + i] += response[i] * value;
      }
      return;
    }
    double weight = factor * response[face.axis() == 1 ? j : k];
    if (weight != 0) {
      int row = index(0, face.axis() == 1 ? k : j);
      for (int i = 0; i < box.size(0); i++) {
        field[start + i] += weight * g[row + i];
      }
    }
  }

  /** The mean over the box of β times the change. */
  double meanChange() {
    double across = 0;
    for (int i = from; i < to; i++) {
      across += rows.weight(face.axis(), i) * response[i];
    }
    double along = 0;
    for (int slow = 0; slow < box.size(face.slowAxis()); slow++) {
      for (int fast = 0; fast < box.size(face.fastAxis()); fast++) {
        along +=
            rows.weight(face.fastAxis(), fast)
                * rows.weight(face.slowAxis(), slow)
                * change[index(fast, slow)];
      }
    }
    return across * along;
  }

  /** The position in the face's array of the line of unknowns with these indices in the box. */
  private int index(int fast, int slow) {
    return box.first(face.fastAxis())
        + fast
        + box.grid().size(face.fastAxis()) * (box.first(face.slowAxis()) + slow);
  }
}
