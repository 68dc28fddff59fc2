package org.poissonkit.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.io.internal.FileErrors;
import org.poissonkit.io.internal.FileNames;
import org.poissonkit.io.internal.TextFiles;
import org.poissonkit.io.internal.VtkWriter;

/**
 * A time series for ParaView: {@code flow.pvd}, which lists {@code flow_0000.vtr}, {@code
 * flow_0001.vtr} and so on beside it. The list is valid after every step, so a run can be watched,
 * and loses nothing when it is stopped. There is nothing to close. Not thread-safe.
 */
public final class VtkSeries {
  private static final String EXTENSION = ".pvd";

  private final Path path;
  private final String stem;
  private String entries = "";
  private int steps;
  private double lastTime = Double.NEGATIVE_INFINITY;

  private VtkSeries(Path path, String stem) {
    this.path = path;
    this.stem = stem;
  }

  /**
   * An empty series. An earlier one of that name stays until the first step is added.
   *
   * @throws InvalidInputException unless the path ends in .pvd and can be written
   */
  public static VtkSeries create(Path path) {
    String name = String.valueOf(path.getFileName());
    if (!FileNames.endsIn(path, EXTENSION)) {
      throw FileErrors.in(path, "the name of a time series must end in " + EXTENSION);
    }
    OutputFile.requireWritable(path);
    return new VtkSeries(path, name.substring(0, name.length() - EXTENSION.length()));
  }

  /** Writes the fields' present values as the step at a time, which must be later than the last. */
  public void add(double time, VtkFields fields) {
    if (!Double.isFinite(time) || time <= lastTime) {
      throw FileErrors.in(
          path,
          "times must be finite and increase, but got "
              + time
              + (steps == 0 ? "" : " after " + lastTime));
    }
    String name = String.format(Locale.ROOT, "%s_%04d%s", stem, steps, fields.extension());
    String longer =
        entries
            + "    <DataSet timestep=\""
            + time
            + "\" file="
            + VtkWriter.attribute(name)
            + "/>\n";
    String xml =
        "<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"1.0\">\n  <Collection>\n"
            + longer
            + "  </Collection>\n</VTKFile>\n";
    try (OutputFile step = fields.stage(path.resolveSibling(name));
        OutputFile list = TextFiles.stage(path, xml)) {
      OutputFile.commit(List.of(step, list));
    }
    entries = longer;
    lastTime = time;
    steps++;
  }
}
