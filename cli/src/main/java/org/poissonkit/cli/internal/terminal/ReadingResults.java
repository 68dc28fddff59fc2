package org.poissonkit.cli.internal.terminal;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.poissonkit.api.Readings;
import org.poissonkit.study.internal.JsonObject;
import org.poissonkit.study.internal.TextColumns;

/**
 * What is printed of a solution's {@link Readings}.
 *
 * @param walls the fluxes of the separate walls of the domain, by a position on each
 * @param floating the value of each floating conductor
 */
public record ReadingResults(
    List<Readings.Probe> probes,
    Optional<Map<String, Double>> fluxes,
    Map<List<Double>, Double> walls,
    Map<String, Double> floating) {
  public static final ReadingResults NONE =
      new ReadingResults(List.of(), Optional.empty(), Map.of(), Map.of());

  void addTo(JsonObject json) {
    if (!probes.isEmpty()) {
      json.put(
          "probes",
          probes.stream()
              .map(
                  probe ->
                      new JsonObject()
                          .put("at", probe.at())
                          .put("u", probe.u())
                          .put("gradient", probe.gradient()))
              .toList());
    }
    fluxes.ifPresent(all -> json.put("fluxes", all));
    if (!walls.isEmpty()) {
      json.put(
          "domain_fluxes",
          walls.entrySet().stream()
              .map(wall -> new JsonObject().put("at", wall.getKey()).put("flux", wall.getValue()))
              .toList());
    }
    if (!floating.isEmpty()) {
      json.put("floating", floating);
    }
  }

  void addTo(TextColumns lines) {
    probes.forEach(
        probe ->
            lines.row(
                "probe",
                "u = "
                    + number(probe.u())
                    + " and gradient "
                    + tuple(probe.gradient())
                    + " at "
                    + tuple(probe.at())));
    fluxes.ifPresent(
        all -> all.forEach((name, flux) -> lines.row("flux", number(flux) + " through " + name)));
    walls.forEach(
        (at, flux) ->
            lines.row("flux", number(flux) + " through the wall of the domain at " + tuple(at)));
    floating.forEach((name, u) -> lines.row("floating", "u = " + number(u) + " on " + name));
  }

  private static String tuple(List<Double> values) {
    return values.stream().map(ReadingResults::number).collect(Collectors.joining(", ", "(", ")"));
  }

  private static String number(double value) {
    return String.format(Locale.ROOT, "%.6g", value);
  }
}
