package org.vereda.planar.classic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Polygon;
import org.vereda.BadInputException;
import org.vereda.Progress;
import org.vereda.planar.classic.SegmentIntersections.Path;
import org.vereda.planar.curves.ConvexRegion;
import org.vereda.planar.curves.LineFamily;
import org.vereda.planar.curves.Plane;
import org.vereda.planar.curves.ProgressPlane;
import org.vereda.planar.curves.Rings;

/**
 * The facade of the classic algorithms, with every edge taken as a segment of one family.
 * Immutable.
 *
 * <pre>{@code
 * Classic sphere = Classic.on(LineFamily.greatCircles(Deformation.NONE));
 * Geometry range = sphere.hull(sightings).draw();
 * }</pre>
 */
public final class Classic {
  private static final Shape NOT_SIMPLE = new Shape(false, false, false);

  private final LineFamily family;
  private final Progress progress;

  private Classic(LineFamily family, Progress progress) {
    this.family = family;
    this.progress = progress;
  }

  public static Classic on(LineFamily family) {
    return new Classic(family, Progress.NONE);
  }

  /** The same, with each question reported to a progress from 0 to 1. */
  public Classic reportingTo(Progress progress) {
    return new Classic(family, progress);
  }

  /** The smallest convex region that holds a geometry. */
  public ConvexRegion hull(Geometry geometry) {
    return hull(geometry, HullMethod.AUTO);
  }

  public ConvexRegion hull(Geometry geometry, HullMethod method) {
    Coordinate[] vertices = geometry.getCoordinates();
    return vertices.length == 0
        ? nothing()
        : hull(planeAround(vertices), geometry, vertices, method);
  }

  private <P> ConvexRegion hull(
      Plane<P> plane, Geometry geometry, Coordinate[] vertices, HullMethod method) {
    return region(
        plane,
        switch (method) {
          case AUTO -> SievedHull.of(plane, vertices).corners();
          case INCREMENTAL -> IncrementalHull.hull(plane, plane.points(vertices));
          case GIFT_WRAPPING -> GiftWrapping.hull(plane, plane.points(vertices));
          case GRAHAM -> GrahamScan.hull(plane, plane.points(vertices));
          case QUICKHULL -> Quickhull.hull(plane, plane.points(vertices));
          case SIMPLE_POLYGON -> hullOfPolygons(plane, geometry);
        });
  }

  private static <P> List<P> hullOfPolygons(Plane<P> plane, Geometry geometry) {
    List<P> corners = new ArrayList<>();
    for (Polygon polygon : Rings.onlyPolygons(geometry)) {
      for (Coordinate[] ring : Rings.paths(polygon)) {
        corners.addAll(SimplePolygonHull.of(plane, simpleCorners(plane, ring)));
      }
    }
    return HullChains.of(plane, corners).corners();
  }

  /** Whether a geometry is a simple, star-shaped or convex polygon. */
  public Shape shape(Geometry geometry) {
    return soleRing(geometry).map(ring -> shape(planeAround(ring), ring)).orElse(NOT_SIMPLE);
  }

  private static <P> Shape shape(Plane<P> plane, Coordinate[] closed) {
    List<P> ring = Rings.of(plane, closed);
    if (!Simplicity.holdsFor(plane, ring)) {
      return NOT_SIMPLE;
    }
    List<P> corners = Rings.corners(plane, ring);
    boolean isConvex = Rings.isConvex(plane, corners);
    return new Shape(true, isConvex || !Kernel.of(plane, corners).isEmpty(), isConvex);
  }

  /**
   * The points that see all of a polygon: none if it has holes or several parts.
   *
   * @throws BadInputException if its one ring meets itself
   */
  public ConvexRegion kernel(Geometry polygon) {
    return soleRing(polygon).map(ring -> kernel(planeAround(ring), ring)).orElse(nothing());
  }

  private <P> ConvexRegion kernel(Plane<P> plane, Coordinate[] ring) {
    return region(plane, Kernel.of(plane, simpleCorners(plane, ring)));
  }

  /** What two convex regions share. Both must have been made in this family. */
  public ConvexRegion intersection(ConvexRegion a, ConvexRegion b) {
    return a.isEmpty() || b.isEmpty() ? nothing() : intersection(planeAround(a, b), a, b);
  }

  /** The same region as {@link #intersection}, by O'Rourke's method where both have an area. */
  public ConvexRegion intersectionByORourke(ConvexRegion a, ConvexRegion b) {
    return a.hasArea() && b.hasArea() ? chase(planeAround(a, b), a, b) : intersection(a, b);
  }

  private <P> ConvexRegion chase(Plane<P> plane, ConvexRegion a, ConvexRegion b) {
    HullChains<P> first = chains(plane, a);
    HullChains<P> second = chains(plane, b);
    // Rounded corners may have fallen into line.
    boolean flat = first.corners().size() < 3 || second.corners().size() < 3;
    return region(plane, flat ? ConvexIntersection.of(first, second) : EdgeChase.of(first, second));
  }

  private <P> ConvexRegion intersection(Plane<P> plane, ConvexRegion a, ConvexRegion b) {
    return region(plane, ConvexIntersection.of(chains(plane, a), chains(plane, b)));
  }

  /**
   * Two points of a line with a strictly on its left and b on its right. There is none if they
   * meet, or are apart by no more than the rounding of a coordinate.
   */
  public Optional<LineSegment> separator(ConvexRegion a, ConvexRegion b) {
    if (a.isEmpty() || b.isEmpty()) {
      throw new BadInputException("there is nothing on one side to separate. Give both a point.");
    }
    return separator(planeAround(a, b), a, b);
  }

  private <P> Optional<LineSegment> separator(Plane<P> plane, ConvexRegion a, ConvexRegion b) {
    HullChains<P> first = chains(plane, a);
    HullChains<P> second = chains(plane, b);
    return ConvexIntersection.of(first, second).isEmpty()
        ? new Separation<>(family, plane, first.corners(), second.corners()).line()
        : Optional.empty();
  }

  /** Reports each meeting of the lines and rings of some geometries, once for a pair and point. */
  public void meetings(List<? extends Geometry> geometries, Consumer<Meeting> found) {
    List<Path> paths = new ArrayList<>();
    for (int i = 0; i < geometries.size(); i++) {
      for (Coordinate[] path : Rings.paths(geometries.get(i))) {
        paths.add(new Path(i, Arrays.asList(path)));
      }
    }
    anyPlaneAround(
            paths.stream().flatMap(path -> path.vertices().stream()).toArray(Coordinate[]::new))
        .ifPresentOrElse(
            plane -> SegmentIntersections.find(plane, paths, found),
            () -> WideIntersections.find(family, paths, found, progress));
  }

  /** Where each point lies. A polygon holds what an odd number of its rings enclose. */
  public List<Placement> locate(List<Coordinate> points, List<? extends Geometry> polygons) {
    points.forEach(Rings::requireFinite);
    PointLocation location = new PointLocation(family, points);
    double count = polygons.size();
    for (int i = 0; i < count; i++) {
      Classic step = reportingTo(progress.part(i / count, (i + 1) / count));
      step.progress.report(0);
      for (Polygon part : Rings.onlyPolygons(polygons.get(i))) {
        location.add(step.planeAround(part.getCoordinates()), part, i);
      }
    }
    return location.placements();
  }

  private static Optional<Coordinate[]> soleRing(Geometry geometry) {
    List<Coordinate[]> rings = Rings.paths(geometry);
    return rings.size() == 1 && Rings.polygons(geometry).size() == 1
        ? Optional.of(rings.get(0))
        : Optional.empty();
  }

  private static <P> List<P> simpleCorners(Plane<P> plane, Coordinate[] closed) {
    List<P> ring = Rings.of(plane, closed);
    if (!Simplicity.holdsFor(plane, ring)) {
      throw new BadInputException(
          "the ring that starts at (%s, %s) meets itself, with its edges taken in this family."
                  .formatted(closed[0].x, closed[0].y)
              + " Give a simple polygon, or for a hull use the algorithm auto.");
    }
    return Rings.corners(plane, ring);
  }

  private static <P> HullChains<P> chains(Plane<P> plane, ConvexRegion region) {
    return HullChains.of(plane, region.corners().stream().map(plane::point).toList());
  }

  private <P> ConvexRegion region(Plane<P> plane, List<P> corners) {
    return new ConvexRegion(family, plane.positions(corners));
  }

  private ConvexRegion nothing() {
    return new ConvexRegion(family, List.of());
  }

  private Plane<?> planeAround(ConvexRegion a, ConvexRegion b) {
    return planeAround(
        Stream.concat(a.corners().stream(), b.corners().stream()).toArray(Coordinate[]::new));
  }

  private Plane<?> planeAround(Coordinate[] positions) {
    return anyPlaneAround(positions)
        .orElseThrow(
            () ->
                new BadInputException(
                    "the shape that starts at (%s, %s) does not fit in %s. Split it into smaller ones."
                        .formatted(positions[0].x, positions[0].y, family.domain())));
  }

  private Optional<Plane<?>> anyPlaneAround(Coordinate[] positions) {
    for (Coordinate position : positions) {
      Rings.requireFinite(position);
    }
    return family
        .planeAround(positions)
        .map(plane -> ProgressPlane.of(plane, progress, positions.length));
  }
}
