package org.poissonkit.conformance;

import java.util.Locale;
import org.poissonkit.api.Coordinates;
import org.poissonkit.api.Face;
import org.poissonkit.api.Feature;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Method;
import org.poissonkit.cases.Boundary;
import org.poissonkit.cases.Boundary.Kind;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.CaseBuilder;
import org.poissonkit.cases.Data;
import org.poissonkit.cases.Runner;
import org.poissonkit.spi.Scheme;

/**
 * Poses a problem for each feature that a component claims to support. A component that ignored the
 * feature would solve a different problem, and its error would not fall as the grid is refined.
 */
record FeatureCheck(TestedComponent tested, Tally tally) {
  /** The error must fall by this order over two doublings of the grid. */
  private static final double LEAST_ORDER = 1.6;

  /** An error below this may be partly round-off, and so shows no order. */
  private static final double FLOOR = 1e-9;

  private static final String BALL = "hypot(x - 0.52, y - 0.43) - 0.23";

  void check() {
    Method own = tested.choices().get(0);

    for (Feature feature : Feature.values()) {
      for (Layout layout : tested.component().supports(feature) ? Layout.values() : new Layout[0]) {
        Method method =
            tested.component() instanceof Scheme
                ? own
                : own.withScheme(feature == Feature.CURVED_COORDINATES ? "central2" : "cut-cell");
        Case posed = problem(feature).layout(layout).method(method).build();
        tally.attempt(
            Rule.FEATURES, layout + " with " + feature.description(), method, () -> observe(posed));
      }
    }
  }

  private void observe(Case posed) {
    double coarse = error(posed.withCells(24, 20));
    double fine = error(posed.withCells(96, 80));
    double order = Math.log(coarse / fine) / Math.log(4);
    if (!(order >= LEAST_ORDER || fine < FLOOR)) {
      throw new Tally.Violation(
          String.format(
              Locale.ROOT,
              "the observed order is %.2f, on the way to an error of %.3g",
              order,
              fine));
    }
  }

  private double error(Case posed) {
    return Runner.of(tested.methods()).run(posed).error().orElseThrow().max();
  }

  private static CaseBuilder problem(Feature feature) {
    CaseBuilder box = Case.box(0, 1, 0, 0.9).exact("exp(0.6*x - 0.5*y)*sin(2.1*x + 1.7*y + 0.3)");
    return switch (feature) {
      case CONDUCTIVITY ->
          box.conductivity(Data.of("2 + sin(3*x + y)"), Data.of("exp(x - y)"))
              .boundary(Face.X_MAX, Boundary.of(Kind.FLUX))
              .boundary(Face.Y_MIN, Boundary.robin(3, 0.5));
      case VARIABLE_LAMBDA -> box.lambda(Data.of("-9*(1 + x*y)"));
      case IRREGULAR_FLUX -> box.body("ball", Data.of(BALL), Boundary.robin(2, 1));
      case MASK ->
          box.bodyMask(
              "block", Data.of("(abs(x - 0.5) < 0.251)*(y > 0.449)"), Boundary.of(Kind.DIRICHLET));
      case PATCHES ->
          box.boundary(
              Face.Y_MIN,
              Boundary.robin(3, 0.5).within(Data.of("x < 0.4")).orElse(Boundary.of(Kind.NEUMANN)));
      case CURVED_COORDINATES ->
          Case.box(Coordinates.cylindrical("r", "theta"), 0, 1, 0, 2 * Math.PI)
              .exact("exp(0.6*r*cos(theta))*sin(1.7*r*sin(theta) + 0.3)");
      // A charged rod in a uniform field.
      case FLOATING_CONDUCTOR ->
          box.exact(
                  "3 + (x - 0.52)*(1 - 0.23^2/R^2) - log(R/0.23)"
                      .replace("R", "hypot(x - 0.52, y - 0.43)"))
              .body("ball", Data.of(BALL), Boundary.of(Kind.FLOATING).with(Data.of("2*pi")));
    };
  }
}
