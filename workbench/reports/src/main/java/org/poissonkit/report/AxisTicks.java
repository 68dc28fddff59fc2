package org.poissonkit.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Round numbers to mark on an axis, and their labels, which do not depend on the locale. */
final class AxisTicks {
  private AxisTicks() {}

  /** A mark, labelled by its text followed by a raised exponent, which may be empty. */
  record Tick(double position, String text, String exponent) {
    double width() {
      return Typeface.width(text, Typeface.SMALL) + Typeface.width(exponent, Scale.EXPONENT_SIZE);
    }
  }

  /** Multiples of 1, 2 or 5 times a power of ten, with about the given number of gaps or fewer. */
  static List<Tick> linear(double low, double high, int gaps) {
    BigDecimal least =
        BigDecimal.valueOf(high)
            .subtract(BigDecimal.valueOf(low))
            .divide(BigDecimal.valueOf(gaps), new MathContext(3));
    BigDecimal step =
        Stream.of(1, 2, 5, 10)
            .map(m -> BigDecimal.valueOf(m).scaleByPowerOfTen(exponentOf(least)))
            .filter(candidate -> candidate.compareTo(least) >= 0)
            .findFirst()
            .orElseThrow();
    boolean plain = isModest(Math.max(-low, high));
    List<Tick> ticks = new ArrayList<>();
    BigDecimal value = BigDecimal.valueOf(low).divideToIntegralValue(step).multiply(step);
    for (; value.doubleValue() <= high; value = value.add(step)) {
      if (value.doubleValue() >= low) {
        ticks.add(tick(value.doubleValue(), value, plain));
      }
    }
    return ticks;
  }

  /** Marks between 10^low and 10^high, at their logarithms: decades, or finer if those are few. */
  static List<Tick> logarithmic(double low, double high, int gaps) {
    if (high - low < 0.7) {
      return at(
          linear(Math.pow(10, low), Math.pow(10, high), gaps).stream().mapToDouble(Tick::position));
    }
    int stride = (int) Math.ceil((high - low) / gaps);
    List<Tick> ticks = new ArrayList<>();
    for (int power = (int) Math.floor(low); power <= high; power++) {
      if (high - low < 2) {
        int decade = power;
        ticks.addAll(at(DoubleStream.of(1, 2, 5).map(m -> m * Math.pow(10, decade))));
      } else if (power % stride == 0) {
        ticks.add(new Tick(power, "10", minus(Integer.toString(power))));
      }
    }
    return ticks.stream().filter(t -> low <= t.position() && t.position() <= high).toList();
  }

  /** Marks at the logarithms of the values. */
  static List<Tick> at(DoubleStream values) {
    return values
        .filter(v -> v > 0 && Double.isFinite(v))
        .mapToObj(v -> tick(Math.log10(v), new BigDecimal(v, new MathContext(12)), isModest(v)))
        .toList();
  }

  /** One mark that gives a value to six digits. */
  static Tick single(double position, double value) {
    return tick(position, new BigDecimal(value, new MathContext(6)), isModest(Math.abs(value)));
  }

  static String minus(String number) {
    return number.replace('-', '−');
  }

  private static Tick tick(double position, BigDecimal value, boolean plain) {
    if (plain || value.signum() == 0) {
      return new Tick(position, minus(value.stripTrailingZeros().toPlainString()), "");
    }
    int exponent = exponentOf(value);
    String digits = value.scaleByPowerOfTen(-exponent).stripTrailingZeros().toPlainString();
    return new Tick(position, minus(digits) + "×10", minus(Integer.toString(exponent)));
  }

  private static boolean isModest(double magnitude) {
    return magnitude >= 1e-3 && magnitude < 1e5;
  }

  private static int exponentOf(BigDecimal value) {
    return value.precision() - value.scale() - 1;
  }
}
