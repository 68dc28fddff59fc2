package org.poissonkit.api.internal.planning;

import java.util.Optional;
import org.poissonkit.api.Feature;
import org.poissonkit.api.PoissonException;
import org.poissonkit.api.Problem;
import org.poissonkit.api.UnsupportedProblemException;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.Component;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.Scheme;

/**
 * The one place that asks a component whether it accepts a problem. It first checks that the
 * component supports every {@link Feature} of the problem, since a component cannot refuse a
 * feature that it does not know. Each answer is the reason, in words that follow the component's
 * name, or is empty if the component accepts.
 */
public final class Admission {
  private Admission() {}

  /** Why a scheme cannot take a problem. */
  public static Optional<String> refusal(Scheme scheme, Problem problem) {
    return unsupported(scheme, problem).or(() -> scheme.refusal(problem));
  }

  /** Why a backend cannot take a system. */
  public static Optional<String> refusal(Backend backend, DiscreteSystem system) {
    return unsupported(backend, system.problem()).or(() -> backend.refusal(system));
  }

  /** Why a component with no refusal of its own, such as a closure, cannot take a problem. */
  static Optional<String> unsupported(Component component, Problem problem) {
    return problem.features().stream()
        .filter(feature -> !component.supports(feature))
        .map(Feature::description)
        .reduce((some, next) -> some + " or " + next)
        .map(features -> "does not support " + features);
  }

  /** The error for a component's refusal. */
  public static PoissonException refused(String name, String reason) {
    return new UnsupportedProblemException(name + " " + reason).about(name);
  }
}
