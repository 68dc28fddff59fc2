package org.poissonkit.io.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.LongToDoubleFunction;

/** Streams doubles as little-endian bytes. */
final class LittleEndian {
  private LittleEndian() {}

  static void write(double[] values, OutputStream out) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(1 << 18).order(ByteOrder.LITTLE_ENDIAN);
    for (int done = 0; done < values.length; ) {
      int count = Math.min(values.length - done, buffer.capacity() / Double.BYTES);
      buffer.asDoubleBuffer().put(values, done, count);
      out.write(buffer.array(), 0, count * Double.BYTES);
      done += count;
    }
  }

  static void write(long count, LongToDoubleFunction value, OutputStream out) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
    for (long n = 0; n < count; n++) {
      buffer.putDouble(value.applyAsDouble(n));
      if (!buffer.hasRemaining() || n == count - 1) {
        out.write(buffer.array(), 0, buffer.position());
        buffer.clear();
      }
    }
  }

  static void write(long value, OutputStream out) throws IOException {
    out.write(
        ByteBuffer.allocate(Long.BYTES).order(ByteOrder.LITTLE_ENDIAN).putLong(value).array());
  }
}
