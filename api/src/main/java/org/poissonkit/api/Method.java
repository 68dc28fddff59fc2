package org.poissonkit.api;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.internal.Checks;

/**
 * How to solve: a scheme, a closure and a backend by name, and their settings. Immutable; each
 * {@code with} method returns a changed copy. Names may be in any letter case, and are checked when
 * {@link Methods} plans.
 */
public final class Method {
  /** The backend name that selects the fastest backend that can solve the system. */
  public static final String AUTO = "auto";

  private static final double USUAL_TOLERANCE = 1e-10;

  private String scheme;
  private String closure = "taylor";
  private String backend = AUTO;
  private @Nullable Double tolerance;
  private @Nullable String schedule;
  private int threads = Runtime.getRuntime().availableProcessors();
  private @Nullable Kernels kernels;
  private boolean oneOff;

  private Method(String scheme) {
    this.scheme = scheme;
  }

  /** A scheme under the closure {@code taylor}, on the fastest backend and all cores. */
  public static Method of(String scheme) {
    return new Method(scheme);
  }

  /** Chooses the scheme, which is how derivatives become differences. */
  public Method withScheme(String name) {
    return changed(copy -> copy.scheme = name);
  }

  /** Chooses the closure, which is how boundary conditions enter the discrete equations. */
  public Method withClosure(String name) {
    return changed(copy -> copy.closure = name);
  }

  /** Chooses the backend, which is the algorithm that solves the discrete equations. */
  public Method withBackend(String name) {
    return changed(copy -> copy.backend = name);
  }

  /**
   * Lets an iterative backend stop at this relative residual. The built-in backends also wait until
   * their estimate of the error, relative to the variation of u, is at most 30 times this
   * tolerance. If no tolerance is given, they continue until the error is close to round-off.
   */
  public Method withTolerance(double relativeResidual) {
    if (!(relativeResidual > 0 && relativeResidual < 1)) {
      throw new InvalidInputException(
          "the tolerance must lie between 0 and 1, not " + relativeResidual);
    }
    return changed(copy -> copy.tolerance = relativeResidual);
  }

  /**
   * Chooses the sequence of pseudo-time steps by which a backend such as {@code adi} reaches the
   * steady state.
   */
  public Method withSchedule(String name) {
    return changed(copy -> copy.schedule = name);
  }

  /** Sets the number of threads, from 1 to 4096. Results do not depend on it. */
  public Method withThreads(int count) {
    Checks.requireThreads(count);
    return changed(copy -> copy.threads = count);
  }

  /**
   * Insists on one kind of kernel in a backend that has both.
   *
   * @throws UnsupportedProblemException if this JVM cannot run it
   */
  public Method withKernels(Kernels kind) {
    if (!kind.isAvailable()) {
      throw new UnsupportedProblemException(
          "vector kernels need the JVM option --add-modules jdk.incubator.vector");
    }
    return changed(copy -> copy.kernels = kind);
  }

  /**
   * Says that this process will solve once and exit. Vector API code is slow until the JVM has
   * compiled it, so a backend then prefers the portable kernels unless the problem is large.
   */
  public Method withOneOff(boolean once) {
    return changed(copy -> copy.oneOff = once);
  }

  private Method changed(Consumer<Method> change) {
    Method copy = new Method(scheme);
    copy.closure = closure;
    copy.backend = backend;
    copy.tolerance = tolerance;
    copy.schedule = schedule;
    copy.threads = threads;
    copy.kernels = kernels;
    copy.oneOff = oneOff;
    change.accept(copy);
    return copy;
  }

  /** The scheme's name. */
  public String scheme() {
    return scheme;
  }

  /** The closure's name. */
  public String closure() {
    return closure;
  }

  /** The backend's name, or {@link #AUTO}. */
  public String backend() {
    return backend;
  }

  /** The relative residual that an iterative backend must reach; 1e-10 if none was named. */
  public double tolerance() {
    return tolerance == null ? USUAL_TOLERANCE : tolerance;
  }

  /** Whether a tolerance was given. If not, the user expects the accuracy of a direct solve. */
  public boolean hasTolerance() {
    return tolerance != null;
  }

  /** The schedule's name; empty leaves the choice to the backend. */
  public Optional<String> schedule() {
    return Optional.ofNullable(schedule);
  }

  /** The number of threads. */
  public int threads() {
    return threads;
  }

  /** The kernels insisted on; empty leaves the choice to the backend. */
  public Optional<Kernels> kernels() {
    return Optional.ofNullable(kernels);
  }

  /** Whether this process will solve once and exit. */
  public boolean isOneOff() {
    return oneOff;
  }

  /** Whether another method has the same names, as they are spelled, and the same settings. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Method method && parts().equals(method.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  private List<Object> parts() {
    return List.of(
        scheme,
        closure,
        backend,
        Optional.ofNullable(tolerance),
        schedule(),
        threads,
        kernels(),
        oneOff);
  }

  @Override
  public String toString() {
    return scheme + ", " + closure + ", " + backend;
  }
}
