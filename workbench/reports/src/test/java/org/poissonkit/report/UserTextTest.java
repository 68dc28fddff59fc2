package org.poissonkit.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Stream;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.study.Table;
import org.poissonkit.study.internal.NumberStyle;

/** Names and formulas come back from each format as they went in, and add no markup to it. */
class UserTextTest {
  static Stream<String> texts() {
    return Stream.of(
        "</title></pre><script>alert(1)</script>",
        "\"><b onclick='f()'>&amp; ]]><!--",
        "a|b \\| `c` *d* _e_ [f](g) ![h](i) ~~j~~ $k$ #",
        "x**2*y^2 + 50% \\input{notes} π");
  }

  private static Table tableOf(String text) {
    return Table.of(
        text, List.of(text, "n"), List.of(List.of(Table.Entry.of(text), Table.Entry.of(-3))));
  }

  private static Figure chartOf(String text) {
    return LineChart.linear(text, text).title(text).line(text, new double[] {1}, new double[] {2});
  }

  private static Document pageOf(String text) {
    return Jsoup.parse(
        Report.titled(text)
            .paragraph(text)
            .listing(text, text)
            .table("table", tableOf(text))
            .figure("figure", text, chartOf(text))
            .html());
  }

  private static List<String> shape(Document document) {
    return document.getAllElements().stream()
        .map(e -> e.tagName() + e.attributes().size())
        .toList();
  }

  @ParameterizedTest
  @MethodSource("texts")
  void html(String text) {
    Document page = pageOf(text);
    assertThat(shape(page)).isEqualTo(shape(pageOf("plain")));
    for (String tag : List.of("title", "h1", "p", "h2", "pre", "th", "td")) {
      assertThat(page.expectFirst(tag).text()).isEqualTo(text);
    }
    assertThat(page.expectFirst("img").attr("alt")).isEqualTo(text);
  }

  @ParameterizedTest
  @MethodSource("texts")
  void svg(String text) {
    assertThat(Pictures.texts(chartOf(text)))
        .filteredOn(text::equals)
        .hasSizeGreaterThanOrEqualTo(3);
    assertThat(shape(Pictures.svg(chartOf(text).svg())))
        .isEqualTo(shape(Pictures.svg(chartOf("plain").svg())));
  }

  @Test
  void svgTakesCharactersThatXmlForbids() {
    String text = "a\0b\nc" + (char) 0xd800 + (char) 0xffff + "😀";
    assertThat(Pictures.texts(chartOf(text))).contains("a b c��😀");
  }

  @ParameterizedTest
  @MethodSource("texts")
  void markdown(String text) {
    List<Extension> tables = List.of(TablesExtension.create());
    Document page =
        Jsoup.parse(
            HtmlRenderer.builder()
                .extensions(tables)
                .build()
                .render(
                    Parser.builder()
                        .extensions(tables)
                        .build()
                        .parse(TableFormat.MARKDOWN.text(tableOf(text)))));
    assertThat(page.select("h3, th, td").eachText()).containsExactly(text, text, "n", text, "-3");
    assertThat(page.select("h3, th, td")).extracting(Element::childrenSize).containsOnly(0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " -> ",
      quoteCharacter = '§',
      textBlock =
          """
          =1+1 -> '=1+1
          +x -> '+x
          -x^2 -> '-x^2
          @SUM(A1) -> '@SUM(A1)
          §\t=1§ -> ' =1
          a;=1 -> "a;'=1"
          a,"b" -> "a,""b""\"
          compact4-27 -> compact4-27
          """)
  void csv(String text, String field) {
    assertThat(TableFormat.CSV.text(tableOf(text))).isEqualTo(field + ",n\n" + field + ",-3\n");
  }

  @Test
  void latex() {
    assertThat(TableFormat.LATEX.text(tableOf("[a]--\\b{c}$&#%_^~<|\nπ")))
        .contains(
            "\n{[}a]-{}-\\textbackslash{}b\\{c\\}\\$\\&\\#\\%\\_\\textasciicircum{}"
                + "\\textasciitilde{}\\textless{}\\textbar{} $\\pi$ & $-3$ \\\\\n");
  }

  @Test
  void numbersKeepTheirDigitsInCsvAndAreTypesetInLatex() {
    List<Table.Entry> row =
        List.of(
            NumberStyle.ERROR.of(-Math.PI * 1e-6),
            NumberStyle.ERROR.of(2),
            NumberStyle.MAGNITUDE.of(1e-100));
    Table table = Table.of("t", List.of("a", "b", "c"), List.of(row));
    assertThat(Double.parseDouble(TableFormat.CSV.text(table).split("[\n,]")[3]))
        .isEqualTo(-Math.PI * 1e-6);
    assertThat(TableFormat.LATEX.text(table))
        .contains(
            "{rrr}", "$-3.1416\\times10^{-6}$ & $2.0000\\times10^{0}$ & $1.0\\times10^{-100}$");
  }

  @ParameterizedTest
  @ValueSource(strings = {"../up", "a\"b", "", "TAKEN"})
  void aPartsNameIsAFileNameOfItsOwn(String name) {
    Report report = Report.titled("t").table("taken", tableOf("a"));
    assertThatThrownBy(() -> report.table(name, tableOf("a")))
        .isInstanceOf(InvalidInputException.class);
  }
}
