package org.poissonkit.cases.internal;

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
public final class ComponentNames {
  private ComponentNames() {}

  /** Returns a method, once all its parts are seen to be installed. */
  public static Method requireInstalled(Method method, Methods methods) {
    require(Scheme.class, method.scheme(), methods);
    require(Closure.class, method.closure(), methods);
    require(Backend.class, method.backend(), methods);
    method.schedule().ifPresent(name -> require(Schedule.class, name, methods));
    return method;
  }

  /** Such as {@code backend}. */
  public static String kind(Class<? extends Component> type) {
    return type.getSimpleName().toLowerCase(Locale.ROOT);
  }

  /** Returns a name that is installed. One of another kind, or a list, gets advice of its own. */
  public static String require(Class<? extends Component> type, String name, Methods methods) {
    if (type == Backend.class && name.equalsIgnoreCase(Method.AUTO)) {
      return name;
    }
    try {
      return methods.find(type, name).name();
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
