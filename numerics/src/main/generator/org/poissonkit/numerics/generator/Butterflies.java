package org.poissonkit.numerics.generator;

import static org.poissonkit.numerics.generator.Graph.factor;
import static org.poissonkit.numerics.generator.Graph.minus;
import static org.poissonkit.numerics.generator.Graph.plus;
import static org.poissonkit.numerics.generator.Graph.times;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.poissonkit.numerics.generator.Butterfly.Part;
import org.poissonkit.numerics.generator.Graph.Term;

/**
 * All the arithmetic of the transforms. A complex value takes two rows, its real part first.
 *
 * <p>Java 17 reliably vectorises a loop only if it overwrites at most four rows, so a larger
 * butterfly is made of such parts. Those for 11 and 13 points exceed that, and as plain loops they
 * run on scalars.
 */
final class Butterflies {
  private static final Butterfly MATRIX2 = matrix(2);
  private static final Butterfly FOLD = fold();
  private static final Butterfly RADIX2 = radix2();
  private static final Butterfly JOIN = join();
  private static final Butterfly DOT4 = dot4();

  private Butterflies() {}

  static List<Butterfly> all() {
    List<Butterfly> all = new ArrayList<>();
    all.addAll(List.of(matrix(1), MATRIX2, matrix(4), FOLD, JOIN, DOT4, product()));
    all.addAll(List.of(RADIX2, odd(3), powerOfTwo(4), odd(5), powerOfTwo(8)));
    all.addAll(List.of(complex(3), complex(5), real(3)));
    for (int p : List.of(5, 7, 11, 13)) {
      all.addAll(List.of(real(p), cosines(p), sines(p)));
    }
    return all;
  }

  /** The graph in which output i has a term for every input j. */
  private static Graph dense(int n, BiFunction<Integer, Integer, Term> term) {
    Graph graph = new Graph(n);
    for (int i = 0; i < n; i++) {
      int output = i;
      graph.set(i, IntStream.range(0, n).mapToObj(j -> term.apply(output, j)).toArray(Term[]::new));
    }
    return graph;
  }

  private static Butterfly matrix(int n) {
    Graph graph = dense(n, (i, j) -> factor(n * i + j, j));
    return Butterfly.of("MATRIX" + n, "Multiplies by a square matrix, given row by row.", graph);
  }

  private static Butterfly fold() {
    Graph graph = new Graph(2);
    graph.set(0, plus(0), plus(1));
    graph.set(1, plus(0), minus(1));
    return Butterfly.of("FOLD", "Replaces a and b by a + b and a − b.", graph.symmetric());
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
      parts.addAll(RADIX2.on(2 * (half - 1 + k), a, a + 1, a + count, a + count + 1));
    }
  }

  /** Mirror images are folded: their sums give the real parts, and their differences the others. */
  private static Butterfly real(int p) {
    String doc = "The DFT of p real values: Re X(k) in row k, and Im X(k) in row p − k.";
    if (p == 3) {
      Graph graph = new Graph(3);
      int sum = graph.sum(plus(1), plus(2));
      graph.set(0, plus(0), plus(sum));
      graph.set(1, plus(0), times(-0.5, sum));
      graph.set(2, times(Math.sqrt(0.75), graph.sum(plus(2), minus(1))));
      return Butterfly.of("REAL3", doc, graph);
    }
    List<Part> parts = new ArrayList<>();
    for (int j = 1; 2 * j < p; j++) {
      parts.addAll(FOLD.on(0, j, p - j));
    }
    parts.addAll(cosines(p).on(0, IntStream.rangeClosed(0, p / 2).toArray()));
    parts.addAll(sines(p).on(0, IntStream.rangeClosed(1, p / 2).map(j -> p - j).toArray()));
    return new Butterfly("REAL" + p, doc, parts);
  }

  private static Butterfly cosines(int p) {
    Graph graph = dense(p / 2 + 1, (k, j) -> times(StrictMath.cos(angle(j * k, p)), j));
    return Butterfly.of("COSINES" + p, "The real parts of REAL" + p + ".", graph.symmetric());
  }

  private static Butterfly sines(int p) {
    Graph graph = dense(p / 2, (k, j) -> times(-StrictMath.sin(angle((j + 1) * (k + 1), p)), j));
    return Butterfly.of("SINES" + p, "The imaginary parts of REAL" + p + ".", graph.symmetric());
  }

  /** {@code 2πk/p}, between −π and π. */
  private static double angle(int k, int p) {
    return 2 * Math.PI * ((k + p / 2) % p - p / 2) / p;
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

  private static Butterfly complex(int p) {
    List<Part> parts = new ArrayList<>();
    parts.addAll(real(p).on(0, IntStream.range(0, p).map(q -> 2 * q).toArray()));
    parts.addAll(real(p).on(0, IntStream.range(0, p).map(q -> 2 * q + 1).toArray()));
    for (int k = 1; 2 * k < p; k++) {
      parts.addAll(JOIN.on(0, 2 * k, 2 * k + 1, 2 * (p - k), 2 * (p - k) + 1));
    }
    return new Butterfly("COMPLEX" + p, "The DFT of p complex values.", parts);
  }

  private static Butterfly odd(int p) {
    List<Part> parts = new ArrayList<>();
    for (int q = 1; q < p; q++) {
      parts.addAll(MATRIX2.on(4 * (q - 1), 2 * q, 2 * q + 1));
    }
    parts.addAll(complex(p).on(0, IntStream.range(0, 2 * p).toArray()));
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
        parts.addAll(DOT4.on(8 * i + j, j, j + 1, j + 2, j + 3, 8 + i));
      }
    }
    return new Butterfly(
        "PRODUCT8", "Adds a matrix, given row by row, times eight rows to eight more.", parts);
  }
}
