package org.poissonkit.io.internal;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.internal.Memory;

/**
 * One array of a file, as its header describes it. No value is unpacked until it is asked for.
 *
 * @param auxiliary whether it only serves other arrays, as a coordinate does, and so is read only
 *     by name
 * @param fault what it holds in place of real numbers, and the remedy
 */
public record StoredArray(
    String name,
    List<Dimension> dimensions,
    Order order,
    NumberType type,
    boolean auxiliary,
    @Nullable String fault,
    Values values) {
  private static final int BUFFER = 1 << 13;

  /** How the values follow each other. */
  public enum Order {
    LAST_FASTEST,
    FIRST_FASTEST,
    /** The dimensions are columns, rows and pages. The first is fastest, and rows run downwards. */
    IMAGE
  }

  /**
   * A dimension, which in NetCDF has a name and may have coordinates.
   *
   * @param axis the axis that it says it runs along, as {@link AxisNames} spells it, or else empty
   */
  public record Dimension(long length, String name, String axis, @Nullable StoredArray coordinate) {
    /** Dimensions that have only their lengths. */
    public static List<Dimension> unnamed(long... shape) {
      return Arrays.stream(shape).mapToObj(length -> new Dimension(length, "", "", null)).toList();
    }

    boolean fitsItsCoordinate() {
      return coordinate == null || Arrays.equals(coordinate.shape(), new long[] {length});
    }
  }

  /** Unpacks the values. */
  @FunctionalInterface
  public interface Values {
    /** Sends each value once, in runs that may come in any order. */
    void sendTo(Sink sink) throws IOException;
  }

  /** Receives the values. */
  @FunctionalInterface
  public interface Sink {
    /** Takes so many values that follow each other from a position. It may change the array. */
    void accept(long first, double[] run, int count);

    /** Takes them from a stream of bytes. */
    default void accept(long first, long count, InputStream in, NumberType type, ByteOrder order)
        throws IOException {
      double[] run = new double[(int) Math.min(count, BUFFER)];
      ByteBuffer bytes = ByteBuffer.allocate(run.length * type.bytes()).order(order);
      for (long done = 0; done < count; done += run.length) {
        int length = (int) Math.min(run.length, count - done);
        if (in.readNBytes(bytes.array(), 0, length * type.bytes()) < length * type.bytes()) {
          throw new EOFException("the file is truncated");
        }
        type.decode(bytes.clear(), run, 0, length);
        accept(first + done, run, length);
      }
    }
  }

  /** An array whose dimensions have no names. */
  public static StoredArray of(
      String name, long[] shape, Order order, NumberType type, Values values) {
    return new StoredArray(name, Dimension.unnamed(shape), order, type, false, null, values);
  }

  /** Something that is no array of real numbers, and is refused if it is chosen. */
  public static StoredArray unreadable(String name, String fault) {
    return new StoredArray(
        name, List.of(), Order.LAST_FASTEST, NumberType.F8, false, fault, sink -> {});
  }

  /** Text, which is never what a file was given for. */
  public static StoredArray text(String name) {
    return unreadable(name, "text, not numbers").asAuxiliary();
  }

  /** The same, but read only by name. */
  public StoredArray asAuxiliary() {
    return new StoredArray(name, dimensions, order, type, true, fault, values);
  }

  long[] shape() {
    return dimensions.stream().mapToLong(Dimension::length).toArray();
  }

  /** The dimensions that are not passed over for having length 1. */
  List<Dimension> longDimensions() {
    return dimensions.stream().filter(dimension -> dimension.length() != 1).toList();
  }

  boolean hasNamedDimensions() {
    return longDimensions().stream().anyMatch(dimension -> !dimension.name().isEmpty());
  }

  /** The values of an array that has one long dimension at most. */
  double[] list() throws IOException {
    long length = longDimensions().isEmpty() ? 1 : longDimensions().get(0).length();
    double[] list = Memory.doubles(length, "the values of " + FileErrors.quote(name));
    values.sendTo((first, run, count) -> System.arraycopy(run, 0, list, (int) first, count));
    return list;
  }

  /** Such as {@code 'vor' (time: 1, lat: 73, lon: 144)}. */
  @Override
  public String toString() {
    return FileErrors.quote(name)
        + (dimensions.isEmpty()
            ? ""
            : dimensions.stream()
                .map(
                    d -> (d.name().isEmpty() ? "" : FileErrors.plain(d.name()) + ": ") + d.length())
                .collect(Collectors.joining(", ", " (", ")")));
  }
}
