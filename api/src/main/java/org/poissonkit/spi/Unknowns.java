package org.poissonkit.spi;

import org.poissonkit.api.Field;

/** The grid points at which u is unknown, numbered in the order of a field's array. */
public interface Unknowns {
  /** How many there are. */
  int count();

  /** The position of an unknown in a field's array. */
  int point(int unknown);

  /** Copies the unknowns of a field to the start of a vector. */
  default void gather(Field field, double[] into) {
    double[] values = field.values();
    for (int unknown = 0; unknown < count(); unknown++) {
      into[unknown] = values[point(unknown)];
    }
  }

  /** Copies the start of a vector to the unknowns of a field. */
  default void scatter(double[] vector, Field into) {
    double[] values = into.values();
    for (int unknown = 0; unknown < count(); unknown++) {
      values[point(unknown)] = vector[unknown];
    }
  }
}
