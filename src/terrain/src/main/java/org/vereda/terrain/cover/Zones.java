package org.vereda.terrain.cover;

import java.util.List;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.hprtree.HPRtree;
import org.vereda.terrain.draft.Parts;

/** A stack of polygons, indexed to find the topmost at a point. */
final class Zones {
  record Zone(Polygon polygon, double friction) {}

  private record Level(int height, IndexedPointInAreaLocator locator, double friction) {}

  private final HPRtree tree = new HPRtree();

  /** Takes the zones from the bottom up. */
  Zones(List<Zone> stack) {
    for (int height = 0; height < stack.size(); height++) {
      Polygon polygon = stack.get(height).polygon;
      // In an invalid polygon a hole may lie outside the shell.
      Envelope box = new Envelope();
      Parts.rings(polygon).forEach(ring -> box.expandToInclude(ring.getEnvelopeInternal()));
      tree.insert(
          box,
          new Level(height, new IndexedPointInAreaLocator(polygon), stack.get(height).friction));
    }
  }

  /** The friction of the topmost zone at a point, or NaN if there is none. */
  double frictionAt(double x, double y) {
    Coordinate point = new Coordinate(x, y);
    Level top = null;
    for (Object item : tree.query(new Envelope(point))) {
      Level level = (Level) item;
      if ((top == null || level.height > top.height)
          && level.locator.locate(point) != Location.EXTERIOR) {
        top = level;
      }
    }
    return top == null ? Double.NaN : top.friction;
  }
}
