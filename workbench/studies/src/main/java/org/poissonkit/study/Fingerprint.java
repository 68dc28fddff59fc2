package org.poissonkit.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Face;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Methods;
import org.poissonkit.cases.Boundary;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.Run;
import org.poissonkit.cases.Runner;

/**
 * What a {@link Baseline} keeps of a run: enough to notice a change at any one point.
 *
 * @param facts what must stay exactly as it is: the scheme, the closure, the cells and the layout
 * @param backend may change, as {@code auto} chooses by cost
 * @param iterations those that the residual takes to meet the tolerance; may fall, and rise a
 *     little
 * @param tolerance by how much each figure may move, in the units of u
 */
record Fingerprint(
    Map<String, String> facts,
    String backend,
    int iterations,
    double tolerance,
    Map<String, Double> figures) {
  /** The iterations may rise by this factor, as round-off can tip a stopping rule. */
  private static final double MORE_ITERATIONS = 1.25;

  /** Two iterations that meet one tolerance may leave errors that differ by such a factor. */
  private static final double ITERATION_MARGIN = 10;

  private static final int PROJECTIONS = 3;

  /**
   * A fact that release 0.1 did not record. It took free faces from the continuum's Green's
   * function.
   */
  static final String FREE_FACES = "free_faces";

  static Fingerprint of(Methods methods, Case posed) {
    Run run = Runner.of(methods).run(posed);
    double tolerance =
        ErrorFloors.lowest(run)
            + ErrorFloors.highest(run)
            + ITERATION_MARGIN * ErrorFloors.leftByIteration(methods, run);
    return new Fingerprint(
        facts(run), run.method().backend(), iterations(run), tolerance, figures(run));
  }

  /**
   * The iterations until the residual met the tolerance, or came close to its last value. Later
   * iterations, which only reduce the error further, are not counted, because release 0.1 made
   * none.
   */
  private static int iterations(Run run) {
    List<Double> history = run.residualHistory();
    if (history.isEmpty()) {
      return run.iterations();
    }
    double goal = Math.max(run.method().tolerance(), 2 * history.get(history.size() - 1));
    return (int) history.stream().takeWhile(residual -> residual > goal).count();
  }

  private static Map<String, String> facts(Run run) {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("scheme", run.method().scheme());
    facts.put("closure", run.method().closure());
    // These are stored, so they must not follow a change in how a grid or a layout is printed.
    facts.put("cells", Refinement.spell(run.cells()));
    facts.put("layout", run.u().grid().isLaidOutOn(Layout.NODES) ? "nodes" : "cells");
    if (hasFreeFace(run.posed())) {
      facts.put(FREE_FACES, "lattice");
    }
    return facts;
  }

  private static Map<String, Double> figures(Run run) {
    Map<String, Double> figures = new LinkedHashMap<>();
    run.error()
        .ifPresent(
            error ->
                Stream.of(Norm.values())
                    .forEach(norm -> figures.put(norm + "_error", norm.of(error))));
    double[] u = DoubleStream.of(run.u().values()).filter(value -> !Double.isNaN(value)).toArray();
    figures.put("min_u", DoubleStream.of(u).min().orElse(0));
    figures.put("max_u", DoubleStream.of(u).max().orElse(0));
    figures.put("mean_u", DoubleStream.of(u).average().orElse(0));
    // Norms miss a solution that is mirrored or shifted; sums with random signs do not. Dividing by
    // √N leaves them the size of u, and their round-off the size of its round-off. Java specifies
    // the sequence of Random, so the signs are the same everywhere.
    Random signs = new Random(1);
    for (int i = 1; i <= PROJECTIONS; i++) {
      double sum = DoubleStream.of(u).map(value -> signs.nextBoolean() ? value : -value).sum();
      figures.put("projection_" + i, sum / Math.sqrt(u.length));
    }
    return figures;
  }

  private static boolean hasFreeFace(Case posed) {
    return Stream.of(Face.values())
        .limit(2L * posed.dimension())
        .anyMatch(
            face ->
                posed
                    .boundary(face)
                    .filter(given -> given.kind() == Boundary.Kind.FREE)
                    .isPresent());
  }

  /** Whether this is a record by release 0.1 of a case with free faces. */
  boolean hasContinuumFaces(Case posed) {
    return hasFreeFace(posed) && !facts.containsKey(FREE_FACES);
  }

  /**
   * Adapts a record by release 0.1 to the lattice Green's function, by widening its tolerance. The
   * two Green's functions differ at second order.
   */
  Fingerprint withLatticeFaces(Run run) {
    Map<String, String> migrated = new LinkedHashMap<>(facts);
    migrated.put(FREE_FACES, "lattice");
    double size = Math.max(-figures.getOrDefault("min_u", 0.0), figures.getOrDefault("max_u", 0.0));
    int cells = run.u().grid().axes().stream().mapToInt(Axis::cells).min().orElseThrow();
    return new Fingerprint(
        migrated, backend, iterations, tolerance + size / cells / cells, figures);
  }

  /** Compares a new run with this record. */
  List<Finding> judge(Run run) {
    List<Finding> findings = new ArrayList<>();
    facts(run)
        .forEach(
            (name, fact) ->
                findings.add(Finding.equal(name, facts.getOrDefault(name, "none"), fact)));
    if (iterations > 0 && backend.equals(run.method().backend())) {
      findings.add(
          Finding.atMost("iterations", Math.ceil(MORE_ITERATIONS * iterations), iterations(run)));
    }
    Map<String, Double> now = figures(run);
    Stream.concat(figures.keySet().stream(), now.keySet().stream())
        .distinct()
        .forEach(
            name ->
                findings.add(
                    Finding.within(
                        name,
                        figures.getOrDefault(name, Double.NaN),
                        tolerance,
                        now.getOrDefault(name, Double.NaN))));
    return findings;
  }
}
