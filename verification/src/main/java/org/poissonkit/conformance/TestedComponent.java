package org.poissonkit.conformance;

import java.util.EnumSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Method;
import org.poissonkit.api.Methods;
import org.poissonkit.api.Problem;
import org.poissonkit.api.Solution;
import org.poissonkit.api.Solver;
import org.poissonkit.discretization.Stencil;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.Closure;
import org.poissonkit.spi.Component;
import org.poissonkit.spi.Schedule;
import org.poissonkit.spi.Scheme;

/**
 * The component under test, and the methods that exercise it.
 *
 * @param choices each uses the component, with built-in ones for the other parts
 * @param expectedOrder the order to hold a scheme to, in place of its own
 */
record TestedComponent(
    Methods methods, Component component, List<Method> choices, OptionalInt expectedOrder) {
  private static final List<String> STENCILS = List.of("central2", "compact4", "compact4-27");
  private static final List<String> LINE_SUMS = List.of("central2", "ccd6");
  private static final List<String> SCHEMES =
      List.of("central2", "compact4", "ccd6", "shortley-weller");
  private static final double TOLERANCE = 1e-12;

  static TestedComponent of(Methods installed, Component component) {
    String name = component.name();
    Stream<Method> choices;
    if (component instanceof Scheme) {
      choices = Stream.of(Method.of(name));
    } else if (component instanceof Closure) {
      choices = STENCILS.stream().map(scheme -> Method.of(scheme).withClosure(name));
    } else if (component instanceof Backend) {
      choices = SCHEMES.stream().map(scheme -> Method.of(scheme).withBackend(name));
    } else if (component instanceof Schedule) {
      choices =
          LINE_SUMS.stream().map(scheme -> Method.of(scheme).withBackend("adi").withSchedule(name));
    } else {
      throw new InvalidInputException(
          "the kit checks schemes, closures, backends and schedules, not the "
              + component.kind()
              + " "
              + name);
    }
    boolean present =
        installed.installed(Component.class).stream().anyMatch(known -> isSame(known, component));
    return new TestedComponent(
        present ? installed : installed.with(component),
        component,
        choices.map(method -> method.withTolerance(TOLERANCE).withThreads(1)).toList(),
        OptionalInt.empty());
  }

  /**
   * Whether two components count as the same: they have one name and class, and if they are
   * stencils, the same polynomials.
   */
  private static boolean isSame(Component one, Component other) {
    return one.name().equals(other.name())
        && one.getClass().equals(other.getClass())
        && (!(one instanceof Stencil) || one.toString().equals(other.toString()));
  }

  /**
   * The rules that apply. A schedule affects only how the iteration converges, so the rules on
   * accuracy and on time steps are left out for it.
   */
  Set<Rule> rules() {
    return component instanceof Schedule
        ? EnumSet.complementOf(
            EnumSet.of(Rule.ORDER, Rule.POLYNOMIAL_EXACTNESS, Rule.HEAT_EQUATION, Rule.FEATURES))
        : EnumSet.allOf(Rule.class);
  }

  TestedComponent expectingOrder(int order) {
    if (!(component instanceof Scheme) || order < 1) {
      throw new InvalidInputException("only a scheme can be held to an order, of 1 or more");
    }
    return new TestedComponent(methods, component, choices, OptionalInt.of(order));
  }

  /** The order that a method claims at its worst wall; 1 if it is inconsistent. */
  int order(Method method) {
    int scheme = expectedOrder.orElseGet(() -> methods.find(Scheme.class, method.scheme()).order());
    return Math.max(1, methods.find(Closure.class, method.closure()).order(scheme));
  }

  Solution solve(Problem problem, Method method) {
    try (Solver solver = methods.plan(problem, method)) {
      return solver.solve();
    }
  }

  @Override
  public String toString() {
    return component.kind() + " " + component.name();
  }
}
