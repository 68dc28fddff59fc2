package org.poissonkit.cli.internal.commands;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.poissonkit.api.Coordinates;
import org.poissonkit.api.Domain;
import org.poissonkit.api.Face;
import org.poissonkit.api.Integrator;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Method;
import org.poissonkit.api.Methods;
import org.poissonkit.api.PoissonException;
import org.poissonkit.api.internal.planning.Admission;
import org.poissonkit.cases.Boundary;
import org.poissonkit.cases.Boundary.Kind;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.CaseBuilder;
import org.poissonkit.cases.Data;
import org.poissonkit.cases.Time;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.Scheme;

/**
 * Finds which schemes and backends solve which kinds of problem, by offering them one small problem
 * of each kind.
 */
final class SupportMatrix {
  private static final int CELLS = 10;

  private final Methods methods;
  private final Map<String, Case> problems = new LinkedHashMap<>();

  SupportMatrix(Methods methods) {
    this.methods = methods;
    add("1D", Case.unitBox(1));
    add("2D", square());
    add("3D", Case.unitBox(3));
    add("nodes", square().layout(Layout.NODES));
    add("cells", square().layout(Layout.CELLS));
    add("neumann", square().boundaries("NN"));
    add("periodic", square().boundaries("PP,DD"));
    add("robin", square().boundaries(Boundary.of(Kind.ROBIN)));
    add("free", square().boundaries("FF"));
    add("stretched", square().stretch(0, s -> s * (1 + s) / 2));
    add("lambda < 0", square().lambda(-1));
    add("lambda > 0", square().lambda(1));
    add("domain", square().domain(Domain.ball(0.43, 0.5, 0.5)));
    add("curved", Case.box(Coordinates.cylindrical("r", "z"), 0, 1, 0, 1));
    add("layers", square().conductivity(Data.of("1 + x")));
    add("k", square().conductivity(Data.of("1 + x*y")));
    add("lambda(x)", square().lambda(Data.of("-x*y")));
    add(
        "patches",
        square()
            .boundary(
                Face.X_MIN,
                Boundary.of(Kind.DIRICHLET)
                    .within(Data.of("y < 0.5"))
                    .orElse(Boundary.of(Kind.NEUMANN))));
    add(
        "flux wall",
        square().domain(Domain.ball(0.43, 0.5, 0.5)).domainBoundary(Boundary.of(Kind.NEUMANN)));
    add("mask", square().domainMask(Data.of("x < 0.7")));
    add(
        "floating",
        square()
            .body("ball", Data.of("hypot(x - 0.5, y - 0.5) - 0.2"), Boundary.of(Kind.FLOATING)));
    add("heat", square().time(Time.until(1, 1)));
  }

  private static CaseBuilder square() {
    return Case.unitBox(2);
  }

  private void add(String feature, CaseBuilder builder) {
    problems.put(
        feature, builder.cells(CELLS).exact(Data.of(0)).settings(m -> m.withThreads(1)).build());
  }

  List<String> features() {
    return List.copyOf(problems.keySet());
  }

  /** For each feature, the names of the backends that take it under a scheme. */
  Map<String, List<String>> backends(Scheme scheme) {
    Map<String, List<String>> able = new LinkedHashMap<>();
    problems.forEach(
        (feature, problem) ->
            able.put(
                feature,
                methods.installed(Backend.class).stream()
                    .filter(backend -> takes(backend, problem.withScheme(scheme.name())))
                    .map(Backend::name)
                    .toList()));
    return able;
  }

  private boolean takes(Backend backend, Case posed) {
    Method method = posed.method().withBackend(backend.name());
    try {
      if (posed.time().isEmpty()) {
        return Admission.refusal(backend, methods.discretize(posed.problem(methods), method))
            .isEmpty();
      }
      methods.plan(posed.heatProblem(methods), method, Integrator.CRANK_NICOLSON, 1).close();
      return true;
    } catch (PoissonException refusal) {
      return false;
    }
  }
}
