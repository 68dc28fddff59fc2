package org.poissonkit.examples.vortex;

import org.poissonkit.api.InvalidInputException;
import org.poissonkit.examples.common.FlowCommand;
import org.poissonkit.examples.common.Loops;
import org.poissonkit.report.FieldMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The wake that grows behind a circular cylinder, with Re = UD/ν. */
@Command(name = "cylinder", description = "An impulsively started cylinder, by vortex-in-cell.")
public final class CylinderCommand extends FlowCommand<Cylinder> {
  @Option(
      names = "--period",
      paramLabel = "L",
      description = "The period along the axis, in diameters; 0 for a plane flow.")
  double period = 0.2;

  CylinderCommand() {
    super(/* fewestCells= */ 24, /* cells= */ 150, /* reynolds= */ 1000, /* end= */ 3);
  }

  @Override
  protected Cylinder start(int cells, double reynolds) {
    if (!(period >= 0 && period <= 100)) {
      throw new InvalidInputException("--period must be from 0 to 100, not " + period);
    }
    return new Cylinder(cells, reynolds, period);
  }

  @Override
  protected FieldMap picture(Cylinder cylinder) {
    double limit = Loops.largest(cylinder.vorticity().get(2)) / 4;
    return cylinder.section(2).range(-limit, limit);
  }
}
