package org.poissonkit.api;

import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Key;
import com.google.inject.ProvisionException;
import com.google.inject.multibindings.Multibinder;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.poissonkit.api.internal.BackendChoice;
import org.poissonkit.api.internal.GuavaVersion;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.api.internal.Spelling;
import org.poissonkit.api.internal.stepping.TimeRule;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.Closure;
import org.poissonkit.spi.Component;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.MarchingBackend;
import org.poissonkit.spi.Plugin;
import org.poissonkit.spi.Scheme;
import org.poissonkit.spi.Workers;

/**
 * The installed schemes, closures and backends, and the way from a problem to its solver. Immutable
 * and thread-safe. Discovery takes a moment, so do it once.
 */
public final class Methods {
  private final List<Component> components;

  private Methods(Collection<? extends Component> components) {
    this.components =
        components.stream()
            .map(Component.class::cast)
            .sorted(Comparator.comparing(Component::name))
            .toList();
    Map<String, Component> seen = new HashMap<>();
    for (Component component : this.components) {
      Component other =
          seen.put(component.kind() + " " + component.name().toLowerCase(Locale.ROOT), component);
      if (other != null) {
        throw new InvalidInputException(
            "the "
                + component.kind()
                + " name '"
                + component.name()
                + "' is taken twice, by "
                + other.getClass().getName()
                + " and "
                + component.getClass().getName()
                + "; rename one");
      }
    }
  }

  /**
   * Everything that a {@link Plugin} on the class path contributes.
   *
   * @throws InvalidInputException if one fails to load, or two components share a kind and a name
   */
  public static Methods discover() {
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    return discover(context != null ? context : Methods.class.getClassLoader());
  }

  /** Everything that a {@link Plugin} visible to a class loader contributes. */
  public static Methods discover(ClassLoader loader) {
    try {
      List<com.google.inject.Module> modules = new ArrayList<>();
      modules.add(binder -> Multibinder.newSetBinder(binder, Component.class));
      ServiceLoader.load(Plugin.class, loader).forEach(modules::add);
      return new Methods(Guice.createInjector(modules).getInstance(new Key<Set<Component>>() {}));
    } catch (ServiceConfigurationError | CreationException | ProvisionException | LinkageError e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      throw new InvalidInputException(
          GuavaVersion.fault(Guice.class.getClassLoader())
              .orElse("a plug-in failed to load: " + cause),
          e);
    }
  }

  /** These methods and some more, such as a stencil of one's own. A name clash is an error. */
  public Methods with(Component... more) {
    return new Methods(Stream.concat(components.stream(), Stream.of(more)).toList());
  }

  /** The installed components of one type, such as {@code Scheme.class}, in order of name. */
  public <T extends Component> List<T> installed(Class<T> type) {
    return components.stream().filter(type::isInstance).map(type::cast).toList();
  }

  /**
   * The installed component of a type and name, in any letter case.
   *
   * @throws InvalidInputException with the nearest spelling, if there is none
   */
  public <T extends Component> T find(Class<T> type, String name) {
    List<T> candidates = installed(type);
    for (T candidate : candidates) {
      if (candidate.name().equalsIgnoreCase(name)) {
        return candidate;
      }
    }
    String kind =
        candidates.isEmpty()
            ? type.getSimpleName().toLowerCase(Locale.ROOT)
            : candidates.get(0).kind();
    throw new InvalidInputException(
        Spelling.unknown(kind, name, candidates.stream().map(Component::name).toList()));
  }

  /** Plans a problem with a scheme, and the defaults of {@link Method#of}. */
  public Solver plan(Problem problem, String scheme) {
    return plan(problem, Method.of(scheme));
  }

  /**
   * Plans a problem: everything that does not depend on the right side or the boundary data.
   *
   * @throws UnsupportedProblemException with the reason, and a scheme or backend that can
   * @throws InvalidInputException if a name is unknown, or λ is resonant
   */
  public Solver plan(Problem problem, Method method) {
    Workers workers = new Workers(method.threads());
    try {
      DiscreteSystem system = discretizeToSolve(problem, method, workers);
      record Planned(Method method, Backend.Plan plan) {}
      Planned chosen =
          plan(
              system,
              method,
              any -> false,
              workers,
              (backend, context) -> new Planned(context.method(), backend.plan(system, context)));
      return new Solver(problem, chosen.method(), system, chosen.plan(), workers);
    } catch (RuntimeException | OutOfMemoryError e) {
      throw abandoned(workers, problem.grid(), e);
    }
  }

  /** Releases the threads of a plan that failed, and gives the error to throw. */
  private static RuntimeException abandoned(Workers workers, Grid grid, Throwable failure) {
    workers.close();
    return failure instanceof RuntimeException e ? e : Memory.exhausted("a plan on " + grid);
  }

  /**
   * Plans a heat problem with a scheme, the default steps, and the defaults of {@link Method#of}.
   */
  public Stepper plan(HeatProblem problem, String scheme, double timeStep) {
    return plan(problem, Method.of(scheme), timeStep);
  }

  /**
   * Plans a heat problem in the default steps: Crank–Nicolson, damped wherever rough data would
   * make it ring. They are of second order.
   */
  public Stepper plan(HeatProblem problem, Method method, double timeStep) {
    return plan(problem, method, TimeRule.DEFAULT, timeStep);
  }

  /**
   * Plans a heat problem under an integrator, left pure, and returns it at t = 0. A {@link
   * MarchingBackend} steps in its own way; any other backend solves Helmholtz problems. {@code
   * auto} splits a step by direction only if no fast backend can take it whole.
   *
   * @throws UnsupportedProblemException with the reason, and a scheme or backend that can
   * @throws InvalidInputException if a name is unknown, the step is not positive, or the data at t
   *     = 0 is not finite
   */
  public Stepper plan(HeatProblem problem, Method method, Integrator integrator, double timeStep) {
    return plan(problem, method, TimeRule.named(integrator), timeStep);
  }

  private Stepper plan(HeatProblem problem, Method method, TimeRule rule, double timeStep) {
    Problem helmholtz = problem.helmholtz(rule, timeStep);
    problem.requireRoom(2);
    Workers workers = new Workers(method.threads());
    try {
      DiscreteSystem system = discretizeToSolve(helmholtz, method, workers);
      Optional<String> refusal = marchRefusal(problem, system, method, workers);
      if (refusal.isPresent()) {
        throw refused(
            find(Scheme.class, method.scheme()),
            refusal.get(),
            Scheme.class,
            other -> marches(problem, helmholtz, method.withScheme(other.name()), workers));
      }
      return plan(
          system,
          method,
          MarchLimits.preferred(system, installed(Backend.class)),
          workers,
          (backend, context) -> new Stepper(problem, rule, timeStep, system, backend, context));
    } catch (RuntimeException | OutOfMemoryError e) {
      throw abandoned(workers, problem.grid(), e);
    }
  }

  private Optional<String> marchRefusal(
      HeatProblem problem, DiscreteSystem system, Method method, Workers workers) {
    return MarchLimits.refusal(
        system, lambda -> discretize(problem.frozen(0, lambda), method, workers));
  }

  private boolean marches(HeatProblem problem, Problem helmholtz, Method method, Workers workers) {
    try {
      return marchRefusal(problem, discretize(helmholtz, method, workers), method, workers)
          .isEmpty();
    } catch (PoissonException e) {
      return false;
    }
  }

  /**
   * The equations that a method's scheme and closure make of a problem.
   *
   * @throws UnsupportedProblemException with the reason, and a scheme that can
   */
  public DiscreteSystem discretize(Problem problem, Method method) {
    try (Workers workers = new Workers(method.threads())) {
      return discretize(problem, method, workers);
    }
  }

  DiscreteSystem discretize(Problem problem, Method method, Workers workers) {
    Closure closure = find(Closure.class, method.closure());
    return schemeFor(problem, method).discretize(problem, closure, workers);
  }

  private DiscreteSystem discretizeToSolve(Problem problem, Method method, Workers workers) {
    Closure closure = find(Closure.class, method.closure());
    Scheme scheme = schemeFor(problem, method);
    DomainRoom.require(
        problem,
        method.backend().equalsIgnoreCase(Method.AUTO)
            ? installed(Backend.class)
            : List.of(find(Backend.class, method.backend())),
        installed(Backend.class));
    return scheme.discretize(problem, closure, workers);
  }

  /** The method's scheme, provided that it takes the problem and that f and u fit. */
  private Scheme schemeFor(Problem problem, Method method) {
    Scheme scheme = find(Scheme.class, method.scheme());
    Optional<String> refusal = scheme.refusal(problem);
    if (refusal.isPresent()) {
      throw refused(scheme, refusal.get(), Scheme.class, other -> other.refusal(problem).isEmpty());
    }
    Memory.requireDoubles(
        problem.grid().pointCount(), 2, "a right side and a solution on " + problem.grid());
    return scheme;
  }

  private Method spelledAsInstalled(Method method, Backend backend) {
    return method
        .withScheme(find(Scheme.class, method.scheme()).name())
        .withClosure(find(Closure.class, method.closure()).name())
        .withBackend(backend.name());
  }

  /**
   * Plans with the backend that a method names. Under {@code auto} that is the cheapest of the
   * preferred backends that succeeds, or else of the others.
   */
  private <T> T plan(
      DiscreteSystem system,
      Method method,
      Predicate<Backend> preferred,
      Workers workers,
      BiFunction<Backend, Backend.Context, T> planner) {
    Function<Backend, T> attempt =
        backend ->
            planner.apply(
                backend, new Backend.Context(spelledAsInstalled(method, backend), workers, this));
    if (method.backend().equalsIgnoreCase(Method.AUTO)) {
      return BackendChoice.planFirst(installed(Backend.class), preferred, system, attempt);
    }
    Backend backend = find(Backend.class, method.backend());
    Optional<String> refusal = backend.refusal(system);
    if (refusal.isPresent()) {
      throw refused(
          backend, refusal.get(), Backend.class, other -> other.refusal(system).isEmpty());
    }
    return BackendChoice.plan(backend, attempt);
  }

  private <T extends Component> UnsupportedProblemException refused(
      T component, String reason, Class<T> type, Predicate<T> able) {
    List<String> others =
        installed(type).stream()
            .filter(other -> !other.name().equals(component.name()))
            .filter(able)
            .map(Component::name)
            .toList();
    String advice =
        others.isEmpty()
            ? "no other installed " + component.kind() + " takes this problem either"
            : "use the " + component.kind() + " " + String.join(" or ", others);
    return new UnsupportedProblemException(component.name() + " " + reason + "; " + advice);
  }
}
