package org.poissonkit.discretization.internal.open;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Face;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.numerics.internal.Batch;
import org.poissonkit.numerics.internal.Engine;
import org.poissonkit.numerics.internal.HandOver;
import org.poissonkit.numerics.internal.Scratch;
import org.poissonkit.numerics.internal.transform.BatchTransform;
import org.poissonkit.numerics.internal.transform.Transform;
import org.poissonkit.spi.internal.FastTransforms;

/**
 * The sines and cosines between the ends of the box, with u zero on the free faces. Its layers are
 * the unknowns nearest to each free face, from the face inwards.
 */
final class BoxModes implements AxisModes {
  /** Fewer unknowns are transformed before the loops across lines are ready. */
  private static final int FEWEST_FOR_LOOPS = 1 << 12;

  /** A tile of longer lines would take tens of megabytes. */
  private static final int LONGEST_IN_A_TILE = 1 << 15;

  private final Transform transform;
  private final Engine engine;
  private final BatchTransform forward;
  private volatile @Nullable BatchTransform onVectors;
  private final BatchTransform backward;
  private final PaddedAxis axis;
  private final PlanePool pool;
  private final Queue<Scratch> scratches = new ConcurrentLinkedQueue<>();
  private final double[] eigenvalues;
  private final List<Layer> layers = new ArrayList<>();

  BoxModes(PaddedAxis axis, int unknowns, PlanePool pool) {
    this.axis = axis;
    this.pool = pool;
    int n = axis.harmonics.size();
    transform = FastTransforms.of(axis.harmonics);
    boolean many = unknowns >= Math.max(FEWEST_FOR_LOOPS, 4L * n) && n <= LONGEST_IN_A_TILE;
    engine = many ? Engine.LOOPS : Engine.SCALAR;
    forward = transform.forward(engine);
    backward = transform.backward(engine);
    eigenvalues = new double[n];
    Arrays.setAll(eigenvalues, at -> axis.harmonics.eigenvalue(transform.mode(at)));
    for (Face face : axis.free) {
      for (int depth = 0; depth < axis.reach; depth++) {
        layers.add(new Layer(valuesAt(face.isHigh() ? n - 1 - depth : depth), 0, n));
      }
    }
  }

  /**
   * The value of each mode at an unknown. That is the forward transform of an impulse, as the
   * backward transform is its transpose, with half weight on the shortest wave.
   */
  private double[] valuesAt(int unknown) {
    double[][] impulse = new double[1][axis.size];
    impulse[0][axis.first + unknown] = 1 / gain();
    double[] values = forward(impulse)[0];
    boolean alternates = !axis.onNodes() && axis.harmonics.low() == axis.harmonics.high();
    Arrays.setAll(
        values,
        at -> alternates && transform.mode(at) == values.length - 1 ? values[at] / 2 : values[at]);
    return values;
  }

  /** The forward transform of many lines. It takes up the vector kernels once a backend has. */
  BatchTransform fastestForward() {
    BatchTransform fastest = onVectors;
    if (fastest == null && engine == Engine.LOOPS && HandOver.hasHappened()) {
      fastest = transform.forward(Engine.HAND_OVER);
      onVectors = fastest;
    }
    return fastest == null ? forward : fastest;
  }

  private double gain() {
    return axis.harmonics.cells() / 2.0;
  }

  @Override
  public double[] eigenvalues() {
    return eigenvalues;
  }

  @Override
  public List<Layer> layers() {
    return layers;
  }

  @Override
  public double[][] forward(double[][] points) {
    double[][] modes = pool.take(points.length, eigenvalues.length);
    apply(forward, points, axis.first, modes, 0, 1);
    return modes;
  }

  @Override
  public double[][] backward(double[][] modes) {
    double[][] points = pool.zeros(modes.length, axis.size);
    apply(backward, modes, 0, points, axis.first, 1 / gain());
    return points;
  }

  private void apply(
      BatchTransform code, double[][] in, int inAt, double[][] out, int outAt, double scale) {
    int n = eigenvalues.length;
    double[][] flat = pool.take(1, n * in.length);
    double[] all = flat[0];
    for (int row = 0; row < in.length; row++) {
      System.arraycopy(in[row], inAt, all, row * n, n);
    }
    Batch lines = new Batch(all, 0, 1, n);
    Scratch idle = scratches.poll();
    long size = Math.max(forward.scratchSize(), backward.scratchSize());
    Scratch scratch = idle == null ? Memory.scratch(size, 1)[0] : idle;
    code.apply(lines, lines, in.length, scratch);
    scratches.add(scratch);
    for (int row = 0; row < in.length; row++) {
      for (int i = 0; i < n; i++) {
        out[row][outAt + i] = scale * all[row * n + i];
      }
    }
    pool.release(flat);
  }
}
