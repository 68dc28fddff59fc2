package org.poissonkit.api;

/** The problem is sound, but the chosen method cannot solve it at its order, or in this heap. */
public final class UnsupportedProblemException extends PoissonException {
  private static final long serialVersionUID = 1;

  /** The message gives the reason, and what would serve instead. */
  public UnsupportedProblemException(String message) {
    super(message, null);
  }
}
