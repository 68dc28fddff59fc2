package org.poissonkit.numerics.internal.transform;

import java.util.Arrays;

/**
 * A square matrix as a product of butterflies that work in place. Permutations cost nothing: they
 * only change which row a value is said to be in.
 *
 * @param height the rows in use; those beyond the matrix's size are padding, and start as zero
 * @param inputs the row that holds each value before the steps
 * @param outputs the row that holds each value after them
 * @param steps three numbers for each: its {@link #kernel}, and where it starts in the two tables
 * @param rows the table of the steps' rows
 * @param factors the table of their factors
 */
@SuppressWarnings("ArrayRecordComponent") // Tables, never compared.
record Factorisation(
    int height, int[] inputs, int[] outputs, int[] steps, int[] rows, double[] factors) {
  /** The numbers that describe a step. */
  static final int STEP = 3;

  private static final Butterfly[] BUTTERFLIES = Butterfly.values();

  /** One more than the largest number of a kernel. */
  static final int KERNELS = 2 * BUTTERFLIES.length;

  /** The number of a butterfly's kernel, or of that of its transpose. */
  @SuppressWarnings("EnumOrdinal") // The numbers never leave this process.
  static int kernel(Butterfly butterfly, boolean transposed) {
    return 2 * butterfly.ordinal() + (transposed ? 1 : 0);
  }

  static Butterfly butterfly(int kernel) {
    return BUTTERFLIES[kernel / 2];
  }

  static boolean isTransposed(int kernel) {
    return kernel % 2 == 1;
  }

  int size() {
    return inputs.length;
  }

  /** The transposed matrix, which shares this one's tables. */
  Factorisation transposed() {
    int[] reversed = new int[steps.length];
    for (int s = 0; s < steps.length; s += STEP) {
      System.arraycopy(steps, steps.length - STEP - s, reversed, s, STEP);
      reversed[s] = kernel(butterfly(reversed[s]), !isTransposed(reversed[s]));
    }
    return new Factorisation(height, outputs, inputs, reversed, rows, factors);
  }

  /** The same arithmetic, with every butterfly spelled out as the single loops that make it up. */
  Factorisation inLoops() {
    Butterfly.Part[][] partsOf = new Butterfly.Part[KERNELS][];
    int stepCount = 0;
    int rowCount = 0;
    for (int s = 0; s < steps.length; s += STEP) {
      if (partsOf[steps[s]] == null) {
        partsOf[steps[s]] = butterfly(steps[s]).parts();
      }
      for (Butterfly.Part part : partsOf[steps[s]]) {
        stepCount += STEP;
        rowCount += part.rows().length;
      }
    }
    int[] loops = new int[stepCount];
    int[] loopRows = new int[rowCount];
    for (int s = 0, next = 0, r = 0; s < steps.length; s += STEP) {
      Butterfly.Part[] parts = partsOf[steps[s]];
      boolean transposed = isTransposed(steps[s]);
      for (int p = 0; p < parts.length; p++) {
        Butterfly.Part part = parts[transposed ? parts.length - 1 - p : p];
        loops[next++] = kernel(part.butterfly(), transposed);
        loops[next++] = r;
        loops[next++] = steps[s + 2] + part.firstFactor();
        for (int row : part.rows()) {
          loopRows[r++] = rows[steps[s + 1] + row];
        }
      }
    }
    return new Factorisation(height, inputs, outputs, loops, loopRows, factors);
  }

  /** The numbers of the kernels that the steps use. */
  int[] kernels() {
    boolean[] seen = new boolean[KERNELS];
    int[] used = new int[KERNELS];
    int count = 0;
    for (int s = 0; s < steps.length; s += STEP) {
      if (!seen[steps[s]]) {
        seen[steps[s]] = true;
        used[count++] = steps[s];
      }
    }
    return Arrays.copyOf(used, count);
  }
}
