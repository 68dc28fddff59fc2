package org.poissonkit.api.internal.planning;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Method;
import org.poissonkit.api.Methods;
import org.poissonkit.api.PoissonException;
import org.poissonkit.api.Problem;
import org.poissonkit.api.UnsupportedProblemException;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.api.internal.geometry.Bodies;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.Closure;
import org.poissonkit.spi.Component;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.Scheme;
import org.poissonkit.spi.Workers;
import org.poissonkit.spi.internal.ReusableSystem;

/** Takes a problem through the scheme, the closure and the backend that one method names. */
public record Planner(Methods methods, Method method, Workers workers) {
  /**
   * The equations of a problem. Its grid need not fit the heap.
   *
   * @throws UnsupportedProblemException with the reason, and a scheme or closure that can take the
   *     problem
   */
  public DiscreteSystem discretize(Problem problem) {
    return admitted(problem).get();
  }

  /**
   * Throws unless the scheme and the closure accept a problem, and returns a supplier of its
   * equations.
   */
  private Supplier<DiscreteSystem> admitted(Problem problem) {
    Closure closure = methods.find(Closure.class, method.closure());
    Scheme scheme = methods.find(Scheme.class, method.scheme());
    admit(Scheme.class, scheme, any -> Admission.refusal(any, problem));
    admit(Closure.class, closure, any -> Admission.unsupported(any, problem));
    return () -> {
      Bodies.requireNoConflict(problem);
      return scheme.discretize(problem, closure, workers);
    };
  }

  /** As {@link #discretize(Problem)}, provided that f and u fit the heap. */
  public DiscreteSystem discretizeInHeap(Problem problem) {
    Supplier<DiscreteSystem> equations = admitted(problem);
    requireFields(problem.grid());
    return equations.get();
  }

  /** As {@link #discretizeInHeap}, provided that the work arrays of the backend may fit too. */
  public DiscreteSystem discretizeToSolve(Problem problem) {
    Supplier<DiscreteSystem> equations = admitted(problem);
    List<Backend> all = methods.installed(Backend.class);
    requireFields(problem.grid());
    DomainMemory.require(problem, isAuto() ? all : List.of(namedBackend()), all);
    return equations.get();
  }

  /** As {@link #discretizeToSolve}, with the geometry of an earlier system if that is the same. */
  public DiscreteSystem discretizeAfter(DiscreteSystem earlier, Problem problem) {
    admitted(problem);
    return earlier
        .structure(ReusableSystem.class)
        .flatMap(reusable -> reusable.reusedFor(problem, workers))
        .orElseGet(() -> discretizeToSolve(problem));
  }

  private static void requireFields(Grid grid) {
    Memory.requireDoubles(grid.pointCount(), 2, "a right side and a solution on " + grid);
  }

  /** Plans a steady system with the backend that the method names, or the cheapest that can. */
  public <T> T plan(DiscreteSystem system, BiFunction<Backend, Backend.Context, T> planning) {
    return plan(system, any -> false, planning);
  }

  /**
   * Plans the time steps of a heat problem, provided that its scheme makes them stable.
   *
   * @param step the Helmholtz equations of one step
   * @param withLambda poses their problem for another λ
   */
  public <T> T planMarch(
      DiscreteSystem step,
      DoubleFunction<Problem> withLambda,
      BiFunction<Backend, Backend.Context, T> planning) {
    Scheme scheme = methods.find(Scheme.class, method.scheme());
    admit(
        Scheme.class,
        scheme,
        any ->
            any == scheme
                ? marchRefusal(step, withLambda)
                : marchRefusal(any, step.problem(), withLambda));
    return plan(step, MarchLimits.preferred(step, methods.installed(Backend.class)), planning);
  }

  private Optional<String> marchRefusal(DiscreteSystem step, DoubleFunction<Problem> withLambda) {
    return MarchLimits.refusal(step, lambda -> discretize(withLambda.apply(lambda)));
  }

  private Optional<String> marchRefusal(
      Scheme other, Problem step, DoubleFunction<Problem> withLambda) {
    Planner trial = new Planner(methods, method.withScheme(other.name()), workers);
    try {
      return trial.marchRefusal(trial.discretize(step), withLambda);
    } catch (PoissonException e) {
      return Optional.of(e.reason());
    }
  }

  private <T> T plan(
      DiscreteSystem system,
      Predicate<Backend> preferred,
      BiFunction<Backend, Backend.Context, T> planning) {
    Function<Backend, T> attempt =
        backend ->
            planning.apply(
                backend, new Backend.Context(spelledAsInstalled(backend.name()), workers, methods));
    if (isAuto()) {
      return BackendChoice.planFirst(methods.installed(Backend.class), preferred, system, attempt);
    }
    admit(Backend.class, namedBackend(), any -> Admission.refusal(any, system));
    return attempt.apply(namedBackend());
  }

  /** The method with a backend, and with its other names in the letter case of their components. */
  public Method spelledAsInstalled(String backend) {
    return method
        .withScheme(methods.find(Scheme.class, method.scheme()).name())
        .withClosure(methods.find(Closure.class, method.closure()).name())
        .withBackend(backend);
  }

  private boolean isAuto() {
    return method.backend().equalsIgnoreCase(Method.AUTO);
  }

  private Backend namedBackend() {
    return methods.find(Backend.class, method.backend());
  }

  /** Throws if a component refuses, and names the others of its kind that would not. */
  private <T extends Component> void admit(
      Class<T> type, T component, Function<T, Optional<String>> refusal) {
    Optional<String> reason = refusal.apply(component);
    if (reason.isEmpty()) {
      return;
    }
    List<String> others =
        methods.installed(type).stream()
            .filter(other -> other != component && refusal.apply(other).isEmpty())
            .map(Component::name)
            .toList();
    throw Admission.refused(component.name(), reason.get())
        .advise(
            others.isEmpty()
                ? "no other installed " + component.kind() + " takes this problem either"
                : "use the " + component.kind() + " " + String.join(" or ", others));
  }
}
