package org.poissonkit.numerics.internal;

/** The ways to run a kernel across many lines. All but the first give identical results. */
public enum Engine {
  /** One line at a time, which suits a few lines or a small problem. */
  SCALAR,
  /** Small loops that the JIT compiler vectorises, at once and with no flag. */
  LOOPS,
  /** The loops at first, and the Vector API once that has been compiled: see {@link HandOver}. */
  HAND_OVER,
  /** The Vector API: the fastest once it is compiled, and very slow until then. */
  VECTOR
}
