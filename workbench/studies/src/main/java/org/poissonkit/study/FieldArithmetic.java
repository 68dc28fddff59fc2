package org.poissonkit.study;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.poissonkit.api.Field;
import org.poissonkit.cases.ErrorNorms;

/** Arithmetic on solutions. NaN marks points outside a domain. */
final class FieldArithmetic {
  private FieldArithmetic() {}

  /** {@code u − v}, in a new field. */
  static Field difference(Field u, Field v) {
    Field difference = Field.zeros(u.grid());
    Arrays.setAll(difference.values(), i -> u.values()[i] - v.values()[i]);
    return difference;
  }

  static void removeMean(Field u) {
    double mean = DoubleStream.of(u.values()).average().orElseThrow();
    Arrays.setAll(u.values(), i -> u.values()[i] - mean);
  }

  static double largest(Field u) {
    return DoubleStream.of(u.values()).filter(Double::isFinite).map(Math::abs).max().orElse(0);
  }

  static ErrorNorms norms(Field u) {
    return ErrorNorms.between(u, Field.zeros(u.grid()));
  }
}
