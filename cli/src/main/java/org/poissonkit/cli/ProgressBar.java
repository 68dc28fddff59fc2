package org.poissonkit.cli;

import java.io.PrintWriter;

/** A bar that redraws itself on one line, and is wiped when it closes. */
final class ProgressBar implements AutoCloseable {
  private static final int WIDTH = 40;

  private final PrintWriter err;
  private final boolean visible;
  private int percent = -1;

  ProgressBar(PrintWriter err, boolean visible) {
    this.err = err;
    this.visible = visible;
  }

  /** A bar that shows only if the launcher found standard error to be a terminal. */
  static ProgressBar onTerminal(PrintWriter err) {
    return new ProgressBar(err, Boolean.getBoolean("poisson.terminal"));
  }

  void show(double fraction) {
    int now = (int) (100 * fraction);
    if (visible && now != percent) {
      percent = now;
      int full = WIDTH * now / 100;
      err.print("\r[" + "#".repeat(full) + " ".repeat(WIDTH - full) + "] " + now + "%");
      err.flush();
    }
  }

  @Override
  public void close() {
    if (percent >= 0) {
      err.print("\r" + " ".repeat(WIDTH + "[] 100%".length()) + "\r");
      err.flush();
    }
  }
}
