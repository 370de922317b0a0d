package org.vereda.planar.classic;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.vereda.planar.curves.Plane;
import org.vereda.planar.curves.Rings;
import org.vereda.planar.curves.Specimen;

/** The definitions, followed to the letter on a plane's orientation alone. */
final class BruteForce {
  static final GeometryFactory FACTORY = new GeometryFactory();

  private final Plane<Object> plane;

  BruteForce(Specimen specimen) {
    plane = specimen.plane();
  }

  static Polygon polygon(List<Coordinate> ring) {
    List<Coordinate> closed = new ArrayList<>(ring);
    do {
      closed.add(ring.get(0));
    } while (closed.size() < 4);
    return FACTORY.createPolygon(closed.toArray(Coordinate[]::new));
  }

  /** Grows a ring by random vertices, each kept only if the ring stays simple. */
  List<Coordinate> simpleRing(Random random, Supplier<Coordinate> nodes, int attempts) {
    List<Coordinate> ring = new ArrayList<>();
    while (!isSimple(ring)) {
      ring = new ArrayList<>(List.of(nodes.get(), nodes.get(), nodes.get()));
    }
    for (int i = 0; i < attempts; i++) {
      int at = random.nextInt(ring.size());
      ring.add(at, nodes.get());
      if (!isSimple(ring)) {
        ring.remove(at);
      }
    }
    return ring;
  }

  boolean isSimple(List<Coordinate> positions) {
    List<Object> ring = points(positions);
    for (int i = 0; i < ring.size(); i++) {
      Object a = ring.get(i);
      Object b = Rings.at(ring, i + 1);
      for (int j = i + 2; j < i + ring.size(); j++) {
        Object c = Rings.at(ring, j);
        if (isOn(a, b, c) || plane.cross(a, b, c, Rings.at(ring, j + 1))) {
          return false;
        }
      }
    }
    return ring.size() > 2;
  }

  /**
   * By the parity of the triangles, from a point in general position to each edge, that hold it.
   */
  Location locate(List<List<Coordinate>> rings, Coordinate position, Coordinate general) {
    Object point = plane.point(position);
    Object apex = plane.point(general);
    boolean isInside = false;
    for (List<Coordinate> positions : rings) {
      List<Object> ring = points(positions);
      for (int i = 0; i < ring.size(); i++) {
        Object a = ring.get(i);
        Object b = Rings.at(ring, i + 1);
        if (isOn(a, b, point)) {
          return Location.BOUNDARY;
        }
        int side = plane.orientation(a, b, point);
        isInside ^=
            side == plane.orientation(b, apex, point) && side == plane.orientation(apex, a, point);
      }
    }
    return isInside ? Location.INSIDE : Location.OUTSIDE;
  }

  /** The ends of every segment that has all points on it or strictly left of its line. */
  List<Coordinate> hull(List<Coordinate> positions) {
    return plane.positions(corners(points(positions)));
  }

  /** What is left of a hull after cutting at each edge of a ring, by Sutherland and Hodgman. */
  List<Coordinate> clip(List<Coordinate> hull, List<Coordinate> anticlockwise) {
    record Corner(Object point, Object from, Object to) {}
    List<Object> start = HullChains.of(plane, points(hull)).corners();
    List<Corner> kept = new ArrayList<>();
    for (int i = 0; i < start.size(); i++) {
      kept.add(new Corner(start.get(i), start.get(i), Rings.at(start, i + 1)));
    }
    List<Object> ring = points(anticlockwise);
    for (int i = 0; i < ring.size(); i++) {
      Object from = ring.get(i);
      Object to = Rings.at(ring, i + 1);
      List<Corner> next = new ArrayList<>();
      for (int j = 0; j < kept.size(); j++) {
        Corner a = kept.get(j);
        int side = plane.orientation(from, to, a.point);
        int nextSide = plane.orientation(from, to, Rings.at(kept, j + 1).point);
        if (side >= 0) {
          next.add(side == 0 && nextSide < 0 ? new Corner(a.point, from, to) : a);
        }
        if (side * nextSide < 0) {
          Object crossing = plane.crossing(a.from, a.to, from, to);
          next.add(side > 0 ? new Corner(crossing, from, to) : new Corner(crossing, a.from, a.to));
        }
      }
      kept = next;
    }
    return plane.positions(
        HullChains.of(plane, kept.stream().map(Corner::point).toList()).corners());
  }

  /** The ends of each segment that lie on the other, or else their crossing. */
  List<Coordinate> meetings(Coordinate[] first, Coordinate[] second) {
    List<Object> a = plane.points(first);
    List<Object> b = plane.points(second);
    TreeSet<Object> found = new TreeSet<>(plane);
    a.stream().filter(end -> isOn(b.get(0), b.get(1), end)).forEach(found::add);
    b.stream().filter(end -> isOn(a.get(0), a.get(1), end)).forEach(found::add);
    if (plane.cross(a.get(0), a.get(1), b.get(0), b.get(1))) {
      found.add(plane.crossing(a.get(0), a.get(1), b.get(0), b.get(1)));
    }
    return plane.positions(List.copyOf(found));
  }

  int orientation(Coordinate a, Coordinate b, Coordinate c) {
    return plane.orientation(plane.point(a), plane.point(b), plane.point(c));
  }

  private List<Object> corners(List<Object> points) {
    TreeSet<Object> corners = new TreeSet<>(plane);
    for (Object a : points) {
      for (Object b : points) {
        if (points.stream().allMatch(p -> plane.orientation(a, b, p) > 0 || isOn(a, b, p))) {
          corners.add(a);
        }
      }
    }
    return List.copyOf(corners);
  }

  private boolean isOn(Object a, Object b, Object point) {
    return plane.compare(a, point) * plane.compare(b, point) <= 0
        && plane.orientation(a, b, point) == 0;
  }

  private List<Object> points(List<Coordinate> positions) {
    return positions.stream().map(plane::point).toList();
  }
}
