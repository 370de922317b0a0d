package org.vereda.planar.circles;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Polygon;
import org.vereda.Progress;
import org.vereda.planar.collect.DoubleList;

/** Draws arcs of the plane as chords. {@link Clearance} says why the polygons are valid. */
final class Chords {
  private final PlaneCircles circles;
  private final Deviation deviation;
  private final double resolution;
  private final DoubleList points = new DoubleList();
  private boolean uncertain;

  Chords(PlaneCircles circles, Deviation deviation) {
    this.circles = circles;
    this.deviation = deviation;
    resolution = circles.resolution();
  }

  LineString line(Arc arc) {
    points.clear();
    add(arc, 0);
    Coordinate end = circles.point(arc.circle(), arc.isWhole() ? arc.start() : arc.end());
    points.add(end.x);
    points.add(end.y);
    return Shapes.line(points);
  }

  MultiPolygon polygons(List<Part> parts, Progress progress) {
    List<Polygon> polygons = new ArrayList<>();
    for (Part part : parts) {
      List<LinearRing> rings = new ArrayList<>();
      for (List<Arc> ring : part.rings()) {
        progress.report(0.5 * polygons.size() / parts.size());
        points.clear();
        for (Arc arc : ring) {
          add(arc, part.clearance() == Clearance.GRAZING ? resolution : 0);
        }
        uncertain |= points.size() < 6;
        rings.add(Shapes.ring(points));
      }
      uncertain |= part.clearance() == Clearance.UNCERTAIN;
      polygons.add(Shapes.polygon(rings));
    }
    MultiPolygon drawn = Shapes.multiPolygon(polygons);
    return uncertain ? Shapes.repaired(drawn, progress.part(0.5, 1)) : drawn;
  }

  /** Adds all of an arc's vertices but its last. The inset moves those that are no corner. */
  private void add(Arc arc, double inset) {
    int circle = arc.circle();
    double radius = circles.radius(circle);
    int chords = deviation.chords(arc, radius);
    double step = arc.sweep() / chords;
    double gap = arc.isWhole() ? step : Arc.FULL_TURN - arc.sweep();
    uncertain |= radius * Math.min(step, gap) < 4 * resolution;
    for (int i = 0; i < chords; i++) {
      double reach = i == 0 && !arc.isWhole() ? radius : radius - inset;
      points.add(circles.discs.x(circle) + reach * Math.cos(arc.start() + i * step));
      points.add(circles.discs.y(circle) + reach * Math.sin(arc.start() + i * step));
    }
  }
}
