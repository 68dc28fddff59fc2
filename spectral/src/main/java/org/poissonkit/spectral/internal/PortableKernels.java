package org.poissonkit.spectral.internal;

import java.util.ArrayList;
import java.util.List;
import org.jtransforms.fft.DoubleFFT_1D;

/** The kernels in plain Java. A row is one complex number, which is the layout of JTransforms. */
final class PortableKernels implements TileKernels {
  /**
   * JTransforms hands longer transforms to a global pool, whose threads keep the JVM alive. Its
   * settings belong to the application, so longer transforms are cut up here.
   */
  private static final int LONGEST_SERIAL = 2048;

  private record Library(int length, DoubleFFT_1D transform) implements Fourier {
    @Override
    public void run(double[] work, int at, int scratchAt) {
      transform.complexForward(work, at);
    }
  }

  @Override
  public int width() {
    return 2;
  }

  @Override
  public Fourier fourier(int length) {
    if (length <= LONGEST_SERIAL) {
      return new Library(length, new DoubleFFT_1D(length));
    }
    if (length % 2 == 1) {
      return new Bluestein(length, 4 * Integer.highestOneBit(length), this);
    }
    List<Integer> radices = new ArrayList<>();
    for (int rest = length; rest > LONGEST_SERIAL && rest % 2 == 0; rest /= 2) {
      radices.add(2);
    }
    return CooleyTukey.of(
        length,
        2,
        CooleyTukey.passes(length, radices),
        pass -> (work, at, scratchAt) -> halve(pass, work, at),
        this::fourier);
  }

  private static void halve(CooleyTukey.Pass pass, double[] x, int at) {
    double[] twiddles = pass.twiddles();
    int leg = 2 * pass.span();
    for (int block = at; block < at + 4 * pass.butterflies(); block += 2 * leg) {
      for (int t = 0; t < leg; t += 2) {
        int a = block + t;
        double re = x[a] - x[a + leg];
        double im = x[a + 1] - x[a + leg + 1];
        x[a] += x[a + leg];
        x[a + 1] += x[a + leg + 1];
        x[a + leg] = re * twiddles[2 * t] - im * twiddles[2 * t + 1];
        x[a + leg + 1] = re * twiddles[2 * t + 1] + im * twiddles[2 * t];
      }
    }
  }

  @Override
  public RowMap compile(RowTable table) {
    int[] rows = table.rows();
    double[] factors = table.factors();
    return switch (table.operation()) {
      case MOVE -> move(rows, factors);
      case TWIST -> twist(rows, factors);
      case FOLD -> fold(rows);
      case SPLIT -> split(rows, factors);
      case MERGE -> merge(rows, factors);
      case PRODUCT -> product(rows, factors);
    };
  }

  private static RowMap move(int[] rows, double[] factors) {
    return (in, inAt, inStride, out, outAt, outStride) -> {
      for (int e = 0; e < factors.length; e++) {
        int a = inAt + rows[2 * e] * inStride;
        int b = outAt + rows[2 * e + 1] * outStride;
        out[b] = factors[e] * in[a];
        out[b + 1] = factors[e] * in[a + 1];
      }
    };
  }

  private static RowMap twist(int[] rows, double[] factors) {
    return (in, inAt, inStride, out, outAt, outStride) -> {
      for (int e = 0; e < rows.length; e += 2) {
        int a = inAt + rows[e] * inStride;
        int b = outAt + rows[e + 1] * outStride;
        double re = in[a];
        double im = in[a + 1];
        out[b] = re * factors[e] - im * factors[e + 1];
        out[b + 1] = re * factors[e + 1] + im * factors[e];
      }
    };
  }

  private static RowMap fold(int[] rows) {
    return (in, inAt, inStride, out, outAt, outStride) -> {
      for (int e = 0; e < rows.length; e += 4) {
        for (int part = 0; part < 2; part++) {
          double a = in[inAt + rows[e] * inStride + part];
          double b = in[inAt + rows[e + 1] * inStride + part];
          out[outAt + rows[e + 3] * outStride + part] = a - b;
          out[outAt + rows[e + 2] * outStride + part] = a + b;
        }
      }
    };
  }

  private static RowMap split(int[] rows, double[] factors) {
    return (in, inAt, inStride, out, outAt, outStride) -> {
      for (int e = 0; e < rows.length; e += 4) {
        int a = inAt + rows[e] * inStride;
        int b = inAt + rows[e + 1] * inStride;
        int c = outAt + rows[e + 2] * outStride;
        int d = outAt + rows[e + 3] * outStride;
        double sumRe = in[a] + in[b];
        double sumIm = in[a + 1] + in[b + 1];
        double turnRe = in[b + 1] - in[a + 1];
        double turnIm = in[a] - in[b];
        out[c] = factors[e] * sumRe + factors[e + 1] * turnRe;
        out[c + 1] = factors[e] * sumIm + factors[e + 1] * turnIm;
        out[d] = factors[e + 2] * sumRe + factors[e + 3] * turnRe;
        out[d + 1] = factors[e + 2] * sumIm + factors[e + 3] * turnIm;
      }
    };
  }

  private static RowMap merge(int[] rows, double[] factors) {
    return (in, inAt, inStride, out, outAt, outStride) -> {
      for (int e = 0; e < rows.length; e += 4) {
        int c = inAt + rows[e + 2] * inStride;
        int d = inAt + rows[e + 3] * inStride;
        double sumRe = factors[e] * in[c] + factors[e + 2] * in[d];
        double sumIm = factors[e] * in[c + 1] + factors[e + 2] * in[d + 1];
        double turnRe = factors[e + 1] * in[c] + factors[e + 3] * in[d];
        double turnIm = factors[e + 1] * in[c + 1] + factors[e + 3] * in[d + 1];
        int a = outAt + rows[e] * outStride;
        int b = outAt + rows[e + 1] * outStride;
        out[a] = sumRe - turnIm;
        out[a + 1] = sumIm + turnRe;
        out[b] = sumRe + turnIm;
        out[b + 1] = sumIm - turnRe;
      }
    };
  }

  private static RowMap product(int[] rows, double[] matrix) {
    int n = rows.length;
    return (in, inAt, inStride, out, outAt, outStride) -> {
      for (int k = 0; k < n; k++) {
        double re = 0;
        double im = 0;
        for (int j = 0; j < n; j++) {
          re += matrix[k * n + j] * in[inAt + j * inStride];
          im += matrix[k * n + j] * in[inAt + j * inStride + 1];
        }
        out[outAt + rows[k] * outStride] = re;
        out[outAt + rows[k] * outStride + 1] = im;
      }
    };
  }

  @Override
  public void copy(Batch from, int fromLine, Batch to, int toLine, int points, int lines) {
    for (int line = 0; line < lines; line++) {
      copyLine(from, fromLine + line, to, toLine + line, 0, points);
    }
  }

  /** Copies some of the points of one line. */
  static void copyLine(Batch from, int fromLine, Batch to, int toLine, int first, int end) {
    double[] in = from.values();
    double[] out = to.values();
    int a = from.at(first, fromLine);
    int b = to.at(first, toLine);
    for (int i = first; i < end; i++) {
      out[b] = in[a];
      a += from.along();
      b += to.along();
    }
  }

  @Override
  public void eliminate(
      Chain.Row row,
      double[] x,
      int at,
      int before,
      double[] work,
      int ratiosAt,
      int symbolAt,
      int count) {
    eliminateFrom(0, row, x, at, before, work, ratiosAt, symbolAt, count);
  }

  /** As {@link #eliminate}, for the lines from one onwards. */
  static void eliminateFrom(
      int first,
      Chain.Row row,
      double[] x,
      int at,
      int before,
      double[] work,
      int ratiosAt,
      int symbolAt,
      int count) {
    for (int m = first; m < count; m++) {
      double c1 = work[symbolAt + count + m];
      double excess =
          (work[ratiosAt - count + m] * row.lower() + row.loss()) * c1 - work[symbolAt + m];
      double inverse = 1 / (c1 * row.upper() + excess);
      work[ratiosAt + m] = excess * inverse;
      x[at + m] = (c1 * row.lower() * x[before + m] - x[at + m]) * inverse;
    }
  }

  @Override
  public void substitute(double[] x, int at, int next, double[] work, int ratiosAt, int count) {
    substituteFrom(0, x, at, next, work, ratiosAt, count);
  }

  /** As {@link #substitute}, for the lines from one onwards. */
  static void substituteFrom(
      int first, double[] x, int at, int next, double[] work, int ratiosAt, int count) {
    for (int m = first; m < count; m++) {
      x[at + m] += (1 - work[ratiosAt + m]) * x[next + m];
    }
  }

  @Override
  public void divide(double[] work, int tileAt, double[] eigenvalues, int symbolAt, int degree) {
    for (int k = 0; k < eigenvalues.length; k++) {
      for (int m = 0; m < 2; m++) {
        double symbol = work[symbolAt + 2 * degree + m];
        for (int power = degree - 1; power >= 0; power--) {
          symbol = symbol * eigenvalues[k] + work[symbolAt + 2 * power + m];
        }
        work[tileAt + 2 * k + m] /= symbol;
      }
    }
  }
}
