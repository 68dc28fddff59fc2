package org.poissonkit.discretization.internal.volumes;

import java.util.BitSet;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.internal.geometry.Piecewise;
import org.poissonkit.api.internal.geometry.Positions;

/** Finds where a coefficient jumps along lines that are parallel to the axes. */
public final class Jumps {
  /**
   * A line's ends are read so far inside it, as a share of its length, since a jump may lie there.
   */
  private static final double INSET = 1e-10;

  /** After so many halvings, what still looks like a step is one. */
  private static final int DEPTH = 5;

  /** A jump that is no plane across the axis is placed only to this share of the line. */
  private static final double CURVED = 1e-3;

  /** The most halvings that a line may need, beyond its first pieces. */
  private static final int BUDGET = 400;

  /** A change below this share of a value may be round-off. */
  private static final double NOISE = 1e-9;

  private final VolumeGrid grid;
  private final @Nullable Piecewise hints;
  private final int pieces;

  /**
   * Prepares the search of a function. Unless that is {@link Piecewise}, a layer is seen only if a
   * sample falls in it. So a small grid is sampled more finely, as that costs little.
   */
  public Jumps(VolumeGrid grid, SpaceFunction function) {
    this.grid = grid;
    hints = function instanceof Piecewise piecewise ? piecewise : null;
    pieces =
        hints != null ? 1 : Math.max(1, Math.min(256, (1 << 18) / grid.dimension() / grid.size()));
  }

  /** How far inside its ends a line is read. */
  static double inset(double from, double to) {
    return Math.max(INSET * (to - from), 2 * Math.ulp(Math.abs(from) + Math.abs(to)));
  }

  /** Whether three equally spaced samples are too far from a line to rule a jump out. */
  static boolean isBent(double low, double middle, double high) {
    return Math.abs(low - 2 * middle + high) > Math.abs(high - low) / 2 + NOISE * Math.abs(middle);
  }

  /**
   * The points of an x line, counted from its first, whose volumes should be searched even if their
   * centres and sides look smooth.
   */
  BitSet suspects(SpaceFunction function, int first) {
    BitSet suspects = new BitSet();
    markHinted(first, first, first + grid.grid().size(0), suspects);
    for (int axis = 0; axis < grid.dimension() && pieces > 1; axis++) {
      markBent(function, first, axis, suspects);
    }
    return suspects;
  }

  private void markHinted(int first, int from, int to, BitSet suspects) {
    if (!isHinted(grid.corner(from, false), grid.corner(to - 1, true))) {
      return;
    }
    if (to - from == 1) {
      suspects.set(from - first);
    } else {
      markHinted(first, from, (from + to) >>> 1, suspects);
      markHinted(first, (from + to) >>> 1, to, suspects);
    }
  }

  /** Samples the pieces of a whole line in one call, as a call may cost far more than a value. */
  private void markBent(SpaceFunction function, int first, int axis, BitSet suspects) {
    int length = grid.grid().size(0);
    int samples = 2 * pieces + 1;
    double[] position = grid.position(first);
    double[][] at = {grid.grid().coordinates(0), {position[1]}, {position[2]}};
    at[axis] = new double[axis == 0 ? length * samples : samples];
    for (int n = 0; n < at[axis].length; n += samples) {
      double from = grid.corner(first + n / samples, false)[axis];
      double to = grid.corner(first + n / samples, true)[axis];
      for (int sample = 0; sample < samples; sample++) {
        at[axis][n + sample] = from + (to - from) * sample / (samples - 1);
      }
    }
    double[] values = new double[length * samples];
    grid.confined(function).sample(at[0], at[1], at[2], values);
    int step = axis == 0 ? 1 : length;
    for (int i = 0; i < length; i++) {
      for (int piece = 0; piece < pieces; piece++) {
        int low = (axis == 0 ? i * samples : i) + 2 * piece * step;
        double sum = values[low] + values[low + step] + values[low + 2 * step];
        if (!Double.isFinite(sum)
            || isBent(values[low], values[low + step], values[low + 2 * step])) {
          suspects.set(i);
        }
      }
    }
  }

  private boolean isHinted(double[] from, double[] to) {
    if (hints == null) {
      return false;
    }
    double[] least = grid.inBox(from);
    double[] greatest = grid.inBox(to);
    for (int axis = 0; axis < grid.dimension(); axis++) {
      if (greatest[axis] - least[axis] < (to[axis] - from[axis]) / 2
          && grid.grid().axis(axis).isPeriodic()) {
        return true; // The box spans the seam, where any function may jump.
      }
    }
    return hints.mayJump(least, greatest);
  }

  /**
   * The coordinates of the jumps between two coordinates, in ascending order.
   *
   * @param function the one that was prepared for, or a view of it
   * @param through a position on the line
   */
  public double[] along(
      SpaceFunction function, double[] through, int axis, double from, double to) {
    double inset = inset(from, to);
    if (to - from <= 4 * inset) {
      return new double[0];
    }
    Line line = new Line(function, through, axis, to - from);
    double low = from + inset;
    double atLow = line.at(low);
    for (int piece = 1; piece <= pieces; piece++) {
      double high = piece == pieces ? to - inset : from + (to - from) * piece / pieces;
      double atHigh = line.at(high);
      line.search(low, atLow, high, atHigh, 0);
      low = high;
      atLow = atHigh;
    }
    return line.found.build().toArray();
  }

  private final class Line {
    private final SpaceFunction function;
    private final double[] through;
    private final int axis;
    private final double length;
    private final DoubleStream.Builder found = DoubleStream.builder();
    private int budget = BUDGET;

    Line(SpaceFunction function, double[] through, int axis, double length) {
      this.function = function;
      this.through = through;
      this.axis = axis;
      this.length = length;
    }

    double at(double x) {
      return Positions.value(function, position(x, 0));
    }

    /** A position on the line, or on one beside it. */
    private double[] position(double x, double aside) {
      double[] position = through.clone();
      for (int other = 0; other < grid.dimension(); other++) {
        position[other] = other == axis ? x : through[other] + aside;
      }
      return position;
    }

    void search(double low, double atLow, double high, double atHigh, int depth) {
      double middle = (low + high) / 2;
      double atMiddle = at(middle);
      boolean bent = isBent(atLow, atMiddle, atHigh);
      // A third value, or none but the ends' own, may be a thin layer that is yet to be isolated.
      boolean isStep =
          bent
              && Math.min(Math.abs(atMiddle - atLow), Math.abs(atHigh - atMiddle))
                  < 1e-3 * Math.abs(atHigh - atLow);
      if (isStep && (depth >= DEPTH || budget <= 0)) {
        double jump = bisect(low, atLow, high, atHigh);
        if (!Double.isNaN(jump)) {
          searchBeside(low, atLow, jump, high, atHigh);
        }
      } else if (middle > low
          && middle < high
          && (bent || isHinted(position(low, 0), position(high, 0)))
          && budget-- > 0) {
        search(low, atLow, middle, atMiddle, depth + 1);
        search(middle, atMiddle, high, atHigh, depth + 1);
      }
    }

    /** Records a jump. A film may lie right beside it, as between two layers. */
    private void searchBeside(double low, double atLow, double jump, double high, double atHigh) {
      double gap = Math.max(INSET * length, 4 * Math.ulp(jump));
      boolean isPlane = isPlane(jump - gap, jump + gap);
      if (isPlane && jump - gap > low && budget-- > 0) {
        search(low, atLow, jump - gap, at(jump - gap), DEPTH);
      }
      found.add(jump);
      if (isPlane && jump + gap < high && budget-- > 0) {
        search(jump + gap, at(jump + gap), high, atHigh, DEPTH);
      }
    }

    /** Where a step lies; NaN if it turns out to be a slope. */
    private double bisect(double from, double atFrom, double to, double atTo) {
      double low = from;
      double high = to;
      double atLow = atFrom;
      double atHigh = atTo;
      boolean checked = false;
      for (double middle = (low + high) / 2;
          middle > low && middle < high && high - low > 1e-17 * length;
          middle = (low + high) / 2) {
        if (!checked && high - low < CURVED * length) {
          checked = true;
          if (!isPlane(low, high)) {
            return middle;
          }
        }
        double value = at(middle);
        if (Math.abs(value - atLow) < Math.abs(value - atHigh)) {
          low = middle;
          atLow = value;
        } else {
          high = middle;
          atHigh = value;
        }
        if (Math.abs(atHigh - atLow) < 1e-6 * Math.abs(atTo - atFrom)) {
          return Double.NaN;
        }
      }
      return high;
    }

    /** Whether a jump between two coordinates is there on a line beside this one too. */
    private boolean isPlane(double low, double high) {
      double aside = length / 16;
      double beside =
          Positions.value(function, position(high, aside))
              - Positions.value(function, position(low, aside));
      return Math.abs(beside) > Math.abs(at(high) - at(low)) / 2;
    }
  }
}
