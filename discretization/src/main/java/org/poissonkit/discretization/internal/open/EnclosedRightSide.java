package org.poissonkit.discretization.internal.open;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.spi.RightSide;

/**
 * b at every point up to the free faces, with nothing from beyond them. Some walls act by {@link
 * Images}, as each new source allows.
 */
public final class EnclosedRightSide implements RightSide.Lines {
  private final OpenBlock part;
  private final @Nullable Images images;
  private final Function<Set<Face>, RightSide.Lines> planner;
  private final Map<Set<Face>, RightSide.Lines> planned = new HashMap<>();
  private RightSide.Lines chosen;
  private List<String> warnings = List.of();

  /**
   * The right side of a whole grid or of a block.
   *
   * @param order the scheme's, if walls may act by images
   * @param planner gives the right side for a set of such walls
   */
  public EnclosedRightSide(
      OpenBlock part, OptionalInt order, Function<Set<Face>, RightSide.Lines> planner) {
    this.part = part;
    this.images = order.isPresent() ? new Images(part, order.getAsInt()) : null;
    this.planner = planner;
    chosen = planned.computeIfAbsent(images == null ? Set.of() : Set.copyOf(part.walls()), planner);
  }

  @Override
  public void load(Field rhs, BoundaryData boundary) {
    warnings = Truncated.warnings(part, rhs, boundary);
    if (images != null) {
      chosen = planned.computeIfAbsent(images.walls(rhs, boundary), planner);
    }
    chosen.load(rhs, boundary);
  }

  @Override
  public void line(int j, int k, double[] into, int offset) {
    chosen.line(j, k, into, offset);
  }

  @Override
  public void copyTo(double[] into) {
    chosen.copyTo(into);
  }

  @Override
  public InvalidInputException notFinite() {
    return chosen.notFinite();
  }

  @Override
  public void fillKnownPoints(Field u) {
    chosen.fillKnownPoints(u);
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }
}
