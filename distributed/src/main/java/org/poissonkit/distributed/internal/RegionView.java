package org.poissonkit.distributed.internal;

import org.poissonkit.numerics.internal.Batch;

/**
 * The values of a region, as a view of an array in which x runs fastest.
 *
 * @param region the points that are seen
 * @param frame the points that the array holds
 */
@SuppressWarnings("ArrayRecordComponent") // A view, never compared.
record RegionView(double[] values, Region region, Region frame) {
  /** A region that fills the start of an array. */
  RegionView(double[] values, Region region) {
    this(values, region, region);
  }

  RegionView within(Region other) {
    return new RegionView(values, region.intersect(other), frame);
  }

  RegionView within(int axis, Range range) {
    return within(region.with(axis, range));
  }

  /** The position in the array of a point of the grid. */
  int at(int i, int j, int k) {
    return i
        - frame.x().first()
        + (j - frame.y().first()) * stride(1)
        + (k - frame.z().first()) * stride(2);
  }

  int stride(int axis) {
    return axis == 0 ? 1 : frame.along(axis - 1).size() * stride(axis - 1);
  }

  /** The number of rows along x; none if the region is empty. */
  int rows() {
    return region.count() == 0 ? 0 : region.y().size() * region.z().size();
  }

  /** Where a row starts, counting them with y fastest. */
  int row(int row) {
    int height = region.y().size();
    return at(
        region.x().first(), region.y().first() + row % height, region.z().first() + row / height);
  }

  /**
   * The lines along one axis, side by side along another, in a slab counted from the region's
   * first.
   */
  Batch lines(int along, int across, int slab) {
    return new Batch(
        values, row(0) + slab * stride(3 - along - across), stride(along), stride(across));
  }

  /** Copies to a view of the same shape. */
  void copyTo(RegionView other) {
    int rows = rows();
    for (int row = 0; row < rows; row++) {
      System.arraycopy(values, row(row), other.values, other.row(row), region.x().size());
    }
  }
}
