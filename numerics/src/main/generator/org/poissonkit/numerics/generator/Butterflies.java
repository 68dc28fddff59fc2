package org.poissonkit.numerics.generator;

import static org.poissonkit.numerics.generator.Graph.factor;
import static org.poissonkit.numerics.generator.Graph.minus;
import static org.poissonkit.numerics.generator.Graph.plus;
import static org.poissonkit.numerics.generator.Graph.times;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.poissonkit.numerics.generator.Butterfly.Part;
import org.poissonkit.numerics.generator.Graph.Term;

/**
 * All the arithmetic of the transforms. A complex value takes two rows, its real part first.
 *
 * <p>Java 17 vectorises a loop only if its body has at most about five rows. The real transforms of
 * 7, 11 and 13 points exceed that, and as plain loops they run on scalars.
 */
final class Butterflies {
  private static final Butterfly MATRIX2 = matrix(2);
  private static final Butterfly RADIX2 = radix2();
  private static final Butterfly JOIN = join();
  private static final Butterfly DOT4 = dot4();

  private Butterflies() {}

  static List<Butterfly> all() {
    return List.of(
        matrix(1),
        MATRIX2,
        matrix(4),
        fold(),
        RADIX2,
        powerOfTwo(4),
        powerOfTwo(8),
        real(3),
        real(5),
        real(7),
        real(11),
        real(13),
        JOIN,
        odd(3),
        odd(5),
        DOT4,
        product());
  }

  private static Butterfly matrix(int n) {
    Graph graph = new Graph(n);
    for (int i = 0; i < n; i++) {
      int first = n * i;
      graph.set(i, IntStream.range(0, n).mapToObj(j -> factor(first + j, j)).toArray(Term[]::new));
    }
    return Butterfly.of("MATRIX" + n, "Multiplies by a square matrix, given row by row.", graph);
  }

  private static Butterfly fold() {
    Graph graph = new Graph(2);
    graph.set(0, plus(0), plus(1));
    graph.set(1, plus(0), minus(1));
    return Butterfly.of("FOLD", "Replaces a and b by a + b and a − b.", graph);
  }

  private static Butterfly radix2() {
    Graph graph = new Graph(4);
    int re = graph.sum(factor(0, 2), factor(1, 3).negated());
    int im = graph.sum(factor(0, 3), factor(1, 2));
    graph.set(0, plus(0), plus(re));
    graph.set(1, plus(1), plus(im));
    graph.set(2, plus(0), minus(re));
    graph.set(3, plus(1), minus(im));
    return Butterfly.of("RADIX2", "Replaces a and b by a + wb and a − wb, for a complex w.", graph);
  }

  private static Butterfly powerOfTwo(int radix) {
    List<Part> parts = new ArrayList<>();
    addLevels(parts, 0, radix);
    return new Butterfly(
        "RADIX" + radix,
        "Levels of RADIX2 that join values 1, 2, … apart. Each level takes that many factors w.",
        parts);
  }

  /** Depth first, so that few values wait in registers. */
  private static void addLevels(List<Part> parts, int first, int count) {
    int half = count / 2;
    if (half > 1) {
      addLevels(parts, first, half);
      addLevels(parts, first + half, half);
    }
    for (int k = 0; k < half; k++) {
      int a = 2 * (first + k);
      IntStream rows = IntStream.of(a, a + 1, a + count, a + count + 1);
      parts.add(RADIX2.on(2 * (half - 1 + k), rows));
    }
  }

  private static Butterfly real(int p) {
    Graph graph = new Graph(p);
    int[] sums = new int[p / 2 + 1];
    int[] differences = new int[p / 2 + 1];
    for (int j = 1; 2 * j < p; j++) {
      sums[j] = graph.sum(plus(j), plus(p - j));
      differences[j] = graph.sum(plus(j), minus(p - j));
    }
    for (int k = 0; 2 * k < p; k++) {
      List<Term> re = new ArrayList<>(List.of(plus(0)));
      List<Term> im = new ArrayList<>();
      for (int j = 1; 2 * j < p; j++) {
        double angle = 2 * Math.PI * ((j * k + p / 2) % p - p / 2) / p;
        re.add(times(p == 3 && k == 1 ? -0.5 : StrictMath.cos(angle), sums[j]));
        im.add(times(-StrictMath.sin(angle), differences[j]));
      }
      graph.set(k, re.toArray(Term[]::new));
      if (k > 0) {
        graph.set(p - k, im.toArray(Term[]::new));
      }
    }
    return Butterfly.of(
        "REAL" + p, "The DFT of p real values: Re X(k) in row k, and Im X(k) in row p − k.", graph);
  }

  private static Butterfly join() {
    Graph graph = new Graph(4);
    graph.set(0, plus(0), minus(3));
    graph.set(1, plus(1), plus(2));
    graph.set(2, plus(0), plus(3));
    graph.set(3, plus(1), minus(2));
    return Butterfly.of(
        "JOIN",
        "X(k) and X(p − k), where the DFTs of the real and imaginary parts have left theirs.",
        graph);
  }

  private static Butterfly odd(int p) {
    List<Part> parts = new ArrayList<>();
    for (int q = 1; q < p; q++) {
      parts.add(MATRIX2.on(4 * (q - 1), IntStream.of(2 * q, 2 * q + 1)));
    }
    parts.add(real(p).on(0, IntStream.range(0, p).map(q -> 2 * q)));
    parts.add(real(p).on(0, IntStream.range(0, p).map(q -> 2 * q + 1)));
    for (int k = 1; 2 * k < p; k++) {
      parts.add(JOIN.on(0, IntStream.of(2 * k, 2 * k + 1, 2 * (p - k), 2 * (p - k) + 1)));
    }
    return new Butterfly(
        "RADIX" + p, "A MATRIX2 on each complex value but the first, and then their DFT.", parts);
  }

  private static Butterfly dot4() {
    Graph graph = new Graph(5);
    graph.set(4, plus(4), factor(0, 0), factor(1, 1), factor(2, 2), factor(3, 3));
    return Butterfly.of("DOT4", "Adds a weighted sum of four rows to a fifth.", graph);
  }

  private static Butterfly product() {
    List<Part> parts = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      for (int j = 0; j < 8; j += 4) {
        parts.add(DOT4.on(8 * i + j, IntStream.of(j, j + 1, j + 2, j + 3, 8 + i)));
      }
    }
    return new Butterfly(
        "PRODUCT8", "Adds a matrix, given row by row, times eight rows to eight more.", parts);
  }
}
