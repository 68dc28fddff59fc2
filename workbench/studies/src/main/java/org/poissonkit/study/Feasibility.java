package org.poissonkit.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
import org.poissonkit.spi.Separable;

/**
 * Which backends accept a scheme's equations on one level, and how long each expects to take. It
 * keeps the answers and not the equations, which can be large.
 */
final class Feasibility {
  /**
   * The nanoseconds of one time step for each unknown: by ADI, and at most by any other backend.
   */
  private static final double SPLIT_STEP = 30;

  private static final double UNSPLIT_STEP = 1000;

  private final Map<String, String> refusals = new HashMap<>();
  private final Map<String, Double> seconds = new HashMap<>();
  private boolean separable;

  private Feasibility(Methods methods, Case posed, List<String> backends) {
    DiscreteSystem system;
    try {
      system = discretize(methods, posed);
    } catch (UnsupportedProblemException e) {
      backends.forEach(name -> refusals.put(name, e.reason()));
      return;
    }
    separable = system.structure(Separable.class).isPresent();
    for (String name : backends) {
      if (name.equals(Method.AUTO)) {
        seconds.put(name, 0.0);
        continue;
      }
      Backend backend = methods.find(Backend.class, name);
      Admission.refusal(backend, system)
          .ifPresentOrElse(
              reason -> refusals.put(name, name + " " + reason),
              () -> seconds.put(name, estimate(backend, system, posed)));
    }
  }

  /** The answers for a level, from a cache that belongs to one scheme and closure. */
  static Feasibility cached(Map<String, Feasibility> cache, Comparison settings, Case level) {
    return cache.computeIfAbsent(
        Arrays.toString(level.cells()) + level.time().map(Time::step),
        key -> new Feasibility(settings.methods, level, settings.backendNames()));
  }

  private static DiscreteSystem discretize(Methods methods, Case posed) {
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

  private static double estimate(Backend backend, DiscreteSystem system, Case posed) {
    double cost = backend.cost(system);
    double steps = posed.time().map(time -> time.end() / time.step()).orElse(0.0);
    double perUnknown = backend instanceof MarchingBackend ? SPLIT_STEP : UNSPLIT_STEP;
    return 1e-9 * (cost + steps * Math.min(cost, perUnknown * system.unknowns().count()));
  }

  boolean isSeparable() {
    return separable;
  }

  /** Why the scheme or a backend cannot take this level. */
  Optional<String> refusal(String backend) {
    return Optional.ofNullable(refusals.get(backend));
  }

  /** Roughly how long a backend takes; infinite if it refuses, or does not say. */
  double seconds(String backend) {
    return seconds.getOrDefault(backend, Double.POSITIVE_INFINITY);
  }

  /**
   * Why a backend should not run on a level that the user asked for. The cheapest backend is never
   * too slow, and neither is one that gives no estimate.
   */
  Optional<String> objection(String backend, double timeLimit) {
    double expected = seconds(backend);
    boolean tooSlow =
        expected > timeLimit
            && Double.isFinite(expected)
            && seconds.values().stream().anyMatch(rival -> rival < expected);
    return tooSlow ? Optional.of(backend + " " + overLimit(expected, timeLimit)) : refusal(backend);
  }

  static String overLimit(double expected, double timeLimit) {
    return "would take about "
        + rounded(Math.max(expected, 1.1 * timeLimit), expected < 2 * timeLimit ? 2 : 1)
        + " s, over the time limit of "
        + rounded(timeLimit, 3)
        + " s";
  }

  static String rounded(double value, int digits) {
    return new BigDecimal(value, new MathContext(digits)).stripTrailingZeros().toPlainString();
  }
}
