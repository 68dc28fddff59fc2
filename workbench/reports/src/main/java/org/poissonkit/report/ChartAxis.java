package org.poissonkit.report;

import java.util.DoubleSummaryStatistics;

/** What a chart shows along one axis. */
record ChartAxis(String label, boolean logarithmic) {
  /** Where a value lies along the axis; not finite if it cannot be shown. */
  double position(double value) {
    return logarithmic ? Math.log10(value) : Scale.canShow(value) ? value : Double.NaN;
  }

  /** An axis that spans the positions, with a margin at each end. */
  Scale scale(DoubleSummaryStatistics positions, int pixels) {
    double low = positions.getCount() == 0 ? 0 : positions.getMin();
    double high = positions.getCount() == 0 ? 1 : positions.getMax();
    double margin = 0.05 * high - 0.05 * low;
    if (logarithmic) {
      margin = Math.max(margin, 0.02);
      return new Scale(
          label,
          low - margin,
          high + margin,
          AxisTicks.logarithmic(low - margin, high + margin, 8));
    }
    if (ColourBar.isFlat(low, high)) {
      margin = Math.abs(low) < 1e-290 ? 1 : Math.abs(low) / 10;
    }
    return Scale.linear(label, low - margin, high + margin, pixels);
  }
}
