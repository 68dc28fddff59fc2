package org.poissonkit.catalogue;

import java.util.List;
import java.util.stream.Stream;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Methods;
import org.poissonkit.spi.internal.Replaceable;
import org.poissonkit.study.Check;
import org.poissonkit.study.Table;
import org.poissonkit.study.Verification;
import org.poissonkit.study.internal.TableBuilder;

/**
 * The built-in problems, and those that plug-ins add. Immutable. The built-in ones are no plug-in
 * themselves, so that a program which never asks for one does not pay for parsing their formulas.
 */
public final class Catalogue {
  private final Methods methods;

  private Catalogue(Methods methods) {
    this.methods = methods;
  }

  /**
   * The built-in problems, with any {@link NamedCase} among the installed components.
   *
   * @throws InvalidInputException if two have one name
   */
  public static Catalogue of(Methods installed) {
    return new Catalogue(
        installed
            .with(
                Stream.of(
                        BoxProblems.all(),
                        WuProblems.all(),
                        LiuSheuProblems.all(),
                        EmbeddedProblems.all())
                    .flatMap(List::stream)
                    .toArray(NamedCase[]::new))
            .with(
                Stream.concat(MaterialProblems.all().stream(), CurvedProblems.all().stream())
                    .map(Replaceable::new)
                    .toArray(Replaceable[]::new)));
  }

  /** All problems, in order of name. */
  public List<NamedCase> problems() {
    return methods.installed(NamedCase.class);
  }

  /**
   * The problem of a name, in any letter case.
   *
   * @throws InvalidInputException with the nearest spelling, if there is none
   */
  public NamedCase find(String name) {
    return methods.find(NamedCase.class, name);
  }

  /** The checks of all problems, for a {@link Verification}. */
  public List<Check> checks() {
    return problems().stream().flatMap(problem -> problem.checks(methods).stream()).toList();
  }

  /** A row for each problem. */
  public Table table() {
    return new TableBuilder<>(problems())
        .text("name", NamedCase::name)
        .text("source", NamedCase::source)
        .text("problem", NamedCase::description)
        .titled("The catalogue");
  }
}
