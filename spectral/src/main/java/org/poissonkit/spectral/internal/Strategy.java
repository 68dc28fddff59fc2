package org.poissonkit.spectral.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.poissonkit.api.Kernels;
import org.poissonkit.api.Method;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.numerics.internal.Engine;
import org.poissonkit.numerics.internal.Jvm;
import org.poissonkit.spectral.internal.modes.Circulant;
import org.poissonkit.spectral.internal.modes.Eigenbasis;
import org.poissonkit.spi.Box;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.Harmonics;
import org.poissonkit.spi.LineOperator;
import org.poissonkit.spi.Separable;
import org.poissonkit.spi.ThreePointLine;
import org.poissonkit.spi.internal.Layered;
import org.poissonkit.spi.internal.Slab;

/**
 * Which axis is solved along, while the others are transformed, and what that is likely to cost.
 *
 * @param axis the axis that is solved along
 * @param nanoseconds a rough time for one plan and one solve on one core
 * @param refusal why this cannot be done, if it cannot
 */
public record Strategy(int axis, double nanoseconds, Optional<String> refusal) {
  /** With more layers, the work space of each thread would take hundreds of megabytes. */
  private static final int MOST_LAYERS = 1 << 15;

  /** A single solve of fewer unknowns ends before the JIT compiler has vectorised any loop. */
  private static final int LEAST_ONE_OFF_LOOP_UNKNOWNS = 1 << 15;

  /** A single solve of fewer unknowns ends before the Vector API kernels are compiled. */
  private static final int LEAST_ONE_OFF_VECTOR_UNKNOWNS = 100_000_000;

  /** The kind of kernel for a system that is divided among a number of processes. */
  public static Engine engine(Box box, Method method, int processes) {
    double unknowns = (double) box.size(0) * box.size(1) * box.size(2) / processes;
    if (method.kernels().equals(Optional.of(Kernels.VECTOR))) {
      return Engine.VECTOR;
    }
    // Each lane of a vector holds one grid line, so vectors are of no use for a single line.
    if (box.grid().dimension() == 1
        || (method.isOneOff() && unknowns < LEAST_ONE_OFF_LOOP_UNKNOWNS)) {
      return Engine.SCALAR;
    }
    boolean brief = method.isOneOff() && unknowns < LEAST_ONE_OFF_VECTOR_UNKNOWNS;
    boolean free = method.kernels().isEmpty() && Kernels.VECTOR.isAvailable();
    return free && !brief && Jvm.COMPILES_VECTORS ? Engine.HAND_OVER : Engine.LOOPS;
  }

  /** The name under which a plan reports its engine to the user. */
  public static Kernels kernels(Engine engine) {
    return engine == Engine.VECTOR || engine == Engine.HAND_OVER
        ? Kernels.VECTOR
        : Kernels.PORTABLE;
  }

  /**
   * The strategy for a {@link Separable} or a {@link Layered} system. A slab is solved along its
   * open axis.
   */
  public static Strategy of(DiscreteSystem discrete) {
    Optional<Layered> layers = discrete.structure(Layered.class);
    if (layers.isPresent()) {
      return of(layers.get());
    }
    Separable system = Slab.enclosing(discrete).structure(Separable.class).orElseThrow();
    return Slab.freeFaces(discrete).stream()
        .findAny()
        .map(face -> along(system, face.axis()))
        .orElseGet(() -> cheapest(system));
  }

  /** The cheapest strategy that is not refused, if there is one. */
  public static Strategy cheapest(Separable system) {
    // At equal cost the last axis wins, because its elimination reads contiguous memory.
    Strategy best = along(system, system.lines().size() - 1);
    for (int axis = system.lines().size() - 2; axis >= 0; axis--) {
      Strategy other = along(system, axis);
      boolean alike = other.refusal.isEmpty() == best.refusal.isEmpty();
      if (alike ? other.nanoseconds < 0.95 * best.nanoseconds : other.refusal.isEmpty()) {
        best = other;
      }
    }
    return best;
  }

  private static Strategy of(Layered system) {
    Strategy plain = along(system.box(), system.lines(), system.axis(), true);
    boolean feeds =
        Arrays.stream(system.along().loss()).anyMatch(loss -> loss < 0)
            || system.lines().stream()
                .anyMatch(
                    line ->
                        line instanceof ThreePointLine walls
                            && Math.min(walls.wallSlope(false).loss(), walls.wallSlope(true).loss())
                                < 0);
    if (feeds) {
      return plain.refusing(
          "needs lambda <= 0, and no Robin wall that feeds u, in layers and in curved coordinates");
    }
    if (system.along().size() > MOST_LAYERS) {
      return plain.refusing("takes at most " + MOST_LAYERS + " layers");
    }
    // In a ball, each mode of the longitude has eigenvectors of its own.
    // The sine and the cosine of a wave share theirs, which are two matrices.
    double bases = system.nested().length == 0 ? 0 : system.box().size(2) / 2.0;
    double bytes = bases * 2 * Double.BYTES * Math.pow(system.nested().length, 2);
    double planning = bases == 0 ? 0 : bases * Eigenbasis.nanoseconds(system.lines().get(1));
    return Memory.fits(bytes)
        ? new Strategy(plain.axis, plain.nanoseconds + planning, plain.refusal)
        : plain.refusing("needs the eigenvectors of every wave: " + Memory.shortfall(bytes));
  }

  private Strategy refusing(String reason) {
    return new Strategy(axis, nanoseconds, Optional.of(reason));
  }

  private static Strategy along(Separable system, int solved) {
    return along(
        system.box(),
        system.lines(),
        solved,
        system.lines().get(solved) instanceof ThreePointLine
            && system.polynomial().degree(solved) <= 1);
  }

  private static Strategy along(Box box, List<LineOperator> lines, int solved, boolean eliminates) {
    double perUnknown = solved == 0 ? 3 : 2;
    double planning = 0;
    double bytes = 0;
    Optional<String> refusal = Optional.empty();
    for (int axis = 0; axis < lines.size(); axis++) {
      LineOperator line = lines.get(axis);
      double n = line.size();
      // Vectors run across neighbouring lines, and stay partly empty if there are few of those.
      int beside = axis > 0 ? 0 : lines.size() == 3 && solved == 1 ? 2 : 1;
      double emptyLanes = Math.max(1, 8.0 / Math.max(1, box.size(beside)));
      if (axis == solved && eliminates) {
        perUnknown += line.isPeriodic() ? 1 : 0;
      } else if (line.harmonics().isPresent() || Circulant.describes(line)) {
        perUnknown += emptyLanes * fastTransform(line);
      } else {
        perUnknown += emptyLanes * (2 + n / 8);
        planning += Eigenbasis.nanoseconds(line);
        bytes += Eigenbasis.bytes(line);
        refusal = refusal.isPresent() ? refusal : denseRefusal(line, axis, bytes);
      }
    }
    double unknowns = (double) box.size(0) * box.size(1) * box.size(2);
    return new Strategy(solved, planning + perUnknown * unknowns, refusal);
  }

  /** The nanoseconds for each unknown of a forward and a backward transform. */
  private static double fastTransform(LineOperator line) {
    Harmonics harmonics = line.harmonics().orElse(null);
    int cells = harmonics == null ? line.size() : harmonics.cells();
    int rough = cells;
    for (int prime = 2; prime <= 13; prime++) {
      while (rough % prime == 0) {
        rough /= prime;
      }
    }
    boolean extended = line.size() != cells && cells % 2 == 1;
    return 0.5 + 0.15 * Math.log(cells + 1.0) * (rough > 1 ? 4 : 1) * (extended ? 2 : 1);
  }

  /** Why an axis cannot be dense, given the bytes that it and the earlier dense axes need. */
  private static Optional<String> denseRefusal(LineOperator line, int axis, double bytes) {
    String need =
        "needs numerical eigenvectors for the "
            + line.size()
            + " unknowns along "
            + Checks.axisName(axis);
    int longest = Eigenbasis.longest(line);
    if (line.size() > longest) {
      return Optional.of(need + ", but finds those of such an operator for at most " + longest);
    }
    return Memory.fits(bytes)
        ? Optional.empty()
        : Optional.of(need + ": " + Memory.shortfall(bytes));
  }
}
