package org.poissonkit.io;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.poissonkit.api.Field;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.RightSide;
import org.poissonkit.spi.SparseRows;
import org.poissonkit.spi.Workers;
import org.poissonkit.spi.internal.OffGrid;

/**
 * The system {@code A u = b} in Matrix Market files, for SciPy, MATLAB, PETSc or Julia.
 *
 * <pre>{@code
 * MatrixMarket.writeMatrix(solver.system(), Path.of("A.mtx"));
 * MatrixMarket.writeRightSide(solver.system(), Path.of("b.mtx"));
 * }</pre>
 *
 * <p>Rows and columns follow the system's unknowns, x fastest; any auxiliary unknowns come after
 * them. Numbers carry full precision.
 */
public final class MatrixMarket {
  private MatrixMarket() {}

  /** Writes A in coordinate form. Entries that repeat a column are summed, and zeros left out. */
  public static void writeMatrix(DiscreteSystem system, Path path) {
    try (OutputFile file = stageMatrix(system, path)) {
      file.commit();
    }
  }

  /**
   * Writes b, for the data of the system's problem, as an array of one column. The defect of a
   * singular problem is not subtracted, except by finite volumes, whose matrix is also grounded to
   * make it regular.
   */
  public static void writeRightSide(DiscreteSystem system, Path path) {
    try (OutputFile file = stageRightSide(system, path)) {
      file.commit();
    }
  }

  /** As {@link #writeMatrix}, to be committed with other files. */
  public static OutputFile stageMatrix(DiscreteSystem system, Path path) {
    SparseRows rows = system.rows();
    return OutputFile.stage(
        path,
        out -> {
          // The count comes first in the file. Computing the rows twice spares storing them.
          long count = IntStream.range(0, rows.size()).mapToLong(r -> merged(rows, r).size()).sum();
          Writer text = begin(out, "coordinate", rows.size() + " " + rows.size() + " " + count);
          for (int row = 0; row < rows.size(); row++) {
            for (Map.Entry<Integer, Double> entry : merged(rows, row).entrySet()) {
              text.write((row + 1) + " " + (entry.getKey() + 1) + " " + entry.getValue() + "\n");
            }
          }
          text.flush();
        });
  }

  /** As {@link #writeRightSide}, to be committed with other files. */
  public static OutputFile stageRightSide(DiscreteSystem system, Path path) {
    double[] values = Memory.doubles(system.rows().size(), Subjects.RHS);
    // One thread builds b faster than its digits can be written.
    try (Workers workers = new Workers(1)) {
      RightSide b = system.newRightSide(workers);
      Field f = system.problem().sampleRhs();
      if (!system.problem().pointSources().isEmpty()) {
        f = f.copy();
        OffGrid.of(system, 1).addTo(f, system.problem().pointSources());
      }
      b.load(f, system.problem().sampleBoundary());
      b.copyTo(values);
    }
    return OutputFile.stage(
        path,
        out -> {
          Writer text = begin(out, "array", values.length + " 1");
          for (double value : values) {
            text.write(value + "\n");
          }
          text.flush();
        });
  }

  private static Map<Integer, Double> merged(SparseRows rows, int row) {
    Map<Integer, Double> entries = new TreeMap<>();
    rows.row(row, (column, value) -> entries.merge(column, value, Double::sum));
    entries.values().removeIf(value -> value == 0);
    return entries;
  }

  private static Writer begin(OutputStream out, String form, String sizes) throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.US_ASCII));
    text.write("%%MatrixMarket matrix " + form + " real general\n" + sizes + "\n");
    return text;
  }
}
