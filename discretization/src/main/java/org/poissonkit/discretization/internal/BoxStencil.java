package org.poissonkit.discretization.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.poissonkit.spi.Box;

/**
 * A stencil applied over a box of points, with what it reaches beyond the array folded back in.
 *
 * <p>Along each direction, all points but the few near the ends see the same neighbourhood. So a
 * small table of {@link Taps} serves the whole box, and no ghost layer is ever stored. Immutable.
 */
final class BoxStencil {
  /**
   * One direction of the box.
   *
   * @param first the index, on the grid line, of the first point that gets a result
   * @param count the number of points that get one
   * @param stride the distance in the source array between neighbours
   */
  record Span(int first, int count, int stride) {
    static final Span ABSENT = new Span(0, 1, 0);
  }

  /** One way to continue the source along the three directions, and its weight in an average. */
  record Continuation(double weight, List<Extension> extensions) {
    static List<Continuation> only(IntFunction<Extension> alongAxis) {
      return List.of(
          new Continuation(1, List.of(alongAxis.apply(0), alongAxis.apply(1), alongAxis.apply(2))));
    }
  }

  private final Weights weights;
  private final Span[] spans;
  private final int[] reaches = new int[3];
  private final Taps[][][] table;

  /** Where each kind of point starts along the first direction, and where the last one ends. */
  private final int[] starts;

  BoxStencil(Weights weights, List<Continuation> continuations, Span... spans) {
    this.weights = weights;
    this.spans = spans;
    Arrays.setAll(reaches, weights::reach);
    starts = new int[kinds(0) + 1];
    Arrays.setAll(starts, kind -> firstOfKind(0, kind));
    table = new Taps[kinds(2)][kinds(1)][kinds(0)];
    for (int z = 0; z < kinds(2); z++) {
      for (int y = 0; y < kinds(1); y++) {
        for (int x = 0; x < kinds(0); x++) {
          Map<Integer, Double> taps = new TreeMap<>();
          for (Continuation continuation : continuations) {
            addTaps(
                continuation,
                new int[] {firstOfKind(0, x), firstOfKind(1, y), firstOfKind(2, z)},
                taps);
          }
          table[z][y][x] = new Taps(taps);
        }
      }
    }
  }

  /** The kinds of point along a direction: each of those near an end, and the interior. */
  private int kinds(int direction) {
    return Math.min(spans[direction].count(), 2 * reaches[direction] + 1);
  }

  private int kindOf(int direction, int i) {
    int surplus = spans[direction].count() - kinds(direction);
    return Math.max(i - surplus, Math.min(i, reaches[direction]));
  }

  private int firstOfKind(int direction, int kind) {
    return kind <= reaches[direction]
        ? Math.min(kind, spans[direction].count())
        : kind + spans[direction].count() - kinds(direction);
  }

  private void addTaps(Continuation continuation, int[] point, Map<Integer, Double> taps) {
    List<Reach> xs = reaches(continuation, 0, point[0]);
    List<Reach> ys = reaches(continuation, 1, point[1]);
    for (Reach z : reaches(continuation, 2, point[2])) {
      for (Reach y : ys) {
        for (Reach x : xs) {
          double weight = weights.at(x.offset(), y.offset(), z.offset());
          if (weight != 0) {
            taps.merge(
                x.step() + y.step() + z.step(),
                continuation.weight() * weight * x.share() * y.share() * z.share(),
                Double::sum);
          }
        }
      }
    }
  }

  /** The neighbour at an offset takes a share of the array's value so many places away. */
  private record Reach(int offset, int step, double share) {}

  private List<Reach> reaches(Continuation continuation, int direction, int i) {
    List<Reach> all = new ArrayList<>();
    int centre = spans[direction].first() + i;
    for (int offset = -weights.reach(direction); offset <= weights.reach(direction); offset++) {
      for (Extension.Share share : continuation.extensions().get(direction).at(centre + offset)) {
        all.add(
            new Reach(
                offset, (share.index() - centre) * spans[direction].stride(), share.weight()));
      }
    }
    return all;
  }

  /** The taps of point (i, j, k), counted from the box's corner. */
  Taps at(int i, int j, int k) {
    return table[kindOf(2, k)][kindOf(1, j)][kindOf(0, i)];
  }

  /** Writes the results along line (j, k). The first direction must have stride 1. */
  void line(double[] source, int j, int k, double[] into, int offset) {
    int from =
        spans[0].first()
            + (spans[1].first() + j) * spans[1].stride()
            + (spans[2].first() + k) * spans[2].stride();
    Taps[] row = table[kindOf(2, k)][kindOf(1, j)];
    for (int kind = 0; kind < row.length; kind++) {
      int start = starts[kind];
      row[kind].apply(source, from + start, into, offset + start, starts[kind + 1] - start);
    }
  }

  /** Writes the results over a box whose third direction is absent. */
  void plane(double[] source, double[] into) {
    for (int j = 0; j < spans[1].count(); j++) {
      line(source, j, 0, into, j * spans[0].count());
    }
  }

  /** The spans of a system's unknowns in an array with the given strides. */
  static Span[] spans(Box box, IntUnaryOperator stride) {
    return IntStream.range(0, 3)
        .mapToObj(a -> new Span(box.first(a), box.size(a), stride.applyAsInt(a)))
        .toArray(Span[]::new);
  }
}
