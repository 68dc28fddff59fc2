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
 * A named problem of the {@link Catalogue}. A {@link Plugin} that adds one makes its name good for
 * every command, and its expectations part of {@code verify}.
 *
 * <pre>{@code
 * add(Benchmark.of("ripple", "a ripple between walls", "our report 12", posed)
 *     .expecting(Expectation.order("fourth order", Refinement.ofCells(32, 64), 4).under("compact4")));
 * }</pre>
 *
 * @param source who posed it
 * @param refinement the levels of a study that names none
 */
public record Benchmark(
    String name,
    String description,
    String source,
    Case posed,
    Refinement refinement,
    List<Expectation> expectations)
    implements Component {
  /** Copies the list. */
  public Benchmark {
    expectations = List.copyOf(expectations);
  }

  /** A problem with no expectations yet, to be studied on levels {@link Refinement#around} it. */
  public static Benchmark of(String name, String description, String source, Case posed) {
    return new Benchmark(name, description, source, posed, Refinement.around(posed), List.of());
  }

  /** This problem, to be studied on other levels. */
  public Benchmark on(Refinement levels) {
    return new Benchmark(name, description, source, posed, levels, expectations);
  }

  /** This problem with more expectations. */
  public Benchmark expecting(Expectation... more) {
    return new Benchmark(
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
        .map(one -> new Check(name, one.name(), () -> one.measure().apply(methods, posed)))
        .toList();
  }

  @Override
  public String kind() {
    return "problem";
  }
}
