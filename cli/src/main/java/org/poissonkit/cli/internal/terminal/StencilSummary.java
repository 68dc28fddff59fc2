package org.poissonkit.cli.internal.terminal;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.poissonkit.analysis.ResolvingPower;
import org.poissonkit.analysis.SchemeAnalysis;
import org.poissonkit.analysis.internal.LeadingError;
import org.poissonkit.analysis.internal.Weight;
import org.poissonkit.discretization.Stencil;
import org.poissonkit.discretization.internal.stencil.SymbolZeros;
import org.poissonkit.spi.Scheme;
import org.poissonkit.study.internal.TextColumns;

/** The analysis of a scheme, for people. */
public final class StencilSummary {
  private StencilSummary() {}

  public static String of(Scheme scheme, List<SchemeAnalysis> analyses) {
    StringBuilder text = new StringBuilder(scheme.name() + ": " + scheme.description() + "\n");
    text.append(
        scheme instanceof Stencil stencil
            ? "  L = " + stencil.left() + "\n  M = " + stencil.right() + "\n"
            : "  It claims order "
                + scheme.order()
                + ". It is no pair of polynomials, so it has no exact weights or leading\n"
                + "  error to show; its symbol is measured on a periodic grid of equal spacing.\n");
    for (SchemeAnalysis analysis : analyses) {
      text.append('\n').append(analysis.dimension()).append("D: ");
      if (scheme instanceof Stencil stencil) {
        text.append(derived(stencil, analysis));
      } else if (analysis.obstacle().isPresent()) {
        text.append("not measured, as ").append(analysis.obstacle().get()).append('\n');
      } else {
        text.append(
                analysis.isConsistent()
                    ? String.format(Locale.ROOT, "measured order %.1f\n", analysis.order())
                    : "inconsistent with the Laplacian\n")
            .append(zeros(analysis.leftZero(), analysis.rightZero()));
      }
      text.append(resolvingPower(analysis));
    }
    return text.toString();
  }

  private static String derived(Stencil stencil, SchemeAnalysis analysis) {
    LeadingError equal = LeadingError.of(stencil, analysis.dimension(), true);
    LeadingError unequal = LeadingError.of(stencil, analysis.dimension(), false);
    String verdict =
        !analysis.isConsistent()
            ? "inconsistent with the Laplacian"
            : "order "
                + equal.order()
                + (unequal.order() < equal.order() ? ", at equal spacing only" : "");
    TextColumns errors = new TextColumns().row("  L u - M lap u", "order", "leading term");
    errors.row(analysis.dimension() == 1 ? "" : "  equal spacing", order(equal), equal.toString());
    if (analysis.dimension() > 1) {
      errors.row("  unequal spacing", order(unequal), unequal.toString());
    }
    TextColumns weights = new TextColumns().row("  offset", "points", "h^2 L", "M");
    for (Weight weight : Weight.of(stencil, analysis.dimension())) {
      weights.row(
          "  " + tuple(weight.offset()),
          String.valueOf(weight.points()),
          weight.left().toString(),
          weight.right().toString());
    }
    return verdict
        + "\n"
        + zeros(analysis.leftZero(), analysis.rightZero())
        + "\n"
        + weights
        + "\n"
        + errors;
  }

  private static String order(LeadingError error) {
    return error.order() > 0 ? String.valueOf(error.order()) : "none";
  }

  private static String zeros(Optional<List<Double>> left, Optional<List<Double>> right) {
    return left.map(
                zero ->
                    "  L vanishes at "
                        + SymbolZeros.describe(zero)
                        + ": a spurious mode, which spoils any solve\n")
            .orElse("")
        + right
            .map(
                zero ->
                    "  M vanishes at "
                        + SymbolZeros.describe(zero)
                        + ": that wave in f does not reach u\n")
            .orElse("");
  }

  private static String resolvingPower(SchemeAnalysis analysis) {
    if (analysis.resolvingPower().isEmpty()) {
      return "";
    }
    int columns = analysis.dimension() == 1 ? 2 : 3;
    TextColumns table = new TextColumns();
    table.row(
        List.of("  error", "points per wavelength on an axis", "in the worst direction")
            .subList(0, columns));
    for (ResolvingPower power : analysis.resolvingPower()) {
      table.row(
          List.of(
                  String.format(Locale.ROOT, "  %.0e", power.error()),
                  String.format(Locale.ROOT, "%.1f", power.alongAxis()),
                  String.format(
                      Locale.ROOT, "%.1f %s", power.worst(), tuple(power.worstDirection())))
              .subList(0, columns));
    }
    return "\n" + table;
  }

  private static String tuple(List<Integer> numbers) {
    return numbers.stream().map(String::valueOf).collect(Collectors.joining(", ", "(", ")"));
  }
}
