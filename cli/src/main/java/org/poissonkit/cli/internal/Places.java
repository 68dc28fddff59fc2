package org.poissonkit.cli.internal;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.PoissonException;
import org.poissonkit.api.UnsupportedProblemException;

/**
 * Where each part of a case was given. The library finds some faults only when it poses or solves
 * the case, and opens its complaint with the part's name; this adds the file, line and key.
 */
public final class Places {
  private final Map<String, String> byOpening = new HashMap<>();
  private final Map<String, String> derived = new HashMap<>();
  private final String whole;

  /** Places in a file; or, if the name is empty, on the command line. */
  public Places(String whole) {
    this.whole = whole;
  }

  /** Notes that complaints which open with some words are about what stands at a place. */
  public void note(String opening, String place) {
    byOpening.put(opening, place);
  }

  /** Notes the place of an exact solution, which answers for the data derived from it. */
  public void noteExact(String place) {
    note("the exact solution", place);
    for (String opening :
        List.of("the right side", "the source", "the initial value", "the data on")) {
      derived.put(opening, place);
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
    String subject = complaint.replaceFirst("^at t = [^,]*, ", "");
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
