package org.poissonkit.catalogue;

import static org.poissonkit.catalogue.Expectation.agreement;
import static org.poissonkit.catalogue.Expectation.errors;
import static org.poissonkit.catalogue.Expectation.figures;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.HeatProblem;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Method;
import org.poissonkit.api.Methods;
import org.poissonkit.api.Problem;
import org.poissonkit.api.Stepper;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.CaseBuilder;
import org.poissonkit.cases.ErrorNorms;
import org.poissonkit.cases.Runner;
import org.poissonkit.cases.Time;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.RightSide;
import org.poissonkit.spi.Workers;
import org.poissonkit.study.Finding;
import org.poissonkit.study.Norm;
import org.poissonkit.study.Refinement;

/**
 * The problems of R. K.-S. Liu and T. W.-H. Sheu, <i>Numer. Heat Transfer B</i> (2018): {@code
 * ccd6} between Neumann walls, with rms errors. Their N is our cells + 1.
 *
 * <p>Their figures in 1D are those of a solution that is shifted to make its first cell exact, here
 * called "pinned". Where a published figure carries round-off or an unfinished iteration, the one
 * expected was computed by an independent NumPy implementation.
 */
final class LiuSheuProblems {
  private static final String LIU_SHEU = "Liu and Sheu (2018)";
  private static final Refinement FROM_10 = Refinement.ofCells(10, 20, 40);
  private static final Refinement FROM_20 = Refinement.ofCells(20, 40, 80);
  private static final double STEP = 1e-5;

  private LiuSheuProblems() {}

  static List<NamedCase> all() {
    return List.of(
        heatOnTheInterval(),
        heatOnTheSquare(),
        steadyOnTheInterval(),
        steadyOnTheSquare(),
        schedules());
  }

  private static CaseBuilder posed(int dimension, String exact) {
    return Case.unitBox(dimension)
        .cells(20)
        .layout(Layout.CELLS)
        .exact(exact)
        .boundaries("NN")
        .scheme("ccd6");
  }

  private static NamedCase heatOnTheInterval() {
    Case posed = posed(1, "exp(-pi^2*t/2)*cos(pi*x) + x^2 + x*t").time(Time.until(1, STEP)).build();
    Refinement coarse = Refinement.ofCells(10, 20);
    return NamedCase.of(
            "liu-sheu-heat-1d",
            "the heat equation on the interval, in 100,000 steps",
            LIU_SHEU,
            posed)
        .withRefinement(FROM_10)
        .expecting(
            figures(
                "computed errors, pinned",
                "rms error",
                coarse,
                LiuSheuProblems::pinnedError,
                "3.9188e-7",
                "3.28e-9"),
            errors("computed errors", Norm.RMS, FROM_10, "2.1726e-7", "1.78e-9", "2e-11"),
            Expectation.of(
                "published error on 40 cells, pinned",
                (methods, given) ->
                    List.of(
                        Finding.atMost(
                            "rms error", 3.9269e-11, pinnedError(methods, given.withCells(40))))),
            figures(
                "published spectrum of a step",
                "least eigenvalue",
                Refinement.ofCells(10, 100, 1000),
                LiuSheuProblems::leastEigenvalue,
                "0.5232",
                "0.9327",
                "0.9931"));
  }

  /**
   * The paper states no end time; at t = 0.3 our errors are close to its own. Its time steps are
   * split by direction, and on 40 cells that halves the error.
   */
  private static NamedCase heatOnTheSquare() {
    Case posed =
        posed(2, "exp(-pi^2*t)*cos(pi*x)*cos(pi*y) + x^2 + y^2 + (x + y)*t")
            .time(Time.until(0.3, STEP))
            .settings(method -> method.withBackend("adi"))
            .build();
    return NamedCase.of(
            "liu-sheu-heat-2d", "the heat equation on the square, in 30,000 steps", LIU_SHEU, posed)
        .withRefinement(FROM_10)
        .expecting(
            errors("computed errors", Norm.RMS, Refinement.ofCells(20, 40), "8.6e-9", "6e-11"),
            Expectation.of(
                "published error on 10 cells, to 1%",
                (methods, given) ->
                    List.of(
                        Finding.within(
                            "rms error",
                            1.0525e-6,
                            1e-8,
                            Expectation.error(methods, given.withCells(10)).rms()))));
  }

  /**
   * On 40 cells the figures are from 50-digit arithmetic, as the paper's figure includes round-off.
   */
  private static NamedCase steadyOnTheInterval() {
    return NamedCase.of(
            "liu-sheu-steady-1d",
            "-cos 2 pi x between zero-flux walls",
            LIU_SHEU,
            posed(1, "-cos(2*pi*x)").build())
        .expecting(
            figures(
                "computed errors, pinned",
                "rms error",
                FROM_10,
                LiuSheuProblems::pinnedError,
                "1.5607e-3",
                "1.7293e-5",
                "1.49078e-7"),
            figures(
                "computed errors, mean removed",
                "rms error",
                FROM_10,
                LiuSheuProblems::centredError,
                "7.932e-4",
                "7.817e-6",
                "6.351e-8"));
  }

  private static NamedCase steadyOnTheSquare() {
    Case posed = posed(2, "-cos(2*pi*x)*cos(2*pi*y)").cells(40).build();
    return NamedCase.of(
            "liu-sheu-steady-2d", "-cos 2 pi x cos 2 pi y between zero-flux walls", LIU_SHEU, posed)
        .expecting(
            figures(
                "computed errors, mean removed",
                "rms error",
                FROM_20,
                LiuSheuProblems::centredError,
                "7.7216e-6",
                "6.3683e-8",
                "4.968e-10"),
            // These are ((θ/sin θ)² − 1)/2 at θ = π/n; the paper truncates the second to 1.0293e-3.
            errors(
                    "errors of their start",
                    Norm.RMS,
                    FROM_20,
                    "4.1327e-3",
                    "1.02935e-3",
                    "2.5710e-4")
                .under("central2"),
            figures(
                "published steps of the V-cycle",
                "steps",
                FROM_20,
                (methods, level) -> stepsFromSecondOrder(methods, level, "liu-sheu"),
                "33",
                "30",
                "24"),
            // Counted mode by mode, with the defect removed from f; the paper leaves it in, and
            // reports 585,777. The last step is the first to change u by under 1e-14, so round-off
            // moves it a little.
            Expectation.of(
                "computed steps of the shortest step alone",
                (methods, given) ->
                    List.of(
                        Finding.within(
                            "steps, 20x20",
                            585_607,
                            30,
                            stepsFromSecondOrder(methods, given.withCells(20), "liu-sheu-fixed")))),
            agreement(20));
  }

  private static NamedCase schedules() {
    Case posed =
        posed(2, "exp(x - y/2)*sin(3*x + 2*y)")
            .cells(160)
            .settings(method -> method.withBackend("adi").withTolerance(1e-9))
            .build();
    return NamedCase.of(
            "adi-schedules",
            "a march to the steady state that has every mode to damp",
            "after " + LIU_SHEU,
            posed)
        .expecting(steps("v-cycle", "252", "300"), steps("sweep", "72", "99"));
  }

  private static Expectation steps(String schedule, String... counts) {
    return figures(
            "computed steps",
            "steps",
            Refinement.ofCells(160, 1024),
            LiuSheuProblems::stepsToABillionthOfF,
            counts)
        .inVariant(schedule, posed -> posed.withMethod(posed.method().withSchedule(schedule)));
  }

  /**
   * The steps until the residual is 1e-9 of the norm of f. A method's tolerance is relative to b,
   * which holds the boundary fluxes as well as f, so it is rescaled.
   */
  private static int stepsToABillionthOfF(Methods methods, Case posed) {
    Problem problem = posed.problem(methods);
    DiscreteSystem system = methods.discretize(problem, posed.method());
    Field f = problem.sampleRhs();
    double[] b = new double[system.rows().size()];
    try (Workers workers = new Workers(1)) {
      RightSide side = system.newRightSide(workers);
      side.load(f, problem.sampleBoundary());
      side.copyTo(b);
    }
    double tolerance = 1e-9 * MathArrays.safeNorm(f.values()) / MathArrays.safeNorm(b);
    return Runner.of(methods)
        .run(posed.withMethod(posed.method().withTolerance(tolerance)))
        .iterations();
  }

  private static double centredError(Methods methods, Case posed) {
    return Expectation.error(methods, posed).rms();
  }

  /** The rms error after the solution is shifted to make its first cell exact. */
  private static double pinnedError(Methods methods, Case posed) {
    Field u = Runner.of(methods).run(posed).u();
    Field exact =
        posed.exact().orElseThrow().sample(u.grid(), posed.time().map(Time::end).orElse(0.0));
    double shift = u.values()[0] - exact.values()[0];
    Arrays.setAll(exact.values(), i -> exact.values()[i] + shift);
    return ErrorNorms.between(u, exact).rms();
  }

  private static int stepsFromSecondOrder(Methods methods, Case posed, String schedule) {
    Method march = posed.method().withBackend("adi").withSchedule(schedule);
    return Runner.of(methods).withStart("central2").run(posed.withMethod(march)).iterations();
  }

  /**
   * The least eigenvalue of the matrix S that takes one step of {@code Δt = h³}. The power method
   * on {@code 1 − S} starts from the roughest cosine, which is close to the eigenvector.
   */
  private static double leastEigenvalue(Methods methods, Case posed) {
    Grid grid = posed.grid(methods);
    int cells = grid.size(0);
    double[] mode = Field.sample(grid, (x, y, z) -> Math.cos(Math.PI * (cells - 1) * x)).values();
    double damping = Double.NaN;
    for (int power = 0; power < 100; power++) {
      HeatProblem problem =
          HeatProblem.on(grid)
              .initial(Field.wrap(grid, mode))
              .otherBoundaries(Condition.neumann(0))
              .build();
      try (Stepper stepper = methods.plan(problem, "ccd6", Math.pow(cells, -3))) {
        stepper.step();
        double[] change = MathArrays.ebeSubtract(mode, stepper.u().values());
        damping = MathArrays.safeNorm(change) / MathArrays.safeNorm(mode);
        mode = MathArrays.scale(1 / damping, change);
      }
    }
    return 1 - damping;
  }
}
