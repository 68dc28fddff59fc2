package org.poissonkit.api;

/**
 * The problem is valid, but the chosen method cannot solve it at its full order, or within the Java
 * heap.
 */
public final class UnsupportedProblemException extends PoissonException {
  private static final long serialVersionUID = 1;

  /** The message gives the reason, and what would serve instead. */
  public UnsupportedProblemException(String message) {
    super(message, null);
  }
}
