package org.poissonkit.catalogue;

import static org.poissonkit.catalogue.BoxProblems.computed;
import static org.poissonkit.catalogue.Expectation.agreement;
import static org.poissonkit.catalogue.Expectation.observedOrder;
import static org.poissonkit.catalogue.Expectation.order;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.poissonkit.api.Methods;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.CaseBuilder;
import org.poissonkit.cases.Data;
import org.poissonkit.study.Finding;
import org.poissonkit.study.Level;
import org.poissonkit.study.Norm;
import org.poissonkit.study.Refinement;

/**
 * The problems of C.-H. Wu, <i>Computation</i> 13(4), 99 (2025). He publishes plots, so his
 * findings are checked as orders. They hold under his closure, {@code mirror}; under {@code taylor}
 * every order is four.
 */
final class WuProblems {
  private static final String WU = "Wu (2025)";
  private static final String R2 = "(x^2 + y^2 + z^2)";

  private WuProblems() {}

  static List<NamedCase> all() {
    return List.of(sinusoid(), gaussian(), tallGaussian(), freeGaussian());
  }

  private static NamedCase sinusoid() {
    double side = 2 * Math.PI;
    Case posed =
        Case.box(0, side, 0, side, 0, side)
            .exact("sin(x)*cos(y)*sin(z)/3")
            .boundaries("PP")
            .build();
    return NamedCase.of("wu-sinusoid", "sin x cos y sin z / 3 on the periodic cube", WU, posed)
        .expecting(
            computed("central2", "4.3169e-3", "1.0730e-3", "2.6786e-4"),
            computed("compact4", "7.8289e-5", "4.8358e-6", "3.0135e-7"),
            computed("compact4-27", "3.3233e-5", "2.0675e-6", "1.2907e-7"),
            ordersByClosure("DPDPDD", 4),
            ordersByClosure("NNDNDD", 2),
            ordersByClosure("DPNPND", 4),
            withFaces(
                "DNPNPD",
                agreement(16).inVariant("mirror", given -> closed(given, "compact4", "mirror"))));
  }

  /** The potential of a Gaussian charge of width 0.2, in a box of the given half sides. */
  private static CaseBuilder charge(double halfWidth, double halfHeight) {
    return Case.box(-halfWidth, halfWidth, -halfWidth, halfWidth, -halfHeight, halfHeight)
        .exact(
            "if("
                + R2
                + " < 1e-20, sqrt(2/pi)/0.2, erf(sqrt("
                + R2
                + "/2)/0.2)/sqrt"
                + R2
                + ")/(4*pi)")
        .rhs(Data.of("-exp(-" + R2 + "/(2*0.2^2))/(0.2*sqrt(2*pi))^3"));
  }

  private static NamedCase gaussian() {
    return NamedCase.of(
            "wu-gaussian",
            "the potential of a Gaussian charge in a cube, Dirichlet",
            WU,
            charge(1, 1).build())
        .expecting(
            ordersByClosure("DDDDDD", 4),
            ordersByClosure("NNNDDD", 2),
            ordersByClosure("NNNNND", 2));
  }

  private static Case tall(int height) {
    return charge(1, height / 2.0).cells(32, 32, 16 * height).boundaries(faces("NDDDDN")).build();
  }

  private static Level tallFinest(Methods methods, int height, String closure) {
    Refinement levels =
        Refinement.ofGrids(
            List.of(new int[] {32, 32, 16 * height}, new int[] {64, 64, 32 * height}));
    return Expectation.finest(methods, closed(tall(height), "compact4", closure), levels);
  }

  private static NamedCase tallGaussian() {
    Expectation recovery =
        Expectation.of(
            "compact4, mirror nears fourth order as the box grows",
            (methods, posed) -> {
              // The error from the two ends stays of second order, but shrinks as the box grows,
              // until the interior error hides it.
              Level low = tallFinest(methods, 2, "mirror");
              Level middle = tallFinest(methods, 4, "mirror");
              Level high = tallFinest(methods, 10, "mirror");
              return List.of(
                  Finding.within("order at height 2", 2, 0.2, low.order(Norm.MAX)),
                  Finding.atMost("error at height 4", low.error(Norm.MAX), middle.error(Norm.MAX)),
                  Finding.atMost(
                      "error at height 10", middle.error(Norm.MAX), high.error(Norm.MAX)),
                  Finding.within("order at height 10", 4, 0.2, high.order(Norm.MAX)));
            });
    Expectation kept =
        Expectation.of(
            "compact4, taylor has fourth order at every height",
            (methods, posed) ->
                IntStream.of(2, 4, 10)
                    .mapToObj(
                        height ->
                            Finding.within(
                                "order at height " + height,
                                4,
                                0.2,
                                tallFinest(methods, height, "taylor").order(Norm.MAX)))
                    .toList());
    return NamedCase.of(
            "wu-gaussian-tall",
            "the Gaussian in a box of height 10, with flux through its ends",
            WU,
            tall(10))
        .withRefinement(
            Refinement.ofGrids(
                List.of(new int[] {16, 16, 80}, new int[] {32, 32, 160}, new int[] {64, 64, 320})))
        .expecting(recovery, kept);
  }

  /**
   * Wu's cube cuts off a tail of the charge that changes u by 2e-7, so this cube has sides a fifth
   * longer.
   */
  private static NamedCase freeGaussian() {
    Case posed = charge(1.2, 1.2).boundaries("FF").build();
    Refinement levels = Refinement.ofCells(32, 64);
    return NamedCase.of("wu-gaussian-free", "the Gaussian in unbounded space", "after " + WU, posed)
        .expecting(
            order("second order", levels, 2).under("central2"),
            order("fourth order", levels, 4).under("compact4"),
            order("fourth order", levels, 4).under("compact4-27"));
  }

  private static Expectation ordersByClosure(String wu, int underMirror) {
    Refinement levels = Refinement.ofCells(48, 96);
    return withFaces(
        wu,
        Expectation.of(
            "order " + underMirror + " under mirror and 4 under taylor",
            (methods, posed) -> {
              List<Finding> findings = new ArrayList<>();
              for (String scheme : List.of("compact4", "compact4-27")) {
                for (String closure : List.of("mirror", "taylor")) {
                  double order = observedOrder(methods, closed(posed, scheme, closure), levels);
                  findings.add(
                      Finding.within(
                          "order of " + scheme + ", " + closure,
                          closure.equals("mirror") ? underMirror : 4,
                          0.2,
                          order));
                }
              }
              return findings;
            }));
  }

  private static Case closed(Case posed, String scheme, String closure) {
    return posed.withMethod(posed.method().withScheme(scheme).withClosure(closure));
  }

  private static Expectation withFaces(String wu, Expectation expectation) {
    return expectation.inVariant(
        faces(wu), posed -> posed.toBuilder().boundaries(faces(wu)).build());
  }

  /** Wu names the faces in the order z_min, x_min, y_min, x_max, y_max, z_max. */
  private static String faces(String wu) {
    return wu.replaceFirst("(.)(.)(.)(.)(.)(.)", "$2$4,$3$5,$1$6");
  }
}
