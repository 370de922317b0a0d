package org.vereda.planar.noding;

import java.util.List;
import org.vereda.planar.collect.HashIndex;

/** Finds the place of a point in a list. It is made for many searches that mostly find nothing. */
final class PointIndex {
  private final List<Point> points;
  private final HashIndex places;

  /** No point may be in the list twice. */
  PointIndex(List<Point> points) {
    this.points = points;
    // In a table that is nearly empty, the first look settles a search.
    places = new HashIndex(4 * points.size() + 256);
    for (int place = 0; place < points.size(); place++) {
      Point point = points.get(place);
      places.put(slotOf(point.x(), point.y()), point.hashCode(), place);
    }
  }

  /** The place of a point, which is negative if it has none. */
  int placeOf(double x, double y) {
    return places.number(slotOf(x, y));
  }

  private int slotOf(double x, double y) {
    int hash = (int) Point.hash(x + 0.0, y + 0.0);
    int slot = places.first(hash);
    while (places.number(slot) != HashIndex.FREE
        && !points.get(places.number(slot)).equals(new Point(x, y))) {
      slot = places.next(hash, slot);
    }
    return slot;
  }
}
