package org.vereda.terrain.wavefront;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Polygon;
import org.vereda.BadInputException;
import org.vereda.Internal;
import org.vereda.planar.collect.IntList;
import org.vereda.terrain.cost.FaceCost;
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
  private final SiteShape shape;
  private final List<Leg> legs;
  private final int[] coveredFaces;

  private Site(SiteShape shape, List<Leg> legs, int[] coveredFaces) {
    this.shape = shape;
    this.legs = legs;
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
    return find(terrain, new SiteShape(geometry));
  }

  /** The same for a shape that may reach far beyond the terrain. */
  @Internal
  public static Optional<Site> find(Terrain terrain, SiteShape shape) {
    Tin tin = terrain.tin();
    Envelope box = surroundings(tin);
    List<Leg> legs = new ArrayList<>();
    shape.points().stream()
        .filter(box::contains)
        .forEach(point -> drape(tin, new Coordinate[] {point}, legs));
    shape.lines().near(List.of(box)).forEach(section -> drape(tin, section.points(), legs));
    List<Leg> drawn = List.copyOf(legs);
    legs.clear();
    drawn.forEach(leg -> legs.addAll(sides(terrain, shape, leg)));
    FaceCost faceCost = new FaceCost(terrain);
    // A line in a barrier counts where it meets a road.
    legs.addAll(
        legs.stream()
            .filter(leg -> isBarred(faceCost, leg) && !leg.isPoint())
            .flatMap(leg -> Stream.of(leg.part(0, 0), leg.part(1, 1)))
            .toList());
    legs.removeIf(leg -> isBarred(faceCost, leg));

    BitSet outlined = new BitSet();
    legs.forEach(leg -> outlined.set(leg.face()));
    BitSet covered = new BitSet();
    for (Polygon part : shape.polygons()) {
      tin.forEachFaceNear(
          part.getEnvelopeInternal(),
          face -> {
            Leg centre = Leg.centre(tin, face);
            if (!outlined.get(face)
                && !terrain.friction().isBarrier(face)
                && shape.covers(centre.fromX(), centre.fromY())) {
              covered.set(face);
            }
          });
    }
    if (legs.isEmpty() && !covered.isEmpty()) {
      // A polygon around all the ground has no outline on it, yet a path must end somewhere.
      legs.add(Leg.centre(tin, covered.nextSetBit(0)));
    }
    return legs.isEmpty()
        ? Optional.empty()
        : Optional.of(new Site(shape, List.copyOf(legs), covered.stream().toArray()));
  }

  /** The points on a mesh round which a front from this site is sharply curved. */
  List<Coordinate> foci(Tin tin) {
    return shape.foci(surroundings(tin));
  }

  private static Envelope surroundings(Tin tin) {
    Envelope box = tin.extent();
    box.expandBy(2 * tin.blur());
    return box;
  }

  /** A line along a wall is on both sides of it, and the outline of a polygon on its own side. */
  private static List<Leg> sides(Terrain terrain, SiteShape shape, Leg leg) {
    Tin tin = terrain.tin();
    if (leg.isPoint() || !keepsToBoundary(tin, leg)) {
      return List.of(leg);
    }
    Stream<Leg> others =
        IntStream.of(Drape.facesAt(tin, tin.blur(), leg.x(0.5), leg.y(0.5)).toArray())
            .filter(face -> face != leg.face())
            .mapToObj(leg::in)
            .filter(other -> keepsToBoundary(tin, other));
    List<Leg> all = Stream.concat(Stream.of(leg), others).toList();
    List<Leg> inside =
        all.stream()
            .filter(
                side ->
                    !terrain.friction().isBarrier(side.face()) && isCoveredBeside(tin, shape, side))
            .toList();
    return inside.isEmpty() ? all : inside;
  }

  private static boolean keepsToBoundary(Tin tin, Leg leg) {
    return IntStream.range(0, 3)
        .map(corner -> Tin.halfEdge(leg.face(), corner))
        .anyMatch(side -> tin.twin(side) == Tin.NONE && leg.keepsTo(tin, side, tin.blur()));
  }

  private static boolean isCoveredBeside(Tin tin, SiteShape shape, Leg leg) {
    Leg centre = Leg.centre(tin, leg.face());
    Leg inwards = new Leg(leg.face(), leg.x(0.5), leg.y(0.5), centre.fromX(), centre.fromY());
    return shape.covers(inwards.x(1e-3), inwards.y(1e-3));
  }

  private static boolean isBarred(FaceCost faceCost, Leg leg) {
    return faceCost.cost(leg) + faceCost.cost(leg.reversed()) == Double.POSITIVE_INFINITY;
  }

  public Geometry geometry() {
    return shape.geometry();
  }

  /**
   * The points, lines and outlines, face by face. What lies on a border is listed for each side.
   */
  @Internal
  @Override
  public List<Leg> legs() {
    return legs;
  }

  /** Points along its legs, their ends included, at about a spacing but 64 on a leg at most. */
  @Internal
  public List<Leg> placesAlong(double spacing) {
    List<Leg> places = new ArrayList<>();
    for (Leg leg : legs) {
      int parts =
          leg.isPoint() ? 0 : (int) Math.max(1, Math.min(Math.ceil(leg.length() / spacing), 64));
      for (int part = 0; part <= parts; part++) {
        double share = parts == 0 ? 0 : (double) part / parts;
        places.add(leg.part(share, share));
      }
    }
    return places;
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
    return shape.covers(x, y);
  }

  /** A place that this site has in common with another, as a leg that is a point. */
  @Internal
  public Optional<Leg> sharedPlace(Site other) {
    if (!geometry().getEnvelopeInternal().intersects(other.geometry().getEnvelopeInternal())) {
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
        shape,
        legs.stream()
            .map(leg -> leg.in(Arrays.binarySearch(faces, leg.face())))
            .filter(leg -> leg.face() >= 0)
            .toList(),
        Arrays.stream(coveredFaces)
            .map(face -> Arrays.binarySearch(faces, face))
            .filter(face -> face >= 0)
            .toArray());
  }

  private static void drape(Tin tin, Coordinate[] line, List<Leg> legs) {

    Drape drape = new Drape(tin, tin.blur(), line[0].x, line[0].y);
    for (Coordinate next : line) {
      drape.drawOverGapsTo(next.x, next.y);
    }
    for (Leg leg : drape.legs()) {
      legs.add(leg);
      for (int corner = 0; corner < 3; corner++) {
        int side = Tin.halfEdge(leg.face(), corner);
        if (tin.twin(side) != Tin.NONE && leg.keepsTo(tin, side, tin.blur())) {
          legs.add(leg.in(Tin.face(tin.twin(side))));
        }
      }
    }
    if (drape.legs().isEmpty()) {
      IntList faces = Drape.facesAt(tin, tin.blur(), line[0].x, line[0].y);
      for (int i = 0; i < faces.size(); i++) {
        legs.add(Leg.at(faces.get(i), line[0].x, line[0].y));
      }
    }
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
