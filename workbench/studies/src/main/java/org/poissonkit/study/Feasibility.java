package org.poissonkit.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Method;
import org.poissonkit.api.Methods;
import org.poissonkit.api.Stepper;
import org.poissonkit.api.UnsupportedProblemException;
import org.poissonkit.api.internal.planning.Admission;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.Time;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.MarchingBackend;

/** Which backends accept a scheme's equations on one level, and how long each would take. */
final class Feasibility {
  /** What one step of a march costs an unknown, in nanoseconds: by ADI, and at most otherwise. */
  private static final double SPLIT_STEP = 30;

  private static final double UNSPLIT_STEP = 1000;

  private final Methods methods;
  private final Case posed;
  private @Nullable DiscreteSystem system;
  private String schemeRefusal = "";

  Feasibility(Methods methods, Case posed) {
    this.methods = methods;
    this.posed = posed;
    try {
      system = discretize();
    } catch (UnsupportedProblemException e) {
      schemeRefusal = e.reason();
    }
  }

  private DiscreteSystem discretize() {
    Method method = posed.method().withBackend(Method.AUTO);
    if (posed.time().isEmpty()) {
      return methods.discretize(posed.problem(methods), method);
    }
    Time time = posed.time().get();
    try (Stepper stepper =
        methods.plan(posed.heatProblem(methods), method, time.integrator(), time.step())) {
      return stepper.system();
    }
  }

  Case posed() {
    return posed;
  }

  /** Why a backend is not to be run; it is never too slow if no other is cheaper. */
  Optional<String> objection(String name, List<String> rivals, double timeLimit) {
    DiscreteSystem equations = system;
    if (equations == null) {
      return Optional.of(schemeRefusal);
    }
    if (name.equals(Method.AUTO)) {
      return Optional.empty();
    }
    Optional<String> refusal = Admission.refusal(methods.find(Backend.class, name), equations);
    if (refusal.isPresent()) {
      return Optional.of(name + " " + refusal.get());
    }
    double seconds = seconds(name);
    // A backend that does not state its cost is given the benefit of the doubt.
    if (seconds <= timeLimit
        || Double.isInfinite(seconds)
        || rivals.stream().noneMatch(rival -> seconds(rival) < seconds)) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "%s would take about %s s, over the time limit of %s s",
            name,
            rounded(seconds, 1),
            rounded(timeLimit, 3)));
  }

  private static String rounded(double value, int digits) {
    return new BigDecimal(value, new MathContext(digits)).stripTrailingZeros().toPlainString();
  }

  /** Roughly how long a backend takes; infinite if it refuses, or does not say. */
  double seconds(String name) {
    DiscreteSystem equations = system;
    if (name.equals(Method.AUTO)) {
      return 0;
    }
    Backend backend = methods.find(Backend.class, name);
    if (equations == null || Admission.refusal(backend, equations).isPresent()) {
      return Double.POSITIVE_INFINITY;
    }
    double cost = backend.cost(equations);
    double steps = posed.time().map(time -> time.end() / time.step()).orElse(0.0);
    double perUnknown = backend instanceof MarchingBackend ? SPLIT_STEP : UNSPLIT_STEP;
    return 1e-9 * (cost + steps * Math.min(cost, perUnknown * equations.unknowns().count()));
  }
}
