package org.poissonkit.box;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Method;
import org.poissonkit.api.Problem;

/** A free face stands for a grid that goes on for ever, so it must not matter where it lies. */
class OpenFacesProperties {
  private static final List<String> PAIRS =
      List.of("FF", "FF", "FD", "NF", "DF", "FN", "PP", "DN", "NN", "DD");
  private static final List<String> SCHEMES =
      List.of("central2", "compact4", "compact4-27", "compact6", "wide4", "wide6");

  @Property(seed = "19", tries = 80)
  void enlargingTheBoxChangesNothingOnEitherBackend(@ForAll long seed) {
    Random random = new Random(seed);
    String[] pairs = new String[1 + random.nextInt(3)];
    Arrays.setAll(pairs, axis -> PAIRS.get(random.nextInt(PAIRS.size())));
    pairs[random.nextInt(pairs.length)] = PAIRS.get(random.nextInt(6));
    String walls = String.join(",", pairs);
    String scheme = SCHEMES.get(random.nextInt(SCHEMES.size()));
    Layout layout = Layout.values()[random.nextInt(2)];
    double lambda = new double[] {0, 0, -1e-4, -30}[random.nextInt(4)];
    int[] cells = random.ints(3, 10, 13).toArray();
    double[] h =
        random
            .doubles(3, -1.5, 1.5)
            .map(s -> scheme.equals("compact6") ? 0.3 : 0.1 * Math.exp(s))
            .toArray();
    int[][] more = new int[3][2];
    for (int side = 0; side < 2 * pairs.length; side++) {
      more[side / 2][side % 2] =
          pairs[side / 2].charAt(side % 2) == 'F' ? 1 + random.nextInt(6) : 0;
    }
    Grid small = Boxes.grid(layout, walls, a -> Axis.uniform(0, cells[a] * h[a], cells[a]));
    Grid large =
        Boxes.grid(
            layout,
            walls,
            a ->
                Axis.uniform(
                    -more[a][0] * h[a],
                    (cells[a] + more[a][1]) * h[a],
                    cells[a] + more[a][0] + more[a][1]));
    // f may reach the faces, unless the stencil would spread it beyond them.
    int margin = scheme.equals("compact6") ? 2 : scheme.startsWith("compact") ? 1 : 0;
    Field f = Field.zeros(small);
    Field padded = Field.zeros(large);
    int[] places = new int[f.values().length];
    for (int point = 0; point < places.length; point++) {
      boolean inside = true;
      for (int a = 0; a < pairs.length; a++) {
        int i = small.indexAlong(a, point);
        inside &=
            (more[a][0] == 0 || i >= margin) && (more[a][1] == 0 || i < small.size(a) - margin);
        places[point] += (i + more[a][0]) * large.stride(a);
      }
      f.values()[point] = inside ? random.nextDouble(-0.5, 1) : 0;
      padded.values()[places[point]] = f.values()[point];
    }
    // The closure taylor would differentiate this noise along the walls.
    Method method = Method.of(scheme).withClosure("mirror").withBackend("spectral");
    Problem problem = OpenFacesTest.open(small, walls).lambda(lambda).rhs(f).build();
    double[] wider =
        Boxes.solve(OpenFacesTest.open(large, walls).lambda(lambda).rhs(padded).build(), method)
            .u()
            .values();
    double[] expected = IntStream.of(places).mapToDouble(place -> wider[place]).toArray();
    for (String backend : List.of("spectral", "direct-sparse")) {
      assertThat(
              Boxes.relativeDifference(
                  Boxes.solve(problem, method.withBackend(backend)).u().values(), expected))
          .as("%s by %s on %s, %s, lambda = %s", scheme, backend, small, walls, lambda)
          .isLessThan(1e-10);
    }
  }
}
