package org.poissonkit.formats.internal;

import io.jhdf.ObjectHeader;
import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.chunked.ChunkedDatasetV4;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.message.FillValueMessage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.poissonkit.io.internal.FileErrors;
import org.poissonkit.io.internal.NumberType;
import org.poissonkit.io.internal.StoredArray;
import org.poissonkit.io.internal.StoredArray.Sink;

/**
 * Unpacks a dataset piece by piece. jHDF's own reading of a whole one holds it twice over, stops at
 * 2 GB, and gives zeros where a chunk was never written and the fill value is due.
 */
record Hdf5Values(Path path, Dataset dataset, NumberType type, ByteOrder order, FileChannel channel)
    implements StoredArray.Values {
  private static final int LONGEST_RUN = 1 << 13;

  @Override
  public void sendTo(Sink sink) throws IOException {
    long size = dataset.getSize();
    if (dataset instanceof ChunkedDataset chunked) {
      sendChunks(chunked, sink);
    } else if (dataset.isEmpty()) {
      double[] run = new double[LONGEST_RUN];
      for (long first = 0; first < size; first += run.length) {
        Arrays.fill(run, fillValue());
        sink.accept(first, run, (int) Math.min(run.length, size - first));
      }
    } else if (dataset instanceof ContiguousDataset contiguous) {
      channel.position(dataset.getHdfFile().getUserBlockSize() + contiguous.getDataAddress());
      sink.accept(0, size, Channels.newInputStream(channel), type, order);
    } else {
      // A compact dataset lies in its header, and has less than 64 kB.
      double[] all = new double[(int) size];
      type.decode(((DatasetBase) dataset).getDataBuffer().order(order), all, 0, all.length);
      sink.accept(0, all, all.length);
    }
  }

  private void sendChunks(ChunkedDataset chunked, Sink sink) throws IOException {
    int[] shape = dataset.getDimensions();
    int[] chunk = chunked.getChunkDimensions();
    int[] corner = new int[shape.length];
    // jHDF numbers the chunks of HDF5 1.10's layout as if all were written and the array could grow
    // only along its first dimension. Otherwise it would misplace them.
    boolean numbered = chunked instanceof ChunkedDatasetV4;
    long[] most = dataset.getMaxSize();
    boolean mayGrow = IntStream.range(1, most.length).anyMatch(d -> most[d] != shape[d]);
    long found = 0;
    do {
      Optional<ByteBuffer> stored = stored(chunked, corner);
      if (numbered && (mayGrow || stored.isEmpty())) {
        throw FileErrors.in(
                path,
                "the layout of HDF5 1.10 cannot be read for an array that is written only in part, or may grow along a later dimension")
            .advise("save it without libver=\"latest\", or without chunks");
      }
      found += stored.map(ByteBuffer::remaining).orElse(0);
      sendChunk(
          stored.map(any -> ByteBuffer.wrap(chunked.getDecompressedChunk(corner)).order(order)),
          corner,
          chunk,
          sink);
    } while (advance(corner, chunk, shape, shape.length));
    if (found != chunked.getStorageInBytes()) {
      throw new IOException("a chunk lies outside the file or the array");
    }
  }

  /** The packed bytes of a chunk. jHDF tells of one that was never written only by failing. */
  private static Optional<ByteBuffer> stored(ChunkedDataset chunked, int[] corner) {
    try {
      return Optional.of(chunked.getRawChunkBuffer(corner));
    } catch (HdfException absent) {
      return Optional.empty();
    }
  }

  /** Sends the rows of a chunk, as far as they lie inside the dataset. */
  private void sendChunk(Optional<ByteBuffer> bytes, int[] corner, int[] chunk, Sink sink) {
    int[] shape = dataset.getDimensions();
    int last = shape.length - 1;
    int[] inside = new int[shape.length];
    Arrays.setAll(inside, d -> Math.min(chunk[d], shape[d] - corner[d]));
    int[] ones = new int[shape.length];
    Arrays.fill(ones, 1);
    double fill = bytes.isPresent() ? 0 : fillValue();
    double[] row = new double[inside[last]];
    int[] at = new int[shape.length];
    do {
      int from = 0;
      long to = 0;
      for (int d = 0; d <= last; d++) {
        from = from * chunk[d] + at[d];
        to = to * shape[d] + corner[d] + at[d];
      }
      if (bytes.isPresent()) {
        type.decode(bytes.get().position(from * type.bytes()), row, 0, row.length);
      } else {
        Arrays.fill(row, fill);
      }
      sink.accept(to, row, row.length);
    } while (advance(at, ones, inside, last));
  }

  /** Steps the first so many indices on, as an odometer does, and says whether any were left. */
  private static boolean advance(int[] indices, int[] steps, int[] ends, int count) {
    for (int d = count - 1; d >= 0; d--) {
      if (steps[d] < ends[d] - indices[d]) {
        indices[d] += Math.max(1, steps[d]);
        return true;
      }
      indices[d] = 0;
    }
    return false;
  }

  private double fillValue() {
    double[] fill = new double[1];
    ObjectHeader header = ((DatasetBase) dataset).getHeader();
    if (header.hasMessageOfType(FillValueMessage.class)) {
      FillValueMessage message = header.getMessageOfType(FillValueMessage.class);
      ByteBuffer bytes = message.isFillValueDefined() ? message.getFillValue() : null;
      if (bytes != null && bytes.remaining() >= type.bytes()) {
        type.decode(bytes.duplicate().order(order), fill, 0, 1);
      }
    }
    return fill[0];
  }
}
