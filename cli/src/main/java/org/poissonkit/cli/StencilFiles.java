package org.poissonkit.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Methods;
import org.poissonkit.cli.internal.StencilFile;
import org.poissonkit.discretization.Stencil;

/** The stencil files that one command has met, wherever they were named. */
final class StencilFiles {
  private final Map<Path, Stencil> stencils = new LinkedHashMap<>();

  /** The name that stands for a scheme from now on: its own, or the one inside its file. */
  String nameOf(String scheme) {
    return StencilFile.isNamedBy(scheme)
        ? add(StencilFile.beside(Path.of(""), scheme)).name()
        : scheme;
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
        throw StencilFile.clash(file, "the stencil in " + known.getKey());
      }
    }
    stencils.put(file, stencil);
    return stencil;
  }

  List<Path> files() {
    return List.copyOf(stencils.keySet());
  }

  Methods addedTo(Methods installed) {
    Methods all = installed;
    for (Map.Entry<Path, Stencil> file : stencils.entrySet()) {
      try {
        all = all.with(file.getValue());
      } catch (InvalidInputException taken) {
        throw StencilFile.clash(file.getKey(), "an installed scheme");
      }
    }
    return all;
  }
}
