package org.poissonkit.discretization.internal.embedded;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Problem;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.api.internal.geometry.Bodies;
import org.poissonkit.discretization.internal.embedded.BoundaryValue.Term;
import org.poissonkit.discretization.internal.embedded.NodeGrid.Node;
import org.poissonkit.spi.Arms;
import org.poissonkit.spi.Lattice.Run;
import org.poissonkit.spi.Star;

/**
 * The equations of a block of x lines. Only the nodes near the boundary or a wall are visited:
 * between them, a grid line is either wholly outside the domain or one run of equal, uncut rows.
 *
 * <p>A cut row is scaled to the diagonal that it would have uncut. So no coefficient grows as θ
 * goes to 0, and every row counts alike in a residual.
 */
final class ShortleyWellerRows {
  /**
   * The outward slope along an arm is {@code conductance · (u there − u)}, or with data g at its
   * end, {@code weight · g − conductance · u}.
   */
  private record Arm(
      double length, double conductance, double weight, @Nullable BoundaryValue data) {
    static Arm of(double length, @Nullable BoundaryValue data) {
      return new Arm(length, 1 / length, 1 / length, data);
    }
  }

  private static final List<Face> FACES = List.of(Face.values());

  private final Problem problem;
  private final Grid grid;
  private final NodeGrid nodes;
  private final LevelSet levelSet;
  private final ThinFeatures thin;
  private final StepIntoSolid intoSolid;
  private final List<Face> walls;
  private final List<List<Run>> lines = new ArrayList<>();
  private final List<Term> boundaryTerms = new ArrayList<>();
  private final List<Term> knownNodes = new ArrayList<>();

  /** The last uncut arms along each axis. Sharing them halves the memory that a cut row keeps. */
  private final @Nullable Arms[] uncut = new Arms[3];

  /** The row of the current line's nodes that have no cut arm, and are not at its ends. */
  private @Nullable Star plain;

  private boolean meetsBoundary;

  ShortleyWellerRows(
      Problem problem, NodeGrid nodes, LevelSet levelSet, ThinFeatures thin, int from, int to) {
    this.problem = problem;
    this.grid = problem.grid();
    this.nodes = nodes;
    this.levelSet = levelSet;
    this.thin = thin;
    this.intoSolid = new StepIntoSolid(grid, levelSet.function());
    this.walls = grid.walls();
    for (int line = from; line < to; line++) {
      lines.add(runs(line));
    }
  }

  /** The runs of each line. */
  List<List<Run>> lines() {
    return lines;
  }

  /** What the boundary data adds to b. */
  List<Term> boundaryTerms() {
    return boundaryTerms;
  }

  /** u at the nodes on the embedded boundary and on Dirichlet walls. */
  List<Term> knownNodes() {
    return knownNodes;
  }

  /** Whether any of these lines reads the data of the embedded boundary. */
  boolean meetsBoundary() {
    return meetsBoundary;
  }

  private List<Run> runs(int line) {
    int size = grid.size(0);
    Node first = nodes.node(line, 0);
    boolean visitAll = !grid.axis(0).isUniform() || isByWall(first, 1) || isByWall(first, 2);
    BitSet near = levelSet.near(line);
    List<Run> runs = new ArrayList<>(0);
    plain = null;
    for (int i = 0; i < size; ) {
      int end = i + 1;
      if (!visitAll && i >= 2 && i < size - 2 && !near.get(i)) {
        int nextNear = near.nextSetBit(i);
        end = nextNear < 0 ? size - 2 : Math.min(nextNear, size - 2);
      }
      double phi = levelSet.at(first.point() + i);
      if (phi == 0) {
        addBoundaryNode(nodes.node(line, i));
      } else if (phi < 0 && !addWallNode(nodes.node(line, i))) {
        append(runs, i, end, star(nodes.node(line, i)));
      }
      i = end;
    }
    return runs;
  }

  @SuppressWarnings("ReferenceEquality") // Plain rows share one instance; others are not merged.
  private static void append(List<Run> runs, int from, int to, Star star) {
    Run last = runs.isEmpty() ? null : runs.get(runs.size() - 1);
    if (last != null && last.to() == from && last.star() == star) {
      runs.set(runs.size() - 1, new Run(last.from(), to, star));
    } else {
      runs.add(new Run(from, to, star));
    }
  }

  /** Whether a node is on a wall across an axis, or next to one. */
  private boolean isByWall(Node node, int axis) {
    return axis < grid.dimension()
        && !grid.axis(axis).isPeriodic()
        && (node.index(axis) < 2 || node.index(axis) >= grid.size(axis) - 2);
  }

  /**
   * Gives a node where φ is zero its Dirichlet value, if it is on the boundary. A zero with no
   * domain beside it, as where two shapes cancel, counts as outside. So does a zero amid other
   * zeros, as in a mask of −1 and 0.
   */
  private void addBoundaryNode(Node node) {
    if (nodes.adjacent().stream().anyMatch(step -> levelSet.at(nodes.moved(node, step)) < 0)
        && !levelSet.isZeroAllAround(node)) {
      knownNodes.add(new Term(node.point(), 1, embedded(node, 0, 0)));
    }
  }

  /**
   * If a node of the domain is on a Dirichlet face, records its value and returns true. Where faces
   * meet, the node takes the mean of their data.
   */
  private boolean addWallNode(Node node) {
    if (!isByWall(node, 0) && !isByWall(node, 1) && !isByWall(node, 2)) {
      return false;
    }
    List<Face> fixing = new ArrayList<>();
    for (Face face : walls) {
      if (nodes.neighbour(node, face.axis(), face.normal()) < 0 && condition(face).b() == 0) {
        fixing.add(face);
      }
    }
    fixing.forEach(
        face -> knownNodes.add(new Term(node.point(), 1.0 / fixing.size(), onFace(face, node))));
    return !fixing.isEmpty();
  }

  private Condition condition(Face face) {
    Condition condition = problem.conditions().get(face);
    if (condition == null) {
      throw Subjects.invalid(
              Subjects.DOMAIN, " reaches " + face + ", which has no boundary condition")
          .advise("give it one, or enlarge the box");
    }
    return condition;
  }

  private Star star(Node node) {
    int dimension = grid.dimension();
    if (plain != null && isPlain(node)) {
      return plain;
    }
    Arm[] arms = new Arm[2 * dimension];
    for (int a = 0; a < arms.length; a++) {
      arms[a] = arm(node, a / 2, a % 2 * 2 - 1);
    }
    Arms[] axes = new Arms[dimension];
    double diagonal = -problem.lambda();
    double uncutDiagonal = diagonal;
    boolean cut = false;
    for (int axis = 0; axis < dimension; axis++) {
      Arm low = arms[2 * axis];
      Arm high = arms[2 * axis + 1];
      cut |=
          low.data() instanceof BoundaryValue.Embedded
              || high.data() instanceof BoundaryValue.Embedded;
      double volume = (low.length() + high.length()) / 2;
      if (grid.size(axis) == 1) {
        // Along a periodic axis of one cell, a node is its own neighbour and nothing varies.
        axes[axis] = new Arms(volume, 0, 0, false, false);
        continue;
      }
      axes[axis] = arms(axis, volume, low, high);
      diagonal += diagonal(low.length(), high.length());
      uncutDiagonal +=
          diagonal(
              low.length() == 0 ? 0 : nodes.width(node, axis, -1),
              high.length() == 0 ? 0 : nodes.width(node, axis, 1));
    }
    double scale = cut ? uncutDiagonal / diagonal : 1;
    for (int a = 0; a < arms.length; a++) {
      BoundaryValue data = arms[a].data();
      if (data != null) {
        double weight = -scale * arms[a].weight() / axes[a / 2].volume();
        boundaryTerms.add(new Term(node.point(), weight, data));
      }
    }
    Star star = new Star(List.of(axes), problem.lambda(), scale);
    if (cut || !isMidLine(node)) {
      return star;
    }
    plain = plain == null ? star : plain;
    return plain;
  }

  private Arms arms(int axis, double volume, Arm low, Arm high) {
    if (low.data() != null || high.data() != null) {
      return new Arms(
          volume, low.conductance(), high.conductance(), low.data() == null, high.data() == null);
    }
    Arms last = uncut[axis];
    if (last == null
        || last.volume() != volume
        || last.low() != low.conductance()
        || last.high() != high.conductance()) {
      last = new Arms(volume, low.conductance(), high.conductance(), true, true);
      uncut[axis] = last;
    }
    return last;
  }

  /** Whether a node's uncut row is that of every other such node of its line. */
  private boolean isMidLine(Node node) {
    return grid.axis(0).isUniform() && node.i() >= 2 && node.i() < grid.size(0) - 2;
  }

  /** Whether every arm of a node in mid-line ends at an unknown. */
  private boolean isPlain(Node node) {
    if (!isMidLine(node) || isByWall(node, 1) || isByWall(node, 2)) {
      return false;
    }
    for (int arm = 0; arm < 2 * grid.dimension(); arm++) {
      int direction = arm % 2 * 2 - 1;
      if (levelSet.at(nodes.neighbour(node, arm / 2, direction)) >= 0
          || !Double.isNaN(thin.cut(node, arm / 2, direction))) {
        return false;
      }
    }
    return true;
  }

  /** The diagonal of a second difference on two arms; at a wall, one mirrors the other. */
  private static double diagonal(double low, double high) {
    return 2 / ((low == 0 ? high : low) * (high == 0 ? low : high));
  }

  private Arm arm(Node node, int axis, int direction) {
    Face face = FACES.get(2 * axis + (direction > 0 ? 1 : 0));
    int next = nodes.neighbour(node, axis, direction);
    if (next < 0) {
      Condition wall = condition(face);
      return new Arm(0, wall.a() / wall.b(), 1 / wall.b(), onFace(face, node));
    }
    double width = nodes.width(node, axis, direction);
    double theta =
        levelSet.at(next) < 0
            ? thin.cut(node, axis, direction)
            : levelSet.crossing(node, axis, direction, 1, levelSet.at(next));
    if (!Double.isNaN(theta)) {
      return Arm.of(theta * width, embedded(node, axis, direction * theta));
    }
    boolean endsOnWall =
        !grid.axis(axis).isPeriodic()
            && node.index(axis) + direction == (direction > 0 ? grid.size(axis) - 1 : 0);
    return Arm.of(width, endsOnWall && condition(face).b() == 0 ? onFace(face, node) : null);
  }

  private BoundaryValue embedded(Node node, int axis, double offset) {
    meetsBoundary = true;
    double[] position = nodes.position(node, NodeGrid.along(axis, offset));
    double[] step = intoSolid.from(position, axis, (int) Math.signum(offset));
    return BoundaryValue.Embedded.at(
        Bodies.nearest(problem.bodies(), position).name(), position, step);
  }

  private BoundaryValue onFace(Face face, Node node) {
    int fast = face.fastAxis();
    return new BoundaryValue.OnFace(
        face, node.index(fast) + grid.size(fast) * node.index(face.slowAxis()));
  }
}
