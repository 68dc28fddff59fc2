package org.poissonkit.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Problem;

/** What a scheme of someone else's could get wrong, and a backend would not notice. */
class StructureTest {
  private static Lattice.Run run(int from, int to, boolean linked) {
    return new Lattice.Run(from, to, new Star(List.of(new Arms(1, 1, 1, linked, true)), 0, 1));
  }

  private static Lattice line(Lattice.Run... runs) {
    return new Lattice(new int[] {6, 1, 1}, List.of(List.of(runs)));
  }

  @Test
  void aLatticeChecksItsRuns() {
    assertThat(line(run(0, 1, false), run(1, 5, true), run(5, 6, true)).count()).isEqualTo(6);
    for (Lattice.Run second :
        List.of(
            run(1, 3, true), run(2, 4, false), run(2, 6, true), run(6, 7, true), run(3, 3, true))) {
      assertThatThrownBy(() -> line(run(1, 2, false), second))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("does not fit line 0");
    }
  }

  @Test
  void aSeparableSystemChecksItsLines() {
    Problem problem =
        Problem.on(Grid.nodes(Axis.uniform(0, 1, 4), Axis.uniform(0, 1, 5)))
            .otherBoundaries(Condition.dirichlet(0))
            .build();
    LineOperator x = new ThreePointLine(problem, 0);
    LineOperator y = new ThreePointLine(problem, 1);
    Box box = new Box(problem);
    assertThat(new Separable(box, List.of(x, y), Polynomial.sumOfLines(2, 0)).isSumOfLines())
        .isTrue();
    assertThatThrownBy(() -> new Separable(box, List.of(y, x), Polynomial.sumOfLines(2, 0)))
        .isInstanceOf(InvalidInputException.class);
    assertThatThrownBy(() -> new Separable(box, List.of(x, y), Polynomial.sumOfLines(3, 0)))
        .isInstanceOf(InvalidInputException.class);
  }
}
