package org.poissonkit.spi.internal;

import org.poissonkit.api.Field;
import org.poissonkit.spi.Workers;

/** The structure of a system that can apply its matrix A without allocating a field. */
public interface MatrixProduct {
  /** Subtracts {@code A u} from the unknowns of another field, whose other points are scratch. */
  void subtractProduct(Field u, Field from, Workers workers);
}
