package org.poissonkit.catalogue;

import static org.poissonkit.catalogue.Expectation.agreement;
import static org.poissonkit.catalogue.Expectation.order;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.poissonkit.api.Domain;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Readings;
import org.poissonkit.cases.Boundary;
import org.poissonkit.cases.Boundary.Kind;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.Data;
import org.poissonkit.cases.Runner;
import org.poissonkit.study.Finding;
import org.poissonkit.study.Refinement;

/**
 * Problems with materials, irregular Neumann and Robin walls, masks, conductors and point sources.
 */
final class MaterialProblems {
  private static final String CLOSED_FORM = "a closed form";
  private static final String JOHANSEN = "Johansen and Colella (1998)";

  private MaterialProblems() {}

  static List<NamedCase> all() {
    return List.of(
        smooth(), layers(), flower(), star(), ball(), coaxial(), floating(), point(), pore());
  }

  private static NamedCase smooth() {
    Case posed =
        Case.box(0, 1, -0.3, 0.9)
            .exact("exp(x - y/2)*sin(3*x + 2*y)")
            .conductivity(Data.of("2 + sin(3*x + y)"), Data.of("exp(2*x*y)"))
            .lambda(Data.of("-1 - x"))
            .boundaries("DN,ND")
            .build();
    return NamedCase.of(
            "smooth-material",
            "a smooth k for each axis, and a lambda that varies",
            CLOSED_FORM,
            posed)
        .expecting(order("second order", Refinement.ofCells(48, 96), 2), agreement(41, 37));
  }

  /** The resistances in series are 0.317, 0.004/0.001 and 0.679/100. */
  private static NamedCase layers() {
    Case posed =
        Case.unitBox(2)
            .conductivity(Data.of("if(x < 0.317, 1, if(x < 0.321, 0.001, 100))"))
            .exact("min(x, 0.317) + max(0, min(x, 0.321) - 0.317)/0.001 + max(0, x - 0.321)/100")
            .rhs(Data.of(0))
            .boundaries("DD,NN")
            .build();
    return NamedCase.of(
            "layers", "three layers, of which one is thinner than a cell", CLOSED_FORM, posed)
        .expecting(
            Expectation.of(
                "exact wherever the interfaces lie",
                (methods, given) ->
                    Stream.of(Layout.values())
                        .map(
                            layout ->
                                Finding.atMost(
                                    "max error on " + layout,
                                    1e-12,
                                    Expectation.error(
                                            methods, given.withLayout(layout).withCells(23, 7))
                                        .max()))
                        .toList()));
  }

  private static NamedCase flower() {
    Case posed =
        Case.box(-0.5, 0.5, -0.5, 0.5)
            .cells(160)
            .domain(Data.of("0.25 + 0.05*cos(6*atan2(y, x)) - hypot(x, y)"))
            .domainBoundary(Boundary.of(Kind.NEUMANN))
            .exact("hypot(x, y)*(x^3 - 3*x*y^2)")
            .build();
    Expectation second = order("second order", Refinement.ofCells(160, 320), 2);
    return NamedCase.of(
            "flower", "r^4 cos 3 theta around a flower with a Neumann wall", JOHANSEN, posed)
        .expecting(
            second,
            second.inVariant(
                "Robin",
                neumann -> neumann.toBuilder().domainBoundary(Boundary.robin(3, 1)).build()),
            nearPublished(320, 8.72e-7),
            farBelowPublished(3.37e-6),
            agreement(41, 37).under("immersed4"),
            agreement(41, 37));
  }

  private static NamedCase star() {
    Case posed =
        Case.box(-0.5, 0.5, -0.5, 0.5)
            .cells(160)
            .domain(Data.of("hypot(x, y) - 0.3 - 0.15*cos(6*atan2(y, x))"))
            .conductivity(Data.of("1 - x^2 - y^2"))
            .exact("hypot(x, y)*(x^3 - 3*x*y^2)")
            .build();
    return NamedCase.of(
            "johansen-star", "r^4 cos 3 theta in a star, with k = 1 - r^2", JOHANSEN, posed)
        .expecting(farBelowPublished(1.17e-6));
  }

  private static Expectation farBelowPublished(double published) {
    return Expectation.of(
            "a hundredth of the published error on 160 cells",
            (methods, posed) ->
                List.of(
                    Finding.atMost(
                        "max error",
                        published / 100,
                        Expectation.error(methods, posed.withCells(160)).max())))
        .under("immersed4");
  }

  private static NamedCase ball() {
    Case posed =
        Case.box(-0.5, 0.5, -0.5, 0.5, -0.5, 0.5)
            .domain(Domain.ball(0.392, 0, 0, 0))
            .domainBoundary(Boundary.of(Kind.NEUMANN))
            .exact("sin(x)*sin(2*y)*sin(3*z)")
            .build();
    return NamedCase.of(
            "neumann-ball", "inside a ball with a Neumann wall", "Basilisk's tests", posed)
        .expecting(nearPublished(32, 2.55e-4), nearPublished(64, 6.94e-5));
  }

  private static Expectation nearPublished(int cells, double published) {
    return Expectation.of(
        "within 1.5 times the published error on " + cells + " cells",
        (methods, posed) ->
            List.of(
                Finding.atMost(
                    "max error",
                    1.5 * published,
                    Expectation.error(methods, posed.withCells(cells)).max())));
  }

  private static NamedCase coaxial() {
    double field = 50 / Math.log(19.9);
    Case posed =
        Case.box(-0.02, 0.02, -0.02, 0.02)
            .cells(128)
            .domain(Domain.ball(0.0199, 0, 0))
            .body("core", Data.of("hypot(x, y) - 0.001"), Boundary.of(Kind.DIRICHLET))
            .exact(field + "*log(hypot(x, y)/0.0199)")
            .build();
    Expectation read =
        readings(
            "its flux and its peak field",
            readings ->
                List.of(
                    near(
                        "flux",
                        -2 * Math.PI * field,
                        0.005,
                        readings.fluxes().getOrDefault("core", Double.NaN)),
                    near(
                        "peak field",
                        field / 0.001,
                        0.03,
                        readings.probe(0.001, 0).gradient().get(0))));
    return NamedCase.of(
            "coaxial", "a cable whose core is three cells in radius", CLOSED_FORM, posed)
        .expecting(read.under("shortley-weller"), read.under("cut-cell"));
  }

  /** A conducting cylinder with the net flux 2π, in a uniform field. */
  private static NamedCase floating() {
    Case posed =
        Case.box(-1, 1.1, -0.9, 1)
            .cells(96)
            .exact("2 + x*(1 - 0.09/(x^2 + y^2)) - log(hypot(x, y)/0.3)")
            .body(
                "rod",
                Data.of("hypot(x, y) - 0.3"),
                Boundary.of(Kind.FLOATING).with(Data.of("2*pi")))
            .build();
    return NamedCase.of(
            "floating-rod", "a charged conductor in a uniform field", CLOSED_FORM, posed)
        .expecting(
            readings(
                "its potential",
                readings ->
                    List.of(
                        near(
                            "u on the rod",
                            2,
                            1e-3,
                            readings.floatingValues().getOrDefault("rod", Double.NaN)))),
            agreement(41, 37));
  }

  private static NamedCase point() {
    Case posed =
        Case.unitBox(2)
            .cells(128)
            .exact("log(hypot(x - 0.317, y - 0.559))/(2*pi)")
            .rhs(Data.of(0))
            .point(Data.of(1), 0.317, 0.559)
            .build();
    double far = Math.log(Math.hypot(0.8 - 0.317, 0.2 - 0.559)) / (2 * Math.PI);
    return NamedCase.of(
            "point-source", "a point source between the nodes", "its Green's function", posed)
        .expecting(
            readings(
                "u far away, and the total flux",
                readings ->
                    List.of(
                        near("u", far, 1e-4, readings.probe(0.8, 0.2).u()),
                        near(
                            "flux",
                            1,
                            1e-10,
                            readings.fluxes().values().stream()
                                .mapToDouble(Double::doubleValue)
                                .sum()))));
  }

  private static NamedCase pore() {
    Case posed =
        Case.unitBox(2)
            .cells(40)
            .layout(Layout.CELLS)
            .exact("1 - x")
            .boundaries("DD,NN")
            .domainMask(Data.of("abs(y - 0.5) < 0.1"))
            .domainBoundary(Boundary.of(Kind.NEUMANN))
            .build();
    return NamedCase.of("pore", "a straight pore in a mask", CLOSED_FORM, posed)
        .expecting(
            readings(
                "its conductance",
                readings ->
                    List.of(
                        near(
                            "flux",
                            0.2,
                            1e-12,
                            readings.fluxes().getOrDefault("x_min", Double.NaN)))));
  }

  private static Expectation readings(String name, Function<Readings, List<Finding>> measure) {
    return Expectation.of(
        name,
        (methods, posed) -> {
          List<Finding> findings = new ArrayList<>();
          Runner.of(methods)
              .withReader(readings -> findings.addAll(measure.apply(readings)))
              .run(posed);
          return findings;
        });
  }

  private static Finding near(String quantity, double expected, double share, double found) {
    return Finding.within(quantity, expected, share * Math.abs(expected), found);
  }
}
