package org.vereda.planar.classic;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;
import org.vereda.Progress;
import org.vereda.planar.classic.SegmentIntersections.Path;
import org.vereda.planar.curves.Footprint;
import org.vereda.planar.curves.LineFamily;
import org.vereda.planar.curves.Plane;

/**
 * Meetings of edges that no one plane holds, such as routes all round the Earth. Each pair of edges
 * that are near each other gets a plane of its own.
 */
final class WideIntersections {
  private final LineFamily family;
  private final Consumer<Meeting> found;
  private final Set<Meeting> meetings = new HashSet<>();

  /** Where two edges of one geometry end together. That is a meeting only if more edges do. */
  private final Set<Meeting> joints = new HashSet<>();

  private record Edge(int index, int geometry, Coordinate from, Coordinate to) {
    Path labelled(int label) {
      return new Path(label, List.of(from, to));
    }

    Edge part(Coordinate start, Coordinate end) {
      return new Edge(index, geometry, start, end);
    }
  }

  private WideIntersections(LineFamily family, Consumer<Meeting> found) {
    this.found = found;
    this.family = family;
  }

  static void find(
      LineFamily family, List<Path> paths, Consumer<Meeting> found, Progress progress) {
    List<Edge> edges = edges(paths);
    List<Envelope> boxes = edges.stream().map(e -> Footprint.of(family, e.from, e.to)).toList();
    STRtree index = new STRtree();
    edges.forEach(edge -> index.insert(boxes.get(edge.index), edge));
    WideIntersections search = new WideIntersections(family, found);
    for (Edge edge : edges) {
      progress.report((double) edge.index / edges.size());
      for (Object near : index.query(boxes.get(edge.index))) {
        if (near instanceof Edge other && edge.index < other.index) {
          search.add(edge, other);
        }
      }
    }
  }

  private void add(Edge a, Edge b) {
    Optional<Plane<?>> plane = family.planeAround(a.from, a.to, b.from, b.to);
    if (plane.isPresent()) {
      SegmentIntersections.find(
          plane.get(),
          List.of(a.labelled(0), b.labelled(1)),
          meeting -> add(a, b, meeting.position()));
    } else if (family.distance(a.from, b.from) <= 2 * (length(a) + length(b))) {
      // Shorter edges either fit in a plane or are too far apart to meet.
      Edge longer = length(a) > length(b) ? a : b;
      Edge shorter = length(a) > length(b) ? b : a;
      Coordinate middle = family.along(longer.from, longer.to, 0.5);
      add(shorter, longer.part(longer.from, middle));
      add(shorter, longer.part(middle, longer.to));
    }
  }

  private void add(Edge a, Edge b, Coordinate position) {
    Meeting meeting =
        new Meeting(Math.min(a.geometry, b.geometry), Math.max(a.geometry, b.geometry), position);
    boolean isJoint = a.geometry == b.geometry && endsAt(a, position) && endsAt(b, position);
    if ((!isJoint || !joints.add(meeting)) && meetings.add(meeting)) {
      found.accept(meeting);
    }
  }

  private boolean endsAt(Edge edge, Coordinate position) {
    return family.distance(edge.from, position) == 0 || family.distance(edge.to, position) == 0;
  }

  private double length(Edge edge) {
    return family.distance(edge.from, edge.to);
  }

  private static List<Edge> edges(List<Path> paths) {
    List<Edge> edges = new ArrayList<>();
    for (Path path : paths) {
      List<Coordinate> vertices = path.vertices();
      for (int i = 1; i < vertices.size(); i++) {
        if (!vertices.get(i - 1).equals2D(vertices.get(i))) {
          edges.add(new Edge(edges.size(), path.geometry(), vertices.get(i - 1), vertices.get(i)));
        }
      }
    }
    return edges;
  }
}
