package org.poissonkit.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.poissonkit.study.ConvergenceTest.METHODS;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.cases.Boundary;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.CaseBuilder;
import org.poissonkit.cases.Data;
import org.poissonkit.cases.ErrorNorms;
import org.poissonkit.cases.Runner;

/** Studies of cases that have no exact solution, and are not plain boxes of formulas. */
class ArraysAndBodiesTest {
  private static final Boundary DIRICHLET = Boundary.of(Boundary.Kind.DIRICHLET);
  private static final Boundary NEUMANN = Boundary.of(Boundary.Kind.NEUMANN);

  private static CaseBuilder box(Layout layout, int... cells) {
    return Case.box(0, 1, 0, 1.5)
        .cells(cells)
        .layout(layout)
        .boundaries(DIRICHLET.with(Data.of("1 + x*y")));
  }

  private static Function<String, Data> arraysOn(Case like) {
    Grid grid = like.grid(METHODS);
    return formula -> Data.of(Data.of(formula).sample(grid, 0).values());
  }

  /** On every level, the case with arrays has the solution of the one with formulas. */
  private static void assertSameOnEveryLevel(Case arrays, Case formulas, String... cells) {
    Study study = Convergence.study(METHODS, arrays);
    List<Level> levels = study.series().get(0).levels();
    assertThat(levels).extracting(Level::cells).containsExactly(cells);
    assertThat(study.notes()).anyMatch(note -> note.contains("the arrays"));
    for (Level level : levels) {
      Case same = formulas.withCells(level.run().cells());
      assertThat(ErrorNorms.between(level.run().u(), Runner.of(METHODS).run(same).u()).max())
          .isLessThan(1e-11);
    }
  }

  @Test
  void arraysOnNodesAreThinned() {
    Function<Function<String, Data>, CaseBuilder> posed =
        data ->
            box(Layout.NODES, 12, 18)
                .rhs(data.apply("exp(x)*sin(3*y)"))
                .lambda(data.apply("-1 - x*y"));
    double[] slopes = IntStream.rangeClosed(0, 18).mapToDouble(j -> Math.cos(j / 12.0)).toArray();
    Case formulas =
        posed.apply(Data::of).boundary(Face.X_MAX, NEUMANN.with(Data.of("cos(y)"))).build();
    Case arrays =
        posed.apply(arraysOn(formulas)).boundary(Face.X_MAX, NEUMANN.with(Data.of(slopes))).build();
    assertSameOnEveryLevel(arrays, formulas, "4x6", "6x9", "12x18");
  }

  @Test
  void theCellsOfAnImageAreSplit() {
    Function<Function<String, Data>, Case> posed =
        data ->
            box(Layout.CELLS, 5, 3)
                .conductivity(data.apply("if(x < 0.4, 1, 30)"))
                .rhs(data.apply("y > 1"))
                .bodyMask(
                    "block",
                    data.apply("(abs(x - 0.7) < 0.1)*(y < 0.5)"),
                    DIRICHLET.with(Data.of(3)))
                .build();
    Case formulas = posed.apply(Data::of);
    Case arrays = posed.apply(arraysOn(formulas));
    assertSameOnEveryLevel(arrays, formulas, "5x3", "10x6", "20x12");
    Study ranked =
        Comparison.of(METHODS)
            .withoutWarmUp()
            .withoutTimeLimit()
            .withBackends("direct-sparse")
            .withNorm(Norm.RMS)
            .withTarget(0.05)
            .study(arrays);
    assertThat(ranked.json()).contains("\"basis\":\"measured\"");
  }

  /** The strip leaves an upper piece that no boundary fixes, and a lower one that is fixed. */
  @Test
  void aPieceWithAFreeConstantHasAnEstimateLikeItsTrueError() {
    CaseBuilder posed =
        box(Layout.NODES, 10, 15)
            .rhs(Data.of("-pi^2*cos(pi*x)"))
            .boundaries(NEUMANN)
            .boundary(Face.Y_MIN, DIRICHLET.with(Data.of("cos(pi*x)")))
            .body("strip", Data.of("abs(y - 0.7) - 0.13"), NEUMANN);
    Study study = Convergence.study(METHODS, posed.build());
    Level finest = study.series().get(0).finest();
    assertThat(finest.order(Norm.RMS)).isCloseTo(2, within(0.1));
    Case known = posed.exact("cos(pi*x)").cells(finest.run().cells()).build();
    assertThat(finest.error(Norm.MAX))
        .isCloseTo(Runner.of(METHODS).run(known).error().orElseThrow().max(), withinPercentage(5));
    assertThat(study.warnings()).singleElement().asString().startsWith("the piece of the domain");
  }
}
