package org.poissonkit.numerics.internal.transform;

import java.util.ArrayList;
import java.util.List;

/** A fast transform as the sum that defines it. Type 0 is the periodic one. */
record Basis(int type, boolean sine, int cells) {
  /** Every transform of one length. */
  static List<Basis> all(int cells) {
    List<Basis> all = new ArrayList<>(List.of(new Basis(0, false, cells)));
    for (int type = 1; type <= 4; type++) {
      all.add(new Basis(type, false, cells));
      all.add(new Basis(type, true, cells));
    }
    all.removeIf(basis -> basis.type == 1 && basis.sine && cells == 1);
    return all;
  }

  Transform transform() {
    return switch (type) {
      case 0 -> Transform.periodic(cells);
      case 1 -> Transform.typeOne(sine, cells);
      case 2 -> Transform.typeTwo(sine, cells);
      case 3 -> Transform.typeThree(sine, cells);
      default -> Transform.typeFour(sine, cells);
    };
  }

  /** The angle is reduced in whole numbers, so that this stays exact on a long line. */
  double shape(int mode, int point) {
    long period = 8L * cells;
    long turns = (long) quarterWaves(mode) * halfCells(point) % period;
    double angle = 2 * Math.PI * (turns > period / 2 ? turns - period : turns) / period;
    return sine || (type == 0 && 2 * mode > cells) ? Math.sin(angle) : Math.cos(angle);
  }

  private int quarterWaves(int mode) {
    return type == 0 ? 4 * mode : 2 * mode + (type > 2 ? 1 : sine ? 2 : 0);
  }

  private int halfCells(int point) {
    return 2 * point + (type == 2 || type == 4 ? 1 : sine ? 2 : 0);
  }

  double pointWeight(int point) {
    return type != 0 && halfCells(point) % (2 * cells) == 0 ? 0.5 : 1;
  }

  double modeWeight(int mode) {
    return quarterWaves(mode) % (2 * cells) == 0 ? 0.5 : 1;
  }
}
