package org.poissonkit.study;

import java.io.StringWriter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.poissonkit.study.Verification.Outcome;

/** Outcomes in the format of Ant's JUnit task, which CI servers read. */
final class JUnitXml {
  private JUnitXml() {}

  static String of(List<Outcome> outcomes) {
    StringWriter text = new StringWriter();
    try {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
      xml.writeStartDocument("UTF-8", "1.0");
      xml.writeCharacters("\n");
      suite(xml, outcomes);
      xml.close();
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
    return text + "\n";
  }

  private static void suite(XMLStreamWriter xml, List<Outcome> outcomes) throws XMLStreamException {
    long errors = outcomes.stream().filter(outcome -> outcome.error().isPresent()).count();
    long failed = outcomes.stream().filter(outcome -> !outcome.passed()).count();
    xml.writeStartElement("testsuite");
    xml.writeAttribute("name", "poisson verify");
    xml.writeAttribute("tests", Integer.toString(outcomes.size()));
    xml.writeAttribute("failures", Long.toString(failed - errors));
    xml.writeAttribute("errors", Long.toString(errors));
    xml.writeAttribute("skipped", "0");
    xml.writeAttribute("time", seconds(outcomes.stream().mapToDouble(Outcome::seconds).sum()));
    for (Outcome outcome : outcomes) {
      xml.writeCharacters("\n  ");
      testCase(xml, outcome);
    }
    xml.writeCharacters("\n");
    xml.writeEndElement();
  }

  private static void testCase(XMLStreamWriter xml, Outcome outcome) throws XMLStreamException {
    xml.writeStartElement("testcase");
    xml.writeAttribute("classname", legal(outcome.problem()));
    xml.writeAttribute("name", legal(outcome.name()));
    xml.writeAttribute("time", seconds(outcome.seconds()));
    if (!outcome.passed()) {
      xml.writeStartElement(outcome.error().isPresent() ? "error" : "failure");
      xml.writeAttribute("message", legal(outcome.complaints().get(0)));
      xml.writeCharacters(legal(String.join("\n", outcome.complaints())));
      xml.writeEndElement();
    }
    xml.writeStartElement("system-out");
    xml.writeCharacters(
        legal(
            outcome.findings().stream().map(Finding::describe).collect(Collectors.joining("\n"))));
    xml.writeEndElement();
    xml.writeEndElement();
  }

  /** XML 1.0 cannot hold most control characters, not even escaped. */
  private static String legal(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}&&[^\\n]]", "?");
  }

  private static String seconds(double seconds) {
    return String.format(Locale.ROOT, "%.3f", seconds);
  }
}
