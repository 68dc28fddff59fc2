package org.poissonkit.cli;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Method;
import org.poissonkit.api.Methods;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.Closure;
import org.poissonkit.spi.Component;
import org.poissonkit.spi.Schedule;
import org.poissonkit.spi.Scheme;

/** Checks the names of a method's parts, before any work and even where nothing asks for them. */
final class Names {
  private Names() {}

  static Method requireInstalled(Method method, Methods methods) {
    require(Scheme.class, method.scheme(), methods);
    require(Closure.class, method.closure(), methods);
    if (!method.backend().equalsIgnoreCase(Method.AUTO)) {
      require(Backend.class, method.backend(), methods);
    }
    method.schedule().ifPresent(name -> require(Schedule.class, name, methods));
    return method;
  }

  /** Checks the lists of {@code compare}. */
  static void requireInstalled(CaseOptions.Lists lists, Methods methods) {
    requireAll(Scheme.class, lists.schemes(), methods);
    requireAll(Closure.class, lists.closures(), methods);
    requireAll(
        Backend.class,
        lists.backends().stream().filter(name -> !name.equalsIgnoreCase(Method.AUTO)).toList(),
        methods);
    requireAll(Schedule.class, lists.schedules(), methods);
  }

  private static void requireAll(
      Class<? extends Component> type, List<String> names, Methods methods) {
    for (String name : names) {
      CaseOptions.flag("--" + kind(type), name, given -> require(type, given, methods));
    }
  }

  private static String kind(Class<? extends Component> type) {
    return type.getSimpleName().toLowerCase(Locale.ROOT);
  }

  /** The name of a backend that is given for a scheme is no misspelling, and nor is a list. */
  private static Component require(Class<? extends Component> type, String name, Methods methods) {
    try {
      return methods.find(type, name);
    } catch (InvalidInputException unknown) {
      Optional<String> advice =
          name.contains(",")
              ? Optional.of("only the flags of compare take lists")
              : Stream.of(Scheme.class, Closure.class, Backend.class, Schedule.class)
                  .<Component>flatMap(kind -> methods.installed(kind).stream())
                  .filter(other -> other.name().equalsIgnoreCase(name))
                  .map(
                      other ->
                          "that is a " + other.kind() + ", and 'poisson methods' lists each kind")
                  .findFirst();
      throw advice
          .map(
              new InvalidInputException("unknown " + kind(type) + " '" + name + "'", unknown)
                      .about(kind(type))
                  ::advise)
          .orElse(unknown);
    }
  }
}
