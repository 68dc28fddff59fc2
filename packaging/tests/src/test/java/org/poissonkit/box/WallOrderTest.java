package org.poissonkit.box;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.poissonkit.box.Boxes.WALL_PAIRS;
import static org.poissonkit.box.Boxes.asymmetric;
import static org.poissonkit.box.Boxes.manufactured;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.poissonkit.api.Axis;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Method;
import org.poissonkit.api.Problem;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.formula.Formula;

/** The closure taylor keeps each scheme's order on every kind of wall. */
class WallOrderTest {
  record Case(String scheme, Layout layout, String walls, double lambda) {
    /** From 32 to 64 cells, with unequal spacings, and all the data given as arrays. */
    double order() {
      double[] lengths = {1, 0.8, 1.3};
      Formula u = asymmetric(walls);
      IntFunction<Problem> problem =
          cells -> {
            Grid grid =
                Boxes.grid(
                    layout,
                    walls,
                    a -> Axis.uniform(0, walls.charAt(3 * a) == 'P' ? 1 : lengths[a], cells));
            return asArrays(manufactured(grid, walls, lambda, u).build());
          };
      return Boxes.order(problem, Method.of(scheme), u, 32);
    }
  }

  private static Problem asArrays(Problem problem) {
    Problem.Builder arrays =
        Problem.on(problem.grid()).lambda(problem.lambda()).rhs(problem.sampleRhs());
    BoundaryData data = problem.sampleBoundary();
    problem
        .conditions()
        .forEach(
            (face, condition) ->
                arrays.boundary(
                    face,
                    condition.b() == 0
                        ? Condition.dirichlet(data.values(face))
                        : Condition.neumann(data.values(face))));
    return arrays.build();
  }

  private static List<Case> allCases() {
    List<Case> cases = new ArrayList<>();
    for (int faces = 0; faces < 125; faces++) {
      String walls =
          String.join(
              ",",
              WALL_PAIRS.get(faces % 5),
              WALL_PAIRS.get(faces / 5 % 5),
              WALL_PAIRS.get(faces / 25));
      for (String scheme : List.of("compact4", "compact4-27")) {
        for (Layout layout : Layout.values()) {
          cases.add(new Case(scheme, layout, walls, 0));
          cases.add(new Case(scheme, layout, walls, -3));
        }
      }
    }
    return cases;
  }

  static List<Case> sample() {
    List<Case> cases = allCases();
    Collections.shuffle(cases, new Random(3));
    return cases.subList(0, 24);
  }

  @ParameterizedTest
  @MethodSource("sample")
  void fourthOrderOnASampleOfTheFaceCombinations(Case one) {
    assertThat(one.order()).isGreaterThanOrEqualTo(3.8);
  }

  @Test
  @Tag("exhaustive")
  void fourthOrderOnEveryFaceCombination() {
    Map<Case, Double> orders =
        allCases().stream().collect(Collectors.toMap(one -> one, Case::order));
    System.out.println(
        "Observed orders: "
            + orders.values().stream().mapToDouble(order -> order).summaryStatistics());
    assertThat(orders)
        .hasSize(1000)
        .allSatisfy((one, order) -> assertThat(order).as("%s", one).isGreaterThanOrEqualTo(3.8));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      central2; CELLS; DN,ND,NN;  0; 24; 1.9
      wide4;    NODES; DN,ND,NN; -3; 24; 3.8
      wide4;    CELLS; DD,PP,NN;  0; 24; 3.8
      wide4;    CELLS; NN,NN;     0; 64; 3.8
      compact4; NODES; ND;        2; 64; 3.8
      compact4; CELLS; DN,NN;     2; 64; 3.8
      compact6; NODES; DD,PP,DD; -3; 24; 5.7
      compact6; NODES; DN,ND,NN;  0; 20; 5.7
      compact6; CELLS; DN,NN,DD; -3; 20; 5.7
      """)
  void everyStencilKeepsItsOrder(
      String scheme, Layout layout, String walls, double lambda, int cells, double least) {
    Formula u = asymmetric(walls);
    IntFunction<Problem> problem =
        n -> manufactured(Boxes.cube(layout, walls, 0, 1, n), walls, lambda, u).build();
    assertThat(Boxes.order(problem, Method.of(scheme), u, cells)).isGreaterThan(least);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      NODES; RR,DR;    false
      CELLS; RN,PP,RR; false
      NODES; RD,NN,PP; true
      CELLS; DR,ND;    true
      CELLS; NN,PP;    true
      """)
  void central2IsSecondOrderAtRobinWallsAndOnStretchedAxes(
      Layout layout, String walls, boolean stretched) {
    Formula u = asymmetric(walls);
    IntFunction<Problem> problem =
        n -> {
          IntFunction<Axis> axes =
              a ->
                  stretched
                      ? Axis.stretched(
                          0, 1, n + a * n / 8, s -> s + 0.08 * Math.sin(2 * Math.PI * s))
                      : Axis.uniform(0, 1, n + a * n / 8);
          return manufactured(Boxes.grid(layout, walls, axes), walls, 0, u).build();
        };
    assertThat(Boxes.order(problem, Method.of("central2"), u, 32)).isBetween(1.9, 2.1);
  }

  @ParameterizedTest
  @EnumSource(Layout.class)
  void functionsAreNeverEvaluatedOutsideTheBox(Layout layout) {
    String walls = "NN,DN,ND";
    Formula u = asymmetric(walls);
    Grid grid = Boxes.grid(layout, walls, a -> Axis.uniform(0.1, 0.7, 19 + a));
    Problem plain = manufactured(grid, walls, 0, u).build();
    UnaryOperator<SpaceFunction> confined =
        f ->
            (x, y, z) ->
                Math.min(x, Math.min(y, z)) < 0.1 || Math.max(x, Math.max(y, z)) > 0.7
                    ? Double.NaN
                    : f.at(x, y, z);
    Problem guarded =
        manufactured(grid, walls, 0, u)
            .rhs(confined.apply(u.laplacian()))
            .boundary(Face.X_MAX, Condition.neumann(confined.apply(u.derivative("x"))))
            .boundary(Face.Z_MAX, Condition.dirichlet(confined.apply(u)))
            .build();
    Method method = Method.of("compact4");
    assertThat(Boxes.error(guarded, method, u))
        .isLessThan(1e-6)
        .isCloseTo(Boxes.error(plain, method, u), within(1e-13));
  }
}
