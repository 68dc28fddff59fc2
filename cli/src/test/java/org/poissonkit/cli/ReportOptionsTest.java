package org.poissonkit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportOptionsTest {
  @TempDir Path folder;

  @Test
  void aStudyWritesItsPageTablesAndFigures() throws IOException {
    Path source = folder.resolve("a&b.toml");
    Files.writeString(
        source,
        "# <b>mine</b>\n[grid]\nx = [0, 1]\n[equation]\nexact = \"exp(x)\"\n",
        StandardCharsets.UTF_16);
    Outcome outcome =
        Outcome.of(
            "converge",
            source,
            "--cells",
            "8,16",
            "--json",
            "--report",
            in("r.html"),
            "--table",
            in("t.csv"),
            "--table",
            in("t.tex"),
            "--figure",
            in("f.svg"),
            "--export",
            in("all"));

    assertThat(in("t.csv")).content().contains("\n8," + outcome.number("max") + ",");
    assertThat(in("t.tex")).hasSameTextualContentAs(in("all/runs.tex"));
    assertThat(in("f.svg")).hasSameBinaryContentAs(in("all/convergence.svg"));
    assertThat(Files.readString(in("r.html")))
        .contains("<h1>poisson converge a&amp;b.toml</h1>", "# &lt;b&gt;mine&lt;/b&gt;\n[grid]")
        .contains("a&amp;b.toml' --cells 8,16");
  }

  @Test
  void aMarchIsDrawnAtEachSnapshotAndItsErrorIsFollowed() throws IOException {
    Files.writeString(
        in("heat.toml"),
        "[grid]\nx = [0, 1]\n[equation]\nexact = \"exp(x+t)\"\n[time]\nend = 1\nstep = 0.1\n");
    Outcome outcome =
        Outcome.of(
            "solve", in("heat.toml"), "--out", in("u.png"), "--snapshots", 1, "--export", folder);

    assertThat(outcome.status()).as(outcome.err()).isZero();
    assertThat(Files.readAllBytes(in("u.png")))
        .startsWith(0x89, 'P', 'N', 'G')
        .isEqualTo(Files.readAllBytes(in("u_0001.png")))
        .isNotEqualTo(Files.readAllBytes(in("u_0000.png")));
    assertThat(in("history.svg")).content().contains(">max<", ">rms<");
  }

  @Test
  void compareAndVerifyHaveTables() throws IOException {
    Files.writeString(in("c.toml"), "[grid]\nx = [0, 1]\n[equation]\nexact = \"exp(x)\"\n");
    Outcome.of(
        "compare", in("c.toml"), "--scheme", "compact4", "--no-warm-up", "--table", in("c.md"));
    assertThat(in("c.md")).content().contains("| compact4 | taylor | spectral |");

    Outcome.of("verify", in("c.toml"), "--save", in("b.json"), "--report", in("v.html"))
        .assertRefused("nothing to report");
    Outcome.of("verify", "--figure", in("v.svg")).assertRefused("no figure");
    Outcome.of("verify", in("c.toml"), "--save", in("b.json"));
    Outcome.of("verify", "--baseline", in("b.json"), "--report", in("v.html"));
    assertThat(in("v.html")).content().contains("all passed", ">c.toml<");
  }

  @ParameterizedTest
  @CsvSource({
    "--report, case.toml, .html",
    "--table, t.xls, .tex",
    "--table, u.csv, named twice",
    "--figure, f.pdf, .svg",
    "--report, missing/r.html, no folder",
    "--export, missing/all, no folder",
    "--out, u.jpg, .png"
  })
  void badOutputsAreRefusedBeforeTheSolve(String flag, String name, String complaint) {
    Outcome.of("solve", "--exact", "x", "--out", in("u.csv"), flag, in(name))
        .assertRefused(complaint);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aPlainSolveLoadsNoGraphics() throws Exception {
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-verbose:class",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "solve",
                "--exact",
                "x",
                "--out",
                in("u.npy").toString())
            .redirectErrorStream(true)
            .redirectOutput(in("classes.txt").toFile())
            .start();
    try {
      assertThat(java.waitFor(2, TimeUnit.MINUTES)).isTrue();
    } finally {
      java.destroyForcibly();
    }
    assertThat(Files.readAllLines(in("classes.txt")))
        .anyMatch(line -> line.contains("org.poissonkit.io.ArrayFiles"))
        .noneMatch(line -> line.matches(".* (java\\.awt|org\\.jfree|org\\.apache\\.batik)\\..*"));
  }

  private Path in(String name) {
    return folder.resolve(name);
  }
}
