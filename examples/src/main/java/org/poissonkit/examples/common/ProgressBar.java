package org.poissonkit.examples.common;

import java.io.PrintWriter;
import java.util.Locale;

/** The share of a run that is done and the time still needed, on one line that redraws itself. */
public final class ProgressBar implements AutoCloseable {
  private static final int WIDTH = 30;

  private final PrintWriter terminal;
  private final long start = System.nanoTime();
  private String shown = "";

  ProgressBar(PrintWriter terminal) {
    this.terminal = terminal;
  }

  /** Whether the launcher found standard error to be a terminal. */
  public static boolean onTerminal() {
    return Boolean.getBoolean("poisson.terminal");
  }

  void show(double fraction) {
    int filled = (int) (WIDTH * fraction);
    double secondsLeft = (System.nanoTime() - start) * 1e-9 * (1 - fraction) / fraction;
    draw(
        String.format(
            Locale.ROOT,
            "|%s%s| %3.0f%%, %.0f s left",
            "=".repeat(filled),
            ".".repeat(WIDTH - filled),
            100 * fraction,
            secondsLeft));
  }

  /** Frees the line for other output. */
  void wipe() {
    draw("");
  }

  private void draw(String line) {
    if (!line.equals(shown)) {
      terminal.print("\r" + " ".repeat(shown.length()) + "\r" + line);
      terminal.flush();
      shown = line;
    }
  }

  @Override
  public void close() {
    wipe();
  }
}
