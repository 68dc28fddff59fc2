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
import java.util.function.Function;
import java.util.stream.Stream;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.api.internal.Spelling;
import org.poissonkit.api.internal.planning.GuavaVersion;
import org.poissonkit.api.internal.planning.Planner;
import org.poissonkit.api.internal.stepping.TimeRule;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.Component;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.MarchingBackend;
import org.poissonkit.spi.Plugin;
import org.poissonkit.spi.Scheme;
import org.poissonkit.spi.Workers;
import org.poissonkit.spi.internal.Replaceable;
import org.poissonkit.spi.internal.ReusablePlan;

/**
 * The installed schemes, closures and backends, from which a problem's solver is planned. Immutable
 * and thread-safe. Discovery takes a moment, so do it once.
 */
public final class Methods {
  private final List<Component> given;
  private final List<Component> components;

  private Methods(Collection<? extends Component> given) {
    this.given = List.copyOf(given);
    Map<String, Component> byName = new HashMap<>();
    for (Component component : given) {
      Component other =
          component instanceof Replaceable ? null : byName.put(key(component), component);
      if (other != null) {
        throw new InvalidInputException(
                "the "
                    + component.kind()
                    + " name '"
                    + component.name()
                    + "' is taken twice, by "
                    + other.getClass().getName()
                    + " and "
                    + component.getClass().getName())
            .advise("rename one");
      }
    }
    for (Component component : given) {
      if (component instanceof Replaceable builtIn) {
        byName.putIfAbsent(key(builtIn), builtIn.component());
      }
    }
    components =
        byName.values().stream()
            .sorted(Comparator.comparing(Component::name).thenComparing(Component::kind))
            .toList();
  }

  private static String key(Component component) {
    return component.kind() + " " + component.name().toLowerCase(Locale.ROOT);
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

  /**
   * These methods and some more, such as a stencil of one's own. A name clash is an error, except
   * that a built-in component that is newer than release 0.1 is replaced by the user's.
   */
  public Methods with(Component... more) {
    return new Methods(Stream.concat(given.stream(), Stream.of(more)).toList());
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
            Spelling.unknown(kind, name, candidates.stream().map(Component::name).toList()))
        .about(kind);
  }

  /** Plans a problem with a scheme, and the defaults of {@link Method#of}. */
  public Solver plan(Problem problem, String scheme) {
    return plan(problem, Method.of(scheme));
  }

  /**
   * Plans a problem, which does all the work that does not depend on the right-hand side or the
   * boundary data.
   *
   * @throws UnsupportedProblemException with the reason, and a scheme or backend that can solve the
   *     problem
   * @throws InvalidInputException if a name is unknown, or λ is resonant
   */
  public Solver plan(Problem problem, Method method) {
    Division division = division(problem, method);
    return plan(
        problem.grid(),
        method,
        planner ->
            solver(
                division,
                planner,
                planner.discretizeToSolve(division.quotient()),
                any -> Optional.empty()));
  }

  /**
   * As {@link #plan(Problem, Method)}, but reuses what it can of an earlier system and its plan.
   */
  Solver replan(Problem problem, Method method, DiscreteSystem earlier, Backend.Plan itsPlan) {
    Division division = division(problem, method);
    return plan(
        problem.grid(),
        method,
        planner ->
            solver(
                division,
                planner,
                planner.discretizeAfter(earlier, division.quotient()),
                system ->
                    itsPlan instanceof ReusablePlan reusable
                        ? reusable.reusedFor(system, planner.workers())
                        : Optional.empty()));
  }

  private Division division(Problem problem, Method method) {
    return Division.of(problem, find(Scheme.class, method.scheme()));
  }

  private static Solver solver(
      Division division,
      Planner planner,
      DiscreteSystem system,
      Function<DiscreteSystem, Optional<Backend.Plan>> reused) {
    // The solver is made afterwards, as a fault in its data is no reason to try another backend.
    record Planned(Backend backend, Backend.Context context, Backend.Plan plan) {}
    Planned chosen =
        planner.plan(
            system,
            (b, c) -> new Planned(b, c, reused.apply(system).orElseGet(() -> b.plan(system, c))));
    return new Solver(division, system, chosen.backend(), chosen.context(), chosen.plan());
  }

  /** Starts the threads of a plan and plans on them. They are released if planning fails. */
  private <T> T plan(Grid grid, Method method, Function<Planner, T> planning) {
    Workers workers = new Workers(method.threads());
    try {
      return planning.apply(new Planner(this, method, workers));
    } catch (RuntimeException | OutOfMemoryError e) {
      workers.close();
      throw e instanceof RuntimeException failure ? failure : Memory.exhausted("a plan on " + grid);
    }
  }

  /**
   * Plans a heat problem with a scheme, the default steps, and the defaults of {@link Method#of}.
   */
  public Stepper plan(HeatProblem problem, String scheme, double timeStep) {
    return plan(problem, Method.of(scheme), timeStep);
  }

  /**
   * Plans a heat problem with the default integrator, which is of second order. It is
   * Crank–Nicolson, with damping in any step where rough data would make u oscillate.
   */
  public Stepper plan(HeatProblem problem, Method method, double timeStep) {
    return plan(problem, method, TimeRule.DEFAULT, timeStep);
  }

  /**
   * Plans a heat problem with the given integrator and no added damping, and returns its stepper at
   * t = 0. A {@link MarchingBackend} takes the time steps in its own way; any other backend solves
   * a Helmholtz problem for each. {@code auto} splits a step by direction only if no fast backend
   * can take it unsplit.
   *
   * @throws UnsupportedProblemException with the reason, and a scheme or backend that can solve the
   *     problem
   * @throws InvalidInputException if a name is unknown, the step is not positive, or the data at t
   *     = 0 is not finite
   */
  public Stepper plan(HeatProblem problem, Method method, Integrator integrator, double timeStep) {
    return plan(problem, method, TimeRule.named(integrator), timeStep);
  }

  private Stepper plan(HeatProblem problem, Method method, TimeRule rule, double timeStep) {
    Problem helmholtz = problem.helmholtz(rule, timeStep);
    problem.requireRoom(2);
    problem.requirePositiveMaterials();
    return plan(
        problem.grid(),
        method,
        planner -> {
          DiscreteSystem system = planner.discretizeToSolve(helmholtz);
          return planner.planMarch(
              system,
              problem::frozen,
              (backend, context) -> new Stepper(problem, rule, timeStep, system, backend, context));
        });
  }

  /**
   * The equations that a method's scheme and closure make of a problem. If the scheme cannot take a
   * constant k, they are divided by it, and so is the system's own problem.
   *
   * @throws UnsupportedProblemException with the reason, and a scheme that can take the problem
   */
  public DiscreteSystem discretize(Problem problem, Method method) {
    try (Workers workers = new Workers(method.threads())) {
      return new Planner(this, method, workers)
          .discretizeInHeap(division(problem, method).quotient());
    }
  }
}
