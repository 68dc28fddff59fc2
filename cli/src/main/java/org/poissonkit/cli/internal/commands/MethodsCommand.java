package org.poissonkit.cli.internal.commands;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.poissonkit.api.Methods;
import org.poissonkit.cli.internal.options.PluginOptions;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.Component;
import org.poissonkit.spi.Scheme;
import org.poissonkit.study.internal.JsonObject;
import org.poissonkit.study.internal.TextColumns;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code poisson methods}. */
@Command(name = "methods", description = "Lists what is installed, and what works with what.")
public final class MethodsCommand extends Subcommand implements Runnable {
  @Mixin private PluginOptions plugins = new PluginOptions();

  @Option(names = "--json", description = "Prints the list as JSON, and nothing else.")
  private boolean json;

  @Override
  public void run() {
    Methods methods = plugins.methods();
    SupportMatrix support = new SupportMatrix(methods);
    print(json ? json(methods, support) : list(methods) + table(methods, support));
  }

  private static Map<String, List<Component>> byKind(Methods methods) {
    Map<String, List<Component>> kinds = new LinkedHashMap<>();
    Stream.of("scheme", "closure", "backend").forEach(kind -> kinds.put(kind, new ArrayList<>()));
    for (Component component : methods.installed(Component.class)) {
      kinds.computeIfAbsent(component.kind(), kind -> new ArrayList<>()).add(component);
    }
    return kinds;
  }

  private static String list(Methods methods) {
    TextColumns lines = new TextColumns();
    byKind(methods)
        .forEach(
            (kind, components) -> {
              lines.row(kind + "s");
              components.forEach(one -> lines.row("  " + one.name(), one.description()));
              lines.row("");
            });
    return lines.toString();
  }

  private static String table(Methods methods, SupportMatrix support) {
    List<Scheme> schemes = methods.installed(Scheme.class);
    List<Map<String, List<String>>> able = schemes.stream().map(support::backends).toList();
    Map<String, String> marks = marks(methods.installed(Backend.class));
    TextColumns lines = new TextColumns();
    lines.row(Stream.concat(Stream.of(""), schemes.stream().map(Scheme::name)).toList());
    for (String feature : support.features()) {
      Stream<String> cells =
          able.stream().map(one -> cell(one.getOrDefault(feature, List.of()), marks));
      lines.row(Stream.concat(Stream.of("  " + feature), cells).toList());
    }
    StringJoiner key = new StringJoiner(", ", "backends that solve each kind of problem (", ")\n");
    marks.forEach((name, mark) -> key.add(mark + " = " + name));
    return key.toString() + lines;
  }

  /** Abbreviates each backend's name to its shortest prefix that no earlier backend has taken. */
  private static Map<String, String> marks(List<Backend> backends) {
    Map<String, String> marks = new LinkedHashMap<>();
    for (Backend backend : backends) {
      String name = backend.name();
      int length = Math.min(1, name.length());
      while (length < name.length() && marks.containsValue(name.substring(0, length))) {
        length++;
      }
      marks.put(name, name.substring(0, length));
    }
    return marks;
  }

  private static String cell(List<String> able, Map<String, String> marks) {
    return marks.entrySet().stream()
        .map(
            mark ->
                able.contains(mark.getKey())
                    ? mark.getValue()
                    : ".".repeat(mark.getValue().length()))
        .collect(Collectors.joining(" "));
  }

  private static String json(Methods methods, SupportMatrix support) {
    JsonObject json = new JsonObject();
    byKind(methods)
        .forEach(
            (kind, all) ->
                json.put(kind + "s", all.stream().map(one -> json(one, support)).toList()));
    return json.text(false);
  }

  private static JsonObject json(Component component, SupportMatrix support) {
    JsonObject json =
        new JsonObject().put("name", component.name()).put("description", component.description());
    return component instanceof Scheme scheme
        ? json.put("order", scheme.order()).put("backends", support.backends(scheme))
        : json;
  }
}
