package org.example.poisson;

import org.junit.jupiter.api.Test;
import org.poissonkit.conformance.Conformance;

class ConformanceTest {
  @Test
  void theBackendConforms() {
    Conformance.of(new ConjugateGradients()).verify();
  }

  @Test
  void theScheduleConforms() {
    Conformance.of(new Wachspress()).verify();
  }
}
