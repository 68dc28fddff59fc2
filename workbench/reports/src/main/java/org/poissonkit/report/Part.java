package org.poissonkit.report;

import java.util.Map;
import org.poissonkit.study.Table;

/** One block of a report. */
sealed interface Part {
  record Paragraph(String text) implements Part {}

  record Listing(String heading, String text) implements Part {}

  /** Names and values, in the map's order. */
  record Facts(String heading, Map<String, String> values) implements Part {}

  record Picture(String name, String caption, Figure figure) implements Part {}

  record Rows(String name, Table table) implements Part {}
}
