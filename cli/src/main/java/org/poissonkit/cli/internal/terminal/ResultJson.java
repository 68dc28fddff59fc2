package org.poissonkit.cli.internal.terminal;

import java.util.List;
import org.poissonkit.study.internal.JsonObject;
import org.poissonkit.study.internal.RunJson;

/** The result of a solve, for scripts: one line of JSON. */
public final class ResultJson {
  private ResultJson() {}

  /** A single solve, with the sentences that went to standard error. */
  public static String of(SolveResult run, ReadingResults readings, List<String> warnings) {
    JsonObject json =
        RunJson.of(
            run.method(),
            run.kernels(),
            run.cells(),
            run.unknowns(),
            run.iterations(),
            run.residual(),
            run.defect(),
            run.error(),
            run.seconds());
    readings.addTo(json);
    return json.put("warnings", warnings).text(false);
  }
}
