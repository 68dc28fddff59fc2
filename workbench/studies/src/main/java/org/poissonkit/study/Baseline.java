package org.poissonkit.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Methods;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.Run;
import org.poissonkit.cases.Runner;

/**
 * Stored results of some cases, against which later runs are checked. Each figure may move by
 * round-off and by the error of an iteration, so a baseline holds on other machines. Immutable.
 *
 * <pre>{@code
 * Baseline.empty().with("channel", methods, channel).write(file);
 * Check check = Baseline.read(file).check("channel", methods, channel);
 * boolean passed = Verification.run(List.of(check)).passed();
 * }</pre>
 */
public final class Baseline {
  private final Map<String, Fingerprint> cases;

  private Baseline(Map<String, Fingerprint> cases) {
    this.cases = new TreeMap<>(cases);
  }

  /** A baseline of no cases. */
  public static Baseline empty() {
    return new Baseline(Map.of());
  }

  /**
   * Reads what {@link #write} wrote.
   *
   * @throws InvalidInputException if the file is missing, damaged or of a later format
   */
  public static Baseline read(Path file) {
    return new Baseline(BaselineFile.read(file));
  }

  /**
   * Writes this as JSON, with the number of its format. The file is replaced whole, or not at all.
   *
   * @throws InvalidInputException if there are no cases, as such a baseline would check nothing
   */
  public void write(Path file) {
    if (cases.isEmpty()) {
      throw new InvalidInputException("cannot write " + file + ": the baseline has no cases");
    }
    BaselineFile.write(file, cases);
  }

  /** Solves a case, and returns this baseline with its result, in place of any of that name. */
  public Baseline with(String name, Methods methods, Case posed) {
    Baseline more = new Baseline(cases);
    more.cases.put(name, Fingerprint.of(methods, posed));
    return more;
  }

  /** The names of the cases, in alphabetical order. */
  public List<String> names() {
    return List.copyOf(cases.keySet());
  }

  /**
   * The check that a case still gives the result that is stored under a name.
   *
   * @throws InvalidInputException if there is no such name
   */
  public Check check(String name, Methods methods, Case posed) {
    Fingerprint saved = cases.get(name);
    if (saved == null) {
      throw new InvalidInputException(
          "the baseline lacks the case '" + name + "'; it has " + String.join(", ", names()));
    }
    if (saved.hasContinuumFaces(posed)) {
      return new Check(
          name,
          "against the baseline, to second order only, as release 0.1 solved free faces otherwise; save it again",
          () -> {
            Run run = Runner.of(methods).run(posed);
            return saved.withLatticeFaces(run).judge(run);
          });
    }
    return new Check(
        name, "against the baseline", () -> saved.judge(Runner.of(methods).run(posed)));
  }
}
