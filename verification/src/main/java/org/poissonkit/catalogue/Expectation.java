package org.poissonkit.catalogue;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Method;
import org.poissonkit.api.Methods;
import org.poissonkit.api.UnsupportedProblemException;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.ErrorNorms;
import org.poissonkit.cases.Runner;
import org.poissonkit.study.Comparison;
import org.poissonkit.study.Convergence;
import org.poissonkit.study.Finding;
import org.poissonkit.study.Level;
import org.poissonkit.study.Norm;
import org.poissonkit.study.Refinement;
import org.poissonkit.study.Series;
import org.poissonkit.study.Skipped;
import org.poissonkit.study.Study;

/** Something that a {@link NamedCase} must show. Immutable. */
public final class Expectation {
  private final String name;
  private final BiFunction<Methods, Case, List<Finding>> measure;

  private Expectation(String name, BiFunction<Methods, Case, List<Finding>> measure) {
    this.name = name;
    this.measure = measure;
  }

  /**
   * Any expectation of one's own.
   *
   * @param measure solves the case, or variants of it, and gives at least one finding
   */
  public static Expectation of(String name, BiFunction<Methods, Case, List<Finding>> measure) {
    return new Expectation(name, measure);
  }

  /** What is checked, and where the expected values come from. */
  public String name() {
    return name;
  }

  /**
   * Expects errors to the digits shown. An iterative backend is run to a tolerance of 1e-13, so
   * that it does not affect those digits.
   *
   * @param figures one for each level of the refinement, coarsest first
   */
  public static Expectation errors(
      String name, Norm norm, Refinement refinement, String... figures) {
    return figures(
        name,
        norm + " error",
        refinement,
        (methods, level) -> norm.of(error(methods, converged(level))),
        figures);
  }

  /** As {@link #errors}, for any quantity that can be measured on each level. */
  public static Expectation figures(
      String name,
      String quantity,
      Refinement refinement,
      ToDoubleBiFunction<Methods, Case> measure,
      String... figures) {
    if (figures.length != refinement.size()) {
      throw new InvalidInputException(
          name + " has " + figures.length + " figures for " + refinement.size() + " levels");
    }
    List<String> expected = List.of(figures);
    return new Expectation(
        name,
        (methods, posed) -> {
          List<Case> levels = refinement.levels(posed);
          return IntStream.range(0, levels.size())
              .mapToObj(
                  i ->
                      Finding.toDigits(
                          quantity + ", " + refinement.name(levels.get(i)),
                          expected.get(i),
                          measure.applyAsDouble(methods, levels.get(i))))
              .toList();
        });
  }

  /** Expects the order of the maximum error between the two finest levels to be within 0.2. */
  public static Expectation order(String name, Refinement refinement, double order) {
    return new Expectation(
        name,
        (methods, posed) ->
            List.of(
                Finding.within("order", order, 0.2, observedOrder(methods, posed, refinement))));
  }

  List<Finding> measure(Methods methods, Case posed) {
    return measure.apply(methods, posed);
  }

  static ErrorNorms error(Methods methods, Case posed) {
    return Runner.of(methods)
        .run(posed)
        .error()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "an error is expected, but the case has no exact solution"));
  }

  private static Case converged(Case posed) {
    return posed.withMethod(posed.method().withTolerance(1e-13));
  }

  static double observedOrder(Methods methods, Case posed, Refinement refinement) {
    return finest(methods, posed, refinement).order(Norm.MAX);
  }

  static Level finest(Methods methods, Case posed, Refinement refinement) {
    Study study = Convergence.study(methods, posed, refinement);
    if (!study.skipped().isEmpty()) {
      throw new UnsupportedProblemException(study.skipped().get(0).reason());
    }
    return study.series().get(0).finest();
  }

  /**
   * Expects at least two backends to take the case's scheme, and all that do to give one solution,
   * to nine digits of its largest value.
   */
  public static Expectation agreement(int... cells) {
    return new Expectation(
        "the backends agree",
        (methods, posed) -> {
          Method method = posed.method();
          Study study =
              Comparison.of(methods)
                  .withSchemes(method.scheme())
                  .withClosures(method.closure())
                  .withoutTimeLimit()
                  .withoutWarmUp()
                  .study(converged(posed).withCells(cells), Refinement.none());
          List<Finding> findings = new ArrayList<>();
          for (Series series : study.series()) {
            series
                .finest()
                .agreement()
                .ifPresent(
                    with ->
                        findings.add(
                            Finding.atMost(
                                series.method().backend() + " against " + with.backend(),
                                1e-9,
                                with.difference())));
          }
          study.skipped().stream()
              .filter(Skipped::failed)
              .forEach(
                  one ->
                      findings.add(
                          new Finding(one.method().backend(), "a solution", one.reason(), false)));
          return findings;
        });
  }

  /**
   * The same expectation, with the case solved by the given scheme. The scheme's name is put before
   * the expectation's.
   */
  public Expectation under(String scheme) {
    return inVariant(scheme, posed -> posed.withScheme(scheme));
  }

  /**
   * The same expectation for a variant of the case. The label is put before the expectation's name.
   */
  public Expectation inVariant(String label, UnaryOperator<Case> variant) {
    return new Expectation(
        label + ", " + name, (methods, posed) -> measure.apply(methods, variant.apply(posed)));
  }
}
