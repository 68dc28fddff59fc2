package org.poissonkit.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class ConditionTest {
  private static final Grid GRID =
      Grid.nodes(Axis.uniform(1, 3, 4), Axis.uniform(0, 2, 2).periodic());

  @Test
  void aDerivativeAlongTheAxisIsMinusTheOutwardOneOnALowFace() {
    Condition slope = Condition.derivative((x, y, z, t) -> t * x + y).atTime(10);
    BoundaryData g = Problem.on(GRID).otherBoundaries(slope).build().sampleBoundary();
    assertThat(slope.kind()).isEqualTo(Condition.Kind.NEUMANN);
    assertThat(g.values(Face.X_MIN)).containsExactly(-10, -11);
    assertThat(g.values(Face.X_MAX)).containsExactly(30, 31);

    double[] part = {0, 7};
    slope.sample(GRID, Face.X_MIN, new int[] {1}, new int[] {0}, part);
    assertThat(part).containsExactly(-11, 7);
  }

  @Test
  void partOfAnAngularFaceIsDividedByItsOwnRadii() {
    Grid sector =
        Grid.nodes(Axis.uniform(0, 2, 4), Axis.uniform(0, 1, 3))
            .in(Coordinates.cylindrical("r", "theta"));
    double[] part = new double[2];
    Condition.derivative(3).sample(sector, Face.Y_MAX, new int[] {3, 0}, new int[] {0}, part);
    // The node on the axis takes the value of the next, at r = 0.5.
    assertThat(part).containsExactly(2, 6);
  }

  @Test
  void newDataOnSuchAFaceMustSayWhichWayItPoints() {
    BoundaryData g =
        Problem.on(GRID).otherBoundaries(Condition.derivative(1)).build().sampleBoundary();
    double[] data = {2, 3};
    assertThatThrownBy(() -> g.set(Face.X_MIN, data))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("Condition.derivative");
    assertThat(g.set(Face.X_MIN, Condition.derivative(data)).values(Face.X_MIN))
        .containsExactly(-2, -3);
    assertThat(g.set(Face.X_MIN, Condition.neumann(data)).values(Face.X_MIN)).containsExactly(2, 3);
    assertThat(g.set(Face.X_MAX, data).values(Face.X_MAX)).containsExactly(2, 3);
  }
}
