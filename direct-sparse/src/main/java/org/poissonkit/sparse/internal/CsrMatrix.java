package org.poissonkit.sparse.internal;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.spi.SparseRows;

/** A square matrix in compressed rows, each sorted by column. */
final class CsrMatrix {
  /** Row r lies from {@code start[r]} up to {@code start[r + 1]} in the other two arrays. */
  final int[] start;

  int[] columns;
  double[] values;

  CsrMatrix(SparseRows rows) {
    start = new int[rows.size() + 1];
    columns = new int[rows.size()];
    values = new double[rows.size()];
    for (int row = 0; row < rows.size(); row++) {
      int last = row;
      start[row + 1] = start[row];
      rows.row(row, (column, value) -> addToLastRow(last, column, value));
    }
  }

  private void addToLastRow(int row, int column, double value) {
    if (!Double.isFinite(value) || column < 0 || column >= size()) {
      throw new InvalidInputException(
          "the scheme's row "
              + row
              + " has the entry "
              + value
              + " in column "
              + column
              + " of "
              + size());
    }
    int end = start[row + 1];
    int found = Arrays.binarySearch(columns, start[row], end, column);
    if (found >= 0) {
      values[found] += value;
      return;
    }
    if (end == columns.length) {
      columns = Arrays.copyOf(columns, (int) Math.min(Memory.LONGEST_ARRAY, 2L * end));
      values = Arrays.copyOf(values, columns.length);
    }
    int place = -found - 1;
    System.arraycopy(columns, place, columns, place + 1, end - place);
    System.arraycopy(values, place, values, place + 1, end - place);
    columns[place] = column;
    values[place] = value;
    start[row + 1]++;
  }

  int size() {
    return start.length - 1;
  }

  /** The entry across the diagonal from a given one. */
  private double mirrorOf(int row, int column) {
    int found = Arrays.binarySearch(columns, start[column], start[column + 1], row);
    return found < 0 ? 0 : values[found];
  }

  /**
   * Writes {@code b − A x}. Each row acts on the differences of u from one of its own values, and
   * on that value through its sum. So the residual is that of the scheme's equations, and not of
   * the matrix with its rounded diagonal.
   *
   * @param sums the {@link RowSums}
   * @param unknowns the number of columns that are values of u; any others are auxiliary
   */
  void residual(double[] sums, int unknowns, double[] b, double[] x, double[] into) {
    for (int row = 0; row < size(); row++) {
      int own = row < unknowns ? row : columns[start[row]];
      double level = own < unknowns ? x[own] : 0;
      double differences = 0;
      for (int entry = start[row]; entry < start[row + 1]; entry++) {
        int column = columns[entry];
        differences += values[entry] * (column < unknowns ? x[column] - level : x[column]);
      }
      into[row] = (b[row] - sums[row] * level) - differences;
    }
  }

  /** The reciprocal of each row's largest entry, once the columns are scaled. */
  double[] rowScales(double[] columnScales) {
    double[] scales = new double[size()];
    for (int row = 0; row < size(); row++) {
      double largest = 0;
      for (int entry = start[row]; entry < start[row + 1]; entry++) {
        largest = Math.max(largest, Math.abs(values[entry]) * columnScales[columns[entry]]);
      }
      scales[row] = largest == 0 ? 1 : 1 / largest;
    }
    return scales;
  }

  /** The reciprocal of each column's largest entry. */
  double[] columnScales() {
    double[] largest = new double[size()];
    for (int entry = 0; entry < start[size()]; entry++) {
      largest[columns[entry]] = Math.max(largest[columns[entry]], Math.abs(values[entry]));
    }
    return Arrays.stream(largest).map(value -> value == 0 ? 1 : 1 / value).toArray();
  }

  /**
   * Positive weights that make the matrix symmetric when they multiply its rows, if there are any:
   * {@code w[j] = w[i] A[i][j] / A[j][i]}, spread from each row to its neighbours.
   */
  Optional<double[]> symmetrisingWeights() {
    double[] weights = new double[size()];
    int[] queue = new int[size()];
    int queued = 0;
    int unseen = 0;
    for (int next = 0; next < size(); next++) {
      if (next == queued) {
        while (weights[unseen] != 0) {
          unseen++;
        }
        weights[unseen] = 1;
        queue[queued++] = unseen;
      }
      int row = queue[next];
      for (int entry = start[row]; entry < start[row + 1]; entry++) {
        if (values[entry] == 0) {
          continue;
        }
        int column = columns[entry];
        double weight = weights[row] * values[entry] / mirrorOf(row, column);
        if (!(weight > 0 && weight < Double.POSITIVE_INFINITY)) {
          return Optional.empty();
        }
        if (weights[column] == 0) {
          weights[column] = weight;
          queue[queued++] = column;
        } else if (Math.abs(weight - weights[column]) > 1e-11 * weight) {
          return Optional.empty();
        }
      }
    }
    return Optional.of(weights);
  }

  /** This matrix in compressed columns, scaled, with its rows and columns both put in an order. */
  DMatrixSparseCSC reordered(NestedDissection order, double[] rowScales, double[] columnScales) {
    DMatrixSparseCSC transpose = new DMatrixSparseCSC(size(), size(), start[size()]);
    for (int place = 0; place < size(); place++) {
      int row = order.unknownAt(place);
      for (int entry = start[row]; entry < start[row + 1]; entry++) {
        transpose.nz_rows[transpose.nz_length] = order.placeOf(columns[entry]);
        transpose.nz_values[transpose.nz_length++] =
            rowScales[row] * values[entry] * columnScales[columns[entry]];
      }
      transpose.col_idx[place + 1] = transpose.nz_length;
    }
    return CommonOps_DSCC.transpose(transpose, null, null);
  }
}
