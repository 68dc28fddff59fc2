package org.poissonkit.examples.vortex;

import org.poissonkit.examples.common.FlowCommand;
import org.poissonkit.report.FieldMap;
import picocli.CommandLine.Command;

/** Two rings that meet head-on and stretch each other, with Re = Γ/ν. */
@Command(name = "collision", description = "Two vortex rings head-on, by vortex-in-cell.")
public final class CollisionCommand extends FlowCommand<Rings> {
  CollisionCommand() {
    super(/* fewestCells= */ 28, /* cells= */ 64, /* reynolds= */ 1000, /* end= */ 4);
  }

  @Override
  protected Rings start(int cells, double reynolds) {
    return Rings.colliding(cells, 0.2, reynolds);
  }

  @Override
  protected FieldMap picture(Rings rings) {
    return rings.section(1);
  }
}
