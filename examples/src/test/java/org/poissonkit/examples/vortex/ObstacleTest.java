package org.poissonkit.examples.vortex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;

/** The flows past solids, against exact solutions and the figures that the literature agrees on. */
class ObstacleTest {
  /** The largest miss of the velocity, from two cells off the cylinder. */
  private static double missOfPotentialFlow(int cells) {
    try (Cylinder cylinder = new Cylinder(cells, 40, 0)) {
      double miss = 0;
      for (int p = 0; p < cylinder.grid().pointCount(); p++) {
        Complex z = new Complex(cylinder.coordinate(0, p), cylinder.coordinate(1, p));
        Complex conjugate =
            new Complex(
                cylinder.velocity().get(0).values()[p], -cylinder.velocity().get(1).values()[p]);
        if (z.abs() > 0.7) {
          miss =
              Math.max(
                  miss, conjugate.subtract(1).add(z.multiply(z).reciprocal().multiply(0.25)).abs());
        }
      }
      return miss;
    }
  }

  @Test
  void aCylinderStartsAsPotentialFlow() {
    double coarse = missOfPotentialFlow(62);
    double fine = missOfPotentialFlow(248);
    assertThat(fine).isLessThan(0.05).isLessThan(coarse / 3);
  }

  private static void assertSteadyCylinder(int cells, double percent) {
    try (Cylinder cylinder = new Cylinder(cells, 40, 0)) {
      cylinder.advance(20, time -> {});
      assertThat(cylinder.dragCoefficient()).isCloseTo(1.5, withinPercentage(percent));
      assertThat(cylinder.wakeLength()).isCloseTo(2.2, withinPercentage(percent));
    }
  }

  private static void assertSteadySphere(int cells, double end, double percent) {
    try (Sphere sphere = new Sphere(cells, 100)) {
      sphere.advance(end, time -> {});
      assertThat(sphere.dragCoefficient()).isCloseTo(1.09, withinPercentage(percent));
      assertThat(sphere.slip()).isLessThan(0.05);
    }
  }

  /** The wall is of first order, and ten cells to a diameter leave an error of an eighth. */
  @Test
  void aCoarseCylinderAndSphereComeNearTheirSteadyDrag() {
    assertSteadyCylinder(62, 15);
    assertSteadySphere(26, 5, 20);
  }

  @Test
  @Tag("exhaustive")
  void andFinerOnesWithinATenth() {
    assertSteadyCylinder(100, 10);
    assertSteadySphere(44, 7, 10);
  }

  private static double missOfStokesLayer(int cells) {
    try (Cube floor = new Cube(cells, 20, 0)) {
      floor.advance(1.5, time -> {});
      double miss = 0;
      for (int p = 0; p < floor.grid().pointCount(); p++) {
        double y = floor.coordinate(1, p);
        if (y > 0.01) {
          miss =
              Math.max(
                  miss,
                  Math.abs(
                      floor.velocity().get(0).values()[p] - Erf.erf(y / Math.sqrt(4 * 1.5 / 20))));
        }
      }
      return miss;
    }
  }

  @Test
  void theFloorAloneHasStokessLayer() {
    double coarse = missOfStokesLayer(16);
    double fine = missOfStokesLayer(32);
    assertThat(fine).isLessThan(0.1).isLessThan(coarse / 1.7);
  }

  @Test
  void mirrorsActAsTheRestOfTheFlowWould() {
    try (Rings whole = Rings.colliding(32, 0.25, 500)) {
      Grid all = whole.grid();
      Grid part =
          Grid.nodes(Axis.uniform(0, 2.7, 16), all.axis(1), Axis.uniform(all.axis(2).min(), 0, 8));
      Function<Field, Field> cut =
          field -> {
            Field own = Field.zeros(part);
            Arrays.setAll(
                own.values(),
                p ->
                    field.get(
                        16 + part.indexAlong(0, p), part.indexAlong(1, p), part.indexAlong(2, p)));
            return own;
          };
      try (VortexInCell quarter =
          new VortexInCell(
              new Box(part, Set.of(Face.X_MIN, Face.Z_MAX)),
              whole.vorticity().stream().map(cut).toList(),
              1.0 / 500,
              0,
              0,
              0) {
            @Override
            public List<Reading> readings() {
              return List.of();
            }
          }) {
        for (int step = 0; step < 6; step++) {
          whole.step(0.1);
          quarter.step(0.1);
        }
        for (int c = 0; c < 3; c++) {
          assertThat(quarter.velocity().get(c).values())
              .containsExactly(cut.apply(whole.velocity().get(c)).values(), within(1e-9));
        }
      }
    }
  }
}
