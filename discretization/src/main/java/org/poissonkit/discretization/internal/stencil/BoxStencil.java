package org.poissonkit.discretization.internal.stencil;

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
 * A stencil applied over a box of points. Where it reaches beyond the array, an {@link Extension}
 * expresses the missing values by those inside.
 *
 * <p>Along each direction, all points but the few near the ends see the same neighbourhood. So a
 * small table of {@link FlatStencil} serves the whole box, and no ghost layer is ever stored.
 * Immutable.
 */
public final class BoxStencil {
  /**
   * One direction of the box.
   *
   * @param first the index, on the grid line, of the first point that gets a result
   * @param count the number of points that get one
   * @param stride the distance in the source array between neighbours
   */
  public record Span(int first, int count, int stride) {}

  /** One way to continue the source along the three directions, and its weight in an average. */
  public record Continuation(double weight, List<Extension> extensions) {}

  private final StencilWeights weights;
  private final Span[] spans;
  private final int[] reaches = new int[3];
  private final FlatStencil[][][] table;

  /** Where each kind of point starts along the first direction, and where the last one ends. */
  private final int[] starts;

  /** A stencil over three spans, whose results are averaged over some continuations. */
  public BoxStencil(StencilWeights weights, List<Continuation> continuations, Span... spans) {
    this.weights = weights;
    this.spans = spans;
    Arrays.setAll(reaches, weights::reach);
    starts = new int[kinds(0) + 1];
    Arrays.setAll(starts, kind -> firstOfKind(0, kind));
    table = new FlatStencil[kinds(2)][kinds(1)][kinds(0)];
    for (int z = 0; z < kinds(2); z++) {
      for (int y = 0; y < kinds(1); y++) {
        for (int x = 0; x < kinds(0); x++) {
          Map<Integer, Double> terms = new TreeMap<>();
          for (Continuation continuation : continuations) {
            addTerms(
                continuation,
                new int[] {firstOfKind(0, x), firstOfKind(1, y), firstOfKind(2, z)},
                terms);
          }
          table[z][y][x] = new FlatStencil(terms);
        }
      }
    }
  }

  /** A stencil over a system's unknowns, in an array with the given strides. */
  public static BoxStencil over(
      Box box, StencilWeights weights, IntFunction<Extension> extension, IntUnaryOperator stride) {
    Span[] spans = new Span[3];
    Arrays.setAll(spans, a -> new Span(box.first(a), box.size(a), stride.applyAsInt(a)));
    List<Extension> extensions = IntStream.range(0, 3).mapToObj(extension).toList();
    return new BoxStencil(weights, List.of(new Continuation(1, extensions)), spans);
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

  private void addTerms(Continuation continuation, int[] point, Map<Integer, Double> terms) {
    List<Reach> xs = reaches(continuation, 0, point[0]);
    List<Reach> ys = reaches(continuation, 1, point[1]);
    for (Reach z : reaches(continuation, 2, point[2])) {
      for (Reach y : ys) {
        for (Reach x : xs) {
          double weight = weights.at(x.offset(), y.offset(), z.offset());
          if (weight != 0) {
            terms.merge(
                x.step() + y.step() + z.step(),
                continuation.weight() * weight * x.share() * y.share() * z.share(),
                Double::sum);
          }
        }
      }
    }
  }

  /**
   * One term of a neighbour's value: the neighbour at {@code offset} includes {@code share} times
   * the array's value {@code step} places away.
   */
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

  /** The stencil of point (i, j, k), counted from the box's corner. */
  public FlatStencil at(int i, int j, int k) {
    return table[kindOf(2, k)][kindOf(1, j)][kindOf(0, i)];
  }

  /** Writes the results along line (j, k). The first direction must have stride 1. */
  public void line(double[] source, int j, int k, double[] into, int offset) {
    int from =
        spans[0].first()
            + (spans[1].first() + j) * spans[1].stride()
            + (spans[2].first() + k) * spans[2].stride();
    FlatStencil[] row = table[kindOf(2, k)][kindOf(1, j)];
    for (int kind = 0; kind < row.length; kind++) {
      int start = starts[kind];
      row[kind].apply(source, from + start, into, offset + start, starts[kind + 1] - start);
    }
  }

  /** Writes the results over a box whose third direction is absent. */
  public void plane(double[] source, double[] into) {
    for (int j = 0; j < spans[1].count(); j++) {
      line(source, j, 0, into, j * spans[0].count());
    }
  }
}
