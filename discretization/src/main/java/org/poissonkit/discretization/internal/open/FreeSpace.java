package org.poissonkit.discretization.internal.open;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.poissonkit.api.Problem;
import org.poissonkit.api.internal.FreeFaces;
import org.poissonkit.api.internal.GridLines;
import org.poissonkit.discretization.internal.stencil.StencilWeights;
import org.poissonkit.numerics.internal.Dense;
import org.poissonkit.numerics.internal.transform.PlaneTransform;
import org.poissonkit.spi.Box;
import org.poissonkit.spi.Polynomial;
import org.poissonkit.spi.RightSide;
import org.poissonkit.spi.Workers;

/**
 * Finds u at the free faces, by James's method (J. Comput. Phys. 25, 1977). Let v solve the box
 * with zero on those faces. Continued by zero, v solves the unbounded grid too, but for charges on
 * the layers at the faces. So u is v less the potential of those charges, and only the layers of
 * either are ever needed.
 */
final class FreeSpace {
  private final Box box;
  private final Box enclosed;
  private final Workers workers;
  private final PlanePool pool;
  private final List<PaddedAxis> axes;
  private final FreeFaceTerm[] faces;
  private final FaceNodes nodes;
  private final BoxTransform modes;
  private final LayerSolver grounded;
  private final LayerPotential potential;

  @SuppressWarnings("ThreadLocalUsage") // A line for each thread, which goes with the plan.
  private final ThreadLocal<double[]> lines;

  /** The sum of u on the two points of each layer. */
  private double[][][] sums = new double[0][][];

  /** The enclosed box has the nodes of the free faces too. */
  FreeSpace(Problem problem, Box enclosed, Polynomial operator, Workers workers) {
    this.box = new Box(problem);
    this.enclosed = enclosed;
    this.workers = workers;
    // With the field in BoxTransform, the plan then holds less than two.
    pool = new PlanePool(box.count() * 6L / 10);
    StencilWeights weights = StencilWeights.of(operator, problem.grid());
    axes =
        IntStream.range(0, 3)
            .mapToObj(axis -> new PaddedAxis(problem, axis, weights.reach(axis)))
            .toList();
    faces =
        FreeFaces.of(problem).stream()
            .map(face -> new FreeFaceTerm(face, box, axes, weights, pool))
            .toArray(FreeFaceTerm[]::new);
    int length = enclosed.size(0);
    lines = ThreadLocal.withInitial(() -> new double[length]);
    nodes = new FaceNodes(box, enclosed, axes);
    List<BoxModes> waves =
        axes.stream().map(axis -> new BoxModes(axis, box.count(), pool)).toList();
    modes = new BoxTransform(box, waves, workers);
    grounded = new LayerSolver(operator, waves, problem.grid().dimension(), pool, workers);
    potential = new LayerPotential(problem, operator, axes, waves, pool, workers);
  }

  /** Solves for the right side of the enclosed box. */
  void load(RightSide.Lines b) {
    pool.release(sums);
    sums = new double[0][][];
    double[][][] charges =
        Arrays.stream(faces)
            .flatMap(face -> Stream.generate(face::newLayer).limit(face.layers()))
            .toArray(double[][][]::new);
    LayerSolver.Source transformed = modes.of(unknownsOf(b, charges));
    double[][][] v = grounded.solve(() -> transformed);
    workers.forEach(
        faces.length, (n, worker) -> faces[n].induce(layersOf(n, v), layersOf(n, charges)));
    sums = potential.of(charges);
    workers.forEach(
        faces.length,
        (n, worker) -> {
          List<double[][]> u = layersOf(n, sums);
          int firstInside = axes.get(faces[n].face.axis()).onNodes() ? 1 : 0;
          for (int layer = firstInside; layer < u.size(); layer++) {
            Dense.add(layersOf(n, v).get(layer - firstInside), u.get(layer));
          }
          faces[n].load(u);
        });
    pool.release(v);
  }

  /** The lines of b over the unknowns. What lies on the free faces goes to their charges. */
  private PlaneTransform.Source unknownsOf(RightSide.Lines b, double[][][] charges) {
    double[] inFace = new double[enclosed.size(0)];
    for (int line = 0; line < enclosed.size(1) * enclosed.size(2); line++) {
      int j = line % enclosed.size(1);
      int k = line / enclosed.size(1);
      if (nodes.holdsLine(j, k)) {
        b.line(j, k, inFace, 0);
        nodes.copy(j, k, inFace, 0, charges, false);
      }
    }
    return (j, k, into, offset) -> {
      double[] whole = crop(b, j, k, into, offset);
      nodes.copy(j + shift(1), k + shift(2), whole, 0, charges, false);
    };
  }

  private int shift(int axis) {
    return box.first(axis) - enclosed.first(axis);
  }

  /**
   * Writes a line of b over the unknowns. Returns it with its ends on free faces, if it has any.
   */
  private double[] crop(RightSide.Lines b, int j, int k, double[] into, int offset) {
    if (box.size(0) == enclosed.size(0)) {
      b.line(j + shift(1), k + shift(2), into, offset);
      return into;
    }
    double[] whole = lines.get();
    b.line(j + shift(1), k + shift(2), whole, 0);
    System.arraycopy(whole, shift(0), into, offset, box.size(0));
    return whole;
  }

  private List<double[][]> layersOf(int face, double[][][] planes) {
    int first = Arrays.stream(faces, 0, face).mapToInt(FreeFaceTerm::layers).sum();
    return Arrays.asList(planes).subList(first, first + faces[face].layers());
  }

  /** Writes an x line of the box's right side, for the b that was loaded. */
  void line(RightSide.Lines b, int j, int k, double[] into, int offset) {
    crop(b, j, k, into, offset);
    for (FreeFaceTerm face : faces) {
      face.subtractFrom(j, k, into, offset);
    }
  }

  /** Writes u on the nodes of the free faces. */
  void fillFaces(double[] u) {
    if (box.count() < enclosed.count()) {
      GridLines.forEach(
          enclosed::size,
          workers,
          (j, k, worker) -> nodes.copy(j, k, u, enclosed.point(0, j, k), sums, true));
    }
  }
}
