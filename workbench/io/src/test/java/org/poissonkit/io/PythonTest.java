package org.poissonkit.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Coordinates;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;

/** Our files in the hands of NumPy, SciPy and VTK, and NumPy's in ours. */
@Tag("system")
class PythonTest {
  @TempDir Path folder;

  @Test
  void xarrayOpensOurNetCdf() throws IOException {
    Field box = Samples.linear(Grid.nodes(Samples.X.periodic(), Samples.Y, Samples.Z));
    box.set(1, 2, 3, Double.NaN);
    ArrayFiles.write(box, folder.resolve("box.nc"));
    Grid globe =
        Grid.cells(Axis.uniform(-90, 90, 3), Axis.uniform(0, 360, 4))
            .in(Coordinates.spherical("lat", "lon"));
    List<Field> gradient = List.of(Field.zeros(globe), Samples.linear(globe));
    try (OutputFile file = ArrayFiles.stage("gradient", gradient, folder.resolve("globe.nc"))) {
      file.commit();
    }
    String script =
        """
        import warnings, xarray
        warnings.simplefilter('ignore')
        for engine in 'netcdf4', 'scipy':
            u = xarray.open_dataset('box.nc', engine=engine).u
            g = xarray.open_dataset('globe.nc', engine=engine).gradient_lon
            print(u.dims, u.shape, int(u.isnull().sum()), float(abs(u - u.x - 10 * u.y - 100 * u.z).max()),
                  g.dims, g.lon.values, g.lat.units, float(abs(g - g.lat - 10 * g.lon).max()))
        """;
    assertThat(Python.run(folder, script).lines())
        .hasSize(2)
        .containsOnly(
            "('z', 'y', 'x') (5, 3, 3) 1 0.0 ('lat', 'lon') [ 45. 135. 225. 315.] degrees_north 0.0");
  }

  @Test
  void numpyAndVtkFindEveryValueAtItsPoint() throws IOException {
    List<Grid> grids = Samples.grids();
    StringJoiner expected = new StringJoiner("\n");
    for (int n = 0; n < grids.size(); n++) {
      Grid grid = grids.get(n);
      for (String extension : List.of(".npy", ".csv", ".vtr")) {
        ArrayFiles.write(Samples.linear(grid), folder.resolve(n + extension));
      }
      expected.add(
          IntStream.range(0, grid.dimension()).mapToObj(grid::size).toList()
              + (grid.isLaidOutOn(Layout.CELLS) ? " cells" : " points"));
    }
    String script =
        """
        import glob, numpy as np
        from vtkmodules.vtkIOXML import vtkXMLRectilinearGridReader
        from vtkmodules.util.numpy_support import vtk_to_numpy
        for n in range(len(glob.glob('*.npy'))):
            u = np.load(f'{n}.npy')
            table = np.loadtxt(f'{n}.csv', delimiter=',', skiprows=1)
            assert (table[:, -1].reshape(u.shape) == u).all()
            assert np.allclose(table[:, :-1] @ [1, 10, 100][:u.ndim], table[:, -1], rtol=1e-14)
            reader = vtkXMLRectilinearGridReader()
            reader.SetFileName(f'{n}.vtr')
            reader.Update()
            g = reader.GetOutput()
            cells = g.GetCellData().HasArray('u')
            values = vtk_to_numpy((g.GetCellData() if cells else g.GetPointData()).GetScalars())
            assert (values == u.ravel('F')).all()
            if cells:
                at = [np.reshape(g.GetCell(i).GetBounds(), (3, 2)).mean(1) for i in range(u.size)]
            else:
                at = [g.GetPoint(i) for i in range(u.size)]
            assert np.allclose(np.dot(at, [1, 10, 100]), values, rtol=1e-14)
            print(list(u.shape), 'cells' if cells else 'points')
        """;
    assertThat(Python.run(folder, script)).isEqualTo(expected.toString());
  }

  @Test
  void vtkFindsAShellInItsTrueShapeWithCartesianVectors() throws IOException {
    Grid shell =
        Grid.nodes(Axis.uniform(1, 2, 3), Axis.uniform(-90, 60, 5), Axis.uniform(0, 360, 7))
            .in(Coordinates.spherical("r", "lat", "lon"));
    Field height = Field.sample(shell, (r, lat, lon) -> r * Math.sin(Math.toRadians(lat)));
    VtkFields.on(shell)
        .scalar("z", height)
        .vector(
            "up",
            Field.sample(shell, (r, lat, lon) -> Math.sin(Math.toRadians(lat))),
            Field.sample(shell, (r, lat, lon) -> Math.cos(Math.toRadians(lat))))
        .write(folder.resolve("shell.vts"));
    String script =
        """
        import numpy as np
        from vtkmodules.vtkIOXML import vtkXMLStructuredGridReader
        from vtkmodules.util.numpy_support import vtk_to_numpy
        reader = vtkXMLStructuredGridReader()
        reader.SetFileName('shell.vts')
        reader.Update()
        g = reader.GetOutput()
        at = vtk_to_numpy(g.GetPoints().GetData())
        assert np.allclose(vtk_to_numpy(g.GetPointData().GetScalars()), at[:, 2])
        assert np.allclose(vtk_to_numpy(g.GetPointData().GetVectors()), [0, 0, 1])
        assert np.allclose(at[:24], at[-24:])
        print(len(at), round(np.linalg.norm(at, axis=1).max(), 9))
        """;
    assertThat(Python.run(folder, script)).isEqualTo("192 2.0");
  }

  @Test
  void vtkReadsASeriesOfScalarsAndVectors() throws IOException {
    Grid grid = Grid.nodes(Samples.X, Samples.Y);
    Field p = Field.zeros(grid);
    VtkFields fields = VtkFields.on(grid).vector("v", Samples.linear(grid), p).scalar("ω <\"&>", p);
    VtkSeries series = VtkSeries.create(folder.resolve("a&b.pvd"));
    series.add(0, fields);
    p.set(3, 2, 0, Double.NaN);
    series.add(1e-5, fields);
    String script =
        """
        import xml.etree.ElementTree as tree
        from vtkmodules.vtkIOXML import vtkXMLRectilinearGridReader
        for step in tree.parse('a&b.pvd').findall('Collection/DataSet'):
            reader = vtkXMLRectilinearGridReader()
            reader.SetFileName(step.get('file'))
            reader.Update()
            data = reader.GetOutput().GetPointData()
            assert data.GetScalars().GetName() == chr(0x3c9) + ' <"&>'
            print(float(step.get('timestep')), data.GetVectors().GetTuple(11), data.GetScalars().GetValue(11))
        """;
    assertThat(Python.run(folder, script))
        .isEqualTo("0.0 (12.0, 0.0, 0.0) 0.0\n1e-05 (12.0, nan, 0.0) nan");
  }

  @Test
  void scipyReadsTheSystem() throws IOException {
    SmallSystem system = new SmallSystem();
    MatrixMarket.writeMatrix(system, folder.resolve("a.mtx"));
    MatrixMarket.writeRightSide(system, folder.resolve("b.mtx"));
    assertThat(
            Python.run(
                folder,
                "from scipy.io import mmread; print(mmread('a.mtx').toarray().tolist(), mmread('b.mtx').tolist())"))
        .isEqualTo(
            "[[-2.0, 0.1, 0.0], [0.0, 0.3333333333333333, 0.0], [1e-300, 0.0, 5.0]] [[0.7], [-4.0], [0.0]]");
  }

  @Test
  void everyVersionOrderAndTypeOfNumpyIsRead() throws IOException {
    Python.run(
        folder,
        """
        import itertools, numpy as np
        i, j, k = np.indices((3, 2, 4))
        types = 'f2 f4 f8 i1 i2 i4 i8 u1 u2 u4 u8'.split()
        for n, (v, o, e, t) in enumerate(itertools.product((1, 2, 3), 'CF', '<>', types)):
            a = (i + 3 * j + 6 * k + (200 if t[0] == 'u' else -9)).astype(e + t, order=o)
            with open(f'{t}-{n}.npy', 'wb') as f:
                np.lib.format.write_array(f, a, version=(v, 0))
        """);
    String[] names = folder.toFile().list();
    assertThat(names).hasSize(132);
    for (String name : names) {
      int first = name.startsWith("u") ? 200 : -9;
      assertThat(
              ArrayFiles.readField(
                      folder.resolve(name), Grid.cells(Samples.X, Samples.Y, Samples.Z))
                  .values())
          .as(name)
          .isEqualTo(IntStream.range(first, first + 24).asDoubleStream().toArray());
    }
  }

  @Test
  void extremeValuesConvertAsInNumpy() throws IOException {
    Python.run(
        folder,
        """
        import numpy as np
        bits = np.random.default_rng(1).integers(0, 2**64, 65536, dtype='u8')
        for t in 'f2 f4 i2 i4 i8 u2 u4 u8'.split():
            a = np.arange(65536, dtype='u2').view(t) if t[1] == '2' else bits.view(t)[:65536]
            np.save(t, a)
            with np.errstate(invalid='ignore'):
                np.save(t + '-wide', a.astype('f8'))
        """);
    Grid grid = Grid.cells(Axis.uniform(0, 1, 65536));
    for (String type : List.of("f2", "f4", "i2", "i4", "i8", "u2", "u4", "u8")) {
      double[] ours = ArrayFiles.readField(folder.resolve(type + ".npy"), grid).values();
      double[] theirs = ArrayFiles.readField(folder.resolve(type + "-wide.npy"), grid).values();
      assertThat(Arrays.mismatch(ours, theirs)).as(type).isEqualTo(-1);
    }
  }

  @Test
  void numpysTablesAreReadAndItsOtherArraysRefused() throws IOException {
    Python.run(
        folder,
        """
        import numpy as np
        x, y = np.meshgrid([-1, 0, 1, 2], [0, .25, 1], indexing='ij')
        np.savetxt('matrix.txt', x + 10 * y)
        np.savetxt('columns.txt', np.c_[y.ravel(), x.ravel(), (x + 10 * y).ravel()], header='y x u')
        np.save('edges', y[0])
        np.save('complex', x + 1j)
        np.save('objects', x.astype(object))
        np.save('structured', np.zeros((4, 3), dtype=[('shape', 'f8'), ('descr', 'i4')]))
        """);
    Grid grid = Grid.nodes(Samples.X, Samples.Y);
    for (String name : List.of("matrix.txt", "columns.txt")) {
      assertThat(ArrayFiles.readField(folder.resolve(name), grid).values())
          .isEqualTo(Samples.linear(grid).values());
    }
    assertThat(ArrayFiles.readCoordinates(folder.resolve("edges.npy"))).containsExactly(0, 0.25, 1);
    for (String kind : List.of("complex", "objects", "structured")) {
      assertThatThrownBy(() -> ArrayFiles.readField(folder.resolve(kind + ".npy"), grid))
          .hasMessageMatching(".* holds .*" + kind + ".*");
    }
  }
}
