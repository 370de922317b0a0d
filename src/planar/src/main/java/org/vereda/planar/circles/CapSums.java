package org.vereda.planar.circles;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.vereda.Progress;
import org.vereda.planar.overlay.Measure;
import org.vereda.planar.space.Vector3;

/**
 * Sums measures on the ellipsoid over arcs of caps. Each is taken over fine and over coarse chords,
 * and Richardson's extrapolation of the two leaves a relative error near 1e-8.
 */
final class CapSums {
  private static final double COARSE_STEP = Math.PI / 64;
  private static final double SPHERE = 4 * Math.PI;

  private final Ellipsoid ellipsoid;
  private final List<Cap> caps;
  private double steradians;
  private double perimeter;
  private Vector3 moment = new Vector3(0, 0, 0);

  CapSums(Ellipsoid ellipsoid, List<Cap> caps) {
    this.ellipsoid = ellipsoid;
    this.caps = caps;
  }

  void add(Part part, Progress progress) {
    double angles = 0;
    for (int i = 0; i < part.circles().size(); i++) {
      angles += caps.get(part.circles().get(i)).angle();
    }
    Vector3 apex = apex(part);
    Chain coarse = new Chain(apex);
    Chain fine = new Chain(apex);
    for (List<Arc> ring : part.rings()) {
      progress.report(0);
      for (Arc arc : ring) {
        int steps = 2 * (int) Math.ceil(arc.sweep() / COARSE_STEP);
        for (int i = 0; i < steps; i++) {
          Vector3 point = caps.get(arc.circle()).point(arc.start() + arc.sweep() * i / steps);
          Vertex vertex = new Vertex(point, ellipsoid.authalic(point), ellipsoid.position(point));
          fine.add(vertex);
          if (i % 2 == 0) {
            coarse.add(vertex);
          }
        }
      }
      coarse.close();
      fine.close();
    }
    // Rings give an area only up to whole spheres. A small part is never the larger choice.
    boolean wide = angles > 1;
    steradians += (4 * fine.area(wide) - coarse.area(wide)) / 3;
    perimeter += (4 * fine.length - coarse.length) / 3;
    moment = moment.plus(fine.moment, 4).minus(coarse.moment);
  }

  /** A point near the boundary, which keeps the digits of a small part and of a small hole. */
  private Vector3 apex(Part part) {
    if (part.rings().isEmpty()) {
      return caps.get(0).centre();
    }
    Arc arc = part.rings().get(0).get(0);
    Cap cap = caps.get(arc.circle());
    // Not on the rim, where a great circle would pass through its antipode.
    double inset = 0.3 * Math.sin(cap.angle());
    return new Cap(cap.centre(), cap.east(), cap.angle() - inset).point(arc.start());
  }

  /** The centroid is the point of the surface above the centre of mass. */
  Measure measures(WorldMap map) {
    Coordinate centroid = map.project(moment.unit());
    return new Measure(
        steradians * ellipsoid.areaPerSteradian(), perimeter, centroid.x, centroid.y);
  }

  private record Vertex(Vector3 conformal, Vector3 authalic, Vector3 position) {}

  /** Sums over closed chains of chords, as a fan of spherical triangles from one apex. */
  private static final class Chain {
    private final Vector3 apex;
    private @Nullable Vertex first;
    private @Nullable Vertex last;
    private double area;
    double length;
    Vector3 moment = new Vector3(0, 0, 0);

    Chain(Vector3 apex) {
      this.apex = apex;
    }

    void add(Vertex vertex) {
      if (last == null) {
        first = vertex;
      } else {
        Vector3 from = last.authalic;
        Vector3 to = vertex.authalic;
        Vector3 swept = from.minus(apex).cross(to.minus(from));
        area += 2 * Math.atan2(apex.dot(swept), 1 + apex.dot(from) + from.dot(to) + to.dot(apex));
        length += vertex.position.minus(last.position).length();
        moment =
            moment.plus(
                last.conformal.minus(apex).cross(vertex.conformal.minus(last.conformal)), 1);
      }
      last = vertex;
    }

    void close() {
      if (first != null) {
        add(first);
      }
      last = null;
    }

    double area(boolean wide) {
      return wide ? area - SPHERE * (Math.ceil(area / SPHERE) - 1) : area;
    }
  }
}
