package org.poissonkit.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The versions and the hardware, which a reader needs to repeat a measurement. It leaves out the
 * names of the user and the host.
 */
final class Provenance {
  private Provenance() {}

  static Part now() {
    Runtime runtime = Runtime.getRuntime();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(
        "PoissonKit",
        Objects.requireNonNullElse(
            Provenance.class.getPackage().getImplementationVersion(), "(unpackaged)"));
    facts.put("Java", properties("java.runtime.version", "java.vm.name", "java.vendor"));
    facts.put("system", properties("os.name", "os.version", "os.arch"));
    facts.put(
        "processors",
        runtime.availableProcessors() + processor().map(name -> " of " + name).orElse(""));
    facts.put("heap limit", (runtime.maxMemory() >> 20) + " MiB");
    facts.put("written", Instant.now().truncatedTo(ChronoUnit.SECONDS).toString());
    return new Part.Facts("Versions and machine", facts);
  }

  private static String properties(String... names) {
    return Stream.of(names).map(System::getProperty).collect(Collectors.joining(", "));
  }

  private static Optional<String> processor() {
    try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
      return lines
          .filter(line -> line.startsWith("model name"))
          .map(line -> line.substring(line.indexOf(':') + 1).strip())
          .findFirst();
    } catch (IOException notLinux) {
      return Optional.empty();
    }
  }
}
