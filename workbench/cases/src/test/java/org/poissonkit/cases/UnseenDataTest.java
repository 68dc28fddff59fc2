package org.poissonkit.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Methods;

/** Data that falls between the grid's points gives the right answer, or a warning. */
class UnseenDataTest {
  private static final Methods METHODS = Methods.discover();
  private static final String NARROW = "-exp(-((x-.3)^2+(y-.5)^2)/(2*.005^2))/(2*pi*.005^2)";
  private static final String PLATES = "(abs(abs(x-5)-3) < 0.01)*(y >= 2)*(y <= 8)";

  private static CaseBuilder grounded(int dimension, int cells) {
    return Case.unitBox(dimension).cells(cells).boundaries("DD");
  }

  private static Run run(CaseBuilder posed) {
    return Runner.of(METHODS).run(posed.settings(method -> method.withOneOff(true)).build());
  }

  /** The warnings, with no solve. */
  private static List<String> warnings(CaseBuilder parts) {
    Case posed = parts.build();
    return posed.warnings(posed.grid(METHODS));
  }

  private static String text(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  /** The method of fundamental solutions gives 22.6459. At 80 cells, nodes lie on the circles. */
  @ParameterizedTest
  @CsvSource({"64, 0.004", "80, 0.003", "256, 0.0003"})
  void electrodesTakeThePotentialOfTheSolid(int cells, double tolerance) {
    Run run =
        run(
            grounded(2, cells)
                .domain(Data.of("0.1 - min(hypot(x-.3, y-.5), hypot(x-.7, y-.5))"))
                .domainDirichlet(
                    Data.of(
                        "if(hypot(x-.3, y-.5) < 0.1, 100, if(hypot(x-.7, y-.5) < 0.1, -50, 0))")));
    assertThat(run.u().get(cells / 2, cells / 2, 0)).isCloseTo(22.6459, within(tolerance));
    assertThat(run.warnings()).isEmpty();
  }

  /** Centres and sizes are whole cells as often as not, so that arms graze or follow the wall. */
  @Property(tries = 40, seed = "7", shrinking = ShrinkingMode.OFF)
  void dataThatJumpsAtTheWallActsAsTheSolidsAlone(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int dimension = random.nextInt(1, 4);
    int cells = dimension == 3 ? 10 : 20;
    boolean aligned = random.nextBoolean();
    double size = aligned ? 0.2 : random.nextDouble(0.17, 0.3);
    String offsets =
        IntStream.range(0, dimension)
            .mapToObj(
                a -> text("abs(%c - %s)", 'x' + a, aligned ? 0.5 : random.nextDouble(0.4, 0.6)))
            .collect(Collectors.joining(", ", "(0, ", ")"));
    String distance = (random.nextBoolean() ? "hypot" : "max") + offsets;
    String levelSet =
        List.of("%2$s - %1$s", "%2$s^2 - %1$s^2", "if(%1$s <= %2$s, 1, -1)").get(random.nextInt(3));
    CaseBuilder posed = grounded(dimension, cells).domain(Data.of(text(levelSet, distance, size)));
    double[] expected = run(posed.domainDirichlet(Data.of("3 + x"))).u().values();
    String elsewhere = random.nextBoolean() ? "-7" : "sqrt(-1 - x)";
    Data jumping = Data.of(text("if(%s^2 < %s^2, 3 + x, %s)", distance, size, elsewhere));
    double[] u = run(posed.domainDirichlet(jumping)).u().values();
    for (int point = 0; point < u.length; point++) {
      assertThat(u[point]).isCloseTo(expected[point], within(1e-8));
    }
  }

  @Test
  void dataThatIsUndefinedInTheSolidIsReadOnTheWall() {
    Run run =
        run(
            grounded(2, 16)
                .domain(Data.of("hypot(x-.5, y-.5) - 0.4"))
                .exact("x*x + 3*x*y")
                .domainDirichlet(Data.of("x*x + 3*x*y + 0*sqrt(0.4 + 1e-12 - hypot(x-.5, y-.5))")));
    assertThat(run.error().orElseThrow().max()).isLessThan(1e-9);
  }

  @Test
  void aSourceThatEveryPointMissesIsWarnedOf() {
    assertThat(run(grounded(2, 64).rhs(Data.of("-64^2*(x == 0.3)*(y == 0.5)"))).warnings())
        .singleElement()
        .asString()
        .startsWith("the right side is zero at every grid point");
    CaseBuilder inTheSolid =
        grounded(2, 32)
            .domain(Data.of("0.2 - hypot(x-.5, y-.5)"))
            .rhs(Data.of("hypot(x-.5, y-.5) < 0.1"));
    assertThat(run(inTheSolid).warnings()).singleElement().asString().contains("no effect");
    CaseBuilder heat =
        grounded(1, 50).time(Time.until(0.1, 0.05)).source(Data.of("t*(abs(x - 0.31) < 0.002)"));
    assertThat(run(heat).warnings()).anyMatch(one -> one.startsWith("the source is zero"));
  }

  /** The Green's function gives u(¾, ½) = 0.05368. */
  @Test
  void aNarrowSourceIsWarnedOfUntilTheGridResolvesIt() {
    for (int cells : new int[] {32, 40, 64}) {
      assertThat(run(grounded(2, cells).rhs(Data.of(NARROW))).warnings())
          .singleElement()
          .asString()
          .containsPattern("too sharply for this grid near \\(x = 0\\.(2[89]|3[01])");
    }
    Run fine = run(grounded(2, 128).rhs(Data.of(NARROW)));
    assertThat(fine.u().get(96, 64, 0)).isCloseTo(0.05368, within(2e-5));
    assertThat(fine.warnings()).isEmpty();
  }

  /** A peak of unit strength, perhaps on a background of the same strength. */
  @Property(tries = 150, seed = "8", shrinking = ShrinkingMode.OFF)
  void aPeakIsWarnedOfIfItsSamplesHaveTheWrongSum(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int dimension = random.nextInt(1, 4);
    int cells = random.nextInt(24, dimension == 3 ? 200 : 3000);
    double width = 0.01 * Math.pow(200, random.nextDouble()) / cells;
    CaseBuilder posed = grounded(dimension, cells).layout(Layout.values()[random.nextInt(2)]);
    Grid grid = posed.build().problemWithoutRhs(METHODS).grid();
    boolean smooth = random.nextBoolean();
    double background = random.nextInt(2);
    double sum = 1;
    StringBuilder peak = new StringBuilder(background + " + 1");
    for (int axis = 0; axis < dimension; axis++) {
      String profile =
          smooth ? "exp(-((%c - %s)/%3$s)^2/2)/%3$s/sqrt(2*pi)" : "(abs(%c - %s) < %3$s)/2/%3$s";
      double centre = random.nextDouble(0.4, 0.6);
      peak.append("*").append(text(profile, 'x' + axis, centre, width));
      Grid line = Grid.of(grid.layout(axis), List.of(grid.axis(axis)));
      sum *=
          Arrays.stream(Data.of(text(profile, 'x', centre, width)).sample(line, 0).values()).sum()
              / cells;
    }
    double error = Math.abs(sum - 1) / (1 + background);
    List<String> warnings = posed.rhs(Data.of(peak.toString())).build().warnings(grid);
    if (error > 0.15) {
      assertThat(warnings).as("%s on %s", peak, grid).hasSize(1);
    } else if (error < 0.01 && (width * cells > 0.7 || !smooth)) {
      assertThat(warnings).as("%s on %s", peak, grid).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0",
        "0*exp(x)",
        "sin(16*pi*x)*cos(7*y)",
        "x < 0.5",
        "sign(x - 0.5)",
        "hypot(x - 0.4, y - 0.5) < 0.1",
        "(abs(x - 0.5) < 0.25)*(abs(y - 0.5) < 0.25)",
        "exp(-((hypot(x - 0.5, y - 0.5) - 0.3)/0.02)^2)",
        "log(hypot(x - 0.301, y - 0.402))",
        "1e-200*exp(10*x)",
        "1e200*x*y",
        "1/sqrt(1 + x - x^2 + x*y)",
        "cos(5*atan2(y - 0.51, x - 0.51))"
      })
  void anOrdinarySourceIsNotWarnedOf(String source) {
    for (Layout layout : Layout.values()) {
      assertThat(warnings(grounded(2, 64).layout(layout).rhs(Data.of(source)))).isEmpty();
    }
  }

  @Test
  void aWaveThatVanishesAtEveryNodeIsWarnedOf() {
    assertThat(warnings(grounded(2, 64).rhs(Data.of("sin(64*pi*x)"))))
        .singleElement()
        .asString()
        .contains("the integral of its magnitude");
  }

  @Test
  void platesBetweenTheNodesAreWarnedOf() {
    CaseBuilder box =
        Case.box(0, 10, 0, 10)
            .cells(64)
            .boundaries("DD")
            .domainDirichlet(Data.of("if(x < 5, 1, -1)"));
    assertThat(run(box.domain(Data.of("if(" + PLATES + ", 1, -1)"))).warnings())
        .satisfiesExactly(
            one -> assertThat(one).startsWith("an obstacle near (x = 1.99"),
            other -> assertThat(other).startsWith("the domain has no effect"));
    String besideADisc = "if(" + PLATES + " + (hypot(x - 5, y - 5) < 1), 1, -1)";
    assertThat(run(box.domain(Data.of(besideADisc))).warnings())
        .singleElement()
        .asString()
        .contains("lies between the nodes");
  }

  @Property(tries = 40, seed = "9", shrinking = ShrinkingMode.OFF)
  void aSpeckIsWarnedOfAndTheShapeBesideItIsNot(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int dimension = random.nextInt(2, 4);
    int cells = dimension == 2 ? random.nextInt(40, 200) : 40;
    String z = dimension == 2 ? "0" : "z - 0.5";
    String ball = text("(hypot(x - 0.25, y - 0.5, %s) < %s)", z, random.nextDouble(0.08, 0.2));
    String speck =
        text(
            "(hypot(x - %s, y - %s, %s) < %s)",
            (3 * cells / 4 + random.nextDouble(0.3, 0.7)) / cells,
            random.nextDouble(0.1, 0.9),
            z,
            random.nextDouble(0.01, 0.25) / cells);
    boolean solid = random.nextBoolean();
    String signs = solid ? ", 1, -1)" : ", -1, 1)";
    CaseBuilder box = grounded(dimension, cells);
    assertThat(warnings(box.domain(Data.of("if(" + ball + signs)))).isEmpty();
    assertThat(warnings(box.domain(Data.of("if(" + ball + " + " + speck + signs))))
        .singleElement()
        .asString()
        .startsWith(solid ? "an obstacle near (x = 0.7" : "a part of the domain near (x = 0.7");
  }
}
