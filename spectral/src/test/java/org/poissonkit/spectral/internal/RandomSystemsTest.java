package org.poissonkit.spectral.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.poissonkit.api.Kernels;
import org.poissonkit.api.Method;
import org.poissonkit.api.Problem;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.Polynomial;
import org.poissonkit.spi.Polynomial.Term;
import org.poissonkit.spi.Workers;

/** Chooses u, applies the operator naively, and asks the backend for u again. */
class RandomSystemsTest {
  private static final List<String> WALLS =
      List.of("DD", "NN", "NN", "DN", "ND", "PP", "PP", "RN", "DR", "GR", "NG");

  private static LineSystem randomSystem(Random random) {
    int dimension = 1 + random.nextInt(3);
    boolean zeroFlux = random.nextInt(4) == 0;
    StringJoiner axes = new StringJoiner(" ");
    for (int axis = 0; axis < dimension; axis++) {
      String walls =
          zeroFlux ? (random.nextBoolean() ? "NN" : "PP") : WALLS.get(random.nextInt(WALLS.size()));
      int cells =
          (walls.equals("DD") ? 2 : 1)
              + random.nextInt(random.nextBoolean() ? 4 : dimension == 3 ? 20 : 44);
      axes.add(
          walls + cells + (random.nextBoolean() ? "n" : "c") + (random.nextInt(3) == 0 ? "s" : ""));
    }
    double lambda = new double[] {0, 0, -3.7, 2.9, 171.3}[random.nextInt(5)];
    Problem problem = Boxes.problem(axes.toString(), lambda);
    List<Term> terms = new ArrayList<>(Polynomial.sumOfLines(dimension, lambda).terms());
    int shape = random.nextInt(3);
    for (int axis = 0; axis < dimension; axis++) {
      double h = problem.grid().axis(axis).length() / problem.grid().axis(axis).cells();
      int[] powers = new int[3];
      powers[axis]++;
      powers[shape == 1 ? (axis + 1) % dimension : axis]++;
      terms.add(
          new Term(
              h * h * new double[] {0, 0.0731, -0.0831}[shape], powers[0], powers[1], powers[2]));
    }
    return LineSystem.of(problem, new Polynomial(terms));
  }

  @Property(seed = "20", tries = 600)
  void recoversARoughSolutionAndTheDefect(@ForAll long seed, @ForAll Kernels kernels) {
    LineSystem system = randomSystem(new Random(seed));
    double[] u = system.noise(seed);
    double mean = system.separable().isSingular() ? system.mean(u) : 0;
    double defect = system.separable().isSingular() ? 0.75 : 0;
    double[] b = Arrays.stream(system.apply(u)).map(value -> value + defect).toArray();

    LineSystem.Result result = system.solve(b, kernels, 1);

    double[] restored = Arrays.stream(result.u()).map(value -> value + mean).toArray();
    assertThat(Boxes.miss(restored, u)).as("%s", system.problem().grid()).isLessThan(1e-10);
    assertThat(result.defect()).isCloseTo(defect, within(1e-14 * Boxes.largest(b)));
  }

  @Property(seed = "21", tries = 60)
  void findsOneValueThatIsNotFiniteAndThenSolvesAsBefore(
      @ForAll long seed, @ForAll Kernels kernels) {
    Random random = new Random(seed);
    LineSystem system = randomSystem(random);
    double[] b = system.noise(seed);
    double[] spoiled = b.clone();
    spoiled[random.nextInt(b.length)] =
        random.nextBoolean() ? Double.NaN : Double.NEGATIVE_INFINITY;
    Backend.Plan plan = system.plan(Method.of("any").withKernels(kernels), new Workers(1));
    double[] before = system.solve(plan, b).u();

    assertThatThrownBy(() -> system.solve(plan, spoiled)).hasMessage("b is not finite");
    assertThat(system.solve(plan, b).u()).isEqualTo(before);
  }
}
