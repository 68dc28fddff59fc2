package org.poissonkit.discretization.internal;

import java.util.List;
import java.util.function.ObjIntConsumer;
import org.poissonkit.spi.Box;
import org.poissonkit.spi.SparseRows;
import org.poissonkit.spi.ThreePointLine;

/** A row for each unknown of a box, whose entries a rule gives. */
record BoxRows(Box box, ObjIntConsumer<Entries> rule) implements SparseRows {
  /** The rows of {@code Dx + Dy + Dz + λ}, for three-point line operators. */
  static BoxRows of(Box box, List<ThreePointLine> lines, double lambda) {
    return new BoxRows(
        box,
        (entries, row) -> {
          double diagonal = lambda;
          int stride = 1;
          for (ThreePointLine line : lines) {
            int size = line.size();
            int i = row / stride % size;
            diagonal += line.diagonal(i);
            if (line.lower(i) != 0) {
              entries.add(row + (i == 0 ? size - 1 : -1) * stride, line.lower(i));
            }
            if (line.upper(i) != 0) {
              entries.add(row + (i == size - 1 ? 1 - size : 1) * stride, line.upper(i));
            }
            stride *= size;
          }
          entries.add(row, diagonal);
        });
  }

  @Override
  public int size() {
    return box.count();
  }

  @Override
  public int point(int column) {
    return box.point(column);
  }

  @Override
  public void row(int row, Entries entries) {
    rule.accept(entries, row);
  }
}
