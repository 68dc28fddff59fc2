package org.poissonkit.box;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.poissonkit.box.Boxes.manufactured;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Method;
import org.poissonkit.api.Problem;
import org.poissonkit.formula.Formula;
import org.poissonkit.spi.Scheme;

/** Wu (2025) names faces in the order z_min, x_min, y_min, x_max, y_max, z_max. */
class WuFindingsTest {
  private static final Formula SINUSOID = Formula.parse("sin(x)*cos(y)*sin(z)/3");
  private static final Formula SOURCE =
      Formula.parse("-exp(-(x^2+y^2+z^2)/(2*0.2^2))/(0.2*sqrt(2*pi))^3");
  private static final Formula GAUSSIAN =
      Formula.parse(
          "if(x^2+y^2+z^2 < 1e-20, sqrt(2/pi)/0.2, erf(sqrt(x^2+y^2+z^2)/(0.2*sqrt(2)))/sqrt(x^2+y^2+z^2))/(4*pi)");

  private static String walls(String wu) {
    return ""
        + wu.charAt(1)
        + wu.charAt(3)
        + ','
        + wu.charAt(2)
        + wu.charAt(4)
        + ','
        + wu.charAt(0)
        + wu.charAt(5);
  }

  private static Problem sinusoid(String wu, int cells) {
    return manufactured(
            Boxes.cube(Layout.NODES, walls(wu), 0, 2 * Math.PI, cells), walls(wu), 0, SINUSOID)
        .build();
  }

  private static Problem gaussian(String wu, int height, int cells) {
    Grid grid =
        Boxes.grid(
            Layout.NODES,
            walls(wu),
            a ->
                a < 2
                    ? Axis.uniform(-1, 1, cells)
                    : Axis.uniform(-height / 2.0, height / 2.0, cells * height / 2));
    return manufactured(grid, walls(wu), 0, GAUSSIAN).rhs(SOURCE).build();
  }

  @ParameterizedTest
  @CsvSource({
    "gaussian, DDDDDD, 4",
    "sinusoid, DPDPDD, 4",
    "gaussian, NNNDDD, 2",
    "gaussian, NNNNND, 2",
    "sinusoid, NNDNDD, 2",
    "sinusoid, DPNPND, 4"
  })
  @Tag("exhaustive")
  void mirrorFallsToSecondOrderWhereThereIsFluxAndTaylorDoesNot(
      String name, String faces, int underMirror) {
    boolean sinusoid = name.equals("sinusoid");
    Problem coarse = sinusoid ? sinusoid(faces, 48) : gaussian(faces, 2, 48);
    Problem fine = sinusoid ? sinusoid(faces, 96) : gaussian(faces, 2, 96);
    IntFunction<Problem> problem = n -> n == 48 ? coarse : fine;
    Formula u = sinusoid ? SINUSOID : GAUSSIAN;
    for (String scheme : List.of("compact4", "compact4-27")) {
      assertThat(Boxes.order(problem, Method.of(scheme).withClosure("mirror"), u, 48))
          .as(scheme)
          .isCloseTo(underMirror, within(0.2));
      assertThat(Boxes.order(problem, Method.of(scheme), u, 48))
          .as(scheme)
          .isCloseTo(4, within(0.2));
    }
  }

  @Test
  void aTallerBoxNearlyRestoresFourthOrderUnderMirror() {
    Method mirror = Method.of("compact4").withClosure("mirror");
    IntFunction<IntFunction<Problem>> ofHeight = height -> n -> gaussian("NDDDDN", height, n);
    for (int height : new int[] {2, 4, 10}) {
      assertThat(Boxes.order(ofHeight.apply(height), Method.of("compact4"), GAUSSIAN, 32))
          .isCloseTo(4, within(0.2));
    }
    // The walls' second-order term shrinks as they recede, until the interior's error hides it.
    assertThat(Boxes.order(ofHeight.apply(2), mirror, GAUSSIAN, 32)).isCloseTo(2, within(0.2));
    assertThat(Boxes.error(gaussian("NDDDDN", 4, 64), mirror, GAUSSIAN))
        .isLessThan(Boxes.error(gaussian("NDDDDN", 2, 64), mirror, GAUSSIAN) / 4);
    assertThat(Boxes.order(ofHeight.apply(10), mirror, GAUSSIAN, 32)).isCloseTo(4, within(0.2));
  }

  @Test
  void matrixDecompositionAndTheSparseSolveGiveTheSameError() {
    Problem problem = sinusoid("DNPNPD", 16);
    Method wu = Method.of("compact4").withClosure("mirror");
    assertThat(Boxes.error(problem, wu.withBackend("spectral"), SINUSOID))
        .isCloseTo(Boxes.error(problem, wu.withBackend("direct-sparse"), SINUSOID), within(1e-13));
  }

  @Test
  void mirrorSaysWhereItLosesOrder() {
    Method wu = Method.of("compact4").withClosure("mirror");
    assertThat(Boxes.solve(sinusoid("NDDDDD", 8), wu).warnings())
        .singleElement()
        .asString()
        .contains("mirror is of order 2 on z_min,");
    assertThat(Boxes.solve(sinusoid("DDDDDD", 8), wu).warnings()).isEmpty();
    assertThat(Boxes.solve(sinusoid("NDDDDD", 8), wu.withScheme("central2")).warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "central2, NODES",
    "central2, CELLS",
    "compact4, NODES",
    "compact4, CELLS",
    "compact4-27, NODES"
  })
  void theGaussianInFreeSpaceConvergesAtTheSchemesOrder(String scheme, Layout layout) {
    DoubleFunction<IntFunction<Problem>> box =
        half ->
            n ->
                Problem.on(Boxes.cube(layout, "FF,FF,FF", -half, half, n))
                    .rhs(SOURCE)
                    .otherBoundaries(Condition.free())
                    .build();
    int order = Boxes.METHODS.find(Scheme.class, scheme).order();
    // Wu's box cuts off a tail that is worth 2e-7 in u, so finer grids need a larger box.
    assertThat(Boxes.order(box.apply(1), Method.of(scheme), GAUSSIAN, 20))
        .isCloseTo(order, within(0.2));
    assertThat(Boxes.order(box.apply(1.2), Method.of(scheme), GAUSSIAN, 32))
        .isCloseTo(order, within(0.2));
  }
}
