package org.vereda.terrain.cover;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.util.LineStringExtracter;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.relateng.RelateNG;
import org.vereda.planar.overlay.Overlay;
import org.vereda.terrain.draft.MutableTin;

/** The lines among some barriers. A site that abuts one must not be on its far side too. */
public final class Walls {
  /** A site keeps off by so many times the distance by which a wall may move when it is cut in. */
  private static final int CLEARANCE = 16;

  private final STRtree lines = new STRtree();
  private final double hair;

  /** For a terrain of about so many faces on a box. */
  public Walls(List<Geometry> barriers, Envelope terrain, long faces) {
    hair = CLEARANCE * MutableTin.reach(terrain, faces);
    for (Geometry barrier : barriers) {
      for (Object line : LineStringExtracter.getLines(barrier)) {
        lines.insert(((LineString) line).getEnvelopeInternal(), line);
      }
    }
  }

  /** A site, drawn back a hair from the walls that it touches. One that lies on a wall stays. */
  public Geometry clear(Geometry site) {
    if (site.getDimension() < 1 || site.isEmpty() || lines.isEmpty()) {
      return site;
    }
    if (site instanceof GeometryCollection) {
      return site.getFactory()
          .buildGeometry(
              IntStream.range(0, site.getNumGeometries())
                  .mapToObj(i -> clear(site.getGeometryN(i)))
                  .toList());
    }
    List<Geometry> touched = touchedBy(site);
    boolean isArea = site.getDimension() == 2;
    if (touched.isEmpty()
        || (!isArea
            && touched.stream().anyMatch(wall -> RelateNG.relate(site, wall, "1********")))) {
      return site;
    }
    Geometry margin = Overlay.union(touched.stream().map(wall -> wall.buffer(hair, 2)).toList());
    Geometry left =
        isArea
            ? Overlay.difference(site, margin)
            : OverlayNGRobust.overlay(site, margin, OverlayNG.DIFFERENCE);
    return left.isEmpty() ? site : left;
  }

  /** The segments of walls that come within a hair of a line or an outline. */
  private List<Geometry> touchedBy(Geometry site) {
    Envelope box = site.getEnvelopeInternal();
    box.expandBy(hair);
    IndexedFacetDistance outline = new IndexedFacetDistance(site);
    List<Geometry> touched = new ArrayList<>();
    for (Object line : lines.query(box)) {
      Coordinate[] points = ((LineString) line).getCoordinates();
      for (int i = 1; i < points.length; i++) {
        if (box.intersects(points[i - 1], points[i])) {
          Geometry segment =
              new LineSegment(points[i - 1], points[i]).toGeometry(site.getFactory());
          if (outline.isWithinDistance(segment, hair)) {
            touched.add(segment);
          }
        }
      }
    }
    return touched;
  }
}
