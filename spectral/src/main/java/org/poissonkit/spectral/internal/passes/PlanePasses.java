package org.poissonkit.spectral.internal.passes;

import org.poissonkit.api.internal.Memory;
import org.poissonkit.numerics.internal.Batch;
import org.poissonkit.numerics.internal.Engine;
import org.poissonkit.numerics.internal.Scratch;
import org.poissonkit.numerics.internal.transform.PlaneTransform;
import org.poissonkit.numerics.internal.transform.PlaneTransform.Planes;
import org.poissonkit.spectral.internal.lines.LineSolver;
import org.poissonkit.spectral.internal.modes.LineTransform;
import org.poissonkit.spi.Box;
import org.poissonkit.spi.Workers;

/**
 * The passes of the usual solve in 3D, along z. A thread takes whole planes of x and y through both
 * transforms. The solves along z work for any order of the modes in a plane, so the plane is left
 * transposed until the backward pass.
 */
final class PlanePasses implements Passes {
  /** Each thread keeps a copy of one plane, which must be small or a small part of the field. */
  private static final int MANY_PLANES = 16;

  private static final int SMALL_PLANE = 1 << 14;
  private static final int LARGEST_PLANE = 1 << 20;

  private final Box box;
  private final Workers workers;
  private final PlaneTransform transform;
  private final LineSolver solver;
  private final int lines;
  private final int planesPerCall;
  private final int linesPerCall;
  private final Scratch[] scratch;
  private final double constantGain;
  private double firstMean;

  PlanePasses(Diagonalisation system, Workers workers) {
    constantGain = system.constantGain();
    this.workers = workers;
    box = system.box();
    transform =
        new PlaneTransform(
            system.modes().get(0).transform(), system.modes().get(1).transform(), system.engine());
    lines = box.size(0) * box.size(1);
    solver = system.lineSolver(1, lines);
    planesPerCall =
        Math.min(transform.planesAtOnce(), Tasks.pieces(box.size(2), workers.threads()));
    linesPerCall = Tasks.linesPerCall(lines, workers.threads());
    int tasks = Math.max(box.size(2), Tasks.pieces(lines, linesPerCall));
    scratch = Memory.scratch(solver.scratchSize(linesPerCall), Math.min(tasks, workers.threads()));
  }

  static boolean suit(Diagonalisation system) {
    Box box = system.box();
    int nx = box.size(0);
    int ny = box.size(1);
    return system.solved() == 2
        && LineTransform.engine(system.engine(), nx, ny) != Engine.SCALAR
        && LineTransform.engine(system.engine(), ny, nx) != Engine.SCALAR
        && nx * ny <= (box.size(2) >= MANY_PLANES ? LARGEST_PLANE : SMALL_PLANE);
  }

  @Override
  public void transform(PlaneTransform.Source b, double[] u) {
    Planes modes = planes(u);
    Tasks.inPieces(
        workers,
        box.size(2),
        planesPerCall,
        (k, count, worker) -> transform.forward(b, modes, k, count, scratch[worker]));
  }

  @Override
  public double solveLines(double[] u) {
    Batch alongZ = new Batch(u, box.point(0, 0, 0), box.grid().stride(2), 1);
    Tasks.inPieces(
        workers,
        lines,
        linesPerCall,
        (first, count, worker) -> {
          double mean = solver.solve(alongZ.from(first), first, count, 0, scratch[worker]);
          if (first == 0) {
            firstMean = mean;
          }
        });
    return firstMean / constantGain;
  }

  @Override
  public void transformBack(double[] u) {
    Planes field = planes(u);
    Tasks.inPieces(
        workers,
        box.size(2),
        planesPerCall,
        (k, count, worker) -> transform.backward(field, k, count, scratch[worker]));
  }

  private Planes planes(double[] u) {
    return new Planes(u, box.point(0, 0, 0), box.grid().stride(1), box.grid().stride(2));
  }
}
