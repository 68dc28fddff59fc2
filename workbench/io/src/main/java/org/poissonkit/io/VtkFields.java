package org.poissonkit.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.io.internal.FileErrors;
import org.poissonkit.io.internal.FileNames;
import org.poissonkit.io.internal.VtkWriter;

/**
 * Named fields on one grid, to be written as a .vtr file for ParaView or VisIt. A name that ends in
 * .vts gives a curved grid its true shape, and its vectors Cartesian components.
 *
 * <pre>{@code
 * VtkFields.on(grid).scalar("p", p).vector("velocity", u, v, w).write(Path.of("flow.vtr"));
 * }</pre>
 *
 * <p>A cell grid gives cell data. Any other gives point data at the grid's own points, so a
 * periodic end point is not repeated. Immutable, but the fields are not copied: their values are
 * read at each write, and one instance serves a whole {@link VtkSeries}.
 */
public final class VtkFields {
  private final Grid grid;
  private final List<VtkWriter.Quantity> quantities;

  private VtkFields(Grid grid, List<VtkWriter.Quantity> quantities) {
    this.grid = grid;
    this.quantities = quantities;
  }

  /** A grid with no fields yet. */
  public static VtkFields on(Grid grid) {
    return new VtkFields(grid, List.of());
  }

  /** These fields and one more. */
  public VtkFields scalar(String name, Field field) {
    return with(new VtkWriter.Quantity(name, false, List.of(field)));
  }

  /** These fields and a vector of one to three components, x first. The others are zero. */
  public VtkFields vector(String name, Field... components) {
    if (components.length < 1 || components.length > 3) {
      throw new InvalidInputException(
          "the vector '" + name + "' needs 1 to 3 components, not " + components.length);
    }
    return with(new VtkWriter.Quantity(name, true, List.of(components)));
  }

  /** Writes the file and moves it into place. */
  public void write(Path path) {
    OutputFile.write(path, out -> writeTo(path, out));
  }

  /** Writes the file, to be committed with others. */
  public OutputFile stage(Path path) {
    return OutputFile.stage(path, out -> writeTo(path, out));
  }

  private void writeTo(Path path, OutputStream out) throws IOException {
    VtkWriter.write(grid, quantities, FileNames.endsIn(path, ".vts"), out);
  }

  /** The extension of the files that show this grid as it is. */
  String extension() {
    return grid.coordinateSystem().isCartesian() ? ".vtr" : ".vts";
  }

  private VtkFields with(VtkWriter.Quantity added) {
    String name = FileErrors.quote(added.name());
    if (added.name().isBlank() || added.name().chars().anyMatch(Character::isISOControl)) {
      throw new InvalidInputException("a field needs a printable name, not " + name);
    }
    if (quantities.stream().anyMatch(quantity -> quantity.name().equals(added.name()))) {
      throw new InvalidInputException("two fields are named " + name);
    }
    added.components().forEach(field -> Checks.requireOn(grid, field, "the field " + name));
    return new VtkFields(grid, Stream.concat(quantities.stream(), Stream.of(added)).toList());
  }
}
