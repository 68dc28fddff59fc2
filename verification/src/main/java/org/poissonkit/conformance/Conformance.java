package org.poissonkit.conformance;

import java.util.EnumSet;
import java.util.Set;
import java.util.SplittableRandom;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Method;
import org.poissonkit.api.Methods;
import org.poissonkit.spi.Component;

/**
 * Tests a scheme, closure, backend or schedule against the {@link Rule}s that the built-in ones
 * obey. It works under any test framework, and takes a few seconds. Immutable.
 *
 * <pre>{@code
 * Conformance.of(new MyBackend()).verify();
 * Conformance.of(myStencil).expectingOrder(6).verify();
 * }</pre>
 *
 * <p>The problems have one to three dimensions, both layouts and every kind of wall, with unequal
 * spacings, stretched axes and irregular domains among them, and one for each feature that the
 * component supports. A component may refuse any of them, but not all.
 */
public final class Conformance {
  /**
   * The kit stops checking a rule once it has drawn this many problems for each trial that was
   * asked for, as the component may refuse most of them.
   */
  private static final int DRAWS_PER_TRIAL = 40;

  private final TestedComponent tested;
  private final long seed;
  private final int trials;
  private final Set<Rule> rules;

  private Conformance(TestedComponent tested, long seed, int trials, Set<Rule> rules) {
    this.tested = tested;
    this.seed = seed;
    this.trials = trials;
    this.rules = rules;
  }

  /** Prepares to check a component together with the methods on the class path. */
  public static Conformance of(Component component) {
    return of(Methods.discover(), component);
  }

  /**
   * Prepares to check a component together with the given methods, which must include the built-in
   * ones. If they already hold a component of the same name and class, that one is checked.
   *
   * @throws InvalidInputException if it is not a scheme, closure, backend or schedule, or another
   *     class has its name
   */
  public static Conformance of(Methods methods, Component component) {
    TestedComponent tested = TestedComponent.of(methods, component);
    return new Conformance(tested, 1, 20, tested.rules());
  }

  /** Sets the seed from which the random problems are drawn. */
  public Conformance withSeed(long other) {
    return new Conformance(tested, other, trials, rules);
  }

  /** Sets the number of random problems for each rule; 20 by default. */
  public Conformance withTrials(int count) {
    if (count < 1) {
      throw new InvalidInputException("the kit needs at least 1 trial, not " + count);
    }
    return new Conformance(tested, seed, count, rules);
  }

  /**
   * Expects a scheme to have this order instead of the one that it claims. A stencil derives its
   * order from its weights, so one with a mistyped weight would otherwise claim a lower order and
   * pass.
   */
  public Conformance expectingOrder(int order) {
    return new Conformance(tested.expectingOrder(order), seed, trials, rules);
  }

  /** Leaves out a rule that the component does not mean to keep. */
  public Conformance without(Rule rule) {
    Set<Rule> fewer = EnumSet.copyOf(rules);
    fewer.remove(rule);
    if (fewer.isEmpty()) {
      throw new InvalidInputException("no rule is left to check");
    }
    return new Conformance(tested, seed, trials, fewer);
  }

  /**
   * Checks every rule.
   *
   * @throws AssertionError that says which problems failed and by how much
   */
  public Verdict verify() {
    Verdict verdict = run();
    if (!verdict.passed()) {
      throw new AssertionError(verdict);
    }
    return verdict;
  }

  /** Checks every rule, and throws nothing on a failure. */
  public Verdict run() {
    Tally tally = new Tally(rules);
    for (Rule rule : rules) {
      if (rule == Rule.ORDER) {
        new OrderCheck(tested, tally).check();
      } else if (rule == Rule.FEATURES) {
        new FeatureCheck(tested, tally).check();
      } else {
        checkOnRandomProblems(rule, tally);
      }
    }
    return tally.verdict(tested.toString(), seed);
  }

  private void checkOnRandomProblems(Rule rule, Tally tally) {
    // Each rule has a stream of its own, so that leaving one out does not change the others.
    SplittableRandom random = new SplittableRandom(31 * seed + rule.name().hashCode());
    Invariants invariants = new Invariants(tested);
    int accepted = 0;
    for (long draw = 0; accepted < trials && draw < (long) DRAWS_PER_TRIAL * trials; draw++) {
      Method method = tested.choices().get(random.nextInt(tested.choices().size()));
      Trial trial = RandomTrials.forRule(rule, tested, method, accepted, random);
      boolean taken =
          tally.attempt(rule, trial, method, () -> invariants.check(rule, trial, method));
      accepted += taken ? 1 : 0;
    }
  }
}
