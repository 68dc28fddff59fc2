package org.poissonkit.conformance;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Method;
import org.poissonkit.conformance.Trial.Side;
import org.poissonkit.spi.Schedule;

/**
 * Draws the random problems. Robin walls, stretched axes and the like are rare, so that a component
 * which refuses them still gets enough problems.
 */
final class RandomTrials {
  private static final List<String> FIXED = List.of("DD", "DN", "ND", "NN");
  private static final List<String> FLOATING = List.of("NN", "PP");
  private static final List<String> PLAIN = List.of("DD", "DN", "ND", "NN", "PP");
  private static final List<String> ROBIN = List.of("RR", "DR", "RN");

  /** 0.2 lies below every non-zero eigenvalue of these boxes, so it is never resonant. */
  private static final List<Double> LAMBDAS = List.of(0.0, 0.0, -2.5, -40.0, 0.2);

  /** The number of problems that are made large enough to be split between threads. */
  private static final int LARGE = 2;

  private RandomTrials() {}

  /** Draws a problem that suits a rule, given the number that have been accepted for it already. */
  static Trial forRule(
      Rule rule, TestedComponent tested, Method method, int accepted, SplittableRandom random) {
    boolean schedule = tested.component() instanceof Schedule;
    boolean large =
        rule == Rule.THREAD_COUNTS && accepted < LARGE && !schedule && tested.order(method) <= 4;
    int dimension = large ? 2 : random.nextInt(rule == Rule.AXIS_PERMUTATION ? 2 : 1, 4);
    // The closure's one-sided formulas read about order + 2 points, and are exact only if the grid
    // has that many.
    int fewest = rule == Rule.POLYNOMIAL_EXACTNESS ? tested.order(method) + 2 : large ? 100 : 5;
    int range = large ? 50 : dimension == 3 || schedule ? 3 : 20;
    boolean exact = rule == Rule.POLYNOMIAL_EXACTNESS || rule == Rule.HEAT_EQUATION;
    boolean singular = rule == Rule.SINGULAR_PROBLEMS;
    boolean round = !singular && random.nextInt(7) == 0;
    boolean free = !singular && !exact && !round && dimension == 2 && random.nextInt(10) == 0;
    boolean equalSpacing = random.nextBoolean();
    List<Side> sides = new ArrayList<>();
    for (int axis = 0; axis < dimension; axis++) {
      List<String> walls =
          singular
              ? FLOATING
              : random.nextInt(10) == 0 && rule != Rule.HEAT_EQUATION
                  ? ROBIN
                  : exact ? FIXED : PLAIN;
      int cells = fewest + random.nextInt(range);
      sides.add(
          new Side(
              axis,
              free ? "FF" : round ? "DD" : any(walls, random),
              cells,
              equalSpacing ? 1.5 * cells / (fewest + range) : random.nextDouble(0.6, 1.5),
              random.nextInt(10) == 0));
    }
    return new Trial(
        sides,
        any(List.of(Layout.values()), random),
        singular || free || rule == Rule.HEAT_EQUATION ? 0 : any(LAMBDAS, random),
        round,
        random.nextInt());
  }

  private static <T> T any(List<T> choices, SplittableRandom random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
