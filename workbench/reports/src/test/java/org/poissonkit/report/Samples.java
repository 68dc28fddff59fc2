package org.poissonkit.report;

import org.poissonkit.api.Methods;
import org.poissonkit.cases.Case;
import org.poissonkit.study.Comparison;
import org.poissonkit.study.Convergence;
import org.poissonkit.study.Refinement;
import org.poissonkit.study.Studies;
import org.poissonkit.study.Study;

/** Small studies to report on. */
final class Samples {
  static final Methods METHODS = Methods.discover();
  static final Case BOX =
      Case.box(0, 1.5, 0, 1).exact("exp(x)*sin(3*y+1)").boundaries("ND,DN").build();

  private Samples() {}

  /** A comparison with every kind of chart. Its times are cold, which is all one to a test. */
  static Report comparison(String title) {
    Study study =
        Comparison.of(METHODS)
            .withSchemes("central2", "compact4")
            .withClosures("taylor")
            .withBackends("spectral", "adi")
            .withoutWarmUp()
            .study(BOX, Refinement.ofCells(8, 16, 32));
    return Report.of(title, Studies.asIfTimed(study));
  }

  static Report convergence(Case posed, Refinement refinement) {
    return Report.of("study", Convergence.study(METHODS, posed, refinement));
  }
}
