package org.poissonkit.cases.internal.toml;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Methods;
import org.poissonkit.api.PoissonException;
import org.poissonkit.cases.Case;
import org.poissonkit.discretization.Stencil;

/** The stencil files that go with one case, wherever they were named. */
public final class StencilFiles {
  private final Map<Path, Stencil> stencils = new LinkedHashMap<>();

  /** The name that stands for a scheme from now on: its own, or the one inside its file. */
  public String nameOf(String scheme) {
    return StencilFile.isNamedBy(scheme)
        ? add(Path.of(StencilFile.resolve(Path.of(""), scheme))).name()
        : scheme;
  }

  /** A case under its scheme's own name, if it gives a stencil file. */
  public Case named(Case posed) {
    String given = posed.method().scheme();
    return StencilFile.isNamedBy(given) ? posed.withScheme(nameOf(given)) : posed;
  }

  /** Reads a file. The same stencil may come twice, as by a flag and by a case file. */
  private Stencil add(Path file) {
    Stencil stencil = StencilFile.read(file);
    for (Map.Entry<Path, Stencil> known : stencils.entrySet()) {
      Stencil other = known.getValue();
      if (other.name().equalsIgnoreCase(stencil.name())) {
        if (other.left().equals(stencil.left()) && other.right().equals(stencil.right())) {
          return other;
        }
        throw clash(file, "the stencil in " + known.getKey());
      }
    }
    stencils.put(file, stencil);
    return stencil;
  }

  public List<Path> files() {
    return List.copyOf(stencils.keySet());
  }

  public Methods addedTo(Methods installed) {
    Methods all = installed;
    for (Map.Entry<Path, Stencil> file : stencils.entrySet()) {
      try {
        all = all.with(file.getValue());
      } catch (InvalidInputException taken) {
        throw clash(file.getKey(), "an installed scheme");
      }
    }
    return all;
  }

  private static PoissonException clash(Path file, String holder) {
    TomlEntry name = TomlFile.read(file).require("name");
    return name.error("the name '" + name.text() + "' is taken by " + holder + "; rename one");
  }
}
