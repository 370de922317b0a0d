package org.vereda.planar.noding;

import java.util.function.IntUnaryOperator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.vereda.planar.collect.IntList;
import org.vereda.planar.tiles.ObliqueCuts;

/** Some segments that may conflict with each other, to be parted by oblique cuts. */
record SegmentGroup(Segments segments, int[] members, double margin) implements ObliqueCuts.Lines {
  /** Bounds the rounding error of a distance from the cut, as a share of the way from the pivot. */
  private static final double ERROR = 0x1p-50;

  @Override
  public int size() {
    return members.length;
  }

  @Override
  public LineSegment edge(int line) {
    int segment = members[line];
    return new LineSegment(
        segments.startX(segment),
        segments.startY(segment),
        segments.endX(segment),
        segments.endY(segment));
  }

  /**
   * A segment keeps to a side if both ends are further from the cut than the margin. One end may
   * instead be the pivot, since spokes that leave one point to different sides cannot conflict.
   */
  @Override
  public IntUnaryOperator sidesOf(LineSegment cut) {
    Coordinate pivot = cut.p0;
    double length = Math.abs(cut.p1.x - pivot.x) + Math.abs(cut.p1.y - pivot.y);
    double alongX = (cut.p1.x - pivot.x) / length;
    double alongY = (cut.p1.y - pivot.y) / length;
    return other -> {
      int segment = members[other];
      double ax = segments.startX(segment) - pivot.x;
      double ay = segments.startY(segment) - pivot.y;
      double bx = segments.endX(segment) - pivot.x;
      double by = segments.endY(segment) - pivot.y;
      int first = side(alongX, alongY, ax, ay);
      int second = side(alongX, alongY, bx, by);
      if (ax == 0 && ay == 0) {
        return second;
      }
      return first == second || (bx == 0 && by == 0) ? first : 0;
    };
  }

  /** The segments that do not keep to the other side of a cut. */
  SegmentGroup side(ObliqueCuts.Cut cut, int side) {
    IntList kept = new IntList(members.length);
    for (int line = 0; line < members.length; line++) {
      if (cut.sides()[line] != -side) {
        kept.add(members[line]);
      }
    }
    return new SegmentGroup(segments, kept.toArray(), margin);
  }

  private int side(double alongX, double alongY, double x, double y) {
    double distance = alongX * y - alongY * x;
    double clearance = margin + ERROR * (Math.abs(x) + Math.abs(y));
    return distance > clearance ? 1 : distance < -clearance ? -1 : 0;
  }
}
