package org.poissonkit.catalogue;

import static org.poissonkit.catalogue.Expectation.agreement;
import static org.poissonkit.catalogue.Expectation.errors;
import static org.poissonkit.catalogue.Expectation.order;

import java.util.List;
import java.util.function.UnaryOperator;
import org.poissonkit.api.Integrator;
import org.poissonkit.api.Layout;
import org.poissonkit.cases.Boundary;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.CaseBuilder;
import org.poissonkit.cases.Time;
import org.poissonkit.study.Norm;
import org.poissonkit.study.Refinement;

/**
 * Problems on boxes. Figures are "published" by the source, or "computed" by an independent NumPy
 * implementation of the same scheme.
 */
final class BoxProblems {
  private static final String CAO_GAO = "Cao and Gao, Poisson3D";
  private static final String OURS = "PoissonKit";

  private BoxProblems() {}

  static List<NamedCase> all() {
    return List.of(
        exponential(),
        rational(),
        fishpack(),
        flups(),
        channel(),
        mixedWalls(),
        robinWalls(),
        heat());
  }

  /** Maximum errors on 16, 32 and 64 cells an axis. */
  static Expectation computed(String scheme, String... figures) {
    return errors("computed errors", Norm.MAX, Refinement.ofCells(16, 32, 64), figures)
        .under(scheme);
  }

  private static Expectation published(String scheme, String figure) {
    return errors("published error", Norm.MAX, Refinement.none(), figure).under(scheme);
  }

  private static NamedCase exponential() {
    Case posed = Case.unitBox(3).exact("exp(x + 2*y + 3*z)").build();
    return NamedCase.of(
            "cao-gao-exponential", "exp(x+2y+3z) on the unit cube, Dirichlet", CAO_GAO, posed)
        .expecting(
            computed("central2", "6.7871e-2", "1.7179e-2", "4.3066e-3"),
            // The last is from extended precision: round-off in a plain solve can reach its last
            // digit.
            computed("compact4", "2.3253e-5", "1.4551e-6", "9.092e-8"),
            computed("compact4-27", "1.0856e-4", "6.8156e-6", "4.262e-7"),
            agreement(13, 10, 9).under("central2"),
            agreement(13, 10, 9).under("compact4-27"));
  }

  private static NamedCase rational() {
    Case posed = Case.unitBox(3).exact("z/(1 + x + y^2)").build();
    return NamedCase.of(
            "cao-gao-rational", "z/(1+x+y^2) on the unit cube, Dirichlet", CAO_GAO, posed)
        .expecting(
            computed("central2", "5.4285e-5", "1.3770e-5", "3.4633e-6"),
            computed("compact4", "2.4628e-7", "1.5543e-8", "9.71e-10"));
  }

  private static NamedCase fishpack() {
    Case posed =
        Case.box(0, 2, -1, 3)
            .cells(40, 80)
            .lambda(-4)
            .exact("x^2*cos(pi*(y + 1)/2)")
            .boundaries("DN,PP")
            .build();
    return NamedCase.of(
            "fishpack-helmholtz",
            "lambda = -4 with Dirichlet, Neumann and periodic faces",
            "FISHPACK, hwscrt example",
            posed)
        .expecting(published("central2", "5.36508e-4"), agreement(40, 80));
  }

  private static NamedCase flups() {
    Case posed =
        Case.unitBox(2).cells(16).exact("sin(2*pi*x)*sin(4*pi*y)").boundaries("PP").build();
    return NamedCase.of(
            "flups-periodic",
            "sin 2 pi x sin 4 pi y on the periodic square",
            "FLUPS, validation data",
            posed)
        .expecting(published("central2", "4.476185e-2"), published("compact4", "6.593157e-4"));
  }

  private static NamedCase channel() {
    Case posed =
        Case.unitBox(3)
            .layout(Layout.CELLS)
            .stretch(0, s -> (1 + Math.tanh(2 * (2 * s - 1)) / Math.tanh(2)) / 2)
            .exact("cos(pi*x)*cos(2*pi*y)*cos(2*pi*z)")
            .boundaries("NN,PP,PP")
            .build();
    return NamedCase.of(
            "stretched-channel",
            "a channel, stretched between zero-flux walls",
            "after SimpleNSSolver",
            posed)
        .expecting(
            computed("central2", "9.7327e-3", "2.5130e-3", "6.3177e-4"), agreement(13, 10, 9));
  }

  private static CaseBuilder lopsided() {
    return Case.box(0, 1, -0.5, 1).exact("exp(x - y/2)*sin(3*x + 2*y)").lambda(-3);
  }

  private static NamedCase mixedWalls() {
    NamedCase problem =
        NamedCase.of(
            "mixed-walls",
            "Helmholtz with no symmetry, and flux through two walls",
            OURS,
            lopsided().boundaries("ND,DN").build());
    Refinement levels = Refinement.ofCells(63, 127);
    for (Layout layout : Layout.values()) {
      UnaryOperator<Case> laidOut = posed -> posed.withLayout(layout);
      problem =
          problem.expecting(
              order("second order", levels, 2)
                  .under("central2")
                  .inVariant(layout.toString(), laidOut),
              order("fourth order", levels, 4)
                  .under("compact4")
                  .inVariant(layout.toString(), laidOut),
              order("fourth order", levels, 4)
                  .under("compact4-27")
                  .inVariant(layout.toString(), laidOut));
    }
    return problem.expecting(agreement(21, 17).under("compact4"), agreement(21, 17).under("ccd6"));
  }

  private static NamedCase robinWalls() {
    Case posed = lopsided().boundaries(Boundary.robin(2, 1)).build();
    return NamedCase.of(
            "robin-walls", "Helmholtz between walls where 2u + du/dn is given", OURS, posed)
        .expecting(order("second order", Refinement.ofCells(63, 127), 2), agreement(21, 17));
  }

  /** The solution is quadratic in space, so the only error is that of the time integrator. */
  private static NamedCase heat() {
    Case posed =
        Case.unitBox(2)
            .cells(15, 12)
            .exact("(1 + x^2 + x*y - y^2/3)*cos(3*t)")
            .boundaries("ND,DN")
            .time(Time.until(1, 1 / 256.0))
            .build();
    Refinement steps = Refinement.ofSteps(1 / 128.0, 1 / 256.0);
    Time damped = Time.until(1, 1).withIntegrator(Integrator.BACKWARD_EULER);
    Time twoStage = damped.withIntegrator(Integrator.TR_BDF2);
    NamedCase problem =
        NamedCase.of(
            "heat-moving-walls",
            "the heat equation, with wall data that changes in time",
            OURS,
            posed);
    for (String backend : List.of("adi", "spectral")) {
      UnaryOperator<Case> on = given -> given.withMethod(given.method().withBackend(backend));
      problem =
          problem.expecting(
              order("crank-nicolson, second order in time", steps, 2).inVariant(backend, on),
              order("second order in time", steps, 2)
                  .inVariant("tr-bdf2", given -> given.toBuilder().time(twoStage).build())
                  .inVariant(backend, on),
              order("first order in time", steps, 1)
                  .inVariant("backward-euler", given -> given.toBuilder().time(damped).build())
                  .inVariant(backend, on));
    }
    return problem;
  }
}
