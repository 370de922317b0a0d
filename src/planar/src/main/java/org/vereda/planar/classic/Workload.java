package org.vereda.planar.classic;

import org.vereda.Internal;

/** The memory that each algorithm takes, for a caller that must know it beforehand. */
@Internal
public enum Workload {
  HULL(SievedHull.BYTES_PER_VERTEX),
  KERNEL(Kernel.BYTES_PER_VERTEX),
  CLOSEST_PAIR(NearestPairSearch.BYTES_PER_VERTEX),
  POINT_LOCATION(PointLocation.BYTES_PER_VERTEX),
  INTERSECTIONS(SegmentIntersections.BYTES_PER_VERTEX),
  PARTITION(MonotonePartition.BYTES_PER_VERTEX);

  /** What the exact coordinates of a curved family add to each vertex, as measured. */
  private static final long BYTES_PER_CURVED_VERTEX = 400;

  private final long bytesPerVertex;

  Workload(long bytesPerVertex) {
    this.bytesPerVertex = bytesPerVertex;
  }

  /** Among straight lines. */
  public long bytes(long vertices) {
    return vertices * bytesPerVertex;
  }

  public long bytesAmongCurves(long vertices) {
    return vertices * (bytesPerVertex + BYTES_PER_CURVED_VERTEX);
  }
}
