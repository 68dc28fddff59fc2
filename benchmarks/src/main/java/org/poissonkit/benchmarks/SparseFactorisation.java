package org.poissonkit.benchmarks;

import static org.poissonkit.benchmarks.ResultTable.NONE;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Method;
import org.poissonkit.api.Methods;
import org.poissonkit.api.Problem;
import org.poissonkit.api.Solver;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.benchmarks.ResultTable.Amount;
import org.poissonkit.spi.SparseRows;

/**
 * A whole plan of direct-sparse, against SuiteSparse's ordering and factorisation of its matrix.
 */
record SparseFactorisation(ResultTable table) {
  private static final Methods METHODS = Methods.discover();
  private static final Path MATRIX = Path.of("benchmarks/target/matrix.bin");

  /** Both schemes are exact for this. */
  private static final SpaceFunction CUBIC = (x, y, z) -> x * x * y - 2 * y * y * z + x * z + 1;

  /** OpenBLAS has the threads. CHOLMOD's own would only compete with it for the cores. */
  private static final Map<String, String> ENVIRONMENT =
      Map.of(
          "OPENBLAS_NUM_THREADS", String.valueOf(Workloads.THREADS),
          "OMP_THREAD_LIMIT", "1",
          "GLIBC_TUNABLES", "glibc.malloc.hugetlb=1");

  /** Nodes between Dirichlet walls, with compact4 in a cube and central2 in a square. */
  private enum Box {
    CUBE_40("factor-cube:40", 3, 40, 0),
    INDEFINITE_40("factor-indefinite:40", 3, 40, 2000),
    CUBE_60("factor-cube:60", 3, 60, 0),
    SQUARE_1000("factor-square:1000", 2, 1000, 0);

    private final String label;
    private final int dimension;
    private final int cells;
    private final double lambda;

    Box(String label, int dimension, int cells, double lambda) {
      this.label = label;
      this.dimension = dimension;
      this.cells = cells;
      this.lambda = lambda;
    }

    Problem problem() {
      Axis axis = Axis.uniform(0, 1, cells);
      return Problem.on(dimension == 3 ? Grid.nodes(axis, axis, axis) : Grid.nodes(axis, axis))
          .lambda(lambda)
          .rhs((x, y, z) -> 2 * y - 4 * z + lambda * CUBIC.at(x, y, z))
          .otherBoundaries(Condition.dirichlet(CUBIC))
          .build();
    }

    Method method() {
      return Method.of(dimension == 3 ? "compact4" : "central2")
          .withBackend("direct-sparse")
          .withThreads(Workloads.THREADS);
    }
  }

  /** Prints the time of the first plan in this JVM, for the name of a box. */
  public static void main(String[] arguments) {
    System.out.println("{\"seconds\": " + plan(Box.valueOf(arguments[0])) + "}");
  }

  void run() throws IOException {
    plan(Box.CUBE_40);
    double[] seconds = times(Box.CUBE_40, 5, suiteSparse("umfpack"), inNewJvm(Box.CUBE_40));
    report(Box.CUBE_40.label, seconds[0], "UMFPACK", seconds[1], 1);
    report(Box.CUBE_40.label + ", new JVM", seconds[2], "UMFPACK", seconds[1], NONE);
    seconds = times(Box.INDEFINITE_40, 3, suiteSparse("umfpack"));
    report(Box.INDEFINITE_40.label, seconds[0], "UMFPACK", seconds[1], 1);
    seconds = times(Box.SQUARE_1000, 3, suiteSparse("umfpack"));
    report(Box.SQUARE_1000.label, seconds[0], "UMFPACK", seconds[1], 1);
    seconds = times(Box.CUBE_60, 2, suiteSparse("umfpack"), suiteSparse("cholmod"));
    report(Box.CUBE_60.label, seconds[0], "UMFPACK", seconds[1], 1);
    report(Box.CUBE_60.label, seconds[0], "CHOLMOD", seconds[2], 1.5);
    Files.delete(MATRIX);
  }

  private void report(String a, double aSeconds, String b, double bSeconds, double atMost) {
    table.compare(Amount.seconds(a, aSeconds), Amount.seconds(b, bSeconds), atMost, NONE);
  }

  /** The median times of our plan, and then of each of the others. */
  private static double[] times(Box box, int rounds, Contender... others) throws IOException {
    writeNegated(METHODS.discretize(box.problem(), box.method()).rows());
    List<Contender> all = new ArrayList<>(List.of(others));
    all.add(0, new Contender(box.label, () -> plan(box)));
    return Contender.medians(rounds, all.toArray(Contender[]::new));
  }

  private static double plan(Box box) {
    Problem problem = box.problem();
    long start = System.nanoTime();
    try (Solver solver = METHODS.plan(problem, box.method())) {
      double seconds = 1e-9 * (double) (System.nanoTime() - start);
      double[] u = solver.solve().u().values();
      double[] exact = Field.sample(problem.grid(), CUBIC).values();
      for (int point = 0; point < u.length; point++) {
        if (!(Math.abs(u[point] - exact[point]) <= 1e-10)) {
          throw new IllegalStateException("wrong answer: " + u[point] + " for " + exact[point]);
        }
      }
      return seconds;
    }
  }

  private static Contender inNewJvm(Box box) {
    List<String> command = new ArrayList<>(List.of(Programs.JAVA));
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    String classPath = System.getProperty("java.class.path");
    command.addAll(List.of("-cp", classPath, SparseFactorisation.class.getName(), box.name()));
    return process(box.label, command);
  }

  /** OpenBLAS chooses its own kernels, even where the environment holds it to older ones. */
  private static Contender suiteSparse(String library) {
    String command =
        "env -u OPENBLAS_CORETYPE -u OPENBLAS_L2_SIZE benchmarks/target/suitesparse_factor";
    return process(library, List.of((command + " " + library + " " + MATRIX).split(" ", -1)));
  }

  private static Contender process(String label, List<String> command) {
    return new Contender(
        label, () -> Programs.number(Programs.output(command, ENVIRONMENT), "seconds"));
  }

  /** In the layout that suitesparse_factor.c describes. */
  private static void writeNegated(SparseRows rows) throws IOException {
    long[] entries = {0};
    for (int row = 0; row < rows.size(); row++) {
      rows.row(row, (column, value) -> entries[0]++);
    }
    ByteBuffer out = ByteBuffer.allocate(Math.toIntExact(16 + 24 * entries[0]));
    out.order(ByteOrder.nativeOrder()).putLong(rows.size()).putLong(entries[0]);
    for (int row = 0; row < rows.size(); row++) {
      int i = row;
      rows.row(row, (column, value) -> out.putLong(i).putLong(column).putDouble(-value));
    }
    Files.write(MATRIX, out.array());
  }
}
