package org.poissonkit.study;

import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.poissonkit.cases.ErrorNorms;

/** A measure of an error's size. */
public enum Norm {
  /** The largest magnitude. */
  MAX,
  /** The root mean square. */
  RMS,
  /** The 99.9th percentile of the magnitude. */
  P999;

  /** This one of the norms. */
  public double of(ErrorNorms norms) {
    return switch (this) {
      case MAX -> norms.max();
      case RMS -> norms.rms();
      case P999 -> norms.p999();
    };
  }

  /** The name as it stands before "error" in a title. */
  String adjective() {
    return this == MAX ? "maximum" : toString();
  }

  static ErrorNorms each(ToDoubleFunction<Norm> value) {
    return new ErrorNorms(
        value.applyAsDouble(MAX), value.applyAsDouble(RMS), value.applyAsDouble(P999));
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
