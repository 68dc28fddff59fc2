package org.poissonkit.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.poissonkit.study.ConvergenceTest.METHODS;
import static org.poissonkit.study.ConvergenceTest.lopsided;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Method;
import org.poissonkit.cases.Case;

class BaselineTest {
  private static final Case POSED = lopsided().cells(21, 17).scheme("compact4").build();

  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void save() {
    file = folder.resolve("baseline.json");
    Baseline.empty().with("case", METHODS, POSED).write(file);
  }

  private List<String> complaints(Case posed) {
    return Verification.run(List.of(Baseline.read(file).check("case", METHODS, posed)))
        .outcomes()
        .get(0)
        .complaints();
  }

  @Test
  void holdsOnAnyBackend() {
    for (String backend : List.of("spectral", "direct-sparse")) {
      assertThat(complaints(POSED.withMethod(POSED.method().withBackend(backend)))).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"max_error", "rms_error", "min_u", "mean_u", "projection_2"})
  void rejectsAFigureThatIsPerturbedInItsEleventhDecimal(String figure) throws IOException {
    Matcher entry =
        Pattern.compile("(\"" + figure + "\" : )([-0-9.E]+)").matcher(Files.readString(file));
    Files.writeString(
        file,
        entry.replaceFirst(found -> found.group(1) + (Double.parseDouble(found.group(2)) + 1e-11)));
    assertThat(complaints(POSED)).singleElement().asString().startsWith(figure + ": expected");
  }

  @Test
  void noticesAMirroredSolutionThoughItsNormsAreTheSame() {
    Baseline.empty().with("case", METHODS, Case.unitBox(1).exact("exp(x)").build()).write(file);
    assertThat(complaints(Case.unitBox(1).exact("exp(1 - x)").build()))
        .hasSize(3)
        .allMatch(one -> one.startsWith("projection"));
  }

  @Test
  void noticesAnotherSchemeOrGridOrSlowerIteration() {
    assertThat(complaints(POSED.withScheme("compact4-27")))
        .anyMatch(one -> one.startsWith("scheme"));
    assertThat(complaints(POSED.withCells(17, 21))).anyMatch(one -> one.startsWith("cells"));
    assertThat(complaints(POSED.withLayout(Layout.CELLS)))
        .anyMatch(one -> one.startsWith("layout"));
    Method adi = Method.of("central2").withBackend("adi").withTolerance(1e-8);
    Baseline.empty().with("case", METHODS, POSED.withMethod(adi)).write(file);
    assertThat(complaints(POSED.withMethod(adi.withBackend("spectral")))).isEmpty();
    assertThat(complaints(POSED.withMethod(adi.withSchedule("fixed").withTolerance(1e-13))))
        .singleElement()
        .asString()
        .startsWith("iterations");
  }

  @Test
  void refusesEveryTruncationOfItsFile() throws IOException {
    String text = Files.readString(file).strip();
    for (int length = 0; length < text.length(); length++) {
      Files.writeString(file, text.substring(0, length));
      assertThatThrownBy(() -> Baseline.read(file))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("damaged");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      "format" : 1   | "format" : 2, "new" : [1]   | has format 2, but this version reads format 1
      "format" : 1,  | ''                          | lacks 'format'
      "tolerance" :  | "tolerance" : null, "x" :   | is not a finite number
      "tolerance" :  | "tolerance" : 1e999, "x" :  | is not a finite number
      "tolerance" :  | "tolerance" : -1, "x" :     | is negative
      "figures" :    | "figures" : [], "x" :       | is not a JSON object
      "cases" :      | "cases" : {}, "x" :         | has no cases
      "closure"      | "scheme"                    | not valid JSON at line
      """)
  void namesTheFaultOfAFile(String from, String to, String message) throws IOException {
    Files.writeString(file, Files.readString(file).replace(from, to));
    assertThatThrownBy(() -> Baseline.read(file))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("baseline.json", message);
  }

  @Test
  void aFigureThatIsMissingFromTheFileFails() throws IOException {
    Files.writeString(file, Files.readString(file).replaceFirst("\"mean_u\".*", ""));
    assertThat(complaints(POSED)).singleElement().asString().startsWith("mean_u");
  }

  @Test
  void nothingToCheckIsRefusedAndLeavesTheFile() {
    assertThatThrownBy(() -> Baseline.empty().write(file)).hasMessageContaining("no cases");
    assertThatThrownBy(() -> Verification.run(List.of())).hasMessageContaining("no checks");
    assertThat(Baseline.read(file).names()).containsExactly("case");
  }

  @Test
  void aNewRecordOfFreeFacesIsHeldToRoundOff(@TempDir Path folder) {
    Function<String, Case> free =
        size ->
            Case.unitBox(2)
                .cells(24, 24)
                .exact(size + "*exp(-90*((x - 0.5)^2 + (y - 0.5)^2))")
                .boundaries("FF")
                .build();
    Path file = folder.resolve("free.json");
    Baseline.empty().with("free", METHODS, free.apply("1")).write(file);
    Predicate<String> passes =
        size ->
            Verification.run(List.of(Baseline.read(file).check("free", METHODS, free.apply(size))))
                .passed();
    assertThat(passes).accepts("1").rejects("1.000001");
  }
}
