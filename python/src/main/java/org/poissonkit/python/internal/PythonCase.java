package org.poissonkit.python.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Method;
import org.poissonkit.api.Methods;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.Data;
import org.poissonkit.cases.internal.ArrayData;
import org.poissonkit.cases.internal.ComponentNames;
import org.poissonkit.cases.internal.IgnoredSettings;
import org.poissonkit.cases.internal.toml.CaseFile;
import org.poissonkit.cases.internal.toml.Keywords;
import org.poissonkit.cases.internal.toml.StencilFile;
import org.poissonkit.cases.internal.toml.StencilFiles;
import org.poissonkit.io.internal.MemoryArray;
import org.poissonkit.spi.Component;

/** The case that some keywords describe, with the methods that it may use. */
public final class PythonCase {
  /** These are found while the caller copies its arrays and the keywords are read. */
  private static final CompletableFuture<Methods> BUILT_IN =
      CompletableFuture.supplyAsync(() -> Methods.discover(PythonCase.class.getClassLoader()));

  private final Keywords keywords;
  private final List<Component> stencils;
  private final int threads;

  private PythonCase(Keywords keywords, List<Component> stencils, int threads) {
    this.keywords = keywords;
    this.stencils = stencils;
    this.threads = threads;
  }

  /** A case that says nothing yet. */
  public static PythonCase empty() {
    return new PythonCase(Keywords.none(), List.of(), Runtime.getRuntime().availableProcessors());
  }

  /** An array as the value of a keyword; the arguments are those of {@link MemoryArray}. */
  public static Data array(
      String name, double[] values, int[] shape, Map<String, double[]> dimensions) {
    return ArrayData.get().of(new MemoryArray(name, values, shape, dimensions));
  }

  /** What a case file says, once its keys and formulas have been checked. */
  public PythonCase read(String file) {
    Keywords read = Keywords.of(Path.of(file));
    read.read();
    return new PythonCase(read, stencils, threads);
  }

  /** This case with more keywords. */
  public PythonCase withKeywords(Map<String, Object> more) {
    return new PythonCase(keywords.with(more), stencils, threads);
  }

  /** This case with one more scheme to choose from, given by the keys of a stencil file. */
  public PythonCase withStencil(Map<String, Object> keys) {
    List<Component> all =
        Stream.concat(stencils.stream(), Stream.of(StencilFile.of(keys))).toList();
    return new PythonCase(keywords, all, threads);
  }

  /** This case on so many threads. */
  public PythonCase withThreads(int count) {
    return new PythonCase(keywords, stencils, count);
  }

  /** Starts to solve it, or to march it to its end time, for a {@link PythonSolution}. */
  public BackgroundCall solve() {
    return start(this::pose, this::solveOnce);
  }

  private PythonSolution solveOnce(Posed given) {
    Case posed = given.posed();
    if (posed.time().isPresent()) {
      try (PythonStepper stepper = new PythonStepper(given)) {
        return stepper.march();
      }
    }
    Posed once = given.with(posed.withMethod(posed.method().withOneOff(true)));
    try (PythonSolver solver = new PythonSolver(this, once, posed.problem(given.methods()))) {
      return solver.solveNow(false);
    }
  }

  /** Starts to plan it, for a {@link PythonSolver}. With no shape, the case sets the grid. */
  public BackgroundCall plan(int[] shape) {
    return start(
        () -> shape.length == 0 ? pose() : pose(shape),
        given -> new PythonSolver(this, given, given.posed().problemWithoutRhs(given.methods())));
  }

  /** Starts to plan its time steps, for a {@link PythonStepper}. */
  public BackgroundCall heat() {
    return new PythonCase(keywords.withEnd(), stencils, threads).start(PythonStepper::new);
  }

  /**
   * Starts some work on the case, and adds the keyword or line to any complaint about its input.
   */
  BackgroundCall start(Function<Posed, Object> work) {
    return start(this::pose, work);
  }

  private static BackgroundCall start(Supplier<Posed> posing, Function<Posed, Object> work) {
    return BackgroundCall.of(
        () -> {
          Posed posed = posing.get();
          return posed.file().places().locate(() -> work.apply(posed));
        });
  }

  /** A case whose parts fit together, and the file that tells where each was given. */
  record Posed(Case posed, Methods methods, CaseFile file) {
    List<String> withIgnoredSettings(Method used, List<String> warnings) {
      return Stream.concat(
              warnings.stream(), IgnoredSettings.warnings(posed, used, methods).stream())
          .toList();
    }

    private Posed with(Case other) {
      return new Posed(other, methods, file);
    }
  }

  /** The case on its own cells, or else on those of its first array. */
  private Posed pose() {
    Posed built = build();
    return built.with(built.file().withImpliedCells(built.posed(), built.methods()));
  }

  private Posed pose(int[] shape) {
    Posed built = build();
    int dimension = built.posed().dimension();
    if (shape.length != dimension) {
      throw new InvalidInputException(
          "the shape has " + shape.length + " axes, but the grid is " + dimension + "D");
    }
    return built.with(built.file().withPoints(built.posed(), shape, built.methods()));
  }

  private Posed build() {
    CaseFile file = keywords.read();
    file.builder().settings(method -> method.withThreads(threads));
    StencilFiles files = new StencilFiles();
    Case built = files.named(file.build());
    Methods methods = files.addedTo(methods());
    file.places().locate(() -> ComponentNames.requireInstalled(built.method(), methods));
    return new Posed(built, methods, file);
  }

  /** The built-in methods, and the stencils that were given. */
  Methods methods() {
    return BUILT_IN.join().with(stencils.toArray(Component[]::new));
  }
}
