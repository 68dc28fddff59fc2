package org.poissonkit.spi;

import java.util.Arrays;
import java.util.List;
import org.poissonkit.api.Field;
import org.poissonkit.api.InvalidInputException;

/**
 * A matrix with one {@link Star}, a stencil of 3, 5 or 7 points, at each of some grid points. A
 * scheme for an embedded boundary has this structure. Consecutive equal rows along x are stored
 * once, so the storage grows with the boundary's area and not with the volume. A lattice is also
 * its own {@link Unknowns} and {@link SparseRows}. Immutable.
 *
 * <p>If one point is linked to another, the other is linked back. Links wrap around a periodic
 * axis. The grid lines along x are numbered {@code j + size(1) · k}.
 */
public final class Lattice implements Unknowns, SparseRows {
  /**
   * Points {@code from} to {@code to − 1} of an x line, which are unknowns with the same row. A
   * point is a run of its own if one of its arms along x is not linked, or wraps around.
   */
  public record Run(int from, int to, Star star) {
    /** The number of points. */
    public int length() {
      return to - from;
    }
  }

  private final int[] sizes;
  private final Run[] runs;
  private final int[] firstRun;
  private final int[] firstUnknown;
  private final int[] firstPoint;

  /**
   * Numbers the unknowns.
   *
   * @param sizes the points along x, y and z; 1 along an absent axis
   * @param lines the runs of each x line, in ascending order
   * @throws InvalidInputException if runs overlap, leave their line, or break the rule of {@link
   *     Run}
   */
  public Lattice(int[] sizes, List<List<Run>> lines) {
    if (sizes.length != 3 || lines.size() != sizes[1] * sizes[2]) {
      throw new InvalidInputException(
          "a lattice of "
              + Arrays.toString(sizes)
              + " points cannot have "
              + lines.size()
              + " lines");
    }
    this.sizes = sizes.clone();
    firstRun = new int[lines.size() + 1];
    for (int line = 0; line < lines.size(); line++) {
      firstRun[line + 1] = firstRun[line] + lines.get(line).size();
    }
    runs = new Run[firstRun[lines.size()]];
    firstUnknown = new int[runs.length + 1];
    firstPoint = new int[runs.length];
    for (int line = 0; line < lines.size(); line++) {
      for (int r = firstRun[line]; r < firstRun[line + 1]; r++) {
        runs[r] = lines.get(line).get(r - firstRun[line]);
        requireFits(runs[r], r == firstRun[line] ? 0 : runs[r - 1].to(), line);
        firstPoint[r] = line * sizes[0] + runs[r].from();
        firstUnknown[r + 1] = firstUnknown[r] + runs[r].length();
      }
    }
  }

  /**
   * Checks a run. Backends read the neighbours within a run without any check, so an invalid run
   * would give a wrong answer unnoticed.
   */
  private void requireFits(Run run, int earliest, int line) {
    Arms x = run.star().arms(0);
    boolean inside = run.from() > 0 && run.to() < sizes[0] && x.lowLinked() && x.highLinked();
    if (run.from() < earliest
        || run.to() > sizes[0]
        || !(run.length() == 1 || (run.length() > 1 && inside))) {
      throw new InvalidInputException(
          "the run from "
              + run.from()
              + " to "
              + run.to()
              + " does not fit line "
              + line
              + " of its lattice: runs ascend, and one of several points is linked on both sides without wrapping around");
    }
  }

  /** The number of points along an axis, unknowns or not. */
  public int size(int axis) {
    return sizes[axis];
  }

  /** The number of x lines. */
  public int lines() {
    return firstRun.length - 1;
  }

  /** The number of a line's first run; for line {@link #lines}, the number of runs. */
  public int firstRun(int line) {
    return firstRun[line];
  }

  /** The run of some number. */
  public Run run(int number) {
    return runs[number];
  }

  /** The first unknown of a run; for one run past the last, the number of unknowns. */
  public int firstUnknown(int run) {
    return firstUnknown[run];
  }

  /** The position in a field's array of a run's first point. */
  public int firstPoint(int run) {
    return firstPoint[run];
  }

  /** The number of the run that holds the point at a position in a field's array; −1 if none. */
  public int runAt(int point) {
    int line = point / sizes[0];
    int run = floor(firstPoint, firstRun[line], firstRun[line + 1], point);
    return run >= firstRun[line]
            && point - firstPoint[run] < firstUnknown[run + 1] - firstUnknown[run]
        ? run
        : -1;
  }

  /** The inverse of {@link #point}; −1 for a point that is not an unknown. */
  public int unknownAt(int point) {
    int run = runAt(point);
    return run < 0 ? -1 : firstUnknown[run] + point - firstPoint[run];
  }

  /** The position of the next point along an axis; beyond an end comes the other end. */
  public int neighbour(int point, int axis, boolean upper) {
    int stride = axis == 0 ? 1 : axis == 1 ? sizes[0] : sizes[0] * sizes[1];
    int last = sizes[axis] - 1;
    int steps = point / stride % sizes[axis] == (upper ? last : 0) ? -last : 1;
    return point + (upper ? steps : -steps) * stride;
  }

  @Override
  public int count() {
    return firstUnknown[runs.length];
  }

  @Override
  public int size() {
    return count();
  }

  @Override
  public int point(int unknown) {
    int run = floor(firstUnknown, 0, runs.length, unknown);
    return firstPoint[run] + unknown - firstUnknown[run];
  }

  @Override
  public void row(int row, Entries entries) {
    int point = point(row);
    Star star = runs[runAt(point)].star();
    entries.add(row, star.diagonal());
    for (int arm = 0; arm < 2 * star.axes().size(); arm++) {
      boolean upper = arm % 2 == 1;
      if (star.arms(arm / 2).isLinked(upper)) {
        entries.add(unknownAt(neighbour(point, arm / 2, upper)), star.offDiagonal(arm / 2, upper));
      }
    }
  }

  @Override
  public void gather(Field field, double[] into) {
    for (int r = 0; r < runs.length; r++) {
      System.arraycopy(field.values(), firstPoint[r], into, firstUnknown[r], runs[r].length());
    }
  }

  @Override
  public void scatter(double[] vector, Field into) {
    for (int r = 0; r < runs.length; r++) {
      System.arraycopy(vector, firstUnknown[r], into.values(), firstPoint[r], runs[r].length());
    }
  }

  /** The last index in a range whose value is at most the key; {@code from − 1} if none. */
  private static int floor(int[] ascending, int from, int to, int key) {
    int found = Arrays.binarySearch(ascending, from, to, key);
    return found >= 0 ? found : -found - 2;
  }
}
