package org.poissonkit.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkloadsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "dirichlet:24",
        "neumann:24",
        "channel:24",
        "square:40:1",
        "mixed-central2:24",
        "mixed-compact4:24",
        "uniform-x:24",
        "uniform-z:24",
        "stretched-x:24",
        "stretched-z:24",
        "star:96",
        "plan-ball:24",
        "adi:48",
        "copy:100",
        "smooth-formula:9",
        "smooth-lambda:9",
        "piecewise-formula:9",
        "piecewise-lambda:9"
      })
  void onlyARunPassesTheCheck(String name) {
    try (Workload workload = Workloads.named(name)) {
      workload.run();
      assertThat(workload.error()).isLessThanOrEqualTo(1);
      workload.forget();
      assertThatThrownBy(workload::check).hasMessageContaining("wrong answer");
      workload.run();
      assertThat(workload.error()).isLessThanOrEqualTo(1);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"mixed-central2", "mixed-compact4", "uniform-z", "stretched-x", "star", "ball"})
  void aLimitIsCloseToTheSchemesOwnError(String kind) {
    try (Solving solving = Workloads.solving(kind, 48, 1)) {
      solving.run();
      assertThat(solving.error()).isBetween(0.5, 1.0);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-2, Double.NaN})
  void oneWrongPointFailsTheCheck(double change) {
    for (String kind : List.of("dirichlet", "ball")) {
      try (Solving solving = Workloads.solving(kind, 25, 1)) {
        solving.run();
        solving.u().set(11, 12, 13, solving.u().get(11, 12, 13) + change);
        assertThatThrownBy(solving::check).hasMessageContaining("wrong answer");
      }
    }
  }
}
