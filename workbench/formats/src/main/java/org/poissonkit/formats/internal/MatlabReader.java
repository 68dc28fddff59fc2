package org.poissonkit.formats.internal;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.poissonkit.io.internal.FileFormat;
import org.poissonkit.io.internal.FormatReader;
import org.poissonkit.io.internal.NumberType;
import org.poissonkit.io.internal.StoredArray;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5Reader.EntryFilter;
import us.hebi.matlab.mat.format.Mat5Reader.EntryHeader;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;

/** Reads MATLAB's files of versions 5 to 7 by MFL. Those of version 7.3 are HDF5. */
public final class MatlabReader implements FormatReader {
  private static final int LONGEST_RUN = 1 << 13;

  /** Deflation packs at most so many bytes into one. */
  private static final int BEST_COMPRESSION = 1032;

  /** Buffers that the heap's limit counts, and that a damaged length cannot make huge. */
  private record OnHeap(long mostBytes) implements BufferAllocator {
    @Override
    public ByteBuffer allocate(int bytes) {
      if (bytes > mostBytes) {
        throw new IllegalArgumentException("a variable is longer than the file");
      }
      return ByteBuffer.allocate(bytes);
    }

    @Override
    public void release(ByteBuffer buffer) {}
  }

  @Override
  public boolean reads(FileFormat format) {
    return format == FileFormat.MATLAB;
  }

  @Override
  public Contents open(Path path) {
    List<StoredArray> arrays = new ArrayList<>();
    EntryFilter noteAndSkip =
        header -> {
          arrays.add(array(path, header));
          return false;
        };
    // MFL passes objects, such as tables and strings, by the filter.
    for (MatFile.Entry object :
        LibraryFaults.guard(path, () -> read(path, noteAndSkip)).getEntries()) {
      arrays.add(other(object.getName(), "object"));
    }
    return new Contents(arrays, () -> {});
  }

  /** A variable of a class that is not numeric. */
  static StoredArray other(String name, String type) {
    return switch (type) {
      case "char", "string" -> StoredArray.text(name);
      case "sparse" -> StoredArray.unreadable(name, "a sparse matrix; save full() of it");
      default ->
          StoredArray.unreadable(
              name, "a MATLAB " + type + "; save the array as a variable of its own");
    };
  }

  private static MatFile read(Path path, EntryFilter filter) throws IOException {
    try (Source source =
        Sources.wrapInputStream(new BufferedInputStream(Files.newInputStream(path)), 1 << 16)) {
      return Mat5.newReader(source)
          .setBufferAllocator(new OnHeap(BEST_COMPRESSION * Files.size(path)))
          .disableSubsystemProcessing()
          .setEntryFilter(filter)
          .readMat();
    }
  }

  private static StoredArray array(Path path, EntryHeader header) {
    String name = header.getName();
    String type = header.getType().toString().toLowerCase(Locale.ROOT);
    if (!type.matches("double|single|u?int\\d+")) {
      return other(name, type);
    }
    if (header.isComplex()) {
      return StoredArray.unreadable(name, "complex numbers; save one of their parts");
    }
    return StoredArray.of(
        name,
        Arrays.stream(header.getDimensions()).asLongStream().toArray(),
        StoredArray.Order.FIRST_FASTEST,
        header.getType() == MatlabType.Single ? NumberType.F4 : NumberType.F8,
        LibraryFaults.guarded(path, sink -> send(path, header, sink)));
  }

  private static void send(Path path, EntryHeader header, StoredArray.Sink sink)
      throws IOException {
    Matrix matrix =
        read(path, other -> other.getName().equals(header.getName())).getMatrix(header.getName());
    // MFL gives the largest unsigned integers as negative ones.
    boolean unsigned = header.getType() == MatlabType.UInt64;
    double[] run = new double[LONGEST_RUN];
    for (long first = 0; first < header.getNumElements(); first += run.length) {
      int count = (int) Math.min(run.length, header.getNumElements() - first);
      for (int n = 0; n < count; n++) {
        double value = matrix.getDouble((int) first + n);
        run[n] = unsigned && value < 0 ? value + 0x1p64 : value;
      }
      sink.accept(first, run, count);
    }
  }
}
