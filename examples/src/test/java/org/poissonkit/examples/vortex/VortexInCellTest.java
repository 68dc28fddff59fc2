package org.poissonkit.examples.vortex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.examples.common.Loops;

class VortexInCellTest {
  @Test
  void aRingTravelsAtSaffmansSpeedAndKeepsItsImpulse() {
    double core = 0.2;
    double duration = 1.5;
    try (Rings ring = Rings.single(32, 0.875, core, 10_000)) {
      double start = ring.height();
      double impulse = ring.impulse();
      assertThat(impulse).isCloseTo(Math.PI * (1 + core * core / 2), withinPercentage(0.01));
      ring.advance(duration, time -> {});
      assertThat((ring.height() - start) / duration)
          .isCloseTo((Math.log(8 / core) - 0.558) / (4 * Math.PI), withinPercentage(5));
      assertThat(ring.impulse()).isCloseTo(impulse, withinPercentage(1));
    }
  }

  @Test
  void collidingRingsStayMirrorImagesWhileTheyGrow() {
    try (Rings rings = Rings.colliding(32, 0.2, 1000)) {
      double start = rings.radius();
      for (int leg = 0; leg < 4; leg++) {
        double before = rings.radius();
        rings.advance(0.5, time -> {});
        assertThat(rings.radius()).isGreaterThan(before);
        assertThat(asymmetry(rings.vorticity())).isLessThan(1e-10);
      }
      assertThat(rings.radius()).isGreaterThan(1.2 * start);
    }
  }

  /** Vorticity is an axial vector: a mirror at z = 0 reverses its x and y components. */
  private static double asymmetry(List<Field> vorticity) {
    Grid grid = vorticity.get(0).grid();
    double largest = 0;
    for (int c = 0; c < 3; c++) {
      Field omega = vorticity.get(c);
      for (int p = 0; p < grid.pointCount(); p++) {
        double image =
            omega.get(
                grid.indexAlong(0, p),
                grid.indexAlong(1, p),
                grid.size(2) - 1 - grid.indexAlong(2, p));
        largest = Math.max(largest, Math.abs(omega.values()[p] - (c == 2 ? image : -image)));
      }
    }
    return largest;
  }

  @Test
  void dampingShrinksTheDivergenceAndKeepsTheCurl() {
    Box box = Box.around(24, 2, 1, 0);
    Grid grid = box.grid();
    Differences differences = new Differences(box);
    List<Field> v = Loops.vector(grid);
    // A stick of vorticity, with a source at one end and a sink at the other.
    v.get(2).set(12, 11, 13, 1);
    List<Field> changeOfCurl = Loops.vector(grid);
    differences.addCurl(-1, v, Box.Kind.VORTICITY, changeOfCurl);
    differences.dampDivergence(v);
    differences.addCurl(1, v, Box.Kind.VORTICITY, changeOfCurl);
    changeOfCurl.forEach(change -> assertThat(Loops.largest(change)).isLessThan(1e-13));
    // The centred slope's weights, ±2/3 and ∓1/12, have squares that add up to 65/72.
    assertThat(v.get(2).get(12, 11, 13)).isCloseTo(1 - 0.3 * 65 / 72, within(1e-14));
  }

  @Test
  void vorticityThatOutgrowsTheGridStopsTheRun() {
    try (Sphere sphere = new Sphere(16, 100)) {
      sphere.vorticity().get(0).set(8, 8, 8, 100);
      assertThatThrownBy(() -> sphere.advance(1, time -> {}))
          .hasMessageContaining("outgrown the grid");
    }
  }

  @Test
  @Tag("exhaustive")
  void theCoarsestSphereThatIsAcceptedStaysStable() {
    try (Sphere sphere = new Sphere(32, 300)) {
      sphere.advance(8, time -> {});
      assertThat(sphere.slip()).isLessThan(0.05);
    }
  }

  @Property(seed = "8", tries = 50)
  void remeshingKeepsTheMomentsOfAParticleUpToTheSecond(@ForAll long seed) {
    Random random = new Random(seed);
    Grid grid = Grid.nodes(Axis.uniform(0, 6, 6), Axis.uniform(0, 7, 7), Axis.uniform(0, 5, 5));
    double[] at = random.doubles(3, 1.01, 3.99).toArray();
    SpaceFunction quadratic = (x, y, z) -> 1 + x - 2 * y * z + 3 * x * x - y * y + z * (z + x);
    Field samples = Field.sample(grid, quadratic);
    Field spread = Field.zeros(grid);
    Footprint footprint = new Footprint(new Box(grid, Set.of()));
    assertThat(footprint.moveTo(at[0], at[1], at[2])).isTrue();
    footprint.spread(1, List.of(spread), 0);
    double moment =
        IntStream.range(0, spread.values().length)
            .mapToDouble(p -> spread.values()[p] * samples.values()[p])
            .sum();
    double exact = quadratic.at(at[0], at[1], at[2]);
    assertThat(moment).isCloseTo(exact, within(1e-12));
    assertThat(footprint.interpolate(List.of(samples), Box.Kind.VELOCITY, 0))
        .isCloseTo(exact, within(1e-12));
  }

  @Test
  void theSlopeOfAQuarticIsExactUpToTheFaces() {
    Box box = Box.around(16, 2, 0.5, 0.3);
    Grid grid = box.grid();
    double[] f = Field.sample(grid, (x, y, z) -> x + Math.pow(z, 4)).values();
    for (int k = 0; k < grid.size(2); k++) {
      assertThat(new Differences(box).slope(f, grid.index(3, 1, k), 2, k, 1))
          .isCloseTo(4 * Math.pow(grid.coordinate(2, k), 3), within(1e-12));
    }
  }
}
