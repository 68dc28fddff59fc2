package org.poissonkit.study;

import java.util.Locale;

/** One entry of a {@link Table}. It keeps its value in full, and knows how a person reads it. */
public sealed interface Cell {
  /** An entry that does not apply. */
  Cell EMPTY = new Text("");

  /** The entry as a person reads it, whatever the locale. */
  String text();

  /** Words. They may come from the user, so whoever writes markup must escape them. */
  record Text(String text) implements Cell {}

  /** A whole number. */
  record Count(long value) implements Cell {
    @Override
    public String text() {
      return Long.toString(value);
    }
  }

  /** A real number. */
  record Real(double value, Style style) implements Cell {
    @Override
    public String text() {
      return String.format(Locale.ROOT, style.pattern, value);
    }
  }

  /** What a real number stands for, which settles the digits worth showing. */
  enum Style {
    /** An error, as {@code 1.4551e-06}. */
    ERROR("%.4e"),
    /** A number whose size is all that matters, as {@code 3.1e-15}. */
    MAGNITUDE("%.1e"),
    /** An observed order, as {@code 3.98}. */
    ORDER("%.2f"),
    /** A time or a time step, as {@code 2.50e-03}. */
    TIME("%.2e");

    private final String pattern;

    Style(String pattern) {
      this.pattern = pattern;
    }

    /** A cell in this style; empty for NaN. */
    public Cell of(double value) {
      return Double.isNaN(value) ? EMPTY : new Real(value, this);
    }
  }
}
