package org.poissonkit.study.internal;

import org.poissonkit.study.Table;

/** What a real number in a table stands for, which settles the digits worth showing. */
public enum NumberStyle {
  /** An error, as {@code 1.4551e-06}. */
  ERROR,
  /** A number whose size is all that matters, as {@code 3.1e-15}. */
  MAGNITUDE,
  /** An observed order, as {@code 3.98}. */
  ORDER,
  /** A percentage, as {@code 12}. */
  PERCENT,
  /** A time or a time step, as {@code 2.50e-03}. */
  TIME;

  /** An entry in this style; blank for NaN. */
  public Table.Entry of(double value) {
    return switch (this) {
      case ERROR -> Table.Entry.scientific(value, 4);
      case MAGNITUDE -> Table.Entry.scientific(value, 1);
      case ORDER -> Table.Entry.fixed(value, 2);
      case PERCENT -> Table.Entry.fixed(value, 0);
      case TIME -> Table.Entry.scientific(value, 2);
    };
  }
}
