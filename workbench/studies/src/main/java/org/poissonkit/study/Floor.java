package org.poissonkit.study;

import java.util.Locale;

/** What stops an error from falling, so that an order computed from it would mean nothing. */
public enum Floor {
  /** The error is that of double precision. */
  ROUND_OFF,
  /** The error is what an iterative backend left when it met its tolerance. */
  TOLERANCE;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
