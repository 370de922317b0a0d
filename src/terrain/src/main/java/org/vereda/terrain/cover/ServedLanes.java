package org.vereda.terrain.cover;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.vereda.Progress;
import org.vereda.terrain.draft.Cutter;
import org.vereda.terrain.draft.Label;
import org.vereda.terrain.draft.MutableTin;
import org.vereda.terrain.tin.Dem;
import org.vereda.terrain.tin.SegmentIndex;
import org.vereda.terrain.tin.Tin;

/**
 * The sides of walls along which a road runs that another road leads onto.
 *
 * <p>That may happen any distance away, so it is settled once on the lines alone, and each part of
 * a terrain then asks.
 */
final class ServedLanes {
  static final ServedLanes NONE = new ServedLanes(List.of(), 0);

  private final SegmentIndex lanes;
  private final double tolerance;

  private ServedLanes(List<Coordinate[]> lanes, double snapTolerance) {
    this.lanes = new SegmentIndex(lanes);
    tolerance = 4 * snapTolerance;
  }

  static ServedLanes of(List<Cover.Cut> cuts, SegmentIndex segments, double snapTolerance) {
    List<Envelope> overlaps = overlaps(cuts, segments, 2 * snapTolerance);
    if (overlaps.isEmpty()) {
      return NONE;
    }
    Envelope box = new Envelope();
    overlaps.forEach(box::expandToInclude);
    box.expandBy(box.getDiameter());
    AffineTransformation corners =
        new AffineTransformation(
            box.getWidth(), 0, box.getMinX(), 0, box.getHeight(), box.getMinY());
    MutableTin draft =
        new MutableTin(Tin.of(new Dem(2, 2, new double[4], corners)), Label.FREE, snapTolerance);
    Cutter cutter = new Cutter(draft);
    for (SegmentIndex.Section section : segments.near(overlaps)) {
      int label = cuts.get(section.line()).label();
      if ((label & Label.BORDER) == 0) {
        cutter.cut(section.points(), label);
      }
    }
    List<Coordinate[]> served =
        new BarrierSplitter(draft, new double[draft.faceCount()], NONE, Progress.NONE)
            .servedLanes()
            .mapToObj(
                lane ->
                    new Coordinate[] {
                      draft.position(draft.origin(lane)), draft.position(draft.target(lane))
                    })
            .toList();
    return new ServedLanes(served, snapTolerance);
  }

  /** Whether the lane on the left of an edge is served. */
  boolean includes(Coordinate from, Coordinate to) {
    Coordinate middle = LineSegment.midPoint(from, to);
    Envelope box = new Envelope(middle);
    box.expandBy(tolerance);
    return lanes.near(List.of(box)).stream()
        .map(SegmentIndex.Section::points)
        .anyMatch(
            lane ->
                (lane[1].x - lane[0].x) * (to.x - from.x)
                        + (lane[1].y - lane[0].y) * (to.y - from.y)
                    > 0);
  }

  /** The boxes of the segments of walls that a road runs along. */
  private static List<Envelope> overlaps(
      List<Cover.Cut> cuts, SegmentIndex segments, double tolerance) {
    List<Envelope> found = new ArrayList<>();
    boolean anyRoad = cuts.stream().anyMatch(cut -> Label.rank(cut.label()) > 0);
    for (Cover.Cut cut : cuts) {
      for (int i = 1; anyRoad && cut.label() == Label.WALL && i < cut.line().length; i++) {
        LineSegment wall = new LineSegment(cut.line()[i - 1], cut.line()[i]);
        Envelope box = new Envelope(wall.p0, wall.p1);
        box.expandBy(tolerance);
        if (segments.near(List.of(box)).stream()
            .anyMatch(
                near ->
                    Label.rank(cuts.get(near.line()).label()) > 0
                        && runsAlong(near.points(), wall, tolerance))) {
          found.add(box);
        }
      }
    }
    return found;
  }

  /** Two segments overlap if two places, each an end of one of them, lie on both. */
  private static boolean runsAlong(Coordinate[] road, LineSegment wall, double tolerance) {
    for (int i = 1; i < road.length; i++) {
      LineSegment segment = new LineSegment(road[i - 1], road[i]);
      Envelope common = new Envelope();
      for (Coordinate end : List.of(segment.p0, segment.p1, wall.p0, wall.p1)) {
        if (segment.distance(end) <= tolerance && wall.distance(end) <= tolerance) {
          common.expandToInclude(end);
        }
      }
      if (common.getDiameter() > tolerance) {
        return true;
      }
    }
    return false;
  }
}
