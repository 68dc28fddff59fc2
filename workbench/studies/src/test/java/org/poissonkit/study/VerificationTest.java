package org.poissonkit.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.poissonkit.api.InvalidInputException;
import org.w3c.dom.Element;

class VerificationTest {
  @ParameterizedTest
  @CsvSource({
    "9.714e-10, true",
    "9.706e-10, true",
    "9.716e-10, false",
    "9.704e-10, false",
    "NaN, false"
  })
  void aFigureHoldsToHalfOfItsLastDigit(double observed, boolean passes) {
    assertThat(Finding.toDigits("error", "9.71e-10", observed).passed()).isEqualTo(passes);
  }

  @Test
  void aMeasurementOfNanPassesNoBound() {
    assertThat(Finding.atMost("error", 1, Double.NaN).passed()).isFalse();
    assertThat(Finding.within("order", 4, 0.2, Double.NaN).passed()).isFalse();
  }

  @Test
  void junitXmlCountsFailuresAndErrorsAndKeepsTextAsText(@TempDir Path folder) throws Exception {
    String name = "<a & \"b\">]]>";
    Verification verification =
        Verification.run(
            List.of(
                new Check(name + "\0", "passes", () -> List.of(Finding.equal("steps", 3, 3))),
                new Check("p", "fails", () -> List.of(Finding.equal(name, 3, 4))),
                new Check(
                    "p",
                    "throws",
                    () -> {
                      throw new InvalidInputException(name);
                    }),
                new Check("p", "measures nothing", List::of)));
    assertThat(verification.passed()).isFalse();
    assertThat(verification.summary()).isEqualTo("4 checks of 2 figures: 3 FAILED");
    assertThat(verification.table().rows()).hasSize(4);

    Path file = folder.resolve("junit.xml");
    verification.writeJUnitXml(file);
    Element suite =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(file.toFile())
            .getDocumentElement();
    assertThat(Stream.of("tests", "failures", "errors").map(suite::getAttribute))
        .containsExactly("4", "1", "2");
    assertThat(((Element) suite.getElementsByTagName("testcase").item(0)).getAttribute("classname"))
        .isEqualTo(name + "?");
    assertThat(suite.getElementsByTagName("failure").item(0).getTextContent())
        .isEqualTo(name + ": expected 3, observed 4");
  }
}
