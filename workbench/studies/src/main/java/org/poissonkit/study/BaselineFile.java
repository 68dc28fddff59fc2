package org.poissonkit.study;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.io.internal.TextFiles;
import org.poissonkit.study.internal.JsonObject;

/** A {@link Baseline} as JSON: objects within objects, of strings and numbers. */
final class BaselineFile {
  private static final int FORMAT = 1;

  private BaselineFile() {}

  static void write(Path file, Map<String, Fingerprint> cases) {
    JsonObject all = new JsonObject();
    cases.forEach((name, saved) -> all.put(name, json(saved)));
    TextFiles.write(file, new JsonObject().put("format", FORMAT).put("cases", all).text(true));
  }

  private static JsonObject json(Fingerprint saved) {
    JsonObject json = new JsonObject();
    saved.facts().forEach(json::put);
    return json.put("backend", saved.backend())
        .put("iterations", saved.iterations())
        .put("tolerance", saved.tolerance())
        .put("figures", saved.figures());
  }

  static Map<String, Fingerprint> read(Path file) {
    Node root = parse(file);
    // The format is checked first, because a later one may have other keys.
    double format = root.child("format").number();
    if (format != FORMAT) {
      throw new InvalidInputException(
              file
                  + ": the baseline has format "
                  + String.valueOf(format).replaceFirst("\\.0$", "")
                  + ", but this version reads format "
                  + FORMAT)
          .advise("upgrade PoissonKit, or save a new baseline");
    }
    Map<String, Fingerprint> cases = new LinkedHashMap<>();
    root.child("cases").children().forEach((name, node) -> cases.put(name, fingerprint(node)));
    if (cases.isEmpty()) {
      throw root.damaged("has no cases");
    }
    return cases;
  }

  private static Fingerprint fingerprint(Node node) {
    Map<String, String> facts = new LinkedHashMap<>();
    Stream.of("scheme", "closure", "cells", "layout")
        .forEach(key -> facts.put(key, node.child(key).text()));
    Optional.ofNullable(node.children().get(Fingerprint.FREE_FACES))
        .ifPresent(kind -> facts.put(Fingerprint.FREE_FACES, kind.text()));
    Map<String, Double> figures = new LinkedHashMap<>();
    node.child("figures").children().forEach((name, figure) -> figures.put(name, figure.number()));
    return new Fingerprint(
        facts,
        node.child("backend").text(),
        (int) node.child("iterations").size(),
        node.child("tolerance").size(),
        figures);
  }

  private static Node parse(Path file) {
    try (JsonParser json = new JsonFactory().createParser(TextFiles.read(file))) {
      json.enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION).nextToken();
      Node root = new Node(file, "the file", value(json));
      if (json.nextToken() != null) {
        throw root.damaged("goes on after its end");
      }
      return root;
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr();
      throw new Node(file, "the file", "").damaged("is not valid JSON" + line);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A map, a string or a number; anything else is left for {@link Node} to refuse. */
  private static Object value(JsonParser json) throws IOException {
    if (json.hasToken(JsonToken.START_OBJECT)) {
      Map<String, Object> members = new LinkedHashMap<>();
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        String name = json.currentName();
        json.nextToken();
        members.put(name, value(json));
      }
      return members;
    }
    if (json.hasToken(JsonToken.VALUE_STRING)) {
      return json.getText();
    }
    if (json.hasCurrentToken() && json.currentToken().isNumeric()) {
      return json.getDoubleValue();
    }
    json.skipChildren();
    return List.of();
  }

  /** A JSON value, with its name for error messages. */
  private record Node(Path file, String name, Object value) {
    Map<String, Node> children() {
      if (!(value instanceof Map<?, ?> members)) {
        throw damaged("is not a JSON object");
      }
      Map<String, Node> children = new LinkedHashMap<>();
      members.forEach(
          (key, member) ->
              children.put(key.toString(), new Node(file, "'" + key + "' in " + name, member)));
      return children;
    }

    Node child(String key) {
      return Optional.ofNullable(children().get(key))
          .orElseThrow(() -> damaged("lacks '" + key + "'"));
    }

    String text() {
      if (value instanceof String text) {
        return text;
      }
      throw damaged("is not a string");
    }

    double number() {
      if (value instanceof Double number && Double.isFinite(number)) {
        return number;
      }
      throw damaged("is not a finite number");
    }

    double size() {
      if (number() < 0) {
        throw damaged("is negative");
      }
      return number();
    }

    InvalidInputException damaged(String fault) {
      return new InvalidInputException(
          file + ": not a baseline, or a damaged one: " + name + " " + fault);
    }
  }
}
