package org.poissonkit.cli.internal.files;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.poissonkit.api.InvalidInputException;

/**
 * Keeps a command from writing over a file that it reads, or over another of its outputs, under
 * whatever name or link each is reached.
 */
public final class Destinations {
  private final Set<Path> inputs;
  private final Set<Path> outputs = new HashSet<>();
  private final List<Family> families = new ArrayList<>();

  /** The files in one folder whose names an option generates, such as numbered snapshots. */
  private record Family(String option, Path folder, Predicate<String> names) {
    boolean has(Path real) {
      return folder.equals(real.getParent()) && names.test(String.valueOf(real.getFileName()));
    }
  }

  public Destinations(List<Path> inputs) {
    this.inputs = inputs.stream().map(Destinations::real).collect(Collectors.toSet());
  }

  /** Reserves a file for one output. */
  public void claim(Path file) {
    requireNoInput(file);
    Path real = real(file);
    if (!outputs.add(real)) {
      throw new InvalidInputException(file + " is named twice as output");
    }
    families.stream().filter(family -> family.has(real)).forEach(family -> refuse(family, real));
  }

  /** Reserves the files of a folder, which need not exist yet, that an option will name. */
  public void claim(String option, Path folder, Predicate<String> names) {
    Family family = new Family(option, real(folder), names);
    outputs.stream().filter(family::has).forEach(output -> refuse(family, output));
    inputs.stream().filter(family::has).forEach(this::requireNoInput);
    // One of these names may be a link to an input that lies elsewhere.
    String[] present = folder.toFile().list((parent, name) -> names.test(name));
    Stream.ofNullable(present)
        .flatMap(Stream::of)
        .map(folder::resolve)
        .forEach(this::requireNoInput);
    families.add(family);
  }

  private void requireNoInput(Path file) {
    if (inputs.contains(real(file))) {
      throw new InvalidInputException("cannot write " + file + ": this command reads it")
          .advise("give the output another name or folder");
    }
  }

  private static void refuse(Family family, Path file) {
    throw new InvalidInputException(
        file + " is named twice as output, as " + family.option() + " writes it too");
  }

  /** The absolute path with symbolic links resolved, as far as the path exists. */
  private static Path real(Path path) {
    Path absolute = path.toAbsolutePath();
    try {
      return absolute.toRealPath();
    } catch (IOException notThere) {
      Path folder = absolute.getParent();
      return folder == null ? absolute : real(folder).resolve(absolute.getFileName()).normalize();
    }
  }
}
