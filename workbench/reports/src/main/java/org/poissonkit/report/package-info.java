/**
 * Figures and reports: a {@link org.poissonkit.report.FieldMap} or {@link
 * org.poissonkit.report.LineChart} as PNG or SVG, and self-contained HTML pages of them.
 */
@NullMarked
package org.poissonkit.report;

import org.jspecify.annotations.NullMarked;
