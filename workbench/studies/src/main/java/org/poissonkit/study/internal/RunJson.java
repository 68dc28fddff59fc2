package org.poissonkit.study.internal;

import java.util.Optional;
import java.util.stream.IntStream;
import org.poissonkit.api.Kernels;
import org.poissonkit.api.Method;
import org.poissonkit.cases.ErrorNorms;
import org.poissonkit.cases.Run;
import org.poissonkit.study.Norm;

/** The JSON fields that a single solve and each run of a study have in common. */
public final class RunJson {
  private RunJson() {}

  /** The fields of one solve. They come apart, as a solve across MPI ranks has no {@link Run}. */
  public static JsonObject of(
      Method method,
      Kernels kernels,
      int[] cells,
      long unknowns,
      int iterations,
      double residual,
      double defect,
      Optional<ErrorNorms> error,
      Run.Seconds seconds) {
    JsonObject json =
        method(method)
            .put("kernels", kernels.toString())
            .put("cells", IntStream.of(cells).boxed().toList())
            .put("unknowns", unknowns)
            .put("iterations", iterations)
            .put("residual", residual)
            .put("defect", defect);
    error.ifPresent(norms -> json.put("error", norms(norms)));
    return json.put(
        "seconds", new JsonObject().put("plan", seconds.plan()).put("solve", seconds.solve()));
  }

  /** The scheme, the closure and the backend. */
  public static JsonObject method(Method method) {
    return new JsonObject()
        .put("scheme", method.scheme())
        .put("closure", method.closure())
        .put("backend", method.backend());
  }

  /** One number for each norm. */
  public static JsonObject norms(ErrorNorms values) {
    JsonObject json = new JsonObject();
    for (Norm norm : Norm.values()) {
      json.put(norm.toString(), norm.of(values));
    }
    return json;
  }
}
