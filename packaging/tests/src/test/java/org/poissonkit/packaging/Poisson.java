package org.poissonkit.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.poissonkit.cli.Main;

/** What the command printed, and its exit status. */
record Poisson(int status, String out, String err) {
  static Poisson run(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Stream.of(arguments).map(Object::toString).toArray(String[]::new);
    int status = Main.run(new PrintWriter(out), new PrintWriter(err), words);
    return new Poisson(status, out.toString(), err.toString());
  }

  /** The output of a command that succeeded. */
  String text() {
    assertThat(status).as(err).isZero();
    return out;
  }

  /** Every number that follows some text in the output. */
  List<Double> numbersAfter(String opening) {
    return Pattern.compile(Pattern.quote(opening) + "([-0-9.E]+)")
        .matcher(text())
        .results()
        .map(match -> Double.valueOf(match.group(1)))
        .toList();
  }

  double error() {
    return numbersAfter("\"error\":{\"max\":").get(0);
  }

  void assertRefused(String... parts) {
    assertThat(err).contains(parts).hasLineCount(1);
    assertThat(status).isEqualTo(2);
  }
}
