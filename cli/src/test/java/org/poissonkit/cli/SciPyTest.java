package org.poissonkit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The exported system is the one that was solved, in the order that the manual gives. */
@Tag("system")
class SciPyTest {
  private static final String SCRIPT =
      """
      import numpy, scipy.io, scipy.sparse.linalg
      u = numpy.load('u.npy')
      if u.shape == (10, 8, 7):  # nodes: those on the Dirichlet walls are not unknowns
          u = u[1:, :-1, :]
      x = scipy.sparse.linalg.spsolve(scipy.io.mmread('A.mtx').tocsc(), scipy.io.mmread('b.mtx'))
      print(abs(x[:u.size] - u.ravel('F')).max())
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"central2", "compact4", "ccd6"})
  void sciPysSolutionOfTheExportIsOurs(String scheme) throws Exception {
    Outcome outcome =
        Outcome.of(
            "solve",
            "--exact",
            "exp(x/2)*sin(x+2*y-z)",
            "--cells",
            "9x7x6",
            "--boundary",
            "DN,ND,NN",
            "--scheme",
            scheme,
            "--out",
            folder.resolve("u.npy"),
            "--matrix",
            folder.resolve("A.mtx"),
            "--matrix-rhs",
            folder.resolve("b.mtx"));
    assertThat(outcome.status()).as(outcome.err()).isZero();
    Process python =
        new ProcessBuilder("/usr/bin/python3", "-c", SCRIPT)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String printed = String.join("\n", python.inputReader().lines().toList());
    assertThat(python.waitFor()).as(printed).isZero();
    assertThat(Double.parseDouble(printed)).isLessThan(1e-11);
  }
}
