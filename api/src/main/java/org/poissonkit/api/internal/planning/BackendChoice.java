package org.poissonkit.api.internal.planning;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Predicate;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.UnsupportedProblemException;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.DiscreteSystem;

/** What {@code auto} stands for: it tries one backend after another. */
final class BackendChoice {
  private BackendChoice() {}

  /**
   * Plans with the first backend that neither refuses a system nor fails while planning. The
   * preferred ones come first, and the cheapest first among equals.
   *
   * @throws InvalidInputException if a backend finds fault with the input, as the next would too
   * @throws UnsupportedProblemException with every backend's reason, if none is left
   */
  static <T> T planFirst(
      List<Backend> installed,
      Predicate<Backend> preferred,
      DiscreteSystem system,
      Function<Backend, T> planner) {
    StringJoiner reasons =
        new StringJoiner("; ", "no backend can solve this: ", "")
            .setEmptyValue("no backend is installed; put poissonkit-spectral on the class path");
    List<Backend> backends = new ArrayList<>(installed);
    backends.sort(
        Comparator.<Backend, Boolean>comparing(backend -> !preferred.test(backend))
            .thenComparingDouble(backend -> backend.cost(system)));
    List<Throwable> failures = new ArrayList<>();
    for (Backend backend : backends) {
      Optional<String> refusal = Admission.refusal(backend, system);
      if (refusal.isPresent()) {
        reasons.add(backend.name() + " " + refusal.get());
        continue;
      }
      try {
        return planner.apply(backend);
      } catch (InvalidInputException e) {
        throw e;
      } catch (RuntimeException | OutOfMemoryError | LinkageError e) {
        failures.add(e);
        reasons.add(backend.name() + " failed while planning (" + describe(e, system) + ")");
      }
    }
    // An unexpected exception is rethrown unchanged, since it may come from one of the caller's own
    // functions.
    if (!failures.isEmpty()
        && failures.get(0) instanceof RuntimeException crash
        && !(crash instanceof UnsupportedProblemException)) {
      throw crash;
    }
    UnsupportedProblemException none = new UnsupportedProblemException(reasons.toString());
    failures.forEach(none::addSuppressed);
    throw none;
  }

  private static String describe(Throwable failure, DiscreteSystem system) {
    Throwable told =
        failure instanceof OutOfMemoryError
            ? Memory.exhausted("a plan on " + system.problem().grid())
            : failure;
    return told instanceof UnsupportedProblemException
        ? String.valueOf(told.getMessage())
        : told.toString();
  }
}
