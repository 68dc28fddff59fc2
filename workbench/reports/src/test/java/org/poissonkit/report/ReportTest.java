package org.poissonkit.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.poissonkit.api.Face;
import org.poissonkit.cases.Boundary;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.Data;
import org.poissonkit.cases.Runner;
import org.poissonkit.cases.Time;
import org.poissonkit.study.Refinement;

class ReportTest {
  @Test
  void aComparisonHasEveryChartAndItsLinksHoldTheExportedFiles(@TempDir Path folder)
      throws IOException {
    Report report = Samples.comparison("Walls");
    assertThat(report.figures().keySet())
        .containsExactly("convergence", "cost", "residuals", "solution", "error");
    assertThat(Pictures.texts(report.figures().get("convergence")))
        .containsOnlyOnce("central2", "compact4", "slope −2", "slope −4");
    Document page = Jsoup.parse(report.html());
    assertThat(page.text())
        .contains("exp(x)*sin(3*y+1)", "[0, 1.5], neumann at x_min, dirichlet at x_max")
        .contains(System.getProperty("java.runtime.version"), System.getProperty("os.arch"));
    assertThat(page.select("[src], [href]"))
        .allMatch(e -> (e.attr("src") + e.attr("href")).startsWith("data:"));

    report.figures().forEach((name, figure) -> figure.write(folder.resolve(name + ".svg")));
    for (TableFormat format : TableFormat.values()) {
      report
          .tables()
          .forEach(
              (name, table) -> format.write(table, folder.resolve(name + "." + format.suffix())));
    }
    assertThat(page.select("a").eachAttr("download"))
        .containsExactlyInAnyOrder(folder.toFile().list())
        .contains("cost.svg", "runs.csv", "runs.md", "left-out.tex");
    for (Element link : page.select("a")) {
      assertThat(new String(Pictures.content(link.attr("href")), StandardCharsets.UTF_8))
          .isEqualTo(Files.readString(folder.resolve(link.attr("download"))));
    }
  }

  @Test
  void slopesHaveTheSignThatTheirAxisGivesThem() {
    Case heat = Case.unitBox(1).exact("exp(-5*t)*(1+x^2)").time(Time.until(1, 0.1)).build();
    assertThat(firstChart(heat, Refinement.ofSteps(0.04, 0.02, 0.01)))
        .contains("time step", "slope 2");
    Case alongY = Case.unitBox(2).exact("x+exp(y)").build();
    assertThat(firstChart(alongY, Refinement.ofGrids(List.of(new int[] {5, 8}, new int[] {5, 16}))))
        .contains("mean cell width", "slope 2");
  }

  @Test
  void roundOffGetsNoSlope() {
    Case quadratic = Case.unitBox(2).exact("x^2/3+0.7*y").build();
    assertThat(firstChart(quadratic, Refinement.ofCells(7, 13, 29)))
        .noneMatch(text -> text.startsWith("slope"));
  }

  @Test
  void estimatesAreCalledSo() {
    Case unknown = Case.unitBox(2).rhs(Data.of("sin(pi*x)*sin(2*pi*y)")).boundaries("DD").build();
    Report report = Samples.convergence(unknown, Refinement.ofCells(8, 16, 32));
    assertThat(Pictures.texts(report.figures().get("convergence"))).contains("estimated error");
    assertThat(Pictures.texts(report.figures().get("error"))).contains("estimated error");
  }

  @Test
  void theErrorMapOfASingularSolveIgnoresTheLevelOfU() {
    List<Integer> colours = new ArrayList<>();
    for (String level : List.of("0", "5")) {
      Case posed = Case.unitBox(2).exact("exp(x)*cos(2*y)+" + level).boundaries("NN").build();
      Report report = Report.of("t", Runner.of(Samples.METHODS).run(posed));
      BufferedImage map = Pictures.images(report.figures().get("error")).get(0);
      colours.add(Pictures.at(map, 0.3, 0.6));
    }
    assertThat(colours.get(1)).isEqualTo(colours.get(0));
  }

  private static List<String> firstChart(Case posed, Refinement refinement) {
    return Pictures.texts(Samples.convergence(posed, refinement).figures().get("convergence"));
  }

  @Test
  void theCaseIsRecordedWithItsData() {
    Case posed =
        Case.unitBox(1)
            .cells(4)
            .rhs(Data.of("sin(3*x)"))
            .boundaries("DD")
            .boundary(Face.X_MAX, Boundary.robin(2, 0.5).with(Data.of("cos(x)")))
            .build();
    assertThat(Jsoup.parse(Report.of("t", Runner.of(Samples.METHODS).run(posed)).html()).text())
        .contains("right-hand side f sin(3*x)", "robin (a = 2, b = 0.5) = cos(x) at x_max");
  }
}
