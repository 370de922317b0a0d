package org.vereda.planar.circles;

import java.util.List;
import org.vereda.planar.overlay.Measure;
import org.vereda.planar.predicates.Discs;

/** The area, perimeter and moments of rings of arcs on the plane. A hole's area is negative. */
record ArcSums(double area, double perimeter, double momentX, double momentY) {
  static final ArcSums NONE = new ArcSums(0, 0, 0, 0);

  /**
   * The polygon of a ring's corners, plus the circular segment that each arc adds to it. It is
   * taken about one of the ring's own centres, to keep digits.
   */
  static ArcSums of(Discs discs, List<Arc> ring) {
    double originX = discs.x(ring.get(0).circle());
    double originY = discs.y(ring.get(0).circle());
    double area = 0;
    double perimeter = 0;
    double momentX = 0;
    double momentY = 0;
    double lastX = 0;
    double lastY = 0;
    for (int i = 0; i <= ring.size(); i++) {
      Arc arc = ring.get(i % ring.size());
      double radius = discs.radius(arc.circle());
      double centreX = discs.x(arc.circle()) - originX;
      double centreY = discs.y(arc.circle()) - originY;
      double x = centreX + radius * Math.cos(arc.start());
      double y = centreY + radius * Math.sin(arc.start());
      double triangle = (lastX * y - lastY * x) / 2;
      area += triangle;
      momentX += triangle * (lastX + x) / 3;
      momentY += triangle * (lastY + y) / 3;
      lastX = x;
      lastY = y;
      if (i < ring.size()) {
        double segment = radius * radius * (arc.sweep() - Math.sin(arc.sweep())) / 2;
        // About its circle's centre, a segment's moment is the chord cubed over 12.
        double chord = 2 * radius * Math.sin(arc.sweep() / 2);
        double moment = chord * chord * chord / 12;
        double middle = arc.start() + arc.sweep() / 2;
        area += segment;
        momentX += segment * centreX + moment * Math.cos(middle);
        momentY += segment * centreY + moment * Math.sin(middle);
        perimeter += radius * arc.sweep();
      }
    }
    return new ArcSums(area, perimeter, momentX + area * originX, momentY + area * originY);
  }

  ArcSums plus(ArcSums other) {
    return new ArcSums(
        area + other.area,
        perimeter + other.perimeter,
        momentX + other.momentX,
        momentY + other.momentY);
  }

  Measure measure() {
    return new Measure(area, perimeter, momentX / area, momentY / area);
  }
}
