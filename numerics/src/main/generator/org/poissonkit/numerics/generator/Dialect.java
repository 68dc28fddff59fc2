package org.poissonkit.numerics.generator;

/**
 * How one kind of kernel spells its arithmetic. Each component is a pattern for {@link
 * String#format}.
 *
 * @param type the type of a value
 * @param weight a scalar made into such a value
 * @param multiplyAdd {@code a·b + c}
 * @param load the value of a row, from its name
 * @param store the statement that puts a value in a row
 */
record Dialect(
    String type,
    String weight,
    String add,
    String subtract,
    String multiply,
    String multiplyAdd,
    String load,
    String store) {
  /**
   * Scalar code for one line of a flat array. It uses no fused multiply-add, and so need not ask
   * the JVM whether the processor has one.
   */
  static final Dialect SCALAR =
      new Dialect(
          "double",
          "%s",
          "(%s + %s)",
          "(%s - %s)",
          "%s * %s",
          "(%s * %s + %s)",
          "x[%s]",
          "x[%s] = %s");

  /** Element m of rows that are arrays. */
  static final Dialect LOOP =
      new Dialect(
          "double",
          "%s",
          "(%s + %s)",
          "(%s - %s)",
          "%s * %s",
          "(FUSES ? Math.fma(%1$s, %2$s, %3$s) : %1$s * %2$s + %3$s)",
          "%s[m]",
          "%s[m] = %s");

  /** No vector is passed to a method of ours: if that were not inlined, it would be boxed. */
  static final Dialect VECTOR =
      new Dialect(
          "DoubleVector",
          "DoubleVector.broadcast(SPECIES, %s)",
          "%s.add(%s)",
          "%s.sub(%s)",
          "%s.mul(%s)",
          "(FUSES ? %1$s.fma(%2$s, %3$s) : %1$s.mul(%2$s).add(%3$s))",
          "DoubleVector.fromArray(SPECIES, %s, m)",
          "%2$s.intoArray(%1$s, m)");
}
