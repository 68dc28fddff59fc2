package org.poissonkit.cli.internal.files;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.poissonkit.api.Domain;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Readings;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.api.internal.geometry.Positions;
import org.poissonkit.cases.Boundary;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.Runner;
import org.poissonkit.cli.internal.options.CaseOptions;
import org.poissonkit.cli.internal.options.Setup;
import org.poissonkit.cli.internal.terminal.ReadingResults;
import org.poissonkit.formula.Definitions;
import org.poissonkit.io.ArrayFiles;
import picocli.CommandLine.Option;

/** What a solve reads off its solution: probes, fluxes and the gradient. */
public final class ReadingOptions {
  /**
   * The walls of a domain are listed one by one up to this number. A porous image has thousands.
   */
  private static final int MOST_WALLS = 20;

  @Option(
      names = "--probe",
      paramLabel = "X,Y",
      description = "Reports u and its gradient at a position. Repeatable.")
  private List<String> probes = new ArrayList<>();

  @Option(
      names = "--fluxes",
      description = "Reports the integral of k du/dn, out of the domain, over each face and body.")
  private boolean fluxes;

  @Option(
      names = "--gradient",
      paramLabel = "FILE",
      description =
          "Writes the gradient at the grid's points as .npy, .nc, .csv, .vtr or .vts. Repeatable.")
  private List<Path> gradients = new ArrayList<>();

  private List<double[]> positions = List.of();
  private boolean floats;
  private ReadingResults results = ReadingResults.NONE;
  private List<Field> gradient = List.of();
  private List<String> warnings = List.of();

  /** Whether any of the options is given. */
  public boolean isWanted() {
    return fluxes || !probes.isEmpty() || !gradients.isEmpty();
  }

  /**
   * Checks the probes and files before the solve, and returns a runner that takes the readings
   * after it.
   */
  public Runner prepare(Runner runner, Setup setup, Destinations destinations) {
    gradients.forEach(ArrayFiles::requireWritable);
    gradients.forEach(destinations::claim);
    positions =
        probes.stream()
            .map(text -> CaseOptions.flag("--probe", text, ReadingOptions::position))
            .toList();
    Case posed = setup.posed();
    gradients.forEach(file -> FieldFiles.requireTrueShape(file, posed));
    if (!positions.isEmpty()) {
      Grid grid = setup.places().locate(() -> posed.grid(setup.methods()));
      Optional<Domain> domain =
          posed.hasDomain() ? setup.places().locate(() -> domain(setup)) : Optional.empty();
      positions.forEach(
          at ->
              CaseOptions.flag(
                  "--probe", at, x -> Positions.inDomain(grid, domain, Subjects.PROBE, x)));
    }
    floats =
        posed.bodies().values().stream()
            .anyMatch(boundary -> boundary.kind() == Boundary.Kind.FLOATING);
    return isWanted() || floats ? runner.withReader(this::read) : runner;
  }

  private static double[] position(String text) {
    return Stream.of(text.split(",", -1)).mapToDouble(Definitions.none()::constant).toArray();
  }

  private static Optional<Domain> domain(Setup setup) {
    Case posed = setup.posed();
    return posed.time().isPresent()
        ? posed.heatProblem(setup.methods()).domain()
        : posed.problemWithoutRhs(setup.methods()).domain();
  }

  private void read(Readings readings) {
    Map<List<Double>, Double> walls = fluxes ? readings.domainFluxes() : Map.of();
    results =
        new ReadingResults(
            positions.stream().map(readings::probe).toList(),
            fluxes ? Optional.of(readings.fluxes()) : Optional.empty(),
            walls.size() > 1
                    && walls.size() <= MOST_WALLS
                    && walls.values().stream().anyMatch(flux -> flux != 0)
                ? walls
                : Map.of(),
            floats ? readings.floatingValues() : Map.of());
    warnings = fluxes ? readings.fluxWarnings() : List.of();
    gradient = gradients.isEmpty() ? List.of() : readings.gradient();
  }

  /** What was read, once the runner has run. */
  public ReadingResults results() {
    return results;
  }

  /** Reasons to trust the readings less than the solution. */
  public List<String> warnings() {
    return warnings;
  }

  /** Adds the gradient's files to the other staged outputs. */
  public void stage(StagedOutputs outputs) {
    gradients.forEach(file -> outputs.await().add(ArrayFiles.stage("gradient", gradient, file)));
  }
}
