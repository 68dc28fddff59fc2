package org.poissonkit.cli.internal.files;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Problem;
import org.poissonkit.api.Stepper;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.Run;
import org.poissonkit.cli.internal.options.Setup;
import org.poissonkit.io.MatrixMarket;
import org.poissonkit.io.OutputFile;
import org.poissonkit.io.VtkSeries;
import org.poissonkit.io.internal.FileNames;
import org.poissonkit.spi.DiscreteSystem;
import picocli.CommandLine.Option;

/** The files that a solve writes. All are checked before it, and appear together after it. */
public final class OutputOptions {
  private static final int DEFAULT_SNAPSHOTS = 10;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description =
          "Writes u as .npy, .nc, .csv, .vtr, .vts, .png or .svg; or its course in time as .pvd. Repeatable.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--snapshots",
      paramLabel = "N",
      description =
          "In the heat equation, also writes each --out at t = 0 and N later times, as numbered files.")
  private @Nullable Integer snapshots;

  @Option(
      names = "--matrix",
      paramLabel = "FILE.mtx",
      description = "Writes the matrix A of A u = b in Matrix Market form.")
  private @Nullable Path matrix;

  @Option(names = "--matrix-rhs", paramLabel = "FILE.mtx", description = "Writes its right side b.")
  private @Nullable Path matrixRhs;

  private @Nullable Snapshots course;

  /** Refuses what could not be written, and returns the observer that writes any snapshots. */
  public Consumer<Stepper> prepare(Case posed, Destinations destinations) {
    fields().forEach(FieldFiles::requireWritable);
    fields().forEach(file -> FieldFiles.requireTrueShape(file, posed));
    List<Path> system = Stream.of(matrix, matrixRhs).filter(Objects::nonNull).toList();
    for (Path file : system) {
      // Or else "--matrix case.toml", typed as if the option were a switch, would replace that
      // file.
      refuseIf(!FileNames.endsIn(file, ".mtx"), file + ": the name must end in .mtx");
      OutputFile.requireWritable(file);
    }
    Stream.concat(files.stream(), system.stream()).forEach(destinations::claim);
    List<VtkSeries> series =
        files.stream().filter(OutputOptions::isSeries).map(VtkSeries::create).toList();
    if (posed.time().isEmpty()) {
      refuseIf(
          snapshots != null || !series.isEmpty(),
          "--snapshots and .pvd files need a case with [time]");
      return stepper -> {};
    }
    refuseIf(
        !system.isEmpty(), "--matrix and --matrix-rhs need a steady case, and this one has [time]");
    refuseIf(
        snapshots != null && snapshots < 1, "--snapshots must be at least 1, not " + snapshots);
    refuseIf(snapshots != null && files.isEmpty(), "--snapshots needs an --out file to number");
    for (Path file : files) {
      if (snapshots != null || isSeries(file)) {
        destinations.claim(
            snapshots != null ? "--snapshots" : "--out " + file,
            file.toAbsolutePath().resolveSibling(""),
            Snapshots.namesAfter(file, isSeries(file)));
      }
    }
    course =
        new Snapshots(
            posed.time().get(),
            snapshots != null ? snapshots : DEFAULT_SNAPSHOTS,
            series,
            snapshots != null ? fields() : List.of());
    return series.isEmpty() && snapshots == null ? stepper -> {} : course;
  }

  /**
   * The output files of an MPI solve. It refuses any that the ranks cannot write block by block.
   */
  public List<Path> inBlocks(Destinations destinations) {
    refuseIf(
        snapshots != null || matrix != null || matrixRhs != null,
        "--mpi cannot write --snapshots, --matrix or --matrix-rhs");
    for (Path file : files) {
      refuseIf(!FileNames.endsIn(file, ".npy"), file + ": --mpi writes only .npy files");
    }
    files.forEach(destinations::claim);
    return files;
  }

  /** The files of a solve that is about to begin. */
  public StagedOutputs begin() {
    return new StagedOutputs(fields());
  }

  /** Adds the matrix files to those of the solution, and moves all into place. */
  public void commit(StagedOutputs outputs, Setup setup) {
    List<OutputFile> staged = outputs.await();
    if (matrix != null || matrixRhs != null) {
      stageSystem(setup, staged);
    }
    OutputFile.commit(staged);
  }

  /**
   * Warns if there were fewer time steps than snapshots, or if a snapshot had a warning that the
   * final solution has not.
   */
  public List<String> warnings(Run run) {
    List<String> warnings = new ArrayList<>();
    if (snapshots != null && snapshots > run.iterations()) {
      warnings.add(
          "--snapshots "
              + snapshots
              + " is more than the number of steps, so only "
              + run.iterations()
              + " follow that of t = 0");
    }
    if (course != null && run.warnings().isEmpty()) {
      warnings.addAll(course.warnings());
    }
    return warnings;
  }

  private void stageSystem(Setup setup, List<OutputFile> staged) {
    Problem problem = setup.posed().problem(setup.methods());
    DiscreteSystem system = setup.methods().discretize(problem, setup.posed().method());
    if (matrix != null) {
      staged.add(MatrixMarket.stageMatrix(system, matrix));
    }
    if (matrixRhs != null) {
      staged.add(MatrixMarket.stageRightSide(system, matrixRhs));
    }
  }

  private List<Path> fields() {
    return files.stream().filter(file -> !isSeries(file)).toList();
  }

  private static boolean isSeries(Path file) {
    return FileNames.endsIn(file, ".pvd");
  }

  private static void refuseIf(boolean fault, String complaint) {
    if (fault) {
      throw new InvalidInputException(complaint);
    }
  }
}
