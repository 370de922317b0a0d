package org.vereda.terrain.tracer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.polygonize.Polygonizer;

/**
 * One connected piece of the map between some borders.
 *
 * @param outline the borders around it, each turned to have it on its left
 */
record PolygonisedFace(Polygon polygon, List<Border> outline) {
  static final GeometryFactory FACTORY = new GeometryFactory();

  /** All that borders enclose, in no set order. They must meet only at their ends. */
  static List<PolygonisedFace> between(List<Border> borders) {
    Polygonizer polygonizer = new Polygonizer();
    polygonizer.setCheckRingsValid(false);
    Map<Span, Border> starting = new HashMap<>();
    for (Border border : borders) {
      polygonizer.add(FACTORY.createLineString(border.points()));
      starting.put(border.firstStep(), border);
      starting.put(border.firstStepBack(), border.reversed());
    }
    List<PolygonisedFace> polygonisedFaces = new ArrayList<>();
    for (Object face : polygonizer.getPolygons()) {
      // The normal form has the inside on the right, and a start that does not depend on hashing.
      Polygon polygon = (Polygon) ((Polygon) face).norm().reverse();
      List<Border> outline = new ArrayList<>();
      for (int ring = -1; ring < polygon.getNumInteriorRing(); ring++) {
        Coordinate[] points =
            (ring < 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(ring))
                .getCoordinates();
        for (int i = 1; i < points.length; i++) {
          Border border = starting.get(new Span(points[i - 1], points[i]));
          if (border != null) {
            outline.add(border);
            i += border.points().length - 2;
          }
        }
      }
      polygonisedFaces.add(new PolygonisedFace(polygon, outline));
    }
    return polygonisedFaces;
  }
}
