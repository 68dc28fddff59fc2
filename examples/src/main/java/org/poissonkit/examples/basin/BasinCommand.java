package org.poissonkit.examples.basin;

import java.util.List;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Domain;
import org.poissonkit.api.Grid;
import org.poissonkit.examples.common.FlowCommand;
import org.poissonkit.report.Colours;
import org.poissonkit.report.FieldMap;
import picocli.CommandLine.Command;

/** Vortices of Γ = ±1 that pair, merge and follow the coast of a lake, with Re = Γ/ν. */
@Command(name = "basin", description = "Plane vortices inside an irregular coast, by multigrid.")
public final class BasinCommand extends FlowCommand<Basin> {
  /** Three bays, with a round headland that reaches into one of them. */
  private static final Domain LAKE =
      Domain.where(
              (x, y, z) -> {
                double angle = Math.atan2(y, x);
                return Math.hypot(x, y)
                    - 0.92
                    - 0.17 * Math.cos(3 * angle)
                    - 0.06 * Math.sin(5 * angle);
              })
          .minus(Domain.ball(0.22, 1, 0.2));

  private static final List<Vortex> VORTICES =
      List.of(
          new Vortex(-0.15, 0.05, 1, 0.1),
          new Vortex(0.15, 0.1, 1, 0.1),
          new Vortex(-0.4, 0.6, -1, 0.1),
          new Vortex(0.55, -0.15, -1, 0.1),
          new Vortex(-0.45, -0.45, -1, 0.1),
          new Vortex(-0.2, -0.6, -1, 0.1),
          new Vortex(0.1, 0.5, 1, 0.1));

  BasinCommand() {
    super(/* fewestCells= */ 24, /* cells= */ 256, /* reynolds= */ 5000, /* end= */ 3);
  }

  @Override
  protected Basin start(int cells, double reynolds) {
    Axis side = Axis.uniform(-1.2, 1.2, cells);
    return new Basin(Grid.nodes(side, side), LAKE, 1 / reynolds, VORTICES);
  }

  @Override
  protected FieldMap picture(Basin basin) {
    return FieldMap.of(basin.vorticity()).label("ω").colours(Colours.DIVERGING);
  }
}
