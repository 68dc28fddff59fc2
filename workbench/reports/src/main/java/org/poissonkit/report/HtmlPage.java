package org.poissonkit.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.poissonkit.study.Table;

/** The HTML of a report. Figures are embedded as images, so their ids and styles cannot clash. */
final class HtmlPage {
  /** The content security policy blocks all scripts and requests, in case escaping ever fails. */
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy"
       content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <link rel="icon" href="data:,">
      """;

  private final StringBuilder html = new StringBuilder(HEAD);
  private int figures;
  private int tables;

  private HtmlPage() {}

  static String of(String title, List<Part> parts) {
    HtmlPage page = new HtmlPage();
    page.element("title", title);
    page.html.append("<style>\n").append(style()).append("</style>\n</head>\n<body>\n");
    page.element("h1", title);
    parts.forEach(page::add);
    return page.html.append("</body>\n</html>\n").toString();
  }

  private void add(Part part) {
    if (part instanceof Part.Paragraph paragraph) {
      element("p", paragraph.text());
    } else if (part instanceof Part.Listing listing) {
      element("h2", listing.heading());
      Stream<String> lines = listing.text().lines().map(Escapes::html);
      html.append(lines.collect(Collectors.joining("\n", "<pre>\n", "</pre>\n")));
    } else if (part instanceof Part.Facts facts) {
      addFacts(facts);
    } else if (part instanceof Part.Picture picture) {
      addPicture(picture);
    } else {
      addRows((Part.Rows) part);
    }
  }

  private void addFacts(Part.Facts facts) {
    element("h2", facts.heading());
    html.append("<dl>\n");
    facts
        .values()
        .forEach(
            (name, value) -> {
              element("dt", name);
              element("dd", value);
            });
    html.append("</dl>\n");
  }

  private void addPicture(Part.Picture picture) {
    String svg = embedded("image/svg+xml", picture.figure().svg());
    html.append("<figure id=\"" + picture.name() + "\">\n");
    html.append("<img alt=\"" + Escapes.html(picture.caption()) + "\" src=\"" + svg + "\">\n");
    caption("Figure " + ++figures, picture.caption(), link("SVG", picture.name() + ".svg", svg));
    html.append("</figure>\n");
  }

  private void addRows(Part.Rows rows) {
    Table table = rows.table();
    StringBuilder links = new StringBuilder();
    for (TableFormat format : TableFormat.values()) {
      String content = embedded(format.mediaType, format.text(table));
      links.append(link(format.title, rows.name() + "." + format.suffix(), content));
    }
    List<String> classes =
        IntStream.range(0, table.headings().size())
            .mapToObj(
                c ->
                    table.isNumeric(c)
                        ? "number"
                        : TableFormat.isProse(table, c) ? "prose" : "name")
            .toList();
    html.append("<figure id=\"" + rows.name() + "\">\n");
    caption("Table " + ++tables, table.title(), links.toString());
    html.append("<div class=\"rows\"><table>\n<thead>\n");
    row("th", table.headings(), classes);
    html.append("</thead>\n<tbody>\n");
    table.rows().forEach(row -> row("td", row.stream().map(Table.Entry::text).toList(), classes));
    html.append("</tbody>\n</table></div>\n</figure>\n");
  }

  private void row(String tag, List<String> cells, List<String> classes) {
    html.append("<tr>");
    for (int c = 0; c < cells.size(); c++) {
      html.append("<" + tag + " class=\"" + classes.get(c) + "\">");
      html.append(Escapes.html(cells.get(c))).append("</" + tag + ">");
    }
    html.append("</tr>\n");
  }

  private void caption(String number, String text, String links) {
    html.append("<figcaption><b>" + number + ".</b> " + Escapes.html(text));
    html.append(links).append("</figcaption>\n");
  }

  private void element(String tag, String text) {
    html.append("<" + tag + ">" + Escapes.html(text) + "</" + tag + ">\n");
  }

  private static String link(String text, String file, String address) {
    return " <a download=\"" + file + "\" href=\"" + address + "\">" + text + "</a>";
  }

  private static String embedded(String mediaType, String content) {
    byte[] bytes = content.getBytes(StandardCharsets.UTF_8);
    return "data:" + mediaType + ";base64," + Base64.getEncoder().encodeToString(bytes);
  }

  private static String style() {
    try (InputStream in =
        Objects.requireNonNull(HtmlPage.class.getResourceAsStream("report.css"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
