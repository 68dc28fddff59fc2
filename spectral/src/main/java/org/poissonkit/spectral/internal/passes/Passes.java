package org.poissonkit.spectral.internal.passes;

import org.poissonkit.numerics.internal.transform.PlaneTransform;
import org.poissonkit.spi.Workers;

/** The three passes of a solve through the output field, each on all threads. */
public interface Passes {
  /** The passes that suit a system. */
  static Passes of(Diagonalisation system, Workers workers) {
    return PlanePasses.suit(system)
        ? new PlanePasses(system, workers)
        : new SlabPasses(system, workers);
  }

  /** Writes the modes of b along every axis but the solved one. */
  void transform(PlaneTransform.Source b, double[] u);

  /** Solves for every mode, and returns the defect of a singular system. */
  double solveLines(double[] u);

  void transformBack(double[] u);
}
