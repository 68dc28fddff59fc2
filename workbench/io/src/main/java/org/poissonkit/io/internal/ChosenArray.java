package org.poissonkit.io.internal;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.internal.Memory;

/**
 * One array of a file that may hold several.
 *
 * @param variable its name, or null for the file's only array
 */
public record ChosenArray(Path path, FileFormat format, @Nullable String variable) {
  private static final int MOST_LISTED = 24;

  private interface Reading<T> {
    T from(StoredArray array) throws IOException;
  }

  /** The values at some points, x fastest. */
  public double[] values(Points points) {
    return read(array -> new Placement(path, array, points).scatter().read());
  }

  /** Its extents along the axes of some points, whose number does not matter. */
  public long[] shape(Points like) {
    return read(array -> new Placement(path, array, like).shape());
  }

  /** Its extents as the file gives them. */
  long[] shape() {
    return read(StoredArray::shape);
  }

  /** The values of a one-dimensional array. NetCDF's coordinates may descend, and are turned. */
  public double[] list() {
    return read(
        array -> {
          if (array.longDimensions().size() != 1) {
            throw FileErrors.in(path, array + " is not a list of coordinates");
          }
          double[] list = array.list();
          int last = list.length - 1;
          return array.hasNamedDimensions() && last > 0 && list[last] < list[0]
              ? IntStream.rangeClosed(0, last).mapToDouble(i -> list[last - i]).toArray()
              : list;
        });
  }

  /** The coordinates and then the values, if it has one dimension and that has coordinates. */
  Optional<double[][]> series() {
    return read(
        array -> {
          List<StoredArray.Dimension> dimensions = array.longDimensions();
          StoredArray coordinate = dimensions.size() == 1 ? dimensions.get(0).coordinate() : null;
          return coordinate == null || dimensions.get(0).length() == 0
              ? Optional.empty()
              : Optional.of(new double[][] {coordinate.list(), array.list()});
        });
  }

  private <T> T read(Reading<T> reading) {
    try (FormatReader.Contents contents = reader().open(path)) {
      StoredArray array = choose(contents.arrays());
      if (array.fault() != null) {
        throw FileErrors.in(path, FileErrors.quote(array.name()) + " holds " + array.fault());
      }
      return reading.from(array);
    } catch (EOFException e) {
      throw FileErrors.in(path, "the file is truncated, or its header is damaged");
    } catch (IOException e) {
      throw FileErrors.reading(path, e);
    } catch (OutOfMemoryError e) {
      throw Memory.exhausted("unpacking " + path + ", which is too large or else damaged");
    }
  }

  private FormatReader reader() {
    return Stream.concat(
            Stream.of(new NpzReader(), new NetCdfReader()),
            ServiceLoader.load(FormatReader.class, FormatReader.class.getClassLoader()).stream()
                .map(ServiceLoader.Provider::get))
        .filter(reader -> reader.reads(format))
        .findFirst()
        .orElseThrow(
            () ->
                FileErrors.in(path, "this is " + format.description())
                    .advise("add the artifact org.poissonkit:poissonkit-formats to read it"));
  }

  private StoredArray choose(List<StoredArray> all) {
    if (all.isEmpty()) {
      throw FileErrors.in(path, "the file holds no arrays");
    }
    List<StoredArray> found = variable == null ? likeliest(all) : named(all, variable);
    if (found.isEmpty()) {
      throw FileErrors.in(
          path, "there is no array " + FileErrors.quote("" + variable) + " among " + listed(all));
    }
    if (found.size() > 1) {
      throw FileErrors.in(path, "the file holds several arrays: " + listed(found))
          .advise("name one, as in variable = \"" + FileErrors.plain(found.get(0).name()) + "\"");
    }
    return found.get(0);
  }

  /** Coordinates, text and single numbers count only in a file that has nothing else. */
  private static List<StoredArray> likeliest(List<StoredArray> all) {
    List<StoredArray> main = all.stream().filter(array -> !array.auxiliary()).toList();
    List<StoredArray> large =
        main.stream().filter(a -> a.fault() != null || !a.longDimensions().isEmpty()).toList();
    return !large.isEmpty() ? large : !main.isEmpty() ? main : all;
  }

  /** The array with a whole path such as run/f, or else those whose paths end so. */
  private static List<StoredArray> named(List<StoredArray> all, String name) {
    List<StoredArray> exact =
        all.stream().filter(a -> name.equals(a.name()) || name.equals("/" + a.name())).toList();
    return exact.isEmpty()
        ? all.stream().filter(array -> array.name().endsWith("/" + name)).toList()
        : exact;
  }

  private static String listed(List<StoredArray> arrays) {
    return arrays.stream()
            .limit(MOST_LISTED)
            .map(StoredArray::toString)
            .collect(Collectors.joining(", "))
        + (arrays.size() > MOST_LISTED ? " and " + (arrays.size() - MOST_LISTED) + " more" : "");
  }
}
