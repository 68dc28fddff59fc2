package org.poissonkit.sparse.internal;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixSparseCSC;

/**
 * The symbolic factorisation: which unknowns meet in the frontal matrix of each node of a
 * dissection, unless pivots are delayed. Unknowns are named by their places in the order.
 */
final class AssemblyTree {
  /** The front eliminates the unknowns from here up to {@link #to}. */
  final int from;

  final int to;
  final List<AssemblyTree> children;

  /** The later unknowns that those are coupled to by then, in ascending order. */
  final int[] border;

  /** The entries of one triangular factor, in this front and all below it. */
  final double entries;

  /** The multiplications that Cholesky takes to find them. */
  final double operations;

  /** The most entries in triangles of Schur complements at one time, up to this front. */
  private final double stack;

  /** From a matrix and its transpose, so that the pattern is symmetric. */
  AssemblyTree(NestedDissection.Node node, DMatrixSparseCSC matrix, DMatrixSparseCSC transpose) {
    from = node.from();
    to = node.to();
    children =
        node.halves().stream().map(half -> new AssemblyTree(half, matrix, transpose)).toList();
    int[] coupled = union(neighbours(matrix), neighbours(transpose));
    double below = 0;
    double work = 0;
    double waiting = 0;
    double most = 0;
    for (AssemblyTree child : children) {
      coupled = union(coupled, child.border);
      below += child.entries;
      work += child.operations;
      most = Math.max(most, waiting + child.stack);
      waiting += triangle(child.border.length);
    }
    border = coupled;
    double rest = border.length;
    double size = size();
    entries = below + triangle(size) - triangle(rest);
    operations = work + (size * size * size - rest * rest * rest) / 6;
    stack = Math.max(most, waiting + triangle(rest));
  }

  private static double triangle(double size) {
    return size * (size + 1) / 2;
  }

  /** The rows of the front's own columns beyond itself, sorted, with repeats. */
  private int[] neighbours(DMatrixSparseCSC matrix) {
    int[] rows = new int[matrix.col_idx[to] - matrix.col_idx[from]];
    int count = 0;
    for (int entry = matrix.col_idx[from]; entry < matrix.col_idx[to]; entry++) {
      if (matrix.nz_rows[entry] >= to) {
        rows[count++] = matrix.nz_rows[entry];
      }
    }
    Arrays.sort(rows, 0, count);
    return Arrays.copyOf(rows, count);
  }

  /** The members of two sorted lists that lie beyond the front's own, once each. */
  private int[] union(int[] a, int[] b) {
    int[] merged = new int[a.length + b.length];
    int count = 0;
    int last = to - 1;
    for (int i = 0, j = 0; i < a.length || j < b.length; ) {
      int next = j == b.length || (i < a.length && a[i] < b[j]) ? a[i++] : b[j++];
      if (next > last) {
        merged[count++] = next;
        last = next;
      }
    }
    return Arrays.copyOf(merged, count);
  }

  /** The size of the frontal matrix. */
  int size() {
    return border.length + to - from;
  }

  /** The unknown at an index of the frontal matrix, which holds the earliest last. */
  int unknownAt(int index) {
    return index < border.length ? border[border.length - 1 - index] : from + size() - 1 - index;
  }

  /** The inverse of {@link #unknownAt}. */
  int indexOf(int unknown) {
    return unknown < to
        ? from + size() - 1 - unknown
        : border.length - 1 - Arrays.binarySearch(border, unknown);
  }

  /** The most values that Cholesky holds at one time. LU holds twice as many. */
  double peakValues() {
    return entries + stack;
  }
}
