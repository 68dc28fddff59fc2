package org.poissonkit.examples.basin;

/**
 * {@code ω = Γ/(πσ²) exp(−s²/σ²)} at a distance s from a centre; anticlockwise if Γ is positive.
 */
record Vortex(double x, double y, double circulation, double core) {
  double vorticityAt(double atX, double atY) {
    double s = Math.hypot(atX - x, atY - y) / core;
    return circulation / (Math.PI * core * core) * Math.exp(-s * s);
  }
}
