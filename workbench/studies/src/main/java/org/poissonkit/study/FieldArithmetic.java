package org.poissonkit.study;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;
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

  /** Subtracts from each piece its own mean. Points of a negative piece are left alone. */
  static void removeMeans(Field u, IntUnaryOperator pieceOf) {
    double[] values = u.values();
    Map<Integer, DoubleSummaryStatistics> pieces = new HashMap<>();
    for (int i = 0; i < values.length; i++) {
      if (pieceOf.applyAsInt(i) >= 0 && !Double.isNaN(values[i])) {
        pieces
            .computeIfAbsent(pieceOf.applyAsInt(i), first -> new DoubleSummaryStatistics())
            .accept(values[i]);
      }
    }
    for (int i = 0; i < values.length; i++) {
      DoubleSummaryStatistics piece = pieces.get(pieceOf.applyAsInt(i));
      values[i] -= piece == null ? 0 : piece.getAverage();
    }
  }

  static double largest(Field u) {
    return DoubleStream.of(u.values()).filter(Double::isFinite).map(Math::abs).max().orElse(0);
  }

  static ErrorNorms norms(Field u) {
    return ErrorNorms.between(u, Field.zeros(u.grid()));
  }
}
