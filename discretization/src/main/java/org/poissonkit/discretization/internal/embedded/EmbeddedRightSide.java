package org.poissonkit.discretization.internal.embedded;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Field;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.discretization.internal.embedded.BoundaryValue.Term;
import org.poissonkit.spi.Lattice;
import org.poissonkit.spi.RightSide;
import org.poissonkit.spi.Workers;

/**
 * {@code b = scale · f + Σ weight · g}. It reads f at the unknowns only, and g only where the
 * domain meets it. The user's g is called by one thread.
 */
final class EmbeddedRightSide implements RightSide {
  private static final int LINES_PER_TASK = 64;

  private record Data(Field rhs, BoundaryData boundary) {}

  private final Lattice lattice;
  private final List<Term> boundaryTerms;
  private final int[] rowsOfTerms;
  private final List<Term> knownNodes;
  private final Workers workers;
  private @Nullable Data loaded;

  EmbeddedRightSide(
      Lattice lattice, List<Term> boundaryTerms, List<Term> knownNodes, Workers workers) {
    this.lattice = lattice;
    this.boundaryTerms = boundaryTerms;
    this.knownNodes = knownNodes;
    this.workers = workers;
    rowsOfTerms = new int[boundaryTerms.size()];
    Arrays.setAll(rowsOfTerms, t -> lattice.unknownAt(boundaryTerms.get(t).point()));
  }

  @Override
  public void load(Field rhs, BoundaryData boundary) {
    loaded = new Data(rhs, boundary);
  }

  private Data data() {
    return Objects.requireNonNull(loaded, "no data has been loaded");
  }

  @Override
  public void copyTo(double[] into) {
    Field rhs = data().rhs();
    if (Double.isNaN(workers.sum(tasks(), task -> copySource(task, rhs.values(), into)))) {
      Checks.requireFinite(rhs, lattice, Subjects.RHS);
    }
    BoundaryData boundary = data().boundary();
    for (int t = 0; t < rowsOfTerms.length; t++) {
      Term term = boundaryTerms.get(t);
      into[rowsOfTerms[t]] += term.weight() * term.value().in(boundary);
      if (!Double.isFinite(into[rowsOfTerms[t]])) {
        throw new InvalidInputException(
                "the boundary data overflows beside " + Checks.position(rhs.grid(), term.point()))
            .advise("rescale it");
      }
    }
  }

  /** Returns NaN if some value was not finite, and otherwise zero. */
  private double copySource(int task, double[] f, double[] into) {
    boolean finite = true;
    for (int run = firstRun(task); run < firstRun(task + 1); run++) {
      double scale = lattice.run(run).star().scale();
      int shift = lattice.firstPoint(run) - lattice.firstUnknown(run);
      int end = lattice.firstUnknown(run + 1);
      for (int row = lattice.firstUnknown(run); row < end; row++) {
        into[row] = scale * f[row + shift];
        finite &= Double.isFinite(f[row + shift]);
      }
    }
    return finite ? 0 : Double.NaN;
  }

  @Override
  public void fillKnownPoints(Field u) {
    double[] values = u.values();
    workers.forEach(tasks(), (task, worker) -> blankGaps(task, values));
    BoundaryData boundary = data().boundary();
    knownNodes.forEach(term -> values[term.point()] = 0);
    knownNodes.forEach(term -> values[term.point()] += term.weight() * term.value().in(boundary));
  }

  private void blankGaps(int task, double[] values) {
    int from = firstLine(task) * lattice.size(0);
    for (int run = firstRun(task); run < firstRun(task + 1); run++) {
      Arrays.fill(values, from, lattice.firstPoint(run), Double.NaN);
      from = lattice.firstPoint(run) + lattice.run(run).length();
    }
    Arrays.fill(values, from, firstLine(task + 1) * lattice.size(0), Double.NaN);
  }

  private int tasks() {
    return (lattice.lines() + LINES_PER_TASK - 1) / LINES_PER_TASK;
  }

  private int firstLine(int task) {
    return Math.min(task * LINES_PER_TASK, lattice.lines());
  }

  private int firstRun(int task) {
    return lattice.firstRun(firstLine(task));
  }
}
