package org.poissonkit.examples.common;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.io.OutputFile;
import org.poissonkit.io.VtkSeries;
import org.poissonkit.report.FieldMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * The options and the output that every flow has: a table, a ParaView series and a last picture.
 *
 * @param <F> the flow that the command sets up and draws
 */
@Command(showDefaultValues = true, sortOptions = false)
@SuppressWarnings("NullAway.Init") // Picocli fills in the command's specification.
public abstract class FlowCommand<F extends Flow> implements Runnable {
  private final int fewestCells;

  @Spec CommandSpec command;

  @Option(names = "--cells", paramLabel = "N", description = "Cells across the box.")
  int cells;

  @Option(names = "--reynolds", paramLabel = "RE", description = "The Reynolds number.")
  double reynolds;

  @Option(names = "--end", paramLabel = "T", description = "The time at which to stop.")
  double end;

  @Option(names = "--frames", paramLabel = "N", description = "Snapshots after the first.")
  int frames = 10;

  @Option(names = "--out", paramLabel = "FOLDER", description = "Where to put the files.")
  Path folder = Path.of("target", "flows");

  /**
   * A command with these defaults.
   *
   * @param fewestCells is the coarsest grid that can represent the initial state
   */
  protected FlowCommand(int fewestCells, int cells, double reynolds, double end) {
    this.fewestCells = fewestCells;
    this.cells = cells;
    this.reynolds = reynolds;
    this.end = end;
  }

  /** The flow at t = 0, with its solver planned. */
  protected abstract F start(int cells, double reynolds);

  /** The flow's present state as a picture. */
  protected abstract FieldMap picture(F flow);

  @Override
  public final void run() {
    if (cells < fewestCells) {
      throw new InvalidInputException("--cells must be " + fewestCells + " or more, not " + cells);
    }
    requirePositive("--reynolds", reynolds);
    requirePositive("--end", end);
    requirePositive("--frames", frames);
    PrintWriter out = command.commandLine().getOut();
    Path series = folder.resolve(command.name() + ".pvd");
    Path picture = folder.resolve(command.name() + ".png");
    try (F flow = start(cells, reynolds)) {
      createFolder();
      OutputFile.requireWritable(picture);
      new TimeLoop(flow, out, command.commandLine().getErr())
          .run(end, frames, VtkSeries.create(series));
      picture(flow)
          .title(command.name() + ", Re = " + plain(reynolds) + ", t = " + plain(end))
          .write(picture);
    }
    out.println("Wrote " + picture + " and " + series + ".");
  }

  private static void requirePositive(String option, double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw new InvalidInputException(option + " must be positive and finite, not " + plain(value));
    }
  }

  private static String plain(double value) {
    return Double.toString(value).replaceFirst("\\.0$", "");
  }

  private void createFolder() {
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new InvalidInputException("cannot create the folder " + folder + " (" + e + ")");
    }
  }
}
