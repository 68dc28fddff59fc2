package org.poissonkit.spectral.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Kernels;
import org.poissonkit.api.Method;
import org.poissonkit.api.Methods;
import org.poissonkit.api.Problem;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.LineOperator;
import org.poissonkit.spi.Polynomial;
import org.poissonkit.spi.Polynomial.Term;
import org.poissonkit.spi.RightSide;
import org.poissonkit.spi.Workers;

class SpectralBackendTest {
  private final Backend backend = Methods.discover().find(Backend.class, "spectral");

  /** Large enough for buffers and whole slabs on few threads, and shared slabs on many. */
  @ParameterizedTest
  @CsvSource({
    "DD38n NN21c ND45n, 0", "PP20n PP19c NN41cs, 0", "NN70cs PP18c NN23n, 0",
        "DN35c RN37ns DD18n, 40",
    "PP33n PP18n PP27n, 5", "NN300c PP290n, 0", "RD280ns DD270n, -1", "DD50n NN3c DD50c, 0"
  })
  void givesTheSameBitsOnAnyNumberOfThreads(String axes, double lambda) {
    LineSystem system = LineSystem.of(Boxes.problem(axes, lambda));
    double[] b = system.noise(1);
    for (Kernels kernels : Kernels.values()) {
      LineSystem.Result serial = system.solve(b, kernels, 1);
      double[] reached =
          Arrays.stream(system.apply(serial.u())).map(v -> v + serial.defect()).toArray();
      assertThat(Boxes.miss(reached, b)).isLessThan(1e-9);
      for (int threads : new int[] {2, 13}) {
        LineSystem.Result parallel = system.solve(b, kernels, threads);
        assertThat(Arrays.mismatch(parallel.u(), serial.u()))
            .as("%d threads", threads)
            .isEqualTo(-1);
        assertThat(parallel.defect()).isEqualTo(serial.defect());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "NN4000n",
        "NN40cs",
        "PP9n NN30cs",
        "NN12c NN11n PP10c",
        "PP31ns NN9cs",
        "NN8ns NN7cs NN9cs"
      })
  void keepsEveryDigitUnderATinyLambda(String axes) {
    for (double lambda : new double[] {-1e-13, 1e-13, -1e-7, 1e-7, -1, 1}) {
      LineSystem system = LineSystem.of(Boxes.problem(axes, lambda));
      double[] b = new double[system.unknowns().count()];
      Arrays.fill(b, 3);
      double[] exact = Arrays.stream(b).map(f -> f / lambda).toArray();
      assertThat(Boxes.miss(system.solve(b, Kernels.VECTOR, 1).u(), exact))
          .as("%s", lambda)
          .isLessThan(1e-12);
    }
  }

  @Test
  void solvesTheSmoothestModeOfALongLineToRoundOff() {
    int cells = 200_000;
    LineSystem system = LineSystem.of(Boxes.problem("DD" + cells + "n", 0));
    double eigenvalue = system.separable().lines().get(0).harmonics().orElseThrow().eigenvalue(0);
    double[] u =
        IntStream.range(1, cells).mapToDouble(i -> Math.sin(Math.PI * i / cells)).toArray();
    double[] b = Arrays.stream(u).map(value -> eigenvalue * value).toArray();
    assertThat(Boxes.miss(system.solve(b, Kernels.PORTABLE, 1).u(), u)).isLessThan(1e-10);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "DD9n",
        "NN12cs",
        "PP11ns",
        "RD10n",
        "DN8c PP6n",
        "NN7n DR9cs",
        "DD7ns NN8cs PP5n"
      })
  void refusesEveryResonantLambdaButNotItsNeighbours(String axes) {
    List<LineOperator> lines = LineSystem.of(Boxes.problem(axes, 0)).separable().lines();
    for (int mode = 1; mode < 5; mode++) {
      double lambda = 0;
      for (int axis = 0; axis < lines.size(); axis++) {
        lambda -= Operators.eigenvalues(lines.get(axis))[axis == 0 ? mode : mode - 1];
      }
      LineSystem resonant = LineSystem.of(Boxes.problem(axes, lambda));
      assertThatThrownBy(() -> resonant.solve(resonant.noise(1), Kernels.PORTABLE, 1))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("lambda = " + lambda + " is resonant");
      LineSystem near = LineSystem.of(Boxes.problem(axes, lambda * (1 + 1e-7)));
      double[] u = near.noise(2);
      assertThat(Boxes.miss(near.solve(near.apply(u), Kernels.PORTABLE, 1).u(), u))
          .isLessThan(1e-6);
    }
  }

  /** With {@code u = x − ½}, {@code −2u + ∂u/∂n} is zero on both walls. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void refusesRobinWallsThatAdmitALinearSolution(boolean dense) {
    Problem problem =
        Problem.on(Grid.nodes(Axis.uniform(0, 1, 14)))
            .otherBoundaries(Condition.robin(-2, 1, 0))
            .build();
    LineSystem system =
        LineSystem.of(problem).withLines(line -> dense ? Operators.hidden(line) : line);
    assertThatThrownBy(() -> system.solve(system.noise(1), Kernels.PORTABLE, 1))
        .hasMessageContaining("resonant");
  }

  @Test
  void refusesAStencilWhoseSymbolVanishes() {
    // The second difference over two cells is blind to a sawtooth.
    Polynomial blind = new Polynomial(List.of(new Term(1, 1, 0, 0), new Term(1.0 / 256, 2, 0, 0)));
    Polynomial mixed = new Polynomial(List.of(new Term(1, 1, 1, 0)));
    for (LineSystem system :
        List.of(
            LineSystem.of(Boxes.problem("PP8n", 0), blind),
            LineSystem.of(Boxes.problem("NN5c DD7ns", 0), mixed))) {
      assertThatThrownBy(() -> system.solve(system.noise(1), Kernels.PORTABLE, 1))
          .hasMessageContaining("resonant");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "DD64n DD64n DD64n, 2",
    "NN64cs PP64c PP64c, 0",
    "PP64c RR64c PP64c, 1",
    "PP64c PP64cs PP64c, 1",
    "DD64n DD251n DD64n, 1",
    "NN200cs NN20cs, 0",
    "DD100000n DD3n, 0"
  })
  void eliminatesTheAxisThatIsDearestToTransform(String axes, int expected) {
    assertThat(Strategy.cheapest(LineSystem.of(Boxes.problem(axes, 0)).separable()).axis())
        .isEqualTo(expected);
  }

  @Test
  void takesAnyDenseAxisThatFitsTheHeap() {
    assertThat(backend.refusal(LineSystem.of(Boxes.problem("NN2000cs DD2000ns", 0)))).isEmpty();
    int cells = (int) Math.sqrt(Runtime.getRuntime().maxMemory() / 32.0);
    String along = "NN" + cells + "cs ";
    assertThat(backend.refusal(LineSystem.of(Boxes.problem(along + "DD" + cells + "c", 0))))
        .isEmpty();
    assertThat(
            backend
                .refusal(LineSystem.of(Boxes.problem(along + "DD" + cells + "cs", 0)))
                .orElseThrow())
        .contains("eigenvectors for the " + cells + " unknowns along x");
  }

  @Test
  void refusesALongAxisOfWhichOnlyTheActionIsKnown() {
    LineSystem system = LineSystem.of(Boxes.problem("DD1200c", 0)).withLines(Operators::hidden);
    assertThat(backend.refusal(system).orElseThrow())
        .contains("1200 unknowns along x", "at most 1100");
  }

  @Test
  void takesPortableKernelsForOneSmallSolveUnlessToldOtherwise() {
    LineSystem system = LineSystem.of(Boxes.problem("DD8n DD8n", 0));
    Method method = Method.of("any");
    Workers serial = new Workers(1);
    assertThat(system.plan(method, serial).kernels()).isEqualTo(Kernels.VECTOR);
    assertThat(system.plan(method.withOneOff(true), serial).kernels()).isEqualTo(Kernels.PORTABLE);
    assertThat(system.plan(method.withOneOff(true).withKernels(Kernels.VECTOR), serial).kernels())
        .isEqualTo(Kernels.VECTOR);
  }

  /** On the portable path, since vector code allocates until it is compiled. */
  @Test
  void holdsNoFieldAndAllocatesUnderOnePercentOfOne() {
    LineSystem system = LineSystem.of(Boxes.problem("NN256c PP128c DD64c", 0));
    RightSide b = system.rightSide(system.noise(1));
    Field u = Field.zeros(system.problem().grid());
    Method method = Method.of("any").withKernels(Kernels.PORTABLE);
    system.plan(method, new Workers(1)).solve(b, u, false);
    long start = allocated();
    Backend.Plan plan = system.plan(method, new Workers(1));
    // A thread makes its tiles when it first needs them, so they count with the plan.
    plan.solve(b, u, false);
    long planned = allocated();
    plan.solve(b, u, false);
    long field = 8L * u.values().length;
    assertThat(allocated() - planned).isLessThan(field / 100);
    assertThat(planned - start).isLessThan(field / 5);
  }

  private static long allocated() {
    return ((com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean())
        .getCurrentThreadAllocatedBytes();
  }
}
