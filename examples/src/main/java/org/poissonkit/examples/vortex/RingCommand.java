package org.poissonkit.examples.vortex;

import org.poissonkit.examples.common.FlowCommand;
import org.poissonkit.report.FieldMap;
import picocli.CommandLine.Command;

/** A ring that travels along its axis, with Re = Γ/ν. */
@Command(name = "ring", description = "One vortex ring, by vortex-in-cell.")
public final class RingCommand extends FlowCommand<Rings> {
  RingCommand() {
    super(/* fewestCells= */ 20, /* cells= */ 64, /* reynolds= */ 2000, /* end= */ 6);
  }

  @Override
  protected Rings start(int cells, double reynolds) {
    return Rings.single(cells, 1, 0.2, reynolds);
  }

  @Override
  protected FieldMap picture(Rings ring) {
    return ring.section(1);
  }
}
