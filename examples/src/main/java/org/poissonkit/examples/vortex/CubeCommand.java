package org.poissonkit.examples.vortex;

import org.poissonkit.examples.common.FlowCommand;
import org.poissonkit.report.FieldMap;
import picocli.CommandLine.Command;

/** The wake that grows behind a cube on a floor, with Re = UL/ν. */
@Command(name = "cube", description = "A cube on a no-slip floor, by vortex-in-cell.")
public final class CubeCommand extends FlowCommand<Cube> {
  CubeCommand() {
    super(/* fewestCells= */ 16, /* cells= */ 64, /* reynolds= */ 300, /* end= */ 6);
  }

  @Override
  protected Cube start(int cells, double reynolds) {
    return new Cube(cells, reynolds, 1);
  }

  @Override
  protected FieldMap picture(Cube cube) {
    return cube.section(2).range(-8, 8);
  }
}
