package org.vereda.terrain.wavefront;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.locationtech.jts.geom.util.PointExtracter;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.vereda.Internal;
import org.vereda.terrain.tin.SegmentIndex;

/** The geometry of a site, indexed so that it can be placed on any part of a terrain. */
@Internal
public final class SiteShape {
  /** A line or an outline with more corners than this is too smooth for them to matter. */
  private static final int MOST_CORNERS = 64;

  private final Geometry geometry;
  private final List<Coordinate> points = new ArrayList<>();
  private final SegmentIndex lines;
  private final List<Polygon> polygons = new ArrayList<>();
  private final List<IndexedPointInAreaLocator> areas = new ArrayList<>();
  private final List<Coordinate> corners = new ArrayList<>();

  public SiteShape(Geometry geometry) {
    this.geometry = geometry;
    for (Object point : PointExtracter.getPoints(geometry)) {
      points.addAll(Arrays.asList(((Geometry) point).getCoordinates()));
    }
    List<Coordinate[]> outlines = new ArrayList<>();
    for (Object line : LinearComponentExtracter.getLines(geometry)) {
      Coordinate[] outline = ((LineString) line).getCoordinates();
      outlines.add(outline);
      corners.addAll(
          outline.length > MOST_CORNERS
              ? List.of(outline[0], outline[outline.length - 1])
              : Arrays.asList(outline));
    }
    lines = new SegmentIndex(outlines);
    for (Object part : PolygonExtracter.getPolygons(geometry)) {
      polygons.add((Polygon) part);
      areas.add(new IndexedPointInAreaLocator((Polygon) part));
    }
  }

  /** About how many bytes its index takes, with its seeds or its legs on so many faces. */
  public static long bytes(double facesCrossed) {
    return 1000 + (long) (200 * facesCrossed);
  }

  public Geometry geometry() {
    return geometry;
  }

  public List<Coordinate> points() {
    return points;
  }

  /** Its lines and the outlines of its polygons. */
  public SegmentIndex lines() {
    return lines;
  }

  public List<Polygon> polygons() {
    return polygons;
  }

  /** Whether one of its polygons holds a position. */
  public boolean covers(double x, double y) {
    for (int i = 0; i < areas.size(); i++) {
      if (polygons.get(i).getEnvelopeInternal().contains(x, y)
          && areas.get(i).locate(new Coordinate(x, y)) != Location.EXTERIOR) {
        return true;
      }
    }
    return false;
  }

  /** The points in a box round which a front from this site is sharply curved. */
  public List<Coordinate> foci(Envelope box) {
    return Stream.concat(points.stream(), corners.stream()).filter(box::contains).toList();
  }
}
