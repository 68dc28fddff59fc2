package org.poissonkit.examples.vortex;

import org.poissonkit.examples.common.FlowCommand;
import org.poissonkit.report.FieldMap;
import picocli.CommandLine.Command;

/** The wake that grows behind a sphere, with Re = UD/ν. */
@Command(name = "sphere", description = "An impulsively started sphere, by vortex-in-cell.")
public final class SphereCommand extends FlowCommand<Sphere> {
  SphereCommand() {
    super(/* fewestCells= */ 16, /* cells= */ 48, /* reynolds= */ 300, /* end= */ 4);
  }

  @Override
  protected Sphere start(int cells, double reynolds) {
    return new Sphere(cells, reynolds);
  }

  @Override
  protected FieldMap picture(Sphere sphere) {
    // The boundary layer is far stronger than the wake, and is let saturate.
    return sphere.section(1).range(-10, 10);
  }
}
