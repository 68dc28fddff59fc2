package org.poissonkit.report;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.io.OutputFile;
import org.poissonkit.io.internal.FileNames;

/**
 * A picture that can be written as PNG or SVG. It needs no display and no installed font.
 *
 * <p>Drawing sets {@code java.awt.headless} to true unless it is set already, so a program that
 * opens windows should set it to false first.
 */
public abstract sealed class Figure permits FieldMap, LineChart {
  Figure() {}

  /** Lays the figure out. */
  abstract Sheet sheet();

  /** The bytes of a PNG file, at two pixels for each of the SVG's. */
  public final byte[] png() {
    Typeface.load();
    return Png.of(sheet());
  }

  /** The text of an SVG file that refers to no other file. */
  public final String svg() {
    Typeface.load();
    return Svg.of(sheet());
  }

  /**
   * Writes a file, whole or not at all.
   *
   * @throws InvalidInputException unless its name ends in {@code .png} or {@code .svg} and it can
   *     be written
   */
  public final void write(Path path) {
    if (!FileNames.endsIn(path, ".png") && !FileNames.endsIn(path, ".svg")) {
      throw new InvalidInputException(
          "cannot draw " + path + ": the name of a figure must end in .png or .svg");
    }
    byte[] bytes = FileNames.endsIn(path, ".png") ? png() : svg().getBytes(StandardCharsets.UTF_8);
    OutputFile.write(path, out -> out.write(bytes));
  }
}
