package org.poissonkit.cli.internal.commands;

import java.io.File;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Methods;
import org.poissonkit.catalogue.Catalogue;
import org.poissonkit.cli.internal.files.Destinations;
import org.poissonkit.cli.internal.files.ReportOptions;
import org.poissonkit.cli.internal.options.CaseOptions;
import org.poissonkit.cli.internal.options.PluginOptions;
import org.poissonkit.cli.internal.options.Setup;
import org.poissonkit.cli.internal.terminal.Failures;
import org.poissonkit.io.OutputFile;
import org.poissonkit.io.internal.FileNames;
import org.poissonkit.study.Baseline;
import org.poissonkit.study.Check;
import org.poissonkit.study.Verification;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code poisson verify}. */
@Command(
    name = "verify",
    description = "Checks the catalogue's figures, or your own cases against a baseline.")
public final class VerifyCommand extends Subcommand implements Callable<Integer> {

  @Parameters(
      paramLabel = "CASE",
      description = "Catalogue names; with --save or --baseline, case files too. All by default.")
  private List<Path> cases = new ArrayList<>();

  @Option(
      names = "--save",
      paramLabel = "FILE.json",
      description = "Records what the cases give now, beside any others in the file.")
  private @Nullable Path save;

  @Option(
      names = "--baseline",
      paramLabel = "FILE.json",
      description = "Checks that the cases give what was saved.")
  private @Nullable Path baseline;

  @Option(
      names = "--junit",
      paramLabel = "FILE.xml",
      description = "Writes JUnit XML for a CI server.")
  private @Nullable Path junit;

  @Option(names = "--details", description = "Prints every figure beside the one expected.")
  private boolean details;

  @Mixin private PluginOptions plugins = new PluginOptions();
  @Mixin private ReportOptions reports = new ReportOptions();

  @Override
  public Integer call() {
    PrintWriter out = line().getOut();
    if (save != null) {
      reports.prepareForChecks(false, new Destinations(List.of()));
      out.println(save(save));
      return 0;
    }
    List<Setup> setups = new ArrayList<>();
    List<Check> checks = baseline == null ? catalogueChecks() : baselineChecks(baseline, setups);
    prepareOutputs(setups);
    if (checks.isEmpty()) {
      throw new InvalidInputException(
          "these problems expect nothing, so there is nothing to verify");
    }
    PrintWriter progress = details ? err() : out;
    Verification verification = Verification.run(checks, outcome -> print(outcome, progress));
    out.println((details ? verification.table().text() : "") + "\n" + verification.summary());
    out.flush();
    if (junit != null) {
      verification.writeJUnitXml(junit);
    }
    reports.write(
        verification, setups.stream().flatMap(setup -> setup.texts().stream()).distinct().toList());
    return verification.passed() ? 0 : Failures.CHECK_FAILED;
  }

  private void prepareOutputs(List<Setup> setups) {
    Stream<Path> ofCases = setups.stream().flatMap(setup -> setup.inputs().stream());
    Destinations destinations =
        new Destinations(
            Stream.of(
                    ofCases,
                    Stream.ofNullable(baseline),
                    plugins.jars().stream(),
                    plugins.stencils().files().stream())
                .flatMap(some -> some)
                .toList());
    reports.prepareForChecks(true, destinations);
    if (junit != null) {
      requireOutput("--junit", junit, ".xml");
      destinations.claim(junit);
    }
  }

  private static void print(Verification.Outcome outcome, PrintWriter to) {
    to.println(
        (outcome.passed() ? "ok      " : "FAILED  ") + outcome.problem() + ": " + outcome.name());
    outcome.complaints().forEach(complaint -> to.println("          " + complaint));
    to.flush();
  }

  private List<Check> catalogueChecks() {
    Methods methods = plugins.methods();
    Catalogue catalogue = Catalogue.of(methods);
    List<Check> checks = new ArrayList<>();
    for (Path name : cases) {
      if (CaseOptions.isFile(name)) {
        throw new InvalidInputException(name + ": a case file has no expected values")
            .advise("record them with --save FILE.json, and check them with --baseline FILE.json");
      }
      checks.addAll(catalogue.find(name.toString()).checks(methods));
    }
    return cases.isEmpty() ? catalogue.checks() : checks;
  }

  /** The checks against a baseline file. The cases that are read are added to {@code setups}. */
  private List<Check> baselineChecks(Path file, List<Setup> setups) {
    Baseline saved = Baseline.read(file);
    Map<String, Setup> byName = load(file, saved);
    setups.addAll(byName.values());
    List<Check> checks = new ArrayList<>();
    byName.forEach((name, setup) -> checks.add(saved.check(name, setup.methods(), setup.posed())));
    return checks;
  }

  private String save(Path file) {
    if (baseline != null || junit != null) {
      throw new InvalidInputException(
          "--save checks nothing, so it takes neither --baseline nor --junit");
    }
    requireOutput("--save", file, ".json");
    Baseline saved = Files.exists(file) ? Baseline.read(file) : Baseline.empty();
    Map<String, Setup> setups = load(file, saved);
    if (setups.isEmpty()) {
      throw new InvalidInputException("give the cases to save in " + file);
    }
    for (Map.Entry<String, Setup> entry : setups.entrySet()) {
      Baseline before = saved;
      Setup setup = entry.getValue();
      saved =
          setup.places().locate(() -> before.with(entry.getKey(), setup.methods(), setup.posed()));
    }
    saved.write(file);
    return "saved " + String.join(", ", setups.keySet()) + " in " + file;
  }

  /**
   * The cases that were given, or else all of a baseline's, under their names there. A file's name
   * is its path from the baseline, so that the two can move together.
   */
  private Map<String, Setup> load(Path file, Baseline saved) {
    Path folder = file.toAbsolutePath().normalize().resolveSibling("");
    Map<String, Setup> setups = new LinkedHashMap<>();
    for (Path given : cases) {
      Path relative =
          CaseOptions.isFile(given) ? folder.relativize(given.toAbsolutePath().normalize()) : given;
      setups.put(
          relative.toString().replace(File.separatorChar, '/'), CaseOptions.load(given, plugins));
    }
    for (String name : cases.isEmpty() ? saved.names() : List.<String>of()) {
      Path beside = folder.resolve(name);
      boolean isFile = Files.isRegularFile(beside) || CaseOptions.isFile(Path.of(name));
      setups.put(name, CaseOptions.load(isFile ? beside : Path.of(name), plugins));
    }
    return setups;
  }

  /**
   * Checks an output file. Its extension is required, so that the first case is not overwritten if
   * the user forgets the file's name.
   */
  private static void requireOutput(String flag, Path file, String extension) {
    if (!FileNames.endsIn(file, extension)) {
      throw new InvalidInputException(flag + " takes a " + extension + " file, not " + file);
    }
    OutputFile.requireWritable(file);
  }
}
