package org.vereda.terrain.draft;

import static org.vereda.terrain.tin.Tin.NONE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.index.hprtree.HPRtree;

/** The outline of a draft and of its holes, indexed to find where a line comes onto the terrain. */
final class MeshBoundary {
  /**
   * A place on the boundary.
   *
   * @param distance how far along the line it is
   * @param corner the vertex where its boundary edge starts
   */
  record Entry(double distance, Coordinate place, int corner) {}

  private record Edge(LineSegment segment, int corner) {}

  private final HPRtree edges = new HPRtree();
  private final double reach;

  MeshBoundary(MutableTin draft) {
    reach = draft.reach();
    for (int edge = 0; edge < 3 * draft.faceCount(); edge++) {
      if (draft.twin(edge) == NONE) {
        int a = draft.origin(edge);
        int b = draft.target(edge);
        LineSegment segment = new LineSegment(draft.x(a), draft.y(a), draft.x(b), draft.y(b));
        Envelope envelope = new Envelope(segment.p0, segment.p1);
        envelope.expandBy(reach);
        edges.insert(envelope, new Edge(segment, a));
      }
    }
  }

  /**
   * Where a line crosses the boundary inwards, or starts on it, or grazes its corners, in order.
   */
  List<Entry> entries(LineSegment line) {
    List<Entry> entries = new ArrayList<>();
    edges.query(new Envelope(line.p0, line.p1), edge -> addEntries(line, (Edge) edge, entries));
    entries.sort(Comparator.comparingDouble(Entry::distance).thenComparingInt(Entry::corner));
    return entries;
  }

  private void addEntries(LineSegment line, Edge edge, List<Entry> entries) {
    LineSegment boundary = edge.segment;
    if (line.distance(boundary.p0) <= reach) {
      entries.add(new Entry(line.p0.distance(boundary.p0), boundary.p0, edge.corner));
    }
    if (boundary.distance(line.p0) <= reach) {
      entries.add(new Entry(0, boundary.closestPoint(line.p0), edge.corner));
    } else if (line.orientationIndex(boundary.p0) > 0
        && line.orientationIndex(boundary.p1) < 0
        && boundary.orientationIndex(line.p0) < 0
        && boundary.orientationIndex(line.p1) > 0) {
      double left = line.distancePerpendicular(boundary.p0);
      double both = left + line.distancePerpendicular(boundary.p1);
      Coordinate crossing = boundary.pointAlong(both > 0 ? left / both : 0);
      entries.add(new Entry(line.p0.distance(crossing), crossing, edge.corner));
    }
  }
}
