package org.poissonkit.spectral.internal;

import org.poissonkit.spi.RightSide;

/** The three passes of a solve through the output field, each on all threads. */
interface Passes {
  /** Writes the modes of b along every axis but the solved one. */
  void transform(RightSide.Lines b, double[] u);

  /** Solves for every mode, and returns what {@link LineSolver#solve} does for the first. */
  double solveLines(double[] u);

  void transformBack(double[] u);
}
