package org.poissonkit.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import org.junit.jupiter.api.Test;

class ProblemTest {
  private static final Grid GRID = Grid.nodes(Axis.uniform(0, 1, 5), Axis.uniform(0, 2, 4));
  private static final Domain DISC = Domain.ball(0.4, 0.5, 1);

  @Test
  void aDerivedProblemKeepsEveryPart() {
    Condition wall = Condition.robin(2, 3, 1);
    Problem problem =
        Problem.on(GRID)
            .lambda(-2)
            .otherBoundaries(Condition.neumann(1))
            .domain(DISC, wall)
            .build();
    Grid other = Grid.nodes(Axis.uniform(0, 1, 7), Axis.uniform(0, 2, 4).periodic());
    Problem derived = problem.toBuilder(other).build();
    assertThat(derived.grid()).isEqualTo(other);
    assertThat(derived.lambda()).isEqualTo(-2);
    assertThat(derived.conditions()).containsOnlyKeys(Face.X_MIN, Face.X_MAX);
    assertThat(derived.domain()).containsSame(DISC);
    assertThat(derived.bodies().get(0).condition()).isSameAs(wall);
    assertThat(derived.features()).containsExactly(Feature.IRREGULAR_FLUX);
  }

  @Test
  void aBuilderDoesNotChangeWhatItHasBuilt() {
    Problem.Builder builder = Problem.on(GRID).otherBoundaries(Condition.dirichlet(1));
    Problem first = builder.build();
    builder.boundary(Face.X_MIN, Condition.neumann(0)).domain(DISC, Condition.neumann(0)).build();
    first.toBuilder(GRID).boundary(Face.X_MAX, Condition.neumann(0));
    assertThat(first.has(Condition.Kind.NEUMANN)).isFalse();
    assertThat(first.features()).isEmpty();
  }

  @Test
  void anIrregularBoundaryTakesNoArrayAndNoTimeIfSteady() {
    assertThatThrownBy(() -> Problem.on(GRID).domain(DISC, Condition.neumann(new double[5])))
        .hasMessageContaining("a number or a function");
    assertThatThrownBy(Problem.on(GRID).domain(DISC, Condition.dirichlet((x, y, z, t) -> t))::build)
        .hasMessageContaining("depends on time");
  }

  @Test
  void anErrorKeepsItsPartsApart() {
    PoissonException error =
        catchThrowableOfType(InvalidInputException.class, Problem.on(GRID)::build);
    error.prefix("b: ").advise("add one").prefix("a, ").advise("or two");
    assertThat(error.subject()).contains("x_min");
    assertThat(error.reason()).isEqualTo("a, b: x_min has no boundary condition");
    assertThat(error.advice()).contains("add one; or two");
    assertThat(error).hasMessage("a, b: x_min has no boundary condition; add one; or two");
  }
}
