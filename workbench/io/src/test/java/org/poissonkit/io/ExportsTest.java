package org.poissonkit.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;

class ExportsTest {
  @TempDir Path folder;

  @Test
  void matrixMarketSumsRepeatedColumns() {
    SmallSystem system = new SmallSystem();
    MatrixMarket.writeMatrix(system, folder.resolve("a.mtx"));
    MatrixMarket.writeRightSide(system, folder.resolve("b.mtx"));
    assertThat(folder.resolve("a.mtx"))
        .hasContent(
            """
        %%MatrixMarket matrix coordinate real general
        3 3 5
        1 1 -2.0
        1 2 0.1
        2 2 0.3333333333333333
        3 1 1.0E-300
        3 3 5.0
        """);
    assertThat(folder.resolve("b.mtx"))
        .hasContent("%%MatrixMarket matrix array real general\n3 1\n0.7\n-4.0\n0.0");
  }

  @Test
  void aSeriesListsEachStepAsItComes() {
    Grid grid = Grid.nodes(Samples.X);
    VtkFields fields = VtkFields.on(grid).scalar("u", Field.zeros(grid));
    Path list = folder.resolve("flow.pvd");
    VtkSeries series = VtkSeries.create(list);
    series.add(0, fields);
    assertThat(list).content().contains("flow_0000.vtr").endsWith("</VTKFile>\n");
    series.add(0.5, fields);
    assertThatThrownBy(() -> series.add(0.5, fields)).hasMessageContaining("0.5 after 0.5");
    assertThat(list).content().contains("flow_0000.vtr", "timestep=\"0.5\" file=\"flow_0001.vtr\"");
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("flow.pvd", "flow_0000.vtr", "flow_0001.vtr");
  }

  @Test
  void fieldsNeedTheirOwnNamesAndOneGrid() {
    Field u = Field.zeros(Grid.nodes(Samples.X));
    VtkFields fields = VtkFields.on(u.grid()).scalar("u", u);
    assertThatThrownBy(() -> fields.vector("u", u)).hasMessageContaining("two fields");
    assertThatThrownBy(() -> fields.vector("v")).hasMessageContaining("1 to 3");
    assertThatThrownBy(() -> fields.scalar("p", Field.zeros(Grid.cells(Samples.X))))
        .hasMessageContaining("must be on");
  }
}
