package org.poissonkit.catalogue;

import static org.poissonkit.catalogue.Expectation.agreement;
import static org.poissonkit.catalogue.Expectation.errors;
import static org.poissonkit.catalogue.Expectation.order;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.poissonkit.analysis.ShortleyWellerError;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Domain;
import org.poissonkit.api.Field;
import org.poissonkit.api.Methods;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.CaseBuilder;
import org.poissonkit.cases.Data;
import org.poissonkit.cases.Runner;
import org.poissonkit.study.Finding;
import org.poissonkit.study.Norm;
import org.poissonkit.study.Refinement;

/**
 * The problems of Z. Jomaa and C. Macaskill, <i>ANZIAM J.</i> 45 (2004). They publish plots, so the
 * figures were computed by an independent NumPy implementation.
 */
final class EmbeddedProblems {
  private static final String JOMAA = "Jomaa and Macaskill (2004)";
  private static final Refinement LEVELS = Refinement.ofCells(40, 80, 160);

  /** The ends of the interval, which are nodes of no grid under 10,000 cells. */
  private static final double LEFT = 0.0613;

  private static final double RIGHT = 0.9171;

  private EmbeddedProblems() {}

  static List<NamedCase> all() {
    return List.of(star(), disc(), jump(), interval(), ball());
  }

  private static NamedCase star() {
    Case posed =
        Case.box(-0.5, 0.5, -0.5, 0.5)
            .cells(160)
            .domain(Data.of("hypot(x, y) - 0.3 - 0.15*cos(6*atan2(y, x))"))
            .exact("hypot(x, y)*(x^3 - 3*x*y^2)")
            .rhs(Data.of("7*(x^2 + y^2)*cos(3*atan2(y, x))"))
            .build();
    return NamedCase.of("jomaa-star", "r^4 cos 3 theta in a six-pointed star", JOMAA, posed)
        .expecting(
            errors(
                "computed errors",
                Norm.MAX,
                Refinement.ofCells(40, 80, 160, 640),
                "3.718e-6",
                "9.555e-7",
                "2.534e-7",
                "1.664e-8"),
            agreement(41, 37));
  }

  private static CaseBuilder unitDisc() {
    return Case.box(-1.2, 1.2, -1.2, 1.2).cells(160).domain(Domain.ball(1, 0, 0));
  }

  private static NamedCase disc() {
    return NamedCase.of(
            "jomaa-disc",
            "cos(x+y) in the unit disc",
            JOMAA,
            unitDisc().exact("cos(x + y)").build())
        .expecting(
            errors("computed errors", Norm.MAX, LEVELS, "1.2546e-4", "3.2356e-5", "8.169e-6"));
  }

  private static NamedCase jump() {
    Case posed =
        unitDisc()
            .rhs(Data.of("sign(x)"))
            .domainDirichlet(Data.of(0))
            .exact(Data.of(EmbeddedProblems::underAJump))
            .build();
    return NamedCase.of(
            "jomaa-disc-jump", "the unit disc under a source that jumps, sign x", JOMAA, posed)
        .expecting(errors("computed errors", Norm.MAX, LEVELS, "4.57e-5", "1.47e-5", "3.97e-6"));
  }

  /**
   * The sum over odd m of {@code (4/π) (−1)^((m−1)/2) (r² − rᵐ) cos mθ / (m (4 − m²))}. By partial
   * fractions, with {@code w = x + iy}, it is
   *
   * <pre>  x|x|/2 − Re((w + 1/w)² atan w + w − 1/w) / 2π.</pre>
   */
  private static double underAJump(double x, double y, double z) {
    // The sum is odd in x, and its closed form is 0·∞ where the axis meets the circle.
    if (Math.abs(x) < 1e-14) {
      return 0;
    }
    Complex w = new Complex(x, y);
    // Near the centre the closed form cancels, and three terms of the series are as good as all.
    Complex sum =
        w.abs() < 0.01
            ? w.divide(3).add(w.pow(3).divide(15)).subtract(w.pow(5).divide(105)).multiply(8)
            : w.add(w.reciprocal()).pow(2).multiply(w.atan()).add(w).subtract(w.reciprocal());
    return x * Math.abs(x) / 2 - sum.getReal() / (2 * Math.PI);
  }

  private static NamedCase interval() {
    Case posed =
        Case.unitBox(1)
            .cells(160)
            .domain(Domain.box(new double[] {LEFT}, new double[] {RIGHT}))
            .exact("exp(x)")
            .build();
    return NamedCase.of(
            "jomaa-interval", "exp x between two ends that are no grid points", JOMAA, posed)
        .expecting(
            order("second order", Refinement.ofCells(320, 640), 2),
            Expectation.of(
                "their analysis predicts the error at every node",
                (methods, given) ->
                    IntStream.of(40, 57, 160, 640)
                        .mapToObj(
                            cells ->
                                Finding.atMost(
                                    "largest relative miss, " + cells,
                                    0.05,
                                    miss(methods, given.withCells(cells))))
                        .toList()));
  }

  private static double miss(Methods methods, Case posed) {
    Field u =
        Runner.of(methods).run(posed.withMethod(posed.method().withBackend("direct-sparse"))).u();
    Axis axis = u.grid().axis(0);
    double[] predicted =
        ShortleyWellerError.predict(axis, LEFT, RIGHT, Math::exp, Math::exp).total().values();
    return IntStream.range(0, predicted.length)
        .filter(i -> LEFT < axis.node(i) && axis.node(i) < RIGHT)
        .mapToDouble(i -> Math.abs(predicted[i] / (u.values()[i] - Math.exp(axis.node(i))) - 1))
        .max()
        .orElseThrow();
  }

  private static NamedCase ball() {
    Case posed =
        Case.unitBox(3)
            .domain(Domain.ball(0.43, 0.52, 0.47, 0.5))
            .exact("exp(x - y/2)*sin(3*x + 2*y + z)")
            .build();
    return NamedCase.of("ball", "a ball off the centre of the unit cube", "after " + JOMAA, posed)
        .expecting(order("second order", Refinement.ofCells(48, 96), 2), agreement(17, 15, 14));
  }
}
