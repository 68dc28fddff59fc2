package org.poissonkit.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.poissonkit.report.AxisTicks.Tick;
import org.poissonkit.report.Curve.Point;

class LineChartTest {
  private static final double[] CELLS = {8, 16, 32};

  @Test
  void aStudyIsMarkedAtItsGridsAndAtPowersOfTen() {
    LineChart chart =
        LineChart.logLog("n", "e").line("a", CELLS, new double[] {1e-3, 1e-4, 1e-6}).slope(-4);
    assertThat(Pictures.texts(chart))
        .containsSubsequence("8", "16", "32")
        .containsSubsequence("10", "−6", "10", "−5")
        .contains("slope −4", "a");
  }

  @Test
  void aReferenceLineHasItsSlopeAndLiesBelowTheCurveThatMatches() {
    Curve second = new Curve("", List.of(new Point(1, -2), new Point(2, -4)), true);
    Curve fourth = new Curve("", List.of(new Point(1, -5), new Point(2, -8.9)), true);
    SlopeGuide guide = SlopeGuide.beside(List.of(second, fourth), -4, 0.5).orElseThrow();
    assertThat(List.of(guide.from(), guide.to()))
        .containsExactly(new Point(1, -5.5), new Point(2, -9.5));

    Curve close = new Curve("", List.of(new Point(1, -6), new Point(2, -9.5)), true);
    assertThat(SlopeGuide.beside(List.of(second, fourth, close), -4, 0.5).orElseThrow().from())
        .isEqualTo(new Point(1, -6.5));
  }

  @Test
  void pointsThatALogarithmCannotShowAreLeftOut() {
    for (double[] errors : new double[][] {{0, 0, 0}, {1e-3, 0, Double.NaN}, {-1, 1, 2}}) {
      String svg = LineChart.logLog("n", "e").line("a", CELLS, errors).slope(2).svg();
      assertThat(svg).contains(">a<").doesNotContain("NaN", "∞", "Infinity");
    }
  }

  @Test
  void aLongLineIsThinnedButKeepsItsExtremesAndGaps() {
    List<Point> points = new ArrayList<>();
    IntStream.range(0, 50_000).forEach(i -> points.add(new Point(i, Math.sin(i))));
    List<Point> special =
        List.of(new Point(777, 9), new Point(778, Double.NaN), new Point(779, -9));
    special.forEach(point -> points.set((int) point.x(), point));
    assertThat(new Curve("", points, true).thinned())
        .hasSizeLessThan(2100)
        .containsSequence(special);
  }

  @Test
  void labelsIgnoreTheLocale() {
    LineChart chart = LineChart.linear("x", "y").line("", CELLS, new double[] {-0.5, 0.1, 0.25});
    String plain = chart.svg();
    Locale before = Locale.getDefault();
    try {
      for (String language : List.of("de-DE", "ar-EG", "tr-TR")) {
        Locale.setDefault(Locale.forLanguageTag(language));
        assertThat(chart.svg()).isEqualTo(plain).contains(">−0.4<");
      }
    } finally {
      Locale.setDefault(before);
    }
  }

  @Property(seed = "6", tries = 1000)
  void labelsSpellTheirPositions(
      @ForAll @IntRange(min = -999, max = 999) int start,
      @ForAll @IntRange(min = 1, max = 999) int length,
      @ForAll @IntRange(min = -40, max = 40) int power) {
    double unit = Math.pow(10, power);
    List<Tick> ticks = AxisTicks.linear(start * unit, (start + length) * unit, 6);
    assertThat(ticks).hasSizeBetween(2, 7);
    for (Tick tick : ticks) {
      String number = (tick.text() + tick.exponent()).replace("×10", "e").replace('−', '-');
      assertThat(Double.parseDouble(number)).isEqualTo(tick.position());
    }
  }

  @Test
  void misuseIsRefused() {
    assertThatThrownBy(() -> LineChart.semilog("x", "y").slope(2)).hasMessageContaining("log-log");
    assertThatThrownBy(() -> LineChart.linear("x", "y").line("a", CELLS, new double[2]))
        .hasMessageContaining("3 x values but 2 y values");
  }
}
