package org.poissonkit.cli.internal.options;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.poissonkit.api.Methods;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.internal.toml.Places;

/**
 * What a command works on.
 *
 * @param posed the case, with the flags applied
 * @param methods what is installed
 * @param places where each part of the case was given; run work on the case inside {@link
 *     Places#locate}, so that an error names its line or flag
 * @param texts the case file and the stencil files that were read
 * @param otherInputs the array files and the jars
 */
public record Setup(
    Case posed, Methods methods, Places places, List<Path> texts, List<Path> otherInputs) {
  public Setup with(Case other) {
    return new Setup(other, methods, places, texts, otherInputs);
  }

  public List<Path> inputs() {
    return Stream.concat(texts.stream(), otherInputs.stream()).toList();
  }
}
