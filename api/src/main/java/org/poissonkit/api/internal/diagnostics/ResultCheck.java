package org.poissonkit.api.internal.diagnostics;

import org.poissonkit.api.Field;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.RightSide;
import org.poissonkit.spi.internal.BuiltInBackend;

/**
 * Checks the results of a plug-in's backend for NaN and infinity. The built-in backends check their
 * own.
 */
public record ResultCheck(Backend backend, DiscreteSystem system) {
  /** Throws unless a steady solution is finite. If the data is at fault, the error says where. */
  public void ofSolve(RightSide b, Field u, double defect) {
    require(u, defect, () -> b.copyTo(Memory.doubles(system.rows().size(), Subjects.RHS)));
  }

  /** Throws unless u is finite after a time step, whose data has been checked already. */
  public void ofStep(Field u) {
    require(u, 0, () -> {});
  }

  private void require(Field u, double defect, Runnable checkData) {
    if (backend instanceof BuiltInBackend) {
      return;
    }
    int at = Checks.firstNotFinite(u, system.unknowns()).orElse(-1);
    if (at >= 0 || !Double.isFinite(defect)) {
      checkData.run();
      String flaw =
          Double.isFinite(defect)
              ? u.values()[at] + " at " + Checks.position(u.grid(), at)
              : "the defect " + defect;
      throw new InvalidInputException(
          "the backend "
              + backend.name()
              + " returned "
              + flaw
              + ", although the data are finite; it has a fault, or the solve overflowed");
    }
  }
}
