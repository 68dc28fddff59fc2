package org.poissonkit.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Methods;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.Component;
import org.poissonkit.spi.Scheme;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code poisson methods}. */
@Command(name = "methods", description = "Lists what is installed, and what works with what.")
final class MethodsCommand implements Runnable {
  @Spec private @Nullable CommandSpec spec;
  @Mixin private PluginOptions plugins = new PluginOptions();

  @Option(names = "--json", description = "Prints the list as JSON, and nothing else.")
  private boolean json;

  @Override
  public void run() {
    Methods methods = plugins.methods();
    Probes probes = new Probes(methods);
    PrintWriter out = Objects.requireNonNull(spec).commandLine().getOut();
    out.print(
        json
            ? Json.text(generator -> write(generator, methods, probes))
            : list(methods) + table(methods, probes));
    out.flush();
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
    Columns lines = new Columns();
    byKind(methods)
        .forEach(
            (kind, components) -> {
              lines.row(kind + "s");
              components.forEach(one -> lines.row("  " + one.name(), one.description()));
              lines.row("");
            });
    return lines.toString();
  }

  private static String table(Methods methods, Probes probes) {
    List<Scheme> schemes = methods.installed(Scheme.class);
    List<Map<String, List<String>>> able = schemes.stream().map(probes::backends).toList();
    Map<String, String> marks = marks(methods.installed(Backend.class));
    Columns lines = new Columns();
    lines.row(Stream.concat(Stream.of(""), schemes.stream().map(Scheme::name)).toList());
    for (String feature : probes.features()) {
      Stream<String> cells =
          able.stream().map(one -> cell(one.getOrDefault(feature, List.of()), marks));
      lines.row(Stream.concat(Stream.of("  " + feature), cells).toList());
    }
    StringJoiner key = new StringJoiner(", ", "backends that solve each kind of problem (", ")\n");
    marks.forEach((name, mark) -> key.add(mark + " = " + name));
    return key.toString() + lines;
  }

  /** The shortest opening of each name that no earlier name has taken. */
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

  private static void write(JsonGenerator json, Methods methods, Probes probes) throws IOException {
    for (Map.Entry<String, List<Component>> kind : byKind(methods).entrySet()) {
      json.writeArrayFieldStart(kind.getKey() + "s");
      for (Component component : kind.getValue()) {
        json.writeStartObject();
        json.writeStringField("name", component.name());
        json.writeStringField("description", component.description());
        if (component instanceof Scheme scheme) {
          json.writeNumberField("order", scheme.order());
          json.writeObjectFieldStart("backends");
          for (Map.Entry<String, List<String>> feature : probes.backends(scheme).entrySet()) {
            json.writeFieldName(feature.getKey());
            json.writeArray(
                feature.getValue().toArray(new String[0]), 0, feature.getValue().size());
          }
          json.writeEndObject();
        }
        json.writeEndObject();
      }
      json.writeEndArray();
    }
  }
}
