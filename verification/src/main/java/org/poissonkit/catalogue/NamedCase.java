package org.poissonkit.catalogue;

import java.util.List;
import java.util.stream.Stream;
import org.poissonkit.api.Methods;
import org.poissonkit.cases.Case;
import org.poissonkit.spi.Component;
import org.poissonkit.spi.Plugin;
import org.poissonkit.study.Check;
import org.poissonkit.study.Refinement;
import org.poissonkit.study.Verification;

/**
 * A problem of the {@link Catalogue}: a case with a name and expectations. Immutable. A {@link
 * Plugin} that adds one makes its name available to every command, and its expectations part of
 * {@code verify}.
 *
 * <pre>{@code
 * add(NamedCase.of("ripple", "a ripple between walls", "our report 12", posed)
 *     .expecting(Expectation.order("fourth order", Refinement.ofCells(32, 64), 4).under("compact4")));
 * }</pre>
 */
public final class NamedCase implements Component {
  private final String name;
  private final String description;
  private final String source;
  private final Case posed;
  private final Refinement refinement;
  private final List<Expectation> expectations;

  private NamedCase(
      String name,
      String description,
      String source,
      Case posed,
      Refinement refinement,
      List<Expectation> expectations) {
    this.name = name;
    this.description = description;
    this.source = source;
    this.posed = posed;
    this.refinement = refinement;
    this.expectations = List.copyOf(expectations);
  }

  /** Where the problem comes from, such as a paper. */
  public String source() {
    return source;
  }

  /** The case, which flags and studies may vary. */
  public Case posed() {
    return posed;
  }

  /** The levels of refinement that a study uses if it is given none. */
  public Refinement refinement() {
    return refinement;
  }

  /** What {@code verify} checks of it. */
  public List<Expectation> expectations() {
    return expectations;
  }

  /** A problem with no expectations yet, to be studied on levels {@link Refinement#around} it. */
  public static NamedCase of(String name, String description, String source, Case posed) {
    return new NamedCase(name, description, source, posed, Refinement.around(posed), List.of());
  }

  /** This problem, to be studied on other levels. */
  public NamedCase withRefinement(Refinement levels) {
    return new NamedCase(name, description, source, posed, levels, expectations);
  }

  /** This problem with more expectations. */
  public NamedCase expecting(Expectation... more) {
    return new NamedCase(
        name,
        description,
        source,
        posed,
        refinement,
        Stream.concat(expectations.stream(), Stream.of(more)).toList());
  }

  /** The expectations, ready for a {@link Verification}. */
  public List<Check> checks(Methods methods) {
    return expectations.stream()
        .map(one -> new Check(name, one.name(), () -> one.measure(methods, posed)))
        .toList();
  }

  @Override
  public String kind() {
    return "problem";
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String description() {
    return description;
  }
}
