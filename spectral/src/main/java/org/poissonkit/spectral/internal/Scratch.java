package org.poissonkit.spectral.internal;

import org.poissonkit.api.internal.Memory;

/**
 * The work space of one thread: an array from some position onwards. It carries nothing from one
 * call to the next.
 *
 * @param values the array
 * @param start the first position that may be written
 */
@SuppressWarnings("ArrayRecordComponent") // A view, never compared.
public record Scratch(double[] values, int start) {
  /** New work space of so many values, for one thread. */
  static Scratch of(long size) {
    return new Scratch(Memory.doubles(size, "the work space of the backend spectral"), 0);
  }

  /** What is left once so many values are set aside. */
  public Scratch after(int size) {
    return new Scratch(values, start + size);
  }
}
