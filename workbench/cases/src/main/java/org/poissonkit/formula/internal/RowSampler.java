package org.poissonkit.formula.internal;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.poissonkit.formula.internal.Program.Step;

/**
 * Runs a program over a lattice, one operation on a whole row at a time, so that interpreting costs
 * nothing per point and arithmetic runs in vector instructions. What varies only along the row is
 * computed once, and what does not vary along it once a row. The results equal those of {@link
 * Program#at} bit for bit.
 */
public final class RowSampler {
  /** A longer row is cut into pieces, so that the live ones stay in the first-level cache. */
  private static final int WIDEST = 640;

  /** The most values held in rows; a huge formula gets narrow pieces. */
  private static final int BUDGET = 1 << 20;

  private final Program program;
  private final int along;
  private final int width;
  private final double[] scalars;
  private final double[][] rows;
  private final double[][] broadcast;
  private final int[] oncePerPiece;
  private final int[] oncePerRow;
  private final Branch[] branches;

  /** By slot; null until a condition is examined after it was last computed. */
  private final @Nullable Verdict[] verdicts;

  private RowSampler(Program program, int along, int length, double t) {
    this.program = program;
    this.along = along;
    int pieces = 1 + (length - 1) / Math.min(WIDEST, BUDGET / program.slots());
    this.width = 1 + (length - 1) / pieces;
    this.scalars = program.newSlots();
    this.scalars[3] = t;
    this.rows = new double[program.slots()][];
    this.broadcast = new double[3][width];
    this.branches = Branch.of(program);
    this.verdicts = new Verdict[program.slots()];
    int[] steps = new int[program.slots() - program.firstStep()];
    Arrays.setAll(steps, s -> program.firstStep() + s);
    this.oncePerPiece = Arrays.stream(steps).filter(slot -> !variesAcross(slot)).toArray();
    this.oncePerRow = Arrays.stream(steps).filter(this::variesAcross).toArray();
    assignRows();
  }

  /** Writes the values at every combination of the x, y and z coordinates, x fastest. */
  public static void sample(Program program, double[][] points, double t, double[] into) {
    // On a face normal to x the rows run along y.
    int along = 0;
    while (along < 2 && points[along].length == 1) {
      along++;
    }
    if (points[along].length > 0) {
      new RowSampler(program, along, points[along].length, t).fill(points, into);
    }
  }

  private void fill(double[][] points, double[] into) {
    int length = points[along].length;
    int inner = along == 0 ? 1 : 0;
    int outer = along == 2 ? 1 : 2;
    for (int left = length; left > 0; left -= width) {
      int start = length - left;
      int count = Math.min(width, left);
      System.arraycopy(points[along], start, rows[along], 0, count);
      run(oncePerPiece, count);
      int offset = start;
      for (double slow : points[outer]) {
        scalars[outer] = slow;
        for (double fast : points[inner]) {
          scalars[inner] = fast;
          run(oncePerRow, count);
          System.arraycopy(row(program.result(), 0, count), 0, into, offset, count);
          offset += length;
        }
      }
    }
  }

  private void run(int[] slots, int count) {
    for (int slot : slots) {
      Step step = program.step(slot);
      Branch branch = variesAcross(slot) ? branches[slot] : Branch.ALWAYS;
      verdicts[slot] = null;
      if (!variesAlong(slot)) {
        scalars[slot] = Program.run(step, scalars);
      } else if (branch.isAlways() || verdict(branch.condition(), count).allows(branch.taken())) {
        runOnRow(step, branch, rows[slot], count);
      }
    }
  }

  /** What a condition says along one row. */
  private enum Verdict {
    HOLDS,
    FAILS,
    MIXED;

    boolean allows(boolean taken) {
      return this != (taken ? FAILS : HOLDS);
    }
  }

  private Verdict verdict(int condition, int count) {
    Verdict verdict = condition < program.firstStep() ? null : verdicts[condition];
    if (verdict == null) {
      double[] values = row(condition, 2, count);
      boolean uniform = RowKernels.endOfRun(values, 0, count) == count && !Double.isNaN(values[0]);
      verdict = !uniform ? Verdict.MIXED : values[0] != 0 ? Verdict.HOLDS : Verdict.FAILS;
      verdicts[condition] = verdict;
    }
    return verdict;
  }

  private void runOnRow(Step step, Branch branch, double[] into, int count) {
    Operation operation = step.operation();
    int row = variesAlong(step.a()) ? step.a() : step.b();
    int other = row == step.a() ? step.b() : step.a();
    if (operation == Operation.MULTIPLY && !variesAlong(other)) {
      RowKernels.scale(rows[row], scalars[other], into, count);
    } else if (operation == Operation.ADD && !variesAlong(other)) {
      RowKernels.shift(rows[row], scalars[other], into, count);
    } else if (operation == Operation.SUBTRACT && !variesAlong(step.b())) {
      RowKernels.shift(rows[row], -scalars[other], into, count);
    } else if (operation == Operation.IF) {
      select(step, into, count);
    } else {
      double[] a = row(step.a(), 0, count);
      double[] b = step.b() == step.a() ? a : row(step.b(), 1, count);

      if (RowKernels.applyIfCheap(operation, a, b, into, count)) {
        return;
      }
      boolean everywhere = branch.isAlways();
      double[] condition = everywhere ? a : row(branch.condition(), 2, count);
      for (int i = 0; i < count; i++) {
        if (everywhere || (condition[i] != 0) == branch.taken()) {
          into[i] = operation.apply(a[i], b[i], a[i]);
        }
      }
    }
  }

  /** A condition seldom changes along a row, so each run of one value is filled or copied whole. */
  private void select(Step step, double[] into, int count) {
    double[] condition = row(step.a(), 0, count);
    int from = 0;
    while (from < count) {
      int to = RowKernels.endOfRun(condition, from, count);
      int chosen = condition[from] != 0 ? step.b() : step.c();
      if (Double.isNaN(condition[from])) {
        Arrays.fill(into, from, to, Double.NaN);
      } else if (variesAlong(chosen)) {
        System.arraycopy(rows[chosen], from, into, from, to - from);
      } else {
        Arrays.fill(into, from, to, scalars[chosen]);
      }
      from = to;
    }
  }

  private double[] row(int slot, int operand, int count) {
    if (variesAlong(slot)) {
      return rows[slot];
    }
    Arrays.fill(broadcast[operand], 0, count, scalars[slot]);
    return broadcast[operand];
  }

  /** A row that is recomputed every time passes to a later step once its last reader has run. */
  private void assignRows() {
    rows[along] = new double[width];
    for (int slot : oncePerPiece) {
      if (variesAlong(slot)) {
        rows[slot] = new double[width];
      }
    }
    int[] lastReader = new int[program.slots()];
    for (int slot : oncePerRow) {
      for (int operand : operands(slot)) {
        lastReader[operand] = slot;
      }
    }
    Deque<double[]> free = new ArrayDeque<>();
    for (int slot : oncePerRow) {
      for (int operand : operands(slot)) {
        if (lastReader[operand] == slot && variesAlong(operand) && variesAcross(operand)) {
          free.push(rows[operand]);
          lastReader[operand] = -1;
        }
      }
      if (variesAlong(slot)) {
        rows[slot] = free.isEmpty() ? new double[width] : free.pop();
      }
    }
  }

  private int[] operands(int slot) {
    Step step = program.step(slot);
    return new int[] {step.a(), step.b(), step.c()};
  }

  private boolean variesAlong(int slot) {
    return (program.dependencies(slot) & (1 << along)) != 0;
  }

  private boolean variesAcross(int slot) {
    return (program.dependencies(slot) & 0b111 & ~(1 << along)) != 0;
  }
}
