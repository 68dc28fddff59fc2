package org.poissonkit.cases;

import java.util.function.UnaryOperator;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Domain;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.api.HeatProblem;
import org.poissonkit.api.Problem;
import org.poissonkit.api.ProblemBuilder;

/** Turns the parts of a case into a problem on one grid. Array files are read here. */
record ProblemAssembly(Case posed, CaseBuilder parts, Manufactured manufactured, Grid grid) {
  Problem steady() {
    Data f = parts.rhs != null ? parts.rhs : manufactured.offPoles(posed.rhs(), grid);
    Problem.Builder problem = withoutRhs();
    return (isField(f) ? problem.rhs(f.sample(grid, 0)) : problem.rhs(f.on(grid).atTime(0)))
        .build();
  }

  HeatProblem heat(double diffusivity) {
    HeatProblem.Builder problem = parts.materials.heat(grid, diffusivity);
    Data start = posed.initial();
    if (isField(start)) {
      problem.initial(start.sample(grid, 0));
    } else {
      problem.initial(start.on(grid).atTime(0));
    }
    Data q = parts.source != null ? parts.source : manufactured.offPoles(posed.source(), grid);
    if (q.dependsOnTime()) {
      problem.source(q.on(grid));
    } else if (isField(q)) {
      problem.source(q.sample(grid, 0));
    } else if (parts.source != null || parts.exact != null) {
      problem.source(q.on(grid).atTime(0));
    }
    parts.points.forEach(
        point -> problem.point(t -> point.strength().inTime().at(0, 0, 0, t), point.at()));
    return describe(problem, UnaryOperator.identity()).build();
  }

  Problem.Builder withoutRhs() {
    Problem.Builder problem = parts.materials.steady(grid);
    parts.points.forEach(
        point -> problem.point(point.strength().inTime().at(0, 0, 0, 0), point.at()));
    return describe(problem, condition -> condition.atTime(0));
  }

  /** Hands over the parts that both equations have. */
  private <B extends ProblemBuilder<B>> B describe(B problem, UnaryOperator<Condition> change) {
    for (Face face : grid.walls()) {
      posed
          .boundary(face)
          .ifPresent(
              given ->
                  problem.boundary(face, change.apply(given.condition(grid, face, manufactured))));
    }
    for (CaseBuilder.Solid solid : parts.solids()) {
      Domain region = solid.shape().region().apply(grid);
      if (solid.shape().equals(parts.domain)) {
        problem.domain(
            region,
            change.apply(
                solid.boundary().condition(grid, solid.name(), region.complement(), manufactured)));
      } else {
        problem.body(
            solid.name(),
            region,
            change.apply(solid.boundary().condition(grid, solid.name(), region, manufactured)));
      }
    }
    return problem;
  }

  /**
   * Whether data is handed over as an array. Around a wall that cuts volumes it goes as a function,
   * so that what it holds outside the domain is never read.
   */
  private boolean isField(Data data) {
    return data.isArray()
        && !data.dependsOnTime()
        && parts.solids().stream()
            .allMatch(solid -> solid.shape().isMask() || solid.boundary().b() == 0);
  }
}
