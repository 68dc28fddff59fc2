package org.poissonkit.formats.internal;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.object.datatype.BitField;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import java.io.EOFException;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.poissonkit.io.internal.FileFormat;
import org.poissonkit.io.internal.FormatReader;
import org.poissonkit.io.internal.NetCdfVariable;
import org.poissonkit.io.internal.NumberType;
import org.poissonkit.io.internal.StoredArray;
import org.poissonkit.io.internal.StoredArray.Order;

/**
 * Reads HDF5 by jHDF, and with it the two formats that are built on it. NetCDF-4 names the
 * dimensions of a dataset by attaching other datasets as scales. MATLAB 7.3 marks each variable
 * with its class, and lists its dimensions in reverse.
 */
public final class Hdf5Reader implements FormatReader {
  private static final String MATLAB_CLASS = "MATLAB_class";
  private static final String QUIET_LOGGING = "slf4j.internal.verbosity";

  @Override
  public boolean reads(FileFormat format) {
    return format == FileFormat.HDF5;
  }

  @Override
  public Contents open(Path path) throws IOException {
    // jHDF logs through SLF4J, which complains if a program has no logger, and needs none.
    System.getProperties().putIfAbsent(QUIET_LOGGING, "ERROR");
    FileChannel channel = FileChannel.open(path);
    try {
      return new Contents(LibraryFaults.guard(path, () -> arrays(path, channel)), channel);
    } catch (RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  private static List<StoredArray> arrays(Path path, FileChannel channel) throws IOException {
    HdfFile file = new HdfFile(channel);
    if (channel.size() < file.getHdfBackingStorage().getSuperblock().getEndOfFileAddress()) {
      throw new EOFException();
    }
    Map<Long, Node> nodes = new LinkedHashMap<>();
    collect(file, nodes);
    List<NetCdfVariable> variables = new ArrayList<>();
    for (Node node : nodes.values()) {
      if (node instanceof Dataset dataset && !isBareDimension(dataset)) {
        StoredArray raw = array(path, dataset, channel);
        variables.add(
            raw.fault() == null
                ? new NetCdfVariable(raw, dimensions(dataset, nodes), attributes(dataset))
                : plain(raw));
      } else if (node.getAttribute("MATLAB_sparse") != null) {
        variables.add(plain(MatlabReader.other(name(node), "sparse")));
      }
    }
    return NetCdfVariable.arrays(variables);
  }

  private static NetCdfVariable plain(StoredArray array) {
    return new NetCdfVariable(array, List.of(), Map.of());
  }

  /**
   * Finds each group and dataset once, by its address. Links only repeat them, or leave the file.
   */
  private static void collect(Group group, Map<Long, Node> nodes) {
    List<Node> children = new ArrayList<>(group.getChildren().values());
    children.sort(Comparator.comparing(Node::getName));
    for (Node node : children) {
      boolean ofMatlab = node.getName().matches("#refs#|#subsystem#");
      if (!node.isLink() && !ofMatlab && nodes.putIfAbsent(node.getAddress(), node) == null) {
        if (node instanceof Group inner && inner.getAttribute("MATLAB_sparse") == null) {
          collect(inner, nodes);
        }
      }
    }
  }

  private static boolean isBareDimension(Dataset dataset) {
    return text(dataset, "NAME").startsWith("This is a netCDF dimension but not a netCDF variable");
  }

  /** Such as run/f. NetCDF-4 marks a variable that only shares the name of a dimension. */
  private static String name(Node node) {
    return node.getPath().replaceAll("^/|/$|_nc4_non_coord_", "");
  }

  private static StoredArray array(Path path, Dataset dataset, FileChannel channel) {
    String name = name(dataset);
    String matlab = text(dataset, MATLAB_CLASS);
    DataType stored = dataset.getDataType();
    if (!matlab.matches("|double|single|logical|u?int\\d+")) {
      return MatlabReader.other(name, matlab);
    }
    if (stored.getJavaType() == String.class && !(stored instanceof EnumDataType)) {
      return StoredArray.text(name);
    }
    Optional<NumberType> type = numberType(stored);
    if (type.isEmpty()) {
      return StoredArray.unreadable(
          name,
          stored instanceof CompoundDataType
              ? "complex numbers or records; save one of their parts"
              : "no real numbers of 8 to 64 bits");
    }
    long[] shape = dataset.getDimensionsAsLong();
    if (dataset.getAttribute("MATLAB_empty") != null || dataset.getSize() == 0) {
      return StoredArray.unreadable(name, "no values");
    }
    long[] reversed = new long[shape.length];
    Arrays.setAll(reversed, n -> shape[shape.length - 1 - n]);
    return StoredArray.of(
        name,
        matlab.isEmpty() ? shape : reversed,
        matlab.isEmpty() ? Order.LAST_FASTEST : Order.FIRST_FASTEST,
        type.get(),
        LibraryFaults.guarded(
            path, new Hdf5Values(path, dataset, type.get(), byteOrder(stored), channel)));
  }

  /** h5py stores booleans as an enumeration, and PyTables as a field of bits. */
  private static Optional<NumberType> numberType(DataType type) {
    if (type instanceof EnumDataType enumeration) {
      return numberType(enumeration.getBaseType());
    }
    int bits = 8 * type.getSize();
    if (type instanceof FixedPoint integer && integer.getBitPrecision() == bits) {
      return NumberType.of((integer.isSigned() ? "<i" : "<u") + type.getSize());
    }
    // Only the width of the exponent tells IEEE's half precision from bfloat16.
    if (type instanceof FloatingPoint real && (bits != 16 || real.getExponentSize() == 5)) {
      return real.getBitPrecision() == bits
          ? NumberType.of("<f" + type.getSize())
          : Optional.empty();
    }
    return type instanceof BitField && bits == 8 ? Optional.of(NumberType.B1) : Optional.empty();
  }

  private static ByteOrder byteOrder(DataType type) {
    return type instanceof EnumDataType enumeration
        ? byteOrder(enumeration.getBaseType())
        : ((OrderedDataType) type).getByteOrder();
  }

  /** Each dimension is named by its scale, or else by its label. A scale names its own. */
  private static List<String> dimensions(Dataset dataset, Map<Long, Node> nodes) {
    String[] names = new String[dataset.getDimensionsAsLong().length];
    Object[] scales = list(dataset, "DIMENSION_LIST");
    Object[] labels = list(dataset, "DIMENSION_LABELS");
    for (int n = 0; n < names.length; n++) {
      Node scale =
          n < scales.length && Array.getLength(scales[n]) > 0
              ? nodes.get(Array.getLong(scales[n], 0))
              : n == 0 && text(dataset, "CLASS").equals("DIMENSION_SCALE") ? dataset : null;
      names[n] = scale != null ? name(scale) : n < labels.length ? labels[n].toString() : "";
    }
    return List.of(names);
  }

  private static Map<String, Object> attributes(Dataset dataset) {
    Map<String, Object> attributes = new HashMap<>();
    for (String name : NetCdfVariable.ATTRIBUTES) {
      Attribute attribute = dataset.getAttribute(name);
      if (attribute != null && !attribute.isEmpty()) {
        Optional<NumberType> type = numberType(attribute.getDataType());
        attributes.put(
            name, type.isPresent() ? numbers(attribute, type.get()) : text(dataset, name));
      }
    }
    return attributes;
  }

  private static double[] numbers(Attribute attribute, NumberType type) {
    ByteBuffer bytes = attribute.getBuffer().duplicate().order(byteOrder(attribute.getDataType()));
    double[] numbers = new double[Math.toIntExact(attribute.getSize())];
    type.decode(bytes.rewind(), numbers, 0, numbers.length);
    return numbers;
  }

  private static Object[] list(Node node, String name) {
    Attribute attribute = node.getAttribute(name);
    Object data = attribute == null ? null : attribute.getData();
    return data instanceof Object[] items
        ? items
        : data == null ? new Object[0] : new Object[] {data};
  }

  private static String text(Node node, String name) {
    Object[] items = list(node, name);
    return items.length == 1 && items[0] instanceof String text ? text : "";
  }
}
