package org.poissonkit.cases.internal.toml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.discretization.Stencil;

class StencilFileTest {
  @TempDir Path folder;

  private Stencil read(String left, String right) throws IOException {
    String text = "name = \"mine\"\nleft = " + left + "\nright = " + right + "\n";
    return StencilFile.read(Files.writeString(folder.resolve("s.toml"), text));
  }

  private static void assertSameAtEqualSpacing(Stencil actual, Stencil expected, int dimension) {
    assertThat(actual.leftWeights(dimension)).isEqualTo(expected.leftWeights(dimension));
    assertThat(actual.rightWeights(dimension)).isEqualTo(expected.rightWeights(dimension));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      [-4, "1/3", "1/6", 0];  ["1/2", "1/12", 0, 0]; 3
      [-4.0, 1/3, 1/6];       [0.5, 1/12];           3
      [-24, 2, 1];            [3, .5];               3
      ["−10/3", 2/3, 1/6];    [2/3, 1/12];           2
      [-2, 1];                ["5/6", "1/12"];       1
      "dx + DY + h²*Dx*Dy/6"; "1 + h**2*(Dx+Dy)/12"; 2
      """)
  void theCompactStencilCanBeSpeltInManyWays(String left, String right, int dimension)
      throws IOException {
    assertSameAtEqualSpacing(read(left, right), Stencil.compact4(), dimension);
  }

  @Test
  void aConstantRightSideNeedsNoList() throws IOException {
    assertSameAtEqualSpacing(read("[-6, 1]", "1"), Stencil.central2(), 3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void encodingsLineEndsAndLetterCaseDoNotMatter(String encoding) throws IOException {
    String text = "\uFEFFFormat = 1\r\nNAME = “plain”\r\nLeft = \"DX+DY+DZ\"\r\nRight = 1\r\n";
    Stencil stencil =
        StencilFile.read(Files.write(folder.resolve("s.toml"), text.getBytes(encoding)));
    assertThat(stencil.name()).isEqualTo("plain");
    assertThat(stencil.left()).isEqualTo(Stencil.central2().left());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      [-25/6, 0.4166667, 0.125, 1/48]; [125/216, 25/432, 5/864, 1/1728]; line 2, left: 0.4166667; is inconsistent in 3D; "5/12"
      [-4, 0.3333333333333333, 1/6];   [0.5, 1/12];                      line 2, left: 0.33333333; is inconsistent;  "1/3"
      [-4, 1/3, 1/6];                  [0.5002, 0.0833];                 line 3, right; has only order 2;           as a fraction
      "Dx - 0.08333*hx^2*Dx^2";        1;                                line 2, left: 0.08333; order 2 in 1D;      "1/12"
      "Dx";                            "1 + 0.08*hx^2*Dx";               line 3, right: 0.08; order 2 in 1D;        "2/25" if it is exact
      "Dx - h^2*Dx^2/12 + 0.0111111*h^4*Dx^3"; 1;                        line 2, left; order 4 in 1D;               "1/90"
      """)
  void aRoundedDecimalNeverLowersTheOrderInSilence(
      String left, String right, String place, String harm, String remedy) {
    assertThatThrownBy(() -> read(left, right))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(place, "looks rounded", harm, remedy);
  }

  @Test
  void exactAndOptimisedDecimalsAreTakenAsWritten() throws IOException {
    assertThat(read("[-25/6, 5/12, 0.125, 1/48]", "[125/216, 25/432, 5/864, 1/1728]").order())
        .isEqualTo(4);
    Stencil tuned = read("\"Dx\"", "\"1 + 0.0923457*hx^2*Dx\"");
    assertThat(tuned.right()).hasToString("1 + 923457*hx^2*Dx/10000000");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
      "Dx + Dw";              1;            line 2, left: column 6;  unknown name 'Dw'
      "Dx + Dx^2";            1;            line 2, left;            further factor h^2
      "Dx";                   "1 + Dx";     line 3, right;           wrong units
      "Dx";                   "hx^2*Dx";    line 3, right;           no constant term
      "Dx/(1 + hx^2*Dx)";     1;            line 2, left;            divide only by a number
      "Dx/0";                 1;            line 2, left;            divides by zero
      "sin(Dx)";              1;            line 2, left;            no functions
      "Dx^0.5";               1;            line 2, left;            whole number
      "Dx + h^12*Dx^7";       1;            line 2, left;            limit of 6 neighbours
      "Dx^999999999";         1;            line 2, left;            from -40 to 40
      "Dx*9^9^9^9";           1;            line 2, left;            from -40 to 40
      "Dx*((9^40)^40)^40";    1;            line 2, left;            too many digits
      "((Dx^40)^40)^40";      1;            line 2, left;            power above 40
      "Dx*1e-999999999999";   1;            line 2, left;            too many digits
      "(Dx+Dy+Dz+hx+hy)^40";  1;            line 2, left;            more than 500 terms
      "Dx";                   [1, 0];       line 3, right;           must be one too
      [-2, "Dx"];             [1];          line 2, left;            expected a number
      [];                     [1];          line 2, left;            1 to 4 weights
      [-6, 1];                [1,0,0,0,0];  line 3, right;           1 to 4 weights
      [-6, 1];                [nan];        line 3, right;           finite
      [[1, 4], [4, -20]];     1;            line 2, left;            not as a matrix
      true;                   1;            line 2, left;            not true
      """)
  void aFaultIsNamedWithItsFileLineAndKey(String left, String right, String place, String cause) {
    assertThatThrownBy(() -> read(left, right))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("s.toml, " + place, cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
      format = 2;   reads format 1
      lfet = "Dx";  did you mean 'left'
      left = "Dx";  'name' is missing
      name = " ";   one line
      [grid];       this is a case file
      """)
  void soIsAFaultInTheKeys(String text, String cause) throws IOException {
    Path file = Files.writeString(folder.resolve("s.toml"), text);
    assertThatThrownBy(() -> StencilFile.read(file)).hasMessageContainingAll("s.toml", cause);
  }

  /**
   * Whatever is spliced into a good file, the result is a stencil or a complaint about the file.
   */
  @Property(seed = "6", tries = 400)
  void aDamagedFileIsReadOrRefused(@ForAll long seed) throws IOException {
    List<String> files =
        List.of(
            "name = \"a\"\nleft = \"Dx + Dy - (hx^2*Dx^2 + hy^2*Dy^2)/12\"\nright = \"1\"\n",
            "name = \"b\"\nleft = [-4, \"1/3\", \"1/6\", 0]\nright = [0.5, \"1/12\"]\n");
    String[] splinters =
        "^ ^-1 ^40 * / /0 *0 ( ) - + 0 7 .3 e99 e-99 Dz h , [ ] \" = \n { # ² − < 0.0833"
            .split(" ");
    SplittableRandom random = new SplittableRandom(seed);
    StringBuilder text = new StringBuilder(files.get(random.nextInt(2)));
    for (int edit = random.nextInt(3); edit >= 0; edit--) {
      int at = random.nextInt(10, text.length());
      text.replace(at, at + random.nextInt(2), splinters[random.nextInt(splinters.length)]);
    }
    Path file = Files.writeString(Files.createTempFile("stencil", ".toml"), text);
    try {
      Stencil stencil = StencilFile.read(file);
      assertThat(stencil.leftWeights(2).size() + stencil.rightWeights(2).size()).isPositive();
    } catch (InvalidInputException e) {
      assertThat(e).hasMessageStartingWith(file.toString());
    } finally {
      Files.delete(file);
    }
  }
}
