package org.poissonkit.numerics.internal.transform;

import org.poissonkit.numerics.internal.Engine;
import org.poissonkit.numerics.internal.Scratch;
import org.poissonkit.numerics.internal.Tile;

/**
 * The transforms along both axes of some planes of a field, while they are in cache. Immutable and
 * thread-safe.
 *
 * <p>The x lines of a plane already form the rows of a tile, so y is transformed first. One
 * transposition then makes a tile for x. The modes stay transposed: mode (i, j) of a plane is at
 * {@code i · ny + j} from its start. Small planes go side by side, so that loops stay long.
 */
public final class PlaneTransform {
  /** Where the points come from. */
  @FunctionalInterface
  public interface Source {
    /** Writes x line j of plane k. */
    void line(int j, int k, double[] into, int offset);
  }

  /**
   * Where the planes are: x line j of plane k starts at {@code start + j · line + k · plane}. The
   * modes of a plane overwrite what lies between its lines too.
   */
  @SuppressWarnings("ArrayRecordComponent") // A view, never compared.
  public record Planes(double[] values, int start, int line, int plane) {}

  private final TileTransform forwardX;
  private final TileTransform forwardY;
  private final TileTransform backwardX;
  private final TileTransform backwardY;
  private final int nx;
  private final int ny;

  /** For any engine but the scalar one. */
  public PlaneTransform(Transform x, Transform y, Engine engine) {
    forwardX = new TileTransform(x.forward, engine);
    forwardY = new TileTransform(y.forward, engine);
    backwardX = new TileTransform(x.backward, engine);
    backwardY = new TileTransform(y.backward, engine);
    nx = x.size();
    ny = y.size();
  }

  /** The number of planes that it is best to pass in one call. */
  public int planesAtOnce() {
    return Math.max(1, Math.min(forwardY.width() / nx, forwardX.width() / ny));
  }

  /** Writes the modes of a given number of planes, from plane k onwards. */
  public void forward(Source points, Planes modes, int k, int count, Scratch scratch) {
    Tile alongY = forwardY.tile(count * nx, scratch, null);
    for (int p = 0; p < count; p++) {
      for (int j = 0; j < ny; j++) {
        points.line(j, k + p, alongY.rows()[j], alongY.start() + p * nx);
      }
    }
    forwardY.run(alongY, count * nx);
    int share = Math.min(ny, forwardX.share(ny));
    Tile alongX = forwardX.tile(count * share, scratch, alongY);
    for (int j = 0; j < ny; j += share) {
      int lines = Math.min(share, ny - j);
      for (int p = 0; p < count; p++) {
        alongX.gather(alongY.rows(), j, alongY.start() + p * nx, nx, p * lines, lines);
      }
      forwardX.run(alongX, count * lines);
      for (int p = 0; p < count; p++) {
        int at = modes.start() + (k + p) * modes.plane() + j;
        for (int i = 0; i < nx; i++) {
          System.arraycopy(
              alongX.rows()[i], alongX.start() + p * lines, modes.values(), at + i * ny, lines);
        }
      }
    }
  }

  /** Turns the modes of a given number of planes back into points, in place. */
  public void backward(Planes field, int k, int count, Scratch scratch) {
    Tile alongY = backwardY.tile(count * nx, scratch, null);
    int share = Math.min(ny, backwardX.share(ny));
    Tile alongX = backwardX.tile(count * share, scratch, alongY);
    for (int j = 0; j < ny; j += share) {
      int lines = Math.min(share, ny - j);
      for (int p = 0; p < count; p++) {
        int at = field.start() + (k + p) * field.plane() + j;
        for (int i = 0; i < nx; i++) {
          System.arraycopy(
              field.values(), at + i * ny, alongX.rows()[i], alongX.start() + p * lines, lines);
        }
      }
      backwardX.run(alongX, count * lines);
      for (int p = 0; p < count; p++) {
        alongX.scatter(alongY.rows(), j, alongY.start() + p * nx, nx, p * lines, lines);
      }
    }
    backwardY.run(alongY, count * nx);
    for (int p = 0; p < count; p++) {
      int at = field.start() + (k + p) * field.plane();
      for (int j = 0; j < ny; j++) {
        System.arraycopy(
            alongY.rows()[j], alongY.start() + p * nx, field.values(), at + j * field.line(), nx);
      }
    }
  }
}
