package org.poissonkit.discretization.internal.curved;

import java.util.List;
import java.util.Optional;
import org.poissonkit.api.Field;
import org.poissonkit.api.PointSource;
import org.poissonkit.api.Readings;
import org.poissonkit.api.UnsupportedProblemException;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.spi.internal.OffGrid;

/** A curved system has readings, but takes no point sources. */
record CurvedOffGrid(CurvedGrid points) implements OffGrid {
  @Override
  public void addTo(Field f, List<PointSource> sources) {
    if (!sources.isEmpty()) {
      throw new UnsupportedProblemException("a point source needs Cartesian coordinates")
          .about(Subjects.POINT)
          .advise("give it as a narrow bump in the right side");
    }
  }

  @Override
  public Optional<String> warning(List<PointSource> sources, int order) {
    return Optional.empty();
  }

  @Override
  public Readings read(State state) {
    return new CurvedReadings(points, state);
  }
}
