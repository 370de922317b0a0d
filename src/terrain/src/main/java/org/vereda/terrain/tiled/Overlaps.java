package org.vereda.terrain.tiled;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.operation.relateng.RelateNG;
import org.vereda.terrain.field.FieldQuery;

/** Which lines and polygons among some sites overlap. Beside a shared edge their fronts are one. */
final class Overlaps {
  private final List<FieldQuery.Origin> origins;
  private final Map<List<Integer>, Boolean> known = new ConcurrentHashMap<>();

  Overlaps(List<FieldQuery.Origin> origins) {
    this.origins = origins;
  }

  /** Whether any two of some sites do, by their positions. */
  boolean among(int[] sites) {
    int[] shapes = IntStream.of(sites).filter(site -> shape(site).getDimension() > 0).toArray();
    for (int later = 1; later < shapes.length; later++) {
      for (int earlier = 0; earlier < later; earlier++) {
        Geometry one = shape(shapes[earlier]);
        Geometry other = shape(shapes[later]);
        if (one.getEnvelopeInternal().intersects(other.getEnvelopeInternal())
            && known.computeIfAbsent(
                List.of(shapes[earlier], shapes[later]), pair -> overlap(one, other))) {
          return true;
        }
      }
    }
    return false;
  }

  private Geometry shape(int site) {
    return origins.get(site).site();
  }

  private static boolean overlap(Geometry one, Geometry other) {
    return RelateNG.relate(one, other).get(Location.INTERIOR, Location.INTERIOR) > 0;
  }
}
