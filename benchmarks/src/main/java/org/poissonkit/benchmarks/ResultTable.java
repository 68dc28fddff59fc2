package org.poissonkit.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.math.MathContext;

/** Prints one subset's rows of the Markdown table. Every target is an upper limit on A / B. */
record ResultTable(String subset) {
  /** The target of a ratio that is only reported. */
  static final double NONE = Double.NaN;

  /** A measured amount, with its name. */
  record Amount(String label, double value, String text) {
    static Amount seconds(String label, double seconds) {
      return new Amount(
          label, seconds, seconds < 1 ? digits(1e3 * seconds) + " ms" : digits(seconds) + " s");
    }

    static Amount perUnknown(String workload, double seconds) {
      double each = seconds / Timed.open(workload).unknowns();
      return new Amount(workload + ", per unknown", each, digits(1e9 * each) + " ns");
    }

    static Amount bytes(String label, double bytes) {
      return new Amount(
          label, bytes, bytes < 1e6 ? digits(bytes / 1e3) + " kB" : digits(bytes / 1e6) + " MB");
    }
  }

  /** A row; copies is A's time over that of one copy of its field, or {@link #NONE}. */
  void compare(Amount a, Amount b, double atMost, double copies) {
    double ratio = a.value() / b.value();
    boolean aimed = !Double.isNaN(atMost);
    print(
        a.label(),
        b.label(),
        a.text(),
        b.text(),
        digits(ratio),
        aimed ? "≤ " + digits(atMost) : "",
        aimed ? (ratio <= atMost ? "yes" : "**no**") : "",
        Double.isNaN(copies) ? "" : digits(copies));
  }

  /** Lets two contenders take turns, and prints the row of their median times. */
  void compare(int rounds, Contender a, Contender b, double atMost) {
    double[] seconds = Contender.medians(rounds, a, b);
    compare(
        Amount.seconds(a.label(), seconds[0]), Amount.seconds(b.label(), seconds[1]), atMost, NONE);
  }

  /** A row for something whose target is to finish at all. */
  void finished(Contender contender) {
    Amount time = Amount.seconds(contender.label(), contender.turn().getAsDouble());
    print(time.label(), "", time.text(), "", "", "solves", "yes", "");
  }

  private void print(String... cells) {
    String row = "| " + subset + " | " + String.join(" | ", cells) + " |\n";
    System.out.writeBytes(row.getBytes(UTF_8));
    System.out.flush();
  }

  private static String digits(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }
}
