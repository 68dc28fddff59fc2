package org.poissonkit.cli.internal;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.PoissonException;
import org.poissonkit.api.UnsupportedProblemException;

/**
 * Where each part of a case was given. The library finds some faults only when it poses or solves
 * the case, and opens its complaint with a {@link Subject}; this adds the file, line and key.
 */
public final class Places {
  private final Map<String, String> byOpening = new HashMap<>();
  private final Map<String, String> derived = new HashMap<>();
  private final String whole;

  /** Places in a file; or, if the name is empty, on the command line. */
  public Places(String whole) {
    this.whole = whole;
  }

  /** Notes where something was given. */
  public void note(Subject subject, String place) {
    subject.openings().forEach(opening -> byOpening.put(opening, place));
  }

  /** Notes that a flag has taken away what the file gave. */
  public void forget(Subject subject) {
    subject.openings().forEach(byOpening::remove);
  }

  /** Notes the place of an exact solution, which answers for the data derived from it. */
  public void noteExact(String place) {
    note(Subject.EXACT, place);
    for (Subject subject : Subject.derivable()) {
      subject.openings().forEach(opening -> derived.put(opening, place));
    }
  }

  /** Does some work, and adds the place to any complaint about its input. */
  public <T> T locate(Supplier<T> work) {
    try {
      return work.get();
    } catch (InvalidInputException e) {
      throw new InvalidInputException(located(e), e);
    } catch (UnsupportedProblemException e) {
      throw new UnsupportedProblemException(located(e));
    }
  }

  private String located(PoissonException e) {
    String complaint = String.valueOf(e.getMessage());
    String subject = Subject.opening(complaint);
    String place = find(byOpening, subject).or(() -> find(derived, subject)).orElse(whole);
    return place.isEmpty() ? complaint : place + ": " + complaint;
  }

  private static Optional<String> find(Map<String, String> places, String complaint) {
    return places.keySet().stream()
        .filter(complaint::startsWith)
        .max(Comparator.comparingInt(String::length))
        .map(places::get);
  }
}
