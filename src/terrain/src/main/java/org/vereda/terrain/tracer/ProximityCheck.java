package org.vereda.terrain.tracer;

import java.util.List;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.noding.MCIndexNoder;
import org.locationtech.jts.noding.SegmentIntersector;
import org.locationtech.jts.noding.SegmentString;

/** Finds out whether lines come close anywhere but at the vertices that they share. */
final class ProximityCheck implements SegmentIntersector {
  private final double distance;
  private boolean found;

  private ProximityCheck(double distance) {
    this.distance = distance;
  }

  static boolean isAnywhere(List<? extends SegmentString> lines, double distance) {
    ProximityCheck crowding = new ProximityCheck(distance);
    // The index does not pair the segments of a monotone run. Only a short one can crowd them.
    if (lines.stream().anyMatch(crowding::hasShortSegment)) {
      return true;
    }
    new MCIndexNoder(crowding, distance).computeNodes(lines);
    return crowding.found;
  }

  @Override
  public void processIntersections(SegmentString one, int i, SegmentString other, int j) {
    Coordinate a = one.getCoordinate(i);
    Coordinate b = one.getCoordinate(i + 1);
    Coordinate c = other.getCoordinate(j);
    Coordinate d = other.getCoordinate(j + 1);
    boolean sharesA = a.equals2D(c) || a.equals2D(d);
    boolean sharesC = c.equals2D(a) || c.equals2D(b);
    if (sharesA || b.equals2D(c) || b.equals2D(d)) {
      found |= isNear(sharesA ? b : a, c, d) || isNear(sharesC ? d : c, a, b);
    } else {
      found |= Distance.segmentToSegment(a, b, c, d) <= distance;
    }
  }

  @Override
  public boolean isDone() {
    return found;
  }

  private boolean hasShortSegment(SegmentString line) {
    for (int i = 1; i < line.size(); i++) {
      if (Patch.distance(line.getCoordinate(i - 1), line.getCoordinate(i)) <= distance) {
        return true;
      }
    }
    return false;
  }

  private boolean isNear(Coordinate point, Coordinate from, Coordinate to) {
    return Distance.pointToSegment(point, from, to) <= distance;
  }
}
