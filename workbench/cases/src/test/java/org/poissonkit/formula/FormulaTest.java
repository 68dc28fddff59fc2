package org.poissonkit.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.formula.internal.Operation;
import org.poissonkit.formula.internal.Parser;
import org.poissonkit.formula.internal.Syntax;

class FormulaTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      -x^2; -4
      2^3^2; 512
      2**-1; 0.5
      x - y - z; -6
      12/x/y; 2
      x^-2 + y^0 + 4^0.5; 3.25
      1.0D-3 * 2E+3 + .5 + 1.; 3.5
      −X × COS(π); 2
      x² + y³; 31
      1e−2; 0.01
      (x < y) + (x >= 2) + (y <= 2) + (z > 5) + (x == 2) + (x != 2); 3
      if(x > y, sqrt(-x), z); 5
      ln(e^x) + log(exp(y)); 5
      max(x, z, y) - min(x, y) + hypot(1, x, 2); 6
      sign(-x) * abs(-y); -3
      atan2(x, -x) / pi; 0.75
      erf(x/2); 0.8427007929497149
      """)
  void evaluatesAtTwoThreeFive(String text, double expected) {
    assertThat(Formula.parse(text).at(2, 3, 5)).isCloseTo(expected, within(2e-15));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      x + sinn(y) | 5 | did you mean 'sin'
      2*pii | 3 | did you mean 'pi'
      2x | 2 | a product needs its *
      x(1+y) | 1 | put * before the bracket
      sin(x | 4 | never closed
      x) | 2 | closes nothing
      0,5*x | 2 | decimals with a point
      0 < x < 1 | 7 | do not chain
      atan2(x) | 1 | takes 2 arguments, not 1
      sin x | 1 | needs brackets
      x + | 4 | ends where a value should follow
      1e999 | 1 | beyond double precision
      x $ y | 3 | unexpected character '$'
      """)
  void complainsWithTheColumn(String text, int column, String complaint) {
    assertThatThrownBy(() -> Formula.parse(text))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith("column " + column + " ")
        .hasMessageContaining(complaint);
  }

  @Test
  void limitsNestingAndLengthButTakesALongSum() {
    assertThatThrownBy(() -> Formula.parse("(".repeat(5000) + "x" + ")".repeat(5000)))
        .hasMessageContaining("100 levels");
    assertThatThrownBy(() -> Formula.parse("x+".repeat(10_000) + "x"))
        .hasMessageContaining("20000 characters");
    assertThat(Formula.parse("x+".repeat(9_999) + "x").derivative("x").at(3, 0, 0)).isEqualTo(1e4);
  }

  @Test
  void anUndefinedConditionSelectsNoBranch() {
    assertThat(Formula.parse("if(sqrt(x) < 1, 1, 2)").at(-1, 0, 0)).isNaN();
  }

  @Test
  void timeMustBeGiven() {
    Formula formula = Formula.parse("x*t");
    assertThat(formula.inTime().atTime(3).at(2, 0, 0)).isEqualTo(6);
    assertThatThrownBy(() -> formula.at(2, 0, 0)).hasMessageContaining("depends on t");
  }

  @Test
  void definitionsComeInAnyOrderAndCaseTellsTwinsApart() {
    Definitions names =
        Definitions.of(Map.of("bump", "R - r", "r", "hypot(x, y)", "R", "2*T", "T", "4"));
    assertThat(names.parse("BUMP + t").at(3, 4, 0, 0.5)).isEqualTo(3.5);
    assertThat(names.function("s", "s^T").applyAsDouble(2)).isEqualTo(16);
    assertThatThrownBy(() -> names.function("s", "s*x")).hasMessageContaining("unknown name 'x'");
    assertThatThrownBy(() -> names.constant("bump")).hasMessageContaining("depends on x");
  }

  @Test
  void refusesDefinitionsThatAreCyclicExplosiveOrBuiltIn() {
    assertThatThrownBy(() -> Definitions.of(new TreeMap<>(Map.of("a", "b+1", "b", "2*a"))))
        .hasMessageContaining("a -> b -> a");
    Map<String, String> doubling = new TreeMap<>(Map.of("a0", "x"));
    for (int i = 1; i < 80; i++) {
      doubling.put("a" + i, "a" + (i - 1) + "*sin(a" + (i - 1) + ")");
    }
    assertThatThrownBy(() -> Definitions.of(doubling)).hasMessageContaining("expands to more");
    assertThatThrownBy(() -> Definitions.of(Map.of("pi", "3"))).hasMessageContaining("built in");
  }

  @Test
  void theParserTakesOtherNamesAndKeepsTheDigits() {
    assertThat(Parser.parse("0.10*DX", List.of("Dx", "hx")))
        .isEqualTo(
            new Syntax.Apply(
                Operation.MULTIPLY, List.of(new Syntax.Literal("0.10"), new Syntax.Name("Dx"))));
  }

  @Provide
  Arbitrary<String> scraps() {
    Arbitrary<String> words =
        Arbitraries.of(
            "x y t pi 1 0 .5 1e 1d-3 ( ( ) ) , + - * / ^ ** < == if( erf( max( ² −".split(" "));
    return Arbitraries.oneOf(
        words.list().ofMaxSize(9).map(list -> String.join("", list)),
        Arbitraries.strings().ofMaxLength(30));
  }

  @Property(seed = "20417", tries = 4000)
  void anyTextGivesAFormulaOrOurOwnError(@ForAll("scraps") String text) {
    Formula formula;
    try {
      formula = Formula.parse(text);
    } catch (InvalidInputException e) {
      assertThat(e.getMessage()).matches("(?s)column \\d+ of .*|the formula is empty");
      return;
    }
    double[] sampled = new double[1];
    formula.laplacian().atTime(2).sample(new double[1], new double[] {-1}, new double[1], sampled);
    assertThat(sampled).containsExactly(formula.laplacian().at(0, -1, 0, 2));
  }
}
