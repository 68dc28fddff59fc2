package org.poissonkit.io.internal;

import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The real number types of binary files, and booleans, named by kind and width as NumPy does. */
public enum NumberType {
  F2,
  F4,
  F8,
  I1,
  I2,
  I4,
  I8,
  U1,
  U2,
  U4,
  U8,
  B1;

  private static final Pattern DESCRIPTION = Pattern.compile("[<>][fiu][248]|[<>|=]?[iub]1");

  /** The type of a description such as {@code <f8}, if it is one of real numbers. */
  public static Optional<NumberType> of(String description) {
    return DESCRIPTION.matcher(description).matches()
        ? Optional.of(valueOf(withoutByteOrder(description).toUpperCase(Locale.ROOT)))
        : Optional.empty();
  }

  /** What an array of another description holds, and the remedy. */
  static String otherKind(String description) {
    String code = withoutByteOrder(description);
    return switch (code.isEmpty() ? ' ' : code.charAt(0)) {
      case 'c' -> "complex numbers; save the real and imaginary parts separately";
      case 'O' -> "Python objects; convert it with astype(float)";
      case 'V', '[' -> "structured records; save one of their fields";
      case 'S', 'U' -> "strings; convert it with astype(float)";
      case 'M', 'm' -> "dates or durations, not plain numbers";
      default ->
          code.equals("f12") || code.equals("f16")
              ? "long doubles, whose format depends on the machine; convert it with astype(float)"
              : "an unknown type or byte order";
    };
  }

  private static String withoutByteOrder(String description) {
    return description.replaceFirst("^[<>|=]", "");
  }

  boolean isSignedInteger() {
    return name().charAt(0) == 'I';
  }

  /** The width of one value. */
  public int bytes() {
    return name().charAt(1) - '0';
  }

  /** How far, relative to the largest value, rounding may part two values that should be equal. */
  double tolerance() {
    return switch (this) {
      case F2 -> 2e-3;
      case F4 -> 1e-5;
      default -> 1e-9;
    };
  }

  /** Converts so many values from the buffer's position, which is then undefined. */
  public void decode(ByteBuffer bytes, double[] into, int at, int count) {
    if (this == F8) {
      bytes.asDoubleBuffer().get(into, at, count);
      return;
    }
    for (int n = at; n < at + count; n++) {
      into[n] = next(bytes);
    }
  }

  private double next(ByteBuffer bytes) {
    return switch (this) {
      case F2 -> half(bytes.getShort());
      case F4 -> bytes.getFloat();
      case F8 -> bytes.getDouble();
      case I1 -> bytes.get();
      case I2 -> bytes.getShort();
      case I4 -> bytes.getInt();
      case I8 -> (double) bytes.getLong();
      case B1 -> bytes.get() == 0 ? 0 : 1;
      case U1 -> Byte.toUnsignedInt(bytes.get());
      case U2 -> Short.toUnsignedInt(bytes.getShort());
      case U4 -> (double) Integer.toUnsignedLong(bytes.getInt());
      case U8 -> unsigned(bytes.getLong());
    };
  }

  /** IEEE 754 binary16: a sign, five bits of exponent biased by 15, and ten of fraction. */
  private static double half(short bits) {
    int exponent = (bits >> 10) & 0x1f;
    int fraction = bits & 0x3ff;
    double magnitude =
        switch (exponent) {
          case 0 -> Math.scalb((double) fraction, -24);
          case 0x1f -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
          default -> Math.scalb(1024.0 + fraction, exponent - 25);
        };
    return bits < 0 ? -magnitude : magnitude;
  }

  /** Halving keeps the lowest bit, so that the result is rounded only once. */
  private static double unsigned(long bits) {
    return bits >= 0 ? (double) bits : 2 * (double) ((bits >>> 1) | (bits & 1));
  }
}
