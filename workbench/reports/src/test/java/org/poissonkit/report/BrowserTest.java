package org.poissonkit.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("system")
class BrowserTest {
  /** For each figure, the number of pixels that the browser paints in a colour, and not in grey. */
  private static final String COLOURED_PIXELS =
      """
      return [...document.querySelectorAll('figure img')].map(image => {
        if (!image.naturalWidth || !image.checkVisibility()) return 0;
        const pen = new OffscreenCanvas(image.width, image.height).getContext('2d');
        pen.drawImage(image, 0, 0, image.width, image.height);
        const rgba = pen.getImageData(0, 0, image.width, image.height).data;
        return rgba.filter((red, i) => i % 4 == 0 && Math.abs(red - rgba[i + 2]) > 15).length;
      });
      """;

  private static final String TITLE = "<script>console.error('ran')</script> & co";

  @TempDir static Path folder;
  private static Browser browser;
  private static String html;

  @BeforeAll
  static void start() throws Exception {
    html = Samples.comparison(TITLE).html();
    browser = new Browser(folder.resolve("profile"));
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  @Test
  void theReportDrawsItsChartsWithNoErrorAndNoRequest() throws Exception {
    Browser.Visit visit = open(html);
    assertThat(visit.console()).isEmpty();
    assertThat(visit.requests()).isEmpty();
    assertThat(browser.run("return document.querySelector('h1').innerText")).isEqualTo(TITLE);
    List<Long> pixels = colouredPixels();
    assertThat(pixels).hasSize(5);
    assertThat(pixels.subList(0, 3)).as("curves").allMatch(count -> count > 500);
    assertThat(pixels.subList(3, 5)).as("maps").allMatch(count -> count > 50_000);
  }

  @Test
  void theChecksCatchARequestAnErrorAndABrokenChart() throws Exception {
    Path style = Files.writeString(folder.resolve("extra.css"), "h1 { color: red }");
    String spoilt =
        html.replaceFirst("<meta http-equiv[^>]*>", "<link rel=stylesheet href=extra.css>" + TITLE)
            .replaceFirst("(src=\"data:image/svg\\+xml;base64,)....", "$1");
    Browser.Visit visit = open(spoilt);
    assertThat(visit.requests()).containsExactly(style.toUri().toString());
    assertThat(visit.console()).anyMatch(message -> message.contains("ran"));
    assertThat(colouredPixels().get(0)).isZero();
  }

  private static Browser.Visit open(String page) throws Exception {
    return browser.open(Files.writeString(Files.createTempFile(folder, "report", ".html"), page));
  }

  private static List<Long> colouredPixels() throws Exception {
    return ((List<?>) browser.run(COLOURED_PIXELS)).stream().map(Long.class::cast).toList();
  }
}
