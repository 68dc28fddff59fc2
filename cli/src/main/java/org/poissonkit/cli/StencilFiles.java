package org.poissonkit.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.poissonkit.api.Methods;
import org.poissonkit.cli.internal.StencilFile;
import org.poissonkit.discretization.Stencil;
import org.poissonkit.spi.Scheme;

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
    stencils.forEach(
        (file, stencil) -> {
          if (installed.installed(Scheme.class).stream()
              .anyMatch(other -> other.name().equalsIgnoreCase(stencil.name()))) {
            throw StencilFile.clash(file, "an installed scheme");
          }
        });
    return installed.with(stencils.values().toArray(Stencil[]::new));
  }
}
