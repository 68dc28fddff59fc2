package org.poissonkit.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;

/** In the tables here a slash between blanks ends a line. */
class TablesTest {
  private static final Axis TWO = Axis.uniform(0, 1, 1);
  private static final Grid PLANE = Grid.nodes(Samples.Y, TWO);
  private static final Grid LINE = Grid.nodes(Axis.uniform(0, 2, 2));
  private static final Grid RING = Grid.nodes(Axis.uniform(0, 3, 3).periodic());

  @TempDir Path folder;

  private Path file(String table) throws IOException {
    return Files.writeString(folder.resolve("t.csv"), table.replace(" / ", "\n"));
  }

  private double[] read(String table, Grid grid) throws IOException {
    return ArrayFiles.readField(file(table), grid).values();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-1.5,4 / 2,0.001 / 3,6",
        "  -1.5   4 /   2\t.001 / +3. 6E0 / ",
        "\uFEFFRun 3, 20 °C\r\n\r\n-1.5, 4,\r\n,,\r\n2, 1e-3,\r\n3, 6,\r\n\u001a",
        "sep=; / -1,5;4 / ; / 2;0,001 / 3;6",
        "-1,5\t4 / 2\t1,0E-3 / 3\t6",
        "\"-1,5\",4 / \"2\",\"0,001\" / 3,6",
        "−1.5D0 4 / 2.0d+00 1.0D−3 / 3 0.6D1",
        "# remark / -1.5 4 # first / % another / 2 0.001 / ３ ６",
        ",,Results / ,,-1.5,4 / ,,2,0.001 / ,,3,6",
        "```csv / -1.5|4 / 2|0.001 / 3|6 / ```",
        "0,0,-1.5 / 0,1,4 / 0.25,0,2 / 0.25,1,0.001 / 1,0,3 / 1,1,6",
        "1 1 6 / 0.2501 0 2 / 0 1 4 /  / 0 0 -1.5 / 1 0 3 / .25 1 1e-3",
        "Title / U (K);Y [m];X [m] / -;-;- / 6;1;1 / 2;0;0,25 / 4;1;0 / -1,5;0;0 / 3;0;1 / 0,001;1;0,25",
        "# y_m x_m u / 1 1 6 / 0 .25 2 / 1 0 4 / 0 0 -1.5 / 0 1 3 / 1 .25 1e-3",
        ",y,x,u / 0,1,1,6 / 1,0,.25,2 / 2,1,0,4 / 3,0,0,-1.5 / 4,0,1,3 / 5,1,.25,1e-3",
        "x,y,f,Value / 0,0,9,-1.5 / 0,1,9,4 / .25,0,9,2 / .25,1,9,0.001 / 1,0,9,3 / 1,1,9,6",
        "site,x,y,u / A,0,0,-1.5 / B 2,0,1,4 / \"C, D\",.25,0,2 / x,.25,1,0.001 / y,1,0,3 / F,1,1,6",
        "u of x and y / y;Date;x;u [K];ok / 0;2024-01-01;0;-1,5;true / 1;2024-01-02;0;4;true / # x, y / "
            + "0;;0,25;2 / 1;n/a;0,25;0,001;false / 0;2024-01-05;1;3;; / 1;2024-01-06;1;6;true",
        "# x y u note / 0 0 -1.5 near the wall / 0 1 4 / .25 0 2 / .25 1 1e-3 run 2 / 1 0 3 / 1 1 6",
        "a,x,y,u,day / \"two / lines\",0,0,-1.5,15.01.2024 / b,0,1,4,1.2.24 / c,.25,0,2,a 5\" pipe / "
            + "d,.25,1,0.001 / e,1,0,3 / f,1,1,6",
        "id,x,y,value / 1,0,0,-1.5 / 2,0,1,4 / 2b,.25,0,2 / 4,.25,1,0.001 / e,1,0,3 / 6,1,1,6"
      })
  void everyFormOfAPlaneReadsTheSame(String table) throws IOException {
    assertThat(read(table, PLANE)).containsExactly(-1.5, 2, 3, 4, 0.001, 6);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.5 / 0.75 / 2",
        "0.5,0.75,2",
        "0,5 / 0,75 / 2,0",
        "Run 3 / 0,5 / 0,75 / 2",
        "0,5;0,75;2",
        "Report / \"\" / u / 0.5 / 0.75 / 2",
        "x,y / 2,2 / 0,0.5 / 1,0.75",
        "2D results / r\tu / 0\t0,5 / 1\t0,75 / 2\t2"
      })
  void everyFormOfALineReadsTheSame(String table) throws IOException {
    assertThat(read(table, LINE)).containsExactly(0.5, 0.75, 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "UTF-16LE", "windows-1252"})
  void tablesAreDecodedLikeAnyText(String charset) throws IOException {
    Path path = Files.write(folder.resolve("t.txt"), "T °C\r\n–1,5\r\n2\r\nNaN".getBytes(charset));
    assertThat(ArrayFiles.readField(path, LINE).values()).containsExactly(-1.5, 2, Double.NaN);
  }

  @Test
  void coordinatesMayBeMultiplesOfPi() throws IOException {
    assertThat(ArrayFiles.readCoordinates(file("Grid 1 / −π / 0 / 1.0-100 / pi/2 / 2π / 2.5*PI")))
        .containsExactly(-Math.PI, 0, 1e-100, Math.PI / 2, 2 * Math.PI, 2.5 * Math.PI);
  }

  @Test
  void aHeaderSettlesPairsOfIntegers() throws IOException {
    assertThat(read("x,value / 0,5 / 1,7 / 2,9", LINE)).containsExactly(5, 7, 9);
    assertThat(read("1,2 / 3,4 / 5,6", PLANE)).containsExactly(1, 3, 5, 2, 4, 6);
  }

  @Test
  void aVariableNamesAColumn() throws IOException {
    Path path = file("Rho,site,x,T,t / 5,a,2,30,1 / 6,b,0,20,2 / 7,c,1,10,4");
    assertThat(ArrayFiles.readField(path, "rho", LINE).values()).containsExactly(6, 7, 5);
    assertThat(ArrayFiles.readField(path, "T", LINE).values()).containsExactly(20, 10, 30);
    assertThat(ArrayFiles.shape(path, "rho", LINE)).contains(new int[] {3});
    assertThat(ArrayFiles.readCoordinates(path, "t")).containsExactly(1, 2, 4);
    assertThat(ArrayFiles.readPairs(path, "rho", "t"))
        .isDeepEqualTo(new double[][] {{1, 2, 4}, {5, 6, 7}});
    assertThatThrownBy(() -> ArrayFiles.readField(path, "k", LINE))
        .hasMessageContaining("the column 'k' and the coordinates x, but it has 'Rho', 'site'");
    assertThatThrownBy(() -> ArrayFiles.readField(path, "site", LINE))
        .isInstanceOf(InvalidInputException.class);
  }

  @Test
  void aTemperatureIsNotTakenForTheTime() throws IOException {
    for (String variable : new String[] {"T", null}) {
      assertThat(ArrayFiles.readPairs(file("T,time,note / 20,0,a / 25,3,b"), variable, "t"))
          .isDeepEqualTo(new double[][] {{0, 3}, {20, 25}});
    }
  }

  @Test
  void aPeriodicEndMayRepeat() throws IOException {
    assertThat(read("0 / 1 / -1 / -2.4e-16", RING)).containsExactly(0, 1, -1);
    assertThat(read("3 5 / 1 6 / 0 5 / 2 7", RING)).containsExactly(5, 6, 7);
    Grid torus = Grid.nodes(RING.axis(0), Axis.uniform(0, 1, 2).periodic());
    assertThat(read("1 4 1 / 2 5 2 / 3 6 3 / 1 4 1", torus)).containsExactly(1, 2, 3, 4, 5, 6);
  }

  @Test
  void aFaceLacksItsAxis() throws IOException {
    Grid box = Grid.nodes(Samples.Y, Samples.X, TWO);
    assertThat(ArrayFiles.readFace(file("1 4 / 2 5 / 3 6"), box, Face.Y_MAX))
        .containsExactly(1, 2, 3, 4, 5, 6);
    assertThat(ArrayFiles.readFace(file("y,g / 1,8 / 0,7"), PLANE, Face.X_MIN))
        .containsExactly(7, 8);
    assertThat(ArrayFiles.readFace(file("2.5"), LINE, Face.X_MAX)).containsExactly(2.5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
      line  @ 0,5 / 1,7 / 2,9                @ line 1: '0,5' is ambiguous
      line  @ 0;1.234 / 1;5 / 2;12.500       @ line 1: '1.234' is ambiguous
      line  @ 1,234 / 5 / 12,500             @ line 1: '1,234' is ambiguous
      line  @ 0;1,5 / 1;2.25 / 2;3           @ '2.25' on line 2 has a point
      line  @ 0,1.5 / 1,"1,234.5" / 2,3      @ line 2: '1,234.5' in column 2
      line  @ 1 / 2f / 3                     @ line 2: '2f'
      line  @ 1 / 1e999 / 3                  @ line 2: '1e999'
      line  @ 1 / 2-3 / 3                    @ line 2: '2-3'
      line  @ 1 / 2 / 3 / Total              @ line 4: 'Total'
      line  @ x,u / 0, / 1, / 2,             @ coordinates with no values
      line  @ 0 1 / 0.5 2 / 2 3              @ line 2: x = 0.5 is not on
      line  @ 0 1 / NaN 2 / 2 3              @ line 2: x = NaN is not on
      line  @ 0 1 / 1 2 / 1 2                @ line 3: the point x = 1.0 is given twice
      line  @ 0 1 / 2 3                      @ no row gives the point x = 1.0
      line  @ x,u,f / 0,1,1 / 1,2,2 / 2,3,3  @ which column
      line  @ id,x,u / a,0,1 / b,1,n/a / c,2,3 @ line 3: 'n/a' in column 3
      line  @ x,u,f / 0,1,1 / 1,?,2 / 2,3,3  @ line 3: '?' in column 2
      line  @ x,u,f / 0,1 K,1 / 1,2 K,2 / 2,3 K,3 @ line 2: '1 K' in column 2
      line  @ x,value,f / 0,a,1 / 1,b,2 / 2,c,3 @ line 2: 'a' in column 2
      line  @ x,u,id / 0,1,a / 1,2,5,b / 2,3,c @ line 3
      line  @ 0,1,a / 1,2,b / 2,3,c          @ line 1: 'a' in column 3
      line  @ x,u                            @ no rows of numbers
      ring  @ 1 / 2 / 3 / 1.001              @ 1.001 at x = 3.0 against 1.0
      ring  @ 3 NaN / 0 1 / 1 2 / 2 3        @ the two ends differ
      ring  @ about 1 / 2 / 3 / 1            @ line 1: 'about 1' is ambiguous
      plane @ 1 2 3 / 4 5 6                  @ transposed
      plane @ 0,1 / 1,2 / 3,4 / 5,6          @ if the first row only numbers the columns
      plane @ 1,2 / 3 / 5,6                  @ line 2: '3' has 1 values, but line 1 has 2
      plane @ 1,2 / ,4 / 5,6                 @ line 2: column 1 is empty
      plane @ ,2 / 3,4 / 5,6                 @ line 1: column 1 is empty
      plane @ abc,2,3 / 1,2,3                @ line 1: 'abc'
      plane @ about 1,2 / 3,4 / 5,6 / 1,2    @ line 1: 'about 1'
      plane @ y x my u / 0 0 1 / 0 1 1 / 1 0 1 / 1 1 1 @ order of the columns
      list  @ about -1.5 / 0 / 1             @ line 1: 'about -1.5' is ambiguous
      list  @ x / "" / 0 / 1                 @ line 2: column 1 is empty
      list  @ x / #N/A / 0 / 1               @ line 2: '#N/A'
      list  @ 0 / 1 / ""                     @ line 3: column 1 is empty
      list  @ n/a / 0 / 1                    @ line 1: 'n/a'
      list  @ O.5 / 1 / 2                    @ line 1: 'O.5'
      list  @ 0,0 / 1,1 / 2,4                @ ambiguous
      list  @ 0 0 / 1 1                      @ one column or one row
      list  @ 0 / 2 / 1                      @ 1.0 after 2.0
      """)
  void whatIsWrongOrAmbiguousIsRefused(String target, String table, String message)
      throws IOException {
    Path path = file(table);
    Grid grid = Map.of("line", LINE, "ring", RING, "plane", PLANE).get(target);
    assertThatThrownBy(
            () -> {
              if (grid == null) {
                ArrayFiles.readCoordinates(path);
              } else {
                ArrayFiles.readField(path, grid);
              }
            })
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("t.csv", message);
  }
}
