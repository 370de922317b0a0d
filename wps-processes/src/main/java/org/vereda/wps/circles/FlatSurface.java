package org.vereda.wps.circles;

import java.util.Map;
import org.geotools.geometry.jts.CircularString;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Point;
import org.vereda.Progress;
import org.vereda.planar.circles.Arc;
import org.vereda.planar.circles.CircleUnion;
import org.vereda.planar.circles.Circles;
import org.vereda.planar.circles.Deviation;

/** A map on which circles are round. */
record FlatSurface(double metresPerUnit) implements WorkingSurface {

  @Override
  public double[] place(Point point) {
    return new double[] {point.getX(), point.getY()};
  }

  @Override
  public Circles circles(double[] x, double[] y, double[] radius) {
    return Circles.of(x, y, radius);
  }

  @Override
  public MultiPolygon polygons(CircleUnion union, Deviation deviation, Progress progress) {
    return union.polygons(deviation, progress);
  }

  /** A true arc, which GML 3 keeps and other formats turn into chords. */
  @Override
  public Map<Arc, LineString> lines(CircleLayer.Batch batch, Arc arc, Deviation deviation) {
    Point centre = batch.centres().get(arc.circle());
    double radius = batch.circles().radius(arc.circle());
    double bulge = radius * (1 - Math.cos(arc.sweep() / 2));
    double reach = Math.abs(centre.getX()) + Math.abs(centre.getY()) + radius;
    if (bulge < 1e4 * Math.ulp(reach)) {
      // Three points this nearly in line would not give a reader the circle back.
      return batch.circles().draw(arc, deviation);
    }
    // Three points cannot tell a reader much about a circle that they nearly close.
    int steps = arc.sweep() > Math.PI ? 4 : 2;
    double[] controls = new double[2 * steps + 2];
    for (int i = 0; i <= steps; i++) {
      double angle = arc.start() + arc.sweep() * (arc.isWhole() ? i % steps : i) / steps;
      controls[2 * i] = centre.getX() + radius * Math.cos(angle);
      controls[2 * i + 1] = centre.getY() + radius * Math.sin(angle);
    }
    return Map.of(arc, new CircularString(controls, GEOMETRIES, deviation.at(radius)));
  }
}
