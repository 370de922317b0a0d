package org.vereda.planar.classic;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.locationtech.jts.geom.Coordinate;
import org.vereda.planar.curves.Plane;
import org.vereda.planar.sweep.Segment;
import org.vereda.planar.sweep.Sweep;

/** Lists the pairs of geometries that meet at each stop of the sweep. */
final class SegmentIntersections {
  /** The edges, the events and the sweep line, as measured. */
  static final long BYTES_PER_VERTEX = 200;

  private static final Comparator<Meeting> BY_PAIR =
      Comparator.comparingInt(Meeting::first).thenComparingInt(Meeting::second);

  /** The vertices of a line or ring, and the index of its geometry. */
  record Path(int geometry, List<Coordinate> vertices) {}

  private static final class Edge<P> extends Segment<P> {
    final int geometry;

    Edge(P from, P to, int geometry) {
      super(from, to);
      this.geometry = geometry;
    }
  }

  private SegmentIntersections() {}

  static <P> void find(Plane<P> plane, List<Path> paths, Consumer<Meeting> found) {
    List<Edge<P>> edges = new ArrayList<>();
    for (Path path : paths) {
      List<P> points = path.vertices.stream().map(plane::point).toList();
      for (int i = 1; i < points.size(); i++) {
        edges.add(new Edge<>(points.get(i - 1), points.get(i), path.geometry));
      }
    }
    new Sweep<>(plane, edges).forEach(stop -> at(plane, stop).forEach(found));
  }

  private static <P> Collection<Meeting> at(Plane<P> plane, Sweep.Stop<P, Edge<P>> stop) {
    List<Edge<P>> arms = new ArrayList<>(stop.arriving());
    arms.addAll(stop.leaving());
    Map<Integer, Integer> armsOf = new HashMap<>();
    arms.forEach(arm -> armsOf.merge(arm.geometry, 1, Integer::sum));
    Coordinate position = plane.position(stop.point());
    Collection<Meeting> meetings = new TreeSet<>(BY_PAIR);
    for (int i = 0; i < arms.size(); i++) {
      Edge<P> a = arms.get(i);
      for (Edge<P> b : arms.subList(0, i)) {
        // A geometry with two arms here merely passes by.
        if ((a.geometry != b.geometry || armsOf.getOrDefault(a.geometry, 0) > 2)
            && meetAt(plane, a, b, stop.point())) {
          meetings.add(
              new Meeting(
                  Math.min(a.geometry, b.geometry), Math.max(a.geometry, b.geometry), position));
        }
      }
    }
    return meetings;
  }

  /** Not in the midst of an overlap, where the sweep has stopped only for some third edge. */
  private static <P> boolean meetAt(Plane<P> plane, Edge<P> a, Edge<P> b, P point) {
    return a != b
        && (endsAt(plane, a, point) || endsAt(plane, b, point) || !a.isInLineWith(b, plane));
  }

  private static <P> boolean endsAt(Plane<P> plane, Edge<P> edge, P point) {
    return plane.compare(edge.left(), point) == 0 || plane.compare(edge.right(), point) == 0;
  }
}
