package org.poissonkit.spi.internal;

import java.util.Arrays;
import java.util.BitSet;
import org.poissonkit.api.Field;
import org.poissonkit.spi.Unknowns;

/** Any set of grid points, numbered in the order of a field's array, in under two bits a point. */
public final class PointSet implements Unknowns {
  /** Work on a run of consecutive points, given the position and the number of its first. */
  @FunctionalInterface
  public interface RunAction {
    void run(int point, int number, int length);
  }

  private final BitSet points;
  private final long[] words;

  /** How many points lie before each word, and in all. */
  private final int[] before;

  /** The set must not change afterwards. */
  public PointSet(BitSet points) {
    this.points = points;
    words = points.toLongArray();
    before = new int[words.length + 1];
    for (int w = 0; w < words.length; w++) {
      before[w + 1] = before[w] + Long.bitCount(words[w]);
    }
  }

  public boolean contains(int point) {
    return points.get(point);
  }

  /** How many of the points come before a position in a field's array. */
  public int numberOf(int point) {
    int w = point / Long.SIZE;
    return w >= words.length ? count() : before[w] + Long.bitCount(words[w] & ((1L << point) - 1));
  }

  @Override
  public int count() {
    return before[words.length];
  }

  @Override
  public int point(int number) {
    int low = 0;
    int high = words.length - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (before[middle] <= number) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    long word = words[low];
    for (int skipped = before[low]; skipped < number; skipped++) {
      word &= word - 1;
    }
    return low * Long.SIZE + Long.numberOfTrailingZeros(word);
  }

  /** Visits the runs of consecutive points, in order. */
  public void forEachRun(RunAction action) {
    for (int from = points.nextSetBit(0); from >= 0; ) {
      int to = points.nextClearBit(from);
      action.run(from, numberOf(from), to - from);
      from = points.nextSetBit(to);
    }
  }

  /** Writes a value at each position of a field's array that is not in the set. */
  public void fillOthers(double[] values, double value) {
    for (int from = points.nextClearBit(0); from < values.length; ) {
      int next = points.nextSetBit(from);
      int to = next < 0 ? values.length : next;
      Arrays.fill(values, from, to, value);
      from = points.nextClearBit(to);
    }
  }

  @Override
  public void gather(Field field, double[] into) {
    forEachRun(
        (point, number, length) -> System.arraycopy(field.values(), point, into, number, length));
  }

  @Override
  public void scatter(double[] vector, Field into) {
    forEachRun(
        (point, number, length) -> System.arraycopy(vector, number, into.values(), point, length));
  }
}
