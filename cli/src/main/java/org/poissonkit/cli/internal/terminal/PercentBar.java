package org.poissonkit.cli.internal.terminal;

import java.io.PrintWriter;

/** A bar that redraws itself on one line, and is wiped when it closes. */
public final class PercentBar implements AutoCloseable {
  private static final int WIDTH = 40;

  private final PrintWriter err;
  private final boolean visible;
  private int percent = -1;

  public PercentBar(PrintWriter err, boolean visible) {
    this.err = err;
    this.visible = visible;
  }

  /** A bar that shows only if the launcher found standard error to be a terminal. */
  public static PercentBar onTerminal(PrintWriter err) {
    return new PercentBar(err, Boolean.getBoolean("poisson.terminal"));
  }

  public void show(double fraction) {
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
