package org.vereda.terrain.wavefront;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.locationtech.jts.geom.util.PointExtracter;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.vereda.BadInputException;
import org.vereda.Internal;
import org.vereda.planar.collect.IntList;
import org.vereda.terrain.cost.Gauge;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.geodesic.Footprint;
import org.vereda.terrain.tin.Drape;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;

/**
 * Where journeys start or end: points, lines or polygons, placed on one terrain. Moving within a
 * site is free. Parts off the terrain or in a barrier do not count.
 */
public final class Site implements Footprint {
  private final Geometry geometry;
  private final List<Leg> legs;
  private final List<IndexedPointInAreaLocator> areas;
  private final int[] coveredFaces;

  private Site(
      Geometry geometry,
      List<Leg> legs,
      List<IndexedPointInAreaLocator> areas,
      int[] coveredFaces) {
    this.geometry = geometry;
    this.legs = legs;
    this.areas = areas;
    this.coveredFaces = coveredFaces;
  }

  /**
   * Places a geometry, in the terrain's map coordinates. Its heights are not used.
   *
   * @throws BadInputException if no part of it is on ground that can be entered
   */
  public static Site of(Terrain terrain, Geometry geometry) {
    return find(terrain, geometry).orElseThrow(() -> misplaced(terrain.tin(), geometry));
  }

  /** Places a geometry, unless no part of it is on ground that can be entered. */
  public static Optional<Site> find(Terrain terrain, Geometry geometry) {
    Tin tin = terrain.tin();
    List<Leg> legs = new ArrayList<>();
    for (Object point : PointExtracter.getPoints(geometry)) {
      drape(tin, ((Geometry) point).getCoordinates(), legs);
    }
    for (Object line : LinearComponentExtracter.getLines(geometry)) {
      drape(tin, ((LineString) line).getCoordinates(), legs);
    }
    Gauge gauge = new Gauge(terrain);
    // A line in a barrier counts where it meets a road.
    legs.addAll(
        legs.stream()
            .filter(leg -> isBarred(gauge, leg) && !leg.isPoint())
            .flatMap(leg -> Stream.of(leg.part(0, 0), leg.part(1, 1)))
            .toList());
    legs.removeIf(leg -> isBarred(gauge, leg));

    BitSet outlined = new BitSet();
    legs.forEach(leg -> outlined.set(leg.face()));
    BitSet covered = new BitSet();
    List<IndexedPointInAreaLocator> areas = new ArrayList<>();
    for (Object part : PolygonExtracter.getPolygons(geometry)) {
      IndexedPointInAreaLocator area = new IndexedPointInAreaLocator((Polygon) part);
      areas.add(area);
      tin.forEachFaceNear(
          ((Polygon) part).getEnvelopeInternal(),
          face -> {
            if (!outlined.get(face)
                && !terrain.friction().isBarrier(face)
                && area.locate(centre(tin, face)) != Location.EXTERIOR) {
              covered.set(face);
            }
          });
    }
    if (legs.isEmpty() && !covered.isEmpty()) {
      // A polygon around all the ground has no outline on it, yet a path must end somewhere.
      Coordinate inside = centre(tin, covered.nextSetBit(0));
      legs.add(Leg.at(covered.nextSetBit(0), inside.x, inside.y));
    }
    return legs.isEmpty()
        ? Optional.empty()
        : Optional.of(new Site(geometry, List.copyOf(legs), areas, covered.stream().toArray()));
  }

  private static boolean isBarred(Gauge gauge, Leg leg) {
    return gauge.cost(leg) + gauge.cost(leg.reversed()) == Double.POSITIVE_INFINITY;
  }

  public Geometry geometry() {
    return geometry;
  }

  /**
   * The points, lines and outlines, face by face. What lies on a border is listed for each side.
   */
  @Internal
  @Override
  public List<Leg> legs() {
    return legs;
  }

  /** The faces that lie wholly inside the site's polygons, ascending. Not to be changed. */
  @Internal
  @Override
  public int[] coveredFaces() {
    return coveredFaces;
  }

  /** Whether one of the site's polygons holds a position. */
  @Internal
  @Override
  public boolean covers(double x, double y) {
    for (IndexedPointInAreaLocator area : areas) {
      if (area.locate(new Coordinate(x, y)) != Location.EXTERIOR) {
        return true;
      }
    }
    return false;
  }

  /** A place that this site has in common with another, as a leg that is a point. */
  @Internal
  public Optional<Leg> sharedPlace(Site other) {
    if (!geometry.getEnvelopeInternal().intersects(other.geometry.getEnvelopeInternal())) {
      return Optional.empty();
    }
    return placeInside(other).or(() -> other.placeInside(this)).or(() -> crossing(other));
  }

  private Optional<Leg> placeInside(Site other) {
    return legs.stream()
        .filter(leg -> other.covers(leg.fromX(), leg.fromY()))
        .findFirst()
        .map(leg -> leg.part(0, 0));
  }

  private Optional<Leg> crossing(Site other) {
    Map<Integer, List<Leg>> byFace = other.legs.stream().collect(Collectors.groupingBy(Leg::face));
    for (Leg leg : legs) {
      for (Leg near : byFace.getOrDefault(leg.face(), List.of())) {
        Coordinate common = segment(leg).intersection(segment(near));
        if (common != null) {
          return Optional.of(Leg.at(leg.face(), common.x, common.y));
        }
      }
    }
    return Optional.empty();
  }

  private static LineSegment segment(Leg leg) {
    return new LineSegment(leg.fromX(), leg.fromY(), leg.toX(), leg.toY());
  }

  /** This site on {@link Terrain#select} of the same faces. */
  @Internal
  public Site select(int[] faces) {
    return new Site(
        geometry,
        legs.stream()
            .map(leg -> leg.in(Arrays.binarySearch(faces, leg.face())))
            .filter(leg -> leg.face() >= 0)
            .toList(),
        areas,
        Arrays.stream(coveredFaces)
            .map(face -> Arrays.binarySearch(faces, face))
            .filter(face -> face >= 0)
            .toArray());
  }

  private static void drape(Tin tin, Coordinate[] line, List<Leg> legs) {
    if (line.length == 0) {
      return;
    }
    Drape pen = new Drape(tin, tin.blur(), line[0].x, line[0].y);
    for (Coordinate next : line) {
      pen.drawOverGapsTo(next.x, next.y);
    }
    for (Leg leg : pen.legs()) {
      legs.add(leg);
      for (int corner = 0; corner < 3; corner++) {
        int side = Tin.halfEdge(leg.face(), corner);
        if (tin.twin(side) != Tin.NONE && leg.keepsTo(tin, side, tin.blur())) {
          legs.add(leg.in(Tin.face(tin.twin(side))));
        }
      }
    }
    if (pen.legs().isEmpty()) {
      IntList faces = Drape.facesAt(tin, tin.blur(), line[0].x, line[0].y);
      for (int i = 0; i < faces.size(); i++) {
        legs.add(Leg.at(faces.get(i), line[0].x, line[0].y));
      }
    }
  }

  private static Coordinate centre(Tin tin, int face) {
    Coordinate centre = new Coordinate();
    for (int corner = 0; corner < 3; corner++) {
      centre.x += tin.x(tin.corner(face, corner)) / 3;
      centre.y += tin.y(tin.corner(face, corner)) / 3;
    }
    return centre;
  }

  private static BadInputException misplaced(Tin tin, Geometry geometry) {
    Coordinate at = geometry.getCoordinate();
    if (at == null) {
      return new BadInputException("the site is empty. Give a point, a line or a polygon.");
    }
    Envelope extent = tin.extent();
    String fault;
    if (!extent.contains(at)) {
      fault =
          String.format(
              Locale.ROOT,
              "off the terrain, which spans x %.10g to %.10g and y %.10g to %.10g. Check its CRS.",
              extent.getMinX(),
              extent.getMaxX(),
              extent.getMinY(),
              extent.getMaxY());
    } else if (tin.locate(at.x, at.y) == Tin.NONE) {
      fault = "where the terrain has no data. Move it onto the surface.";
    } else {
      fault = "inside a barrier. Move it onto open ground or a road.";
    }
    return new BadInputException(
        String.format(Locale.ROOT, "the site at (%.10g, %.10g) lies %s", at.x, at.y, fault));
  }
}
