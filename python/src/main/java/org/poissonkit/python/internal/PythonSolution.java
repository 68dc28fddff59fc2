package org.poissonkit.python.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Method;
import org.poissonkit.api.Readings;
import org.poissonkit.cases.ErrorNorms;
import org.poissonkit.io.ArrayFiles;
import org.poissonkit.study.internal.JsonObject;

/**
 * The result of a solve or of some time steps. What is costly is worked out when it is asked for,
 * from fields that the next solve or step of the same plan overwrites.
 *
 * @param iterations those of the backend, or the time steps
 * @param time NaN in a steady problem
 */
public record PythonSolution(
    Field u,
    Method method,
    long iterations,
    double defect,
    double time,
    List<String> warnings,
    DoubleSupplier residual,
    Supplier<Optional<ErrorNorms>> error,
    Supplier<Readings> readings) {

  /** The points along each axis of a field. */
  public static int[] shape(Field field) {
    Grid grid = field.grid();
    return IntStream.range(0, grid.dimension()).map(grid::size).toArray();
  }

  /** The scheme, the closure, the backend and then the warnings, in one call across languages. */
  public String words() {
    return String.join(
        "\0", method.scheme(), method.closure(), method.backend(), String.join("\0", warnings));
  }

  /** Starts to measure the residual. */
  public BackgroundCall measureResidual() {
    return BackgroundCall.of(residual::getAsDouble);
  }

  /** Starts to measure the error, for an {@link Optional} of its norms. */
  public BackgroundCall measureError() {
    return BackgroundCall.of(error::get);
  }

  /** Starts to find u and its gradient at a position. */
  public BackgroundCall probe(double[] at) {
    return BackgroundCall.of(() -> readings.get().probe(at));
  }

  /** Starts to find the gradient, for a list of fields. */
  public BackgroundCall gradient() {
    return BackgroundCall.of(() -> readings.get().gradient());
  }

  /** Starts to find the fluxes, for JSON that has them and their warnings. */
  public BackgroundCall fluxes() {
    return BackgroundCall.of(
        () -> {
          Readings read = readings.get();
          return new JsonObject()
              .put("fluxes", read.fluxes())
              .put("warnings", read.fluxWarnings())
              .text(false);
        });
  }

  /** Starts to find u on each floating conductor, for a map by name. */
  public BackgroundCall floating() {
    return BackgroundCall.of(() -> readings.get().floatingValues());
  }

  /** Starts to write u, in the format that the file's extension names. */
  public BackgroundCall save(String file) {
    return BackgroundCall.orderly(
        () -> {
          ArrayFiles.write(u, Path.of(file));
          return file;
        });
  }
}
