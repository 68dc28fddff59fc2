package org.poissonkit.numerics.internal.transform;

import static org.poissonkit.numerics.internal.transform.Factorisation.STEP;

import java.util.Arrays;

/**
 * Collects the steps of a {@link Factorisation}. A small matrix is merged into the last step that
 * used its rows if that step is a matrix too, and then costs nothing at run time.
 */
final class Factoriser {
  private final int size;
  private int height;
  private int[] steps = new int[STEP];
  private int[] rows = {};
  private double[] factors = {};

  /**
   * Where the next step goes in {@code steps}. The two entries after that position already say
   * where its rows and its factors will start.
   */
  private int next;

  /** For each row, the place just after the last step that used it, or zero. */
  private int[] lastUse;

  /** Starts with the identity: input j is in row j. */
  Factoriser(int size) {
    this.size = size;
    height = size;
    lastUse = new int[size];
  }

  /** The rows of the inputs. */
  int[] inputs() {
    int[] inputs = new int[size];
    for (int j = 0; j < size; j++) {
      inputs[j] = j;
    }
    return inputs;
  }

  /** Some rows, followed by as many new rows of zeros as make up a length. */
  int[] padded(int[] some, int length) {
    int[] all = Arrays.copyOf(some, length);
    for (int j = some.length; j < length; j++) {
      all[j] = height++;
    }
    lastUse = withRoom(lastUse, height);
    return all;
  }

  private static int[] withRoom(int[] table, int length) {
    return length <= table.length ? table : Arrays.copyOf(table, length + length / 2);
  }

  /**
   * Makes room for a given number of steps as large as some butterfly, so that no table is copied.
   */
  void reserve(Butterfly butterfly, int count) {
    steps = Arrays.copyOf(steps, next + STEP * (count + 1));
    rows = Arrays.copyOf(rows, steps[next + 1] + butterfly.rows * count);
    factors = Arrays.copyOf(factors, steps[next + 2] + butterfly.factors * count);
  }

  void add(Butterfly butterfly, int[] on, double... weights) {
    add(Factorisation.kernel(butterfly, false), on, weights);
  }

  private void add(int kernel, int[] on, double[] weights) {
    int r = steps[next + 1];
    int f = steps[next + 2];
    steps[next] = kernel;
    next += STEP;
    steps = withRoom(steps, next + STEP);
    steps[next + 1] = r + on.length;
    steps[next + 2] = f + weights.length;
    rows = withRoom(rows, r + on.length);
    if (f + weights.length > factors.length) {
      factors = Arrays.copyOf(factors, f + f / 2 + weights.length);
    }
    System.arraycopy(on, 0, rows, r, on.length);
    System.arraycopy(weights, 0, factors, f, weights.length);
    for (int row : on) {
      lastUse[row] = next;
    }
  }

  void scale(int row, double factor) {
    multiply(new int[] {row}, factor);
  }

  /** Multiplies one, two or four rows by a matrix, given row by row. */
  void multiply(int[] on, double... matrix) {
    int last = lastUse[on[0]] - STEP;
    boolean merges = last >= 0 && isMatrix(steps[last]);
    for (int row : on) {
      merges &= lastUse[row] == lastUse[on[0]];
    }
    if (!merges) {
      add(matrix(on.length), on, matrix);
      return;
    }
    int n = Factorisation.butterfly(steps[last]).rows;
    int[] at = new int[on.length];
    for (int i = 0; i < on.length; i++) {
      int place = 0;
      while (rows[steps[last + 1] + place] != on[i]) {
        place++;
      }
      at[i] = steps[last + 2] + place * n;
    }
    for (int column = 0; column < n; column++) {
      double[] product = new double[on.length];
      for (int e = 0; e < matrix.length; e++) {
        product[e / on.length] += matrix[e] * factors[at[e % on.length] + column];
      }
      for (int i = 0; i < on.length; i++) {
        factors[at[i] + column] = product[i];
      }
    }
  }

  private static Butterfly matrix(int n) {
    return n == 1 ? Butterfly.MATRIX1 : n == 2 ? Butterfly.MATRIX2 : Butterfly.MATRIX4;
  }

  private static boolean isMatrix(int kernel) {
    Butterfly butterfly = Factorisation.butterfly(kernel);
    return butterfly == matrix(butterfly.rows);
  }

  /** Applies a whole factorisation to some rows, and returns the rows of its outputs. */
  int[] apply(Factorisation matrix, int[] on) {
    int[] place = padded(on, matrix.height());
    for (int j = 0; j < on.length; j++) {
      place[matrix.inputs()[j]] = on[j];
    }
    for (int s = 0; s < matrix.steps().length; s += STEP) {
      int kernel = matrix.steps()[s];
      int r = matrix.steps()[s + 1];
      int f = matrix.steps()[s + 2];
      Butterfly butterfly = Factorisation.butterfly(kernel);
      int[] some = select(place, Arrays.copyOfRange(matrix.rows(), r, r + butterfly.rows));
      double[] weights = Arrays.copyOfRange(matrix.factors(), f, f + butterfly.factors);
      if (!isMatrix(kernel)) {
        add(kernel, some, weights);
      } else {
        multiply(
            some, Factorisation.isTransposed(kernel) ? transpose(weights, some.length) : weights);
      }
    }
    return select(place, matrix.outputs());
  }

  private static double[] transpose(double[] matrix, int n) {
    double[] transpose = new double[matrix.length];
    for (int e = 0; e < matrix.length; e++) {
      transpose[e] = matrix[e % n * n + e / n];
    }
    return transpose;
  }

  private static int[] select(int[] values, int[] indices) {
    int[] selected = new int[indices.length];
    for (int i = 0; i < indices.length; i++) {
      selected[i] = values[indices[i]];
    }
    return selected;
  }

  /**
   * Completes the factorisation, given the rows that hold its outputs. An output in a padding row
   * is moved to a free row below the size.
   */
  Factorisation finish(int[] outputs) {
    boolean[] taken = new boolean[height];
    for (int row : outputs) {
      taken[row] = true;
    }
    int[] home = outputs.clone();
    for (int k = 0, free = 0; k < size; k++) {
      if (home[k] >= size) {
        while (taken[free]) {
          free++;
        }
        multiply(new int[] {free, home[k]}, 0, 1, 1, 0);
        home[k] = free++;
      }
    }
    return new Factorisation(height, inputs(), home, Arrays.copyOf(steps, next), rows, factors);
  }
}
