package org.vereda.planar.circles;

import java.util.List;
import org.vereda.planar.predicates.Discs;

/**
 * Sums measures over rings of arcs on the plane: the polygon of a ring's corners, plus the circular
 * segment that each arc adds to it. Each ring is taken about a centre of its own, to keep digits.
 */
final class ArcSums {
  private final Discs discs;
  private double area;
  private double perimeter;
  private double momentX;
  private double momentY;

  ArcSums(Discs discs) {
    this.discs = discs;
  }

  ArcSums add(List<Arc> ring) {
    double originX = discs.x(ring.get(0).circle());
    double originY = discs.y(ring.get(0).circle());
    double ringArea = 0;
    double ringMomentX = 0;
    double ringMomentY = 0;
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
      ringArea += triangle;
      ringMomentX += triangle * (lastX + x) / 3;
      ringMomentY += triangle * (lastY + y) / 3;
      lastX = x;
      lastY = y;
      if (i < ring.size()) {
        double segment = radius * radius * (arc.sweep() - Math.sin(arc.sweep())) / 2;
        // About its circle's centre, a segment's moment is the chord cubed over 12.
        double chord = 2 * radius * Math.sin(arc.sweep() / 2);
        double moment = chord * chord * chord / 12;
        double middle = arc.start() + arc.sweep() / 2;
        ringArea += segment;
        ringMomentX += segment * centreX + moment * Math.cos(middle);
        ringMomentY += segment * centreY + moment * Math.sin(middle);
        perimeter += radius * arc.sweep();
      }
    }
    area += ringArea;
    momentX += ringMomentX + ringArea * originX;
    momentY += ringMomentY + ringArea * originY;
    return this;
  }

  Measures measures() {
    return new Measures(area, perimeter, momentX / area, momentY / area);
  }
}
