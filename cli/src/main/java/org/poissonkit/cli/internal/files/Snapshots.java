package org.poissonkit.cli.internal.files;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.poissonkit.api.Field;
import org.poissonkit.api.Stepper;
import org.poissonkit.cases.Time;
import org.poissonkit.io.VtkFields;
import org.poissonkit.io.VtkSeries;
import org.poissonkit.spi.internal.ControlVolumes;

/**
 * Writes u at t = 0, and after the step that reaches each of some equal intervals. Steps are not
 * shortened to land on those, so asking for snapshots never changes the solution.
 */
final class Snapshots implements Consumer<Stepper> {
  private final Time time;
  private final int intervals;
  private final List<VtkSeries> series;
  private final List<Path> numbered;
  private long intervalsDone = -1;
  private int written;
  private List<String> warnings = List.of();

  Snapshots(Time time, int intervals, List<VtkSeries> series, List<Path> numbered) {
    this.time = time;
    this.intervals = intervals;
    this.series = series;
    this.numbered = numbered;
  }

  /**
   * A test for the names of the numbered snapshots of a file. The snapshots of a .pvd series are
   * .vtr or .vts files.
   */
  static Predicate<String> namesAfter(Path file, boolean isSeries) {
    String name = String.valueOf(file.getFileName());
    int dot = name.lastIndexOf('.');
    String suffix = isSeries ? "\\.vt[rs]" : Pattern.quote(name.substring(dot));
    return Pattern.compile(Pattern.quote(name.substring(0, dot)) + "_[0-9]{4,}" + suffix)
        .asMatchPredicate();
  }

  @Override
  public void accept(Stepper stepper) {
    long reached = (long) (stepper.time() / time.end() * intervals * (1 + 1e-12));
    if (reached == intervalsDone) {
      return;
    }
    intervalsDone = reached;
    Field u = ControlVolumes.insideOnly(stepper.system(), stepper.u());
    series.forEach(one -> one.add(stepper.time(), VtkFields.on(u.grid()).scalar("u", u)));
    for (Path file : numbered) {
      String suffix = String.format(Locale.ROOT, "_%04d$0", written);
      String name = String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", suffix);
      FieldFiles.write(u, file.resolveSibling(name));
    }
    written++;
    if (warnings.isEmpty()) {
      String place = "in the snapshot at t = " + (float) stepper.time() + ", ";
      warnings = stepper.warnings().stream().map(place::concat).toList();
    }
  }

  /** The warnings about the first snapshot that had any. They may have lapsed by the end. */
  List<String> warnings() {
    return warnings;
  }
}
