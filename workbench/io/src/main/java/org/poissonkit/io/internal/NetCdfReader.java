package org.poissonkit.io.internal;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.poissonkit.api.PoissonException;

/**
 * Reads classic NetCDF, in its three versions: CDF-1, CDF-2 with 64-bit offsets, and CDF-5 with
 * 64-bit sizes too. A big-endian header lists dimensions, attributes and variables. The values of
 * each variable follow in C order, but those along the unlimited dimension take turns, in records.
 */
final class NetCdfReader implements FormatReader {
  static final int DIMENSIONS = 10;
  static final int VARIABLES = 11;
  static final int ATTRIBUTES = 12;
  static final int CHAR = 2;
  static final int DOUBLE = 6;

  /** The types by their codes, from 1. */
  private static final List<NumberType> TYPES =
      List.of(
          NumberType.I1,
          NumberType.U1,
          NumberType.I2,
          NumberType.I4,
          NumberType.F4,
          NumberType.F8,
          NumberType.U1,
          NumberType.U2,
          NumberType.U4,
          NumberType.I8,
          NumberType.U8);

  /** A dimension of length 0 is the unlimited one. */
  private record Extent(String name, long length) {}

  private record Variable(
      String name, List<Extent> extents, Map<String, Object> attributes, int code, long start) {
    NumberType type() {
      return TYPES.get(code - 1);
    }

    boolean isInRecords() {
      return !extents.isEmpty() && extents.get(0).length() == 0;
    }

    /** The bytes of one record, or else of all. As a double the product cannot wrap around. */
    double bytes() {
      return extents.stream()
          .skip(isInRecords() ? 1 : 0)
          .mapToDouble(extent -> (double) extent.length())
          .reduce(type().bytes(), (a, b) -> a * b);
    }
  }

  @Override
  public boolean reads(FileFormat format) {
    return format == FileFormat.CLASSIC_NETCDF;
  }

  @Override
  public Contents open(Path path) throws IOException {
    FileChannel channel = FileChannel.open(path);
    try {
      Header header = new Header(path, channel);
      List<NetCdfVariable> variables = new ArrayList<>();
      for (Variable variable : header.variables) {
        variables.add(describe(variable, header, channel));
      }
      return new Contents(NetCdfVariable.arrays(variables), channel);
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  private static NetCdfVariable describe(Variable variable, Header header, FileChannel channel)
      throws IOException {
    long records = variable.isInRecords() ? header.records : 1;
    double end = (double) variable.start() + (double) (records - 1) * header.recordBytes;
    if (records > 0 && end + variable.bytes() > (double) header.size) {
      throw new EOFException();
    }
    if (variable.code() == CHAR) {
      return new NetCdfVariable(StoredArray.text(variable.name()), List.of(), Map.of());
    }
    long count = (long) variable.bytes() / variable.type().bytes();
    StoredArray raw =
        StoredArray.of(
            variable.name(),
            variable.extents().stream()
                .mapToLong(extent -> extent.length() == 0 ? records : extent.length())
                .toArray(),
            StoredArray.Order.LAST_FASTEST,
            variable.type(),
            sink -> {
              InputStream in = Channels.newInputStream(channel);
              for (long record = 0; record < records; record++) {
                channel.position(variable.start() + record * (long) header.recordBytes);
                sink.accept(record * count, count, in, variable.type(), ByteOrder.BIG_ENDIAN);
              }
            });
    return new NetCdfVariable(
        raw, variable.extents().stream().map(Extent::name).toList(), variable.attributes());
  }

  /** The header. No count in it is believed beyond the length of the file. */
  private static final class Header {
    final long size;
    final long records;
    final double recordBytes;
    final List<Variable> variables = new ArrayList<>();

    private final Path path;
    private final DataInputStream in;
    private final int version;
    private final List<Extent> extents = new ArrayList<>();

    Header(Path path, FileChannel channel) throws IOException {
      this.path = path;
      size = channel.size();
      in = new DataInputStream(new BufferedInputStream(Channels.newInputStream(channel)));
      version = in.readInt() & 0xff;
      records = count();
      for (long n = list(DIMENSIONS); n > 0; n--) {
        extents.add(new Extent(name(), count()));
      }
      attributes();
      for (long n = list(VARIABLES); n > 0; n--) {
        variables.add(variable());
      }
      // The parts of a record are padded to four bytes, unless there is only one.
      List<Variable> parts = variables.stream().filter(Variable::isInRecords).toList();
      recordBytes =
          parts.size() == 1
              ? parts.get(0).bytes()
              : parts.stream().mapToDouble(part -> 4 * Math.ceil(part.bytes() / 4)).sum();
    }

    private Variable variable() throws IOException {
      String name = name();
      List<Extent> own = new ArrayList<>();
      for (long n = count(); n > 0; n--) {
        long id = count();
        if (id >= extents.size() || (extents.get((int) id).length() == 0 && !own.isEmpty())) {
          throw damaged();
        }
        own.add(extents.get((int) id));
      }
      Map<String, Object> attributes = attributes();
      int code = code();
      // The stated size is of no use, as it overflows for a large variable.
      in.skipNBytes(version == 5 ? 8 : 4);
      long start = version == 1 ? in.readInt() : in.readLong();
      if (start < 0) {
        throw damaged();
      }
      return new Variable(name, own, attributes, code, start);
    }

    private Map<String, Object> attributes() throws IOException {
      Map<String, Object> attributes = new HashMap<>();
      for (long n = list(ATTRIBUTES); n > 0; n--) {
        String name = name();
        int code = code();
        NumberType type = TYPES.get(code - 1);
        byte[] bytes = padded(type.bytes());
        if (code == CHAR) {
          attributes.put(name, new String(bytes, StandardCharsets.UTF_8).replace("\0", ""));
        } else {
          double[] numbers = new double[bytes.length / type.bytes()];
          type.decode(ByteBuffer.wrap(bytes), numbers, 0, numbers.length);
          attributes.put(name, numbers);
        }
      }
      return attributes;
    }

    /** The length of a list, whose tag is 0 if it is absent. */
    private long list(int tag) throws IOException {
      int found = in.readInt();
      long length = count();
      if (found != tag && (found != 0 || length != 0)) {
        throw damaged();
      }
      return length;
    }

    private int code() throws IOException {
      int code = in.readInt();
      if (code < 1 || code > (version == 5 ? TYPES.size() : DOUBLE)) {
        throw damaged();
      }
      return code;
    }

    private String name() throws IOException {
      return new String(padded(1), StandardCharsets.UTF_8);
    }

    /** A count, and so many items of some width, which are padded to four bytes. */
    private byte[] padded(int width) throws IOException {
      long count = count();
      if (count > Math.min(size, Integer.MAX_VALUE / 2) / width) {
        throw new EOFException();
      }
      byte[] bytes = new byte[(int) count * width];
      in.readFully(bytes);
      in.skipNBytes(-bytes.length & 3);
      return bytes;
    }

    private long count() throws IOException {
      long count = version == 5 ? in.readLong() : Integer.toUnsignedLong(in.readInt());
      if (count < 0) {
        throw damaged();
      }
      return count;
    }

    private PoissonException damaged() {
      return FileErrors.in(path, "the NetCDF header is damaged");
    }
  }
}
