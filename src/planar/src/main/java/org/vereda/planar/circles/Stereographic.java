package org.vereda.planar.circles;

import java.util.List;
import org.vereda.planar.space.Vector3;

/** Projects caps from a point outside them all, which keeps them discs, and brings arcs back. */
final class Stereographic {
  private final List<Cap> caps;
  private final Vector3 middle;
  private final Vector3 right;
  private final Vector3 up;

  Stereographic(List<Cap> caps, Vector3 eye) {
    this.caps = caps;
    middle = eye.times(-1);
    right = middle.perpendicular();
    up = middle.cross(right);
  }

  PlaneCircles discs() {
    double[] x = new double[caps.size()];
    double[] y = new double[caps.size()];
    double[] radius = new double[caps.size()];
    for (int i = 0; i < x.length; i++) {
      Cap cap = caps.get(i);
      double distance = cap.centre().angleTo(middle);
      // cos(distance) + cos(angle), in a form that keeps its digits near the eye.
      double depth =
          2 * Math.cos((distance + cap.angle()) / 2) * Math.cos((distance - cap.angle()) / 2);
      x[i] = cap.centre().dot(right) / depth;
      y[i] = cap.centre().dot(up) / depth;
      radius[i] = Math.sin(cap.angle()) / depth;
    }
    return new PlaneCircles(x, y, radius);
  }

  /** The arc of a cap that an arc of its disc is the image of. */
  Arc lift(Arc arc) {
    if (arc.isWhole()) {
      return arc;
    }
    Cap cap = caps.get(arc.circle());
    double distance = cap.centre().angleTo(middle);
    double azimuth = Math.atan2(cap.centre().dot(up), cap.centre().dot(right));
    Vector3 outwards =
        right
            .times(Math.cos(azimuth))
            .plus(up, Math.sin(azimuth))
            .times(Math.cos(distance))
            .plus(middle, -Math.sin(distance));
    double skew = Math.tan(distance / 2) * Math.tan(cap.angle() / 2);
    double start = unskew(arc.start() - azimuth, skew);
    double end = unskew(arc.end() - azimuth, skew);
    return new Arc(arc.circle(), cap.direction(outwards) + start, end - start);
  }

  /** The Möbius map from a disc's angles to its cap's, both from outwards. It never jumps. */
  private static double unskew(double angle, double skew) {
    return angle - 2 * Math.atan2(skew * Math.sin(angle), 1 + skew * Math.cos(angle));
  }
}
