package org.example.poisson;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.poissonkit.api.Methods;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.Runner;
import org.poissonkit.conformance.Conformance;

class ConformanceTest {
  @Test
  void theSchemeConforms() {
    Conformance.of(new SecondDifferences()).verify();
  }

  @Test
  void theBackendConforms() {
    Conformance.of(new ConjugateGradients()).verify();
  }

  @Test
  void theBackendTakesDataOfAnySize() {
    Runner runner = Runner.of(Methods.discover());
    for (double size : new double[] {1e-200, 1e200}) {
      Case posed =
          Case.unitBox(2)
              .cells(7, 9)
              .exact(size + "*(1 + x*x - 3*x*y)")
              .settings(m -> m.withBackend("cg"))
              .build();
      assertEquals(0, runner.run(posed).error().orElseThrow().max() / size, 1e-8);
    }
  }

  @Test
  void theScheduleConforms() {
    Conformance.of(new Wachspress()).verify();
  }
}
