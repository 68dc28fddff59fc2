package org.poissonkit.sparse.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.ejml.data.DMatrixSparseCSC;
import org.poissonkit.numerics.internal.Engine;
import org.poissonkit.numerics.internal.frontal.FrontalMatrix;
import org.poissonkit.numerics.internal.frontal.SchurUpdate;
import org.poissonkit.numerics.internal.frontal.Threads;
import org.poissonkit.spi.Workers;

/**
 * The multifrontal method (Duff and Reid, 1983). Each node of the tree gathers its own rows and
 * columns and its children's Schur complements in a dense frontal matrix, and eliminates its
 * unknowns there. One that has no safe pivot is delayed: it passes to the parent with the
 * complement.
 *
 * <p>Each thread takes whole subtrees, and then all share each of the large fronts above them. A
 * front's arithmetic is the same either way.
 */
final class Multifrontal {
  /** So many subtrees for each thread let them all end at nearly the same time. */
  private static final int SUBTREES = 8;

  private final DMatrixSparseCSC matrix;
  private final DMatrixSparseCSC transpose;
  private final boolean symmetric;

  /** The subtrees that are factorised already. */
  private final Map<AssemblyTree, Front> done = new ConcurrentHashMap<>();

  /** Ends Cholesky on every thread. */
  private static final class NotPositiveDefinite extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  /** The factors of one node, and of those below it. */
  private record Front(FrontalMatrix dense, List<Front> children) {
    void substituteForward(double[] b, double[] work) {
      for (Front child : children) {
        child.substituteForward(b, work);
      }
      dense.substituteForward(b, work);
    }

    void substituteBack(double[] y, double[] x, double[] work) {
      dense.substituteBack(y, x, work);
      for (Front child : children) {
        child.substituteBack(y, x, work);
      }
    }
  }

  /** Cholesky's method if the matrix is said to be symmetric, and otherwise LU. */
  Multifrontal(DMatrixSparseCSC matrix, DMatrixSparseCSC transpose, boolean symmetric) {
    this.matrix = matrix;
    this.transpose = transpose;
    this.symmetric = symmetric;
  }

  /** Empty if Cholesky finds the matrix not positive definite, or LU finds it exactly singular. */
  Optional<Substitution> factorise(AssemblyTree tree, Engine engine, Workers workers) {
    Front root;
    try {
      root = factoriseInParallel(tree, engine, workers);
    } catch (NotPositiveDefinite e) {
      return Optional.empty();
    }
    if (root.dense.remaining() > 0) {
      return Optional.empty();
    }
    double[] work = new double[matrix.numRows];
    return Optional.of(
        (b, x) -> {
          root.substituteForward(b, work);
          root.substituteBack(b, x, work);
        });
  }

  private Front factoriseInParallel(AssemblyTree tree, Engine engine, Workers workers) {
    Threads all = (count, task) -> workers.forEach(count, task::run);
    SchurUpdate update = new SchurUpdate(engine, all, workers.threads());
    List<AssemblyTree> subtrees = new ArrayList<>();
    split(tree, tree.operations / (SUBTREES * workers.threads()), subtrees);
    subtrees.sort(Comparator.comparingDouble(subtree -> -subtree.operations));
    all.forEach(
        subtrees.size(),
        (s, thread) -> done.put(subtrees.get(s), front(subtrees.get(s), update.onThread(thread))));
    return front(tree, update);
  }

  private static void split(AssemblyTree tree, double mostOperations, List<AssemblyTree> subtrees) {
    if (tree.operations <= mostOperations) {
      subtrees.add(tree);
    } else {
      tree.children.forEach(child -> split(child, mostOperations, subtrees));
    }
  }

  private Front front(AssemblyTree node, SchurUpdate update) {
    Front finished = done.get(node);
    if (finished != null) {
      return finished;
    }
    List<Front> children = new ArrayList<>(node.children.size());
    for (AssemblyTree child : node.children) {
      children.add(front(child, update));
    }
    FrontalMatrix dense = assemble(node, children, update.threads());
    dense.eliminate(node.border.length, update);
    if (symmetric && dense.remaining() > node.border.length) {
      throw new NotPositiveDefinite();
    }
    return new Front(dense, List.copyOf(children));
  }

  /** The node's own frontal matrix, extended by the unknowns that its children have delayed. */
  private FrontalMatrix assemble(AssemblyTree node, List<Front> children, Threads threads) {
    int size = node.size();
    int[][] indices = new int[children.size()][];
    for (int c = 0; c < indices.length; c++) {
      AssemblyTree child = node.children.get(c);
      indices[c] = new int[children.get(c).dense.remaining()];
      for (int i = 0; i < indices[c].length; i++) {
        indices[c][i] = i < child.border.length ? node.indexOf(child.unknownAt(i)) : size++;
      }
    }
    int[] rows = new int[size];
    for (int i = 0; i < node.size(); i++) {
      rows[i] = node.unknownAt(i);
    }
    int[] columns = symmetric ? rows : rows.clone();
    for (int c = 0; c < indices.length; c++) {
      for (int i = node.children.get(c).border.length; i < indices[c].length; i++) {
        rows[indices[c][i]] = children.get(c).dense.rowLabel(i);
        columns[indices[c][i]] = children.get(c).dense.columnLabel(i);
      }
    }
    FrontalMatrix dense = new FrontalMatrix(rows, columns, symmetric, threads);
    addOwnEntries(node, dense);
    for (int c = 0; c < indices.length; c++) {
      dense.extendAdd(children.get(c).dense, indices[c], threads);
    }
    return dense;
  }

  /** An entry of the matrix belongs to the front that eliminates its row or its column first. */
  private void addOwnEntries(AssemblyTree node, FrontalMatrix dense) {
    for (int own = node.from; own < node.to; own++) {
      int k = node.indexOf(own);
      for (int e = matrix.col_idx[own]; e < matrix.col_idx[own + 1]; e++) {
        if (matrix.nz_rows[e] >= own) {
          dense.add(node.indexOf(matrix.nz_rows[e]), k, matrix.nz_values[e]);
        }
      }
      for (int e = transpose.col_idx[own]; !symmetric && e < transpose.col_idx[own + 1]; e++) {
        if (transpose.nz_rows[e] > own) {
          dense.add(k, node.indexOf(transpose.nz_rows[e]), transpose.nz_values[e]);
        }
      }
    }
  }
}
