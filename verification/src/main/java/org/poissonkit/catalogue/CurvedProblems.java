package org.poissonkit.catalogue;

import java.util.List;
import java.util.stream.IntStream;
import org.poissonkit.api.Coordinates;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Methods;
import org.poissonkit.cases.Boundary;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.Runner;
import org.poissonkit.study.Norm;
import org.poissonkit.study.Refinement;

/** The examples of FISHPACK's routines for curved coordinates. */
final class CurvedProblems {
  private static final String SOURCE = "FISHPACK 4.1";
  private static final Boundary NEUMANN = Boundary.of(Boundary.Kind.NEUMANN);

  private CurvedProblems() {}

  static List<NamedCase> all() {
    return List.of(polar(), cylinder(), sphere(), ball());
  }

  private static Expectation published(String figure) {
    return Expectation.errors("published error", Norm.MAX, Refinement.none(), figure);
  }

  private static NamedCase polar() {
    Case posed =
        Case.box(Coordinates.cylindrical("r", "theta"), 0, 1, 0, Math.PI / 2)
            .cells(50, 48)
            .exact("r^4*(1 - cos(4*theta))")
            .boundary(Face.Y_MIN, NEUMANN)
            .boundary(Face.Y_MAX, NEUMANN)
            .build();
    return NamedCase.of(
            "fishpack-polar", "a quarter of a disc, with no flux through its sides", SOURCE, posed)
        .expecting(
            published("1.13038e-3").inVariant("hstplr", any -> any.withLayout(Layout.CELLS)),
            published("6.19134e-4").inVariant("hwsplr", any -> any.withLayout(Layout.NODES)),
            Expectation.agreement(13, 10));
  }

  private static NamedCase cylinder() {
    Case posed =
        Case.box(Coordinates.cylindrical("r", "z"), 0, 1, 0, 1)
            .cells(50, 52)
            .layout(Layout.CELLS)
            .exact("(r*z)^4")
            .boundaries(NEUMANN)
            .build();
    return NamedCase.of("fishpack-cylinder", "hstcyl: (rz)^4 in a cylinder, Neumann", SOURCE, posed)
        .expecting(
            published("7.52796e-5"),
            Expectation.figures(
                "published defect",
                "defect",
                Refinement.none(),
                (methods, level) -> Runner.of(methods).run(level).defect(),
                "-4.43114e-4"),
            Expectation.agreement(13, 10));
  }

  private static NamedCase sphere() {
    Case posed =
        Case.box(Coordinates.spherical("theta", "phi"), 0, Math.PI / 2, 0, 2 * Math.PI)
            .cells(18, 72)
            .layout(Layout.NODES)
            .exact("(sin(theta)*sin(phi))^2")
            .boundaries(NEUMANN)
            .build();
    return NamedCase.of(
            "fishpack-sphere", "hwsssp: a hemisphere, with no flux at the equator", SOURCE, posed)
        .expecting(
            Expectation.figures(
                "published error",
                "max error less that at the pole",
                Refinement.none(),
                CurvedProblems::fromThePole,
                "3.38107e-3"),
            Expectation.agreement(13, 10));
  }

  private static double fromThePole(Methods methods, Case posed) {
    Field u = Runner.of(methods).run(posed).u();
    double[] exact =
        Field.sample(u.grid(), posed.exact().orElseThrow().formula().orElseThrow()).values();
    return IntStream.range(0, exact.length)
        .mapToDouble(point -> Math.abs(u.values()[point] - u.values()[0] - exact[point]))
        .max()
        .orElseThrow();
  }

  private static NamedCase ball() {
    Case posed =
        Case.box(Coordinates.spherical("r", "theta"), 0, 1, 0, Math.PI / 2)
            .cells(32, 36)
            .layout(Layout.NODES)
            .exact("(r*cos(theta))^4")
            .boundary(Face.Y_MAX, NEUMANN)
            .build();
    return NamedCase.of(
            "fishpack-ball", "hwscsp: half a ball, with no flux at the equator", SOURCE, posed)
        .expecting(published("7.99842e-4"), Expectation.agreement(13, 10));
  }
}
