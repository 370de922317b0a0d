package org.vereda.planar.circles;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;
import org.vereda.Progress;
import org.vereda.planar.predicates.Discs;

/** Runs a method that finds the arcs of one circle at a time, and chains those into rings. */
final class CircleByCircle {
  @FunctionalInterface
  interface Method {
    /** The arcs of a circle that lie in none of the discs that cross it. */
    List<Arc> bareArcs(int circle, List<Integer> crossing);
  }

  private final PlaneCircles circles;
  private final Discs discs;
  private final ArcBoundary boundary;
  private final List<Arc> arcs = new ArrayList<>();

  private CircleByCircle(PlaneCircles circles, ArcBoundary boundary) {
    this.circles = circles;
    this.boundary = boundary;
    discs = circles.discs;
  }

  static void trace(PlaneCircles circles, Method method, ArcBoundary boundary, Progress progress) {
    CircleByCircle union = new CircleByCircle(circles, boundary);
    union.findArcs(method, progress.part(0, 0.9));
    union.chainArcs(progress.part(0.9, 1));
    boundary.narrow(Clearance.UNCERTAIN);
  }

  private void findArcs(Method method, Progress progress) {
    STRtree index = new STRtree();
    for (int circle = 0; circle < discs.size(); circle++) {
      index.insert(circles.envelope(circle), circle);
    }
    for (int circle = 0; circle < discs.size(); circle++) {
      progress.report((double) circle / discs.size());
      boolean buried = discs.radius(circle) == 0;
      List<Integer> crossing = new ArrayList<>();
      for (Object item : index.query(circles.envelope(circle))) {
        int other = (Integer) item;
        if (discs.overlap(circle, other)) {
          boundary.join(circle, other);
          if (discs.cross(circle, other)) {
            crossing.add(other);
          } else {
            // Of equal circles, the first shows.
            buried |=
                discs.contains(other, circle) && (other < circle || !discs.contains(circle, other));
          }
        }
      }
      if (!buried) {
        arcs.addAll(method.bareArcs(circle, crossing));
      }
    }
    arcs.removeIf(boundary::isSliver);
  }

  /** Each arc goes on with the free arc of its part that starts nearest to its end. */
  private void chainArcs(Progress progress) {
    STRtree starts = new STRtree();
    for (int i = 0; i < arcs.size(); i++) {
      starts.insert(new Envelope(start(i)), i);
    }
    boolean[] taken = new boolean[arcs.size()];
    Loops.run(
        arcs.size(),
        progress,
        first -> {
          List<Arc> ring = new ArrayList<>();
          for (int arc = first; !taken[first]; ) {
            ring.add(arcs.get(arc));
            arc = follower(arcs.get(arc), starts, taken);
            taken[arc] = true;
          }
          boundary.addRing(ring);
        });
  }

  private int follower(Arc arc, STRtree starts, boolean[] taken) {
    Coordinate end = circles.point(arc.circle(), arc.end());
    int nearest = -1;
    for (double reach = circles.resolution(); nearest < 0; reach *= 4) {
      Envelope around = new Envelope(end);
      around.expandBy(reach);
      for (Object item : starts.query(around)) {
        int next = (Integer) item;
        if (!taken[next]
            && boundary.areJoined(arc.circle(), arcs.get(next).circle())
            && (nearest < 0 || start(next).distance(end) < start(nearest).distance(end))) {
          nearest = next;
        }
      }
    }
    return nearest;
  }

  private Coordinate start(int arc) {
    return circles.point(arcs.get(arc).circle(), arcs.get(arc).start());
  }
}
