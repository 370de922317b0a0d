package org.vereda.planar.circles;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.vereda.Progress;
import org.vereda.planar.overlay.Measure;
import org.vereda.planar.space.Vector3;

/**
 * Sums measures on the ellipsoid over arcs of caps. Each is taken over fine, middling and coarse
 * chords, and Romberg's extrapolation of the three leaves a relative error under 1e-8.
 */
final class CapSums {
  private static final double COARSE_STEP = Math.PI / 9;
  private static final double SPHERE = 4 * Math.PI;

  /** The weights of the sums over chords of one, two and four fine steps. */
  private static final double[] WEIGHTS = {64.0 / 45, -20.0 / 45, 1.0 / 45};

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
    List<Chain> chains = List.of(new Chain(apex), new Chain(apex), new Chain(apex));
    for (List<Arc> ring : part.rings()) {
      progress.report(0);
      for (Arc arc : ring) {
        int steps = 4 * (int) Math.ceil(arc.sweep() / COARSE_STEP);
        for (int i = 0; i < steps; i++) {
          Vector3 point = caps.get(arc.circle()).point(arc.start() + arc.sweep() * i / steps);
          Vertex vertex = new Vertex(point, ellipsoid.authalic(point), ellipsoid.position(point));
          for (int level = 0; level < chains.size() && i % (1 << level) == 0; level++) {
            chains.get(level).add(vertex);
          }
        }
      }
      chains.forEach(Chain::close);
    }
    // Rings give an area only up to whole spheres. A small part is never the larger choice.
    boolean wide = angles > 1;
    for (int level = 0; level < chains.size(); level++) {
      Chain chain = chains.get(level);
      steradians += WEIGHTS[level] * chain.area(wide);
      perimeter += WEIGHTS[level] * chain.length;
      moment = moment.plus(chain.moment, WEIGHTS[level]);
    }
  }

  /** A point near the boundary, which keeps the digits of a small part and of a small hole. */
  private Vector3 apex(Part part) {
    if (part.rings().isEmpty()) {
      return caps.get(0).centre();
    }
    Arc arc = part.rings().get(0).get(0);
    Cap cap = caps.get(arc.circle());
    // Not on the boundary, where a great circle would pass through its antipode.
    double inset = 0.3 * Math.sin(cap.angle());
    return new Cap(cap.centre(), cap.east(), cap.angle() - inset).point(arc.start());
  }

  /** The centroid is the point of the surface above the centre of mass. */
  Measure measure(WorldMap map) {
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
