package org.poissonkit.cases.internal.toml;

/** A function of up to four numbers, written in another language, where each call is costly. */
public interface ForeignFunction {
  /** The names of its parameters, in their order. */
  String[] parameters();

  /** Its value at one point. Arguments beyond its parameters are zero. */
  double at(double first, double second, double third, double fourth);

  /** Writes its values at many points, which are given as one array for each parameter. */
  void sample(double[][] arguments, double[] into);
}
