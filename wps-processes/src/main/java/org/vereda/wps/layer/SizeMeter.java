package org.vereda.wps.layer;

import org.locationtech.jts.geom.Geometry;
import org.vereda.wps.limits.Limit;
import org.vereda.wps.limits.MemoryBudget;

/** Counts a growing layer against its limit and against the job's memory. */
final class SizeMeter {
  // What JTS and GeoTools objects take with compressed pointers.
  private static final int BYTES_PER_FEATURE = 200;
  private static final int BYTES_PER_PART = 120;
  static final int BYTES_PER_VERTEX = 44;
  private static final int BYTES_PER_VALUE = 32;

  /** Memory is claimed in steps, to keep off the budget's lock. */
  private static final int STEP_BYTES = 1 << 16;

  private final String name;
  private final Limit limit;
  private final long mostVertices;
  private final MemoryBudget.Share memory;
  private final String remedy;
  private long vertices;
  private long unclaimedBytes;

  SizeMeter(String name, Limit limit, MemoryBudget.Share memory, String remedy) {
    this.name = name;
    this.limit = limit;
    this.mostVertices = limit.value();
    this.memory = memory;
    this.remedy = remedy;
  }

  /**
   * @param textBytes what the values hold besides their own objects
   */
  void add(Geometry geometry, int values, long textBytes) {
    int points = geometry.getNumPoints();
    vertices += points;
    if (vertices > mostVertices) {
      limit.check(name, vertices);
    }
    unclaimedBytes += bytesOf(geometry, values, textBytes);
    if (unclaimedBytes >= STEP_BYTES) {
      memory.reserve(unclaimedBytes, remedy);
      unclaimedBytes = 0;
    }
  }

  static long bytesOf(Geometry geometry, int values, long textBytes) {
    return bytesOf(geometry) + (long) BYTES_PER_VALUE * values + textBytes;
  }

  /** What a feature takes without its values. */
  static long bytesOf(Geometry geometry) {
    return bytesOf(geometry.getNumGeometries(), geometry.getNumPoints());
  }

  private static long bytesOf(long parts, long points) {
    return BYTES_PER_FEATURE + BYTES_PER_PART * parts + BYTES_PER_VERTEX * points;
  }
}
