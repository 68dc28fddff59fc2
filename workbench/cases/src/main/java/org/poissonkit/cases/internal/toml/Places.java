package org.poissonkit.cases.internal.toml;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.poissonkit.api.Face;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.PoissonException;
import org.poissonkit.api.UnsupportedProblemException;
import org.poissonkit.api.internal.Subjects;

/**
 * Where each part of a case was given. The library finds some faults only when it poses or solves
 * the case. This adds the file, line and key of such a fault's {@link PoissonException#subject}.
 */
public final class Places {
  /** The only fault of such an array that comes with no advice is a value that is not finite. */
  private static final Set<String> MASKABLE =
      Set.of(Subjects.RHS, Subjects.SOURCE, Subjects.INITIAL, Subjects.LAMBDA, Subjects.LEVEL_SET);

  private final Map<String, String> given = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Map<String, String> derived = new HashMap<>();
  private final Set<String> arrays = new HashSet<>();
  private final String whole;

  /** Places in a file; or, if the name is empty, on the command line. */
  public Places(String whole) {
    this.whole = whole;
  }

  /** Notes where something was given: a face, a file, a name, or one of the {@link Subjects}. */
  public void note(Object subject, String place) {
    given.put(subject.toString(), place);
  }

  /** Notes that something was given as an array of the whole grid. */
  void noteArray(String subject) {
    arrays.add(subject);
  }

  /** Notes that a flag has taken away what the file gave. */
  void forget(String subject) {
    given.remove(subject);
  }

  /** Notes the place of an exact solution, which answers for the data derived from it. */
  public void noteExact(String place) {
    note(Subjects.EXACT, place);
    Stream.concat(
            Stream.of(Subjects.RHS, Subjects.SOURCE, Subjects.INITIAL, Subjects.DOMAIN_DATA),
            Stream.of(Face.values()).map(Subjects::dataOn))
        .forEach(subject -> derived.put(subject, place));
  }

  /** Does some work, and adds the place to any complaint about its input. */
  public <T> T locate(Supplier<T> work) {
    try {
      return work.get();
    } catch (InvalidInputException | UnsupportedProblemException e) {
      if (e.subject().filter(arrays::contains).filter(MASKABLE::contains).isPresent()
          && e.advice().isEmpty()) {
        e.advise(
            "if NaN marks points to leave out, such as land, name the array f under [define], and write mask = \"f == f\" with dirichlet or neumann under [domain]");
      }
      String place =
          e.subject()
              .map(subject -> given.getOrDefault(subject, derived.get(subject)))
              .orElse(whole);
      throw place.isEmpty() ? e : e.prefix(place + ": ");
    }
  }
}
