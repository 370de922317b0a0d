package org.vereda.planar.curves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.vereda.BadInputException;

/**
 * Mends a ring that a map has torn at the antimeridian or a pole, by following the edge of the map
 * anticlockwise from the end of each stroke to the start of the next.
 *
 * <p>A place on that edge is named by its lap: 0 at the south-west corner, 1 at the south-east, 2
 * at the north-east and 3 at the north-west.
 */
record MapEdge(Globe globe) {
  /** In degrees, and in laps. */
  private static final double TOLERANCE = 1e-9;

  List<Coordinate[]> close(List<Coordinate[]> strokes) {
    List<Coordinate[]> open = new ArrayList<>(strokes);
    // Unless it is torn there too, the ring began in the middle of a stroke.
    if (last(open.get(open.size() - 1)).equals2D(open.get(0)[0])) {
      CoordinateList joined = new CoordinateList(open.remove(open.size() - 1));
      joined.add(open.get(0), false);
      open.set(0, joined.toCoordinateArray());
    }
    open.removeIf(stroke -> Arrays.stream(stroke).allMatch(vertex -> !Double.isNaN(lap(vertex))));
    List<Coordinate[]> rings = new ArrayList<>();
    while (!open.isEmpty()) {
      rings.add(takeRing(open));
    }
    return rings;
  }

  private Coordinate[] takeRing(List<Coordinate[]> open) {
    CoordinateList ring = new CoordinateList();
    Coordinate[] first = open.get(0);
    Coordinate[] stroke = first;
    do {
      ring.add(stroke, false);
      double end = lap(last(stroke));
      stroke = Collections.min(open, Comparator.comparingDouble(next -> ahead(end, next)));
      double start = end + ahead(end, stroke);
      for (int corner = (int) end + 1; corner < start; corner++) {
        ring.add(globe.toMap(corner(corner % 4)), false);
      }
      open.remove(stroke);
    } while (stroke != first);
    ring.closeRing();
    return ring.toCoordinateArray();
  }

  /** The laps from a place on the edge to the start of a stroke. */
  private double ahead(double lap, Coordinate[] stroke) {
    double laps = (lap(stroke[0]) - lap + 4 + TOLERANCE) % 4 - TOLERANCE;
    if (Double.isNaN(laps)) {
      throw new BadInputException(
          "a region runs off the edge of the map projection. Use longitude and latitude.");
    }
    return laps;
  }

  /** NaN inside the map. */
  private double lap(Coordinate position) {
    Coordinate place = globe.place(position);
    if (Math.abs(place.y) > 90 - TOLERANCE) {
      return place.y < 0 ? 0.5 + place.x / 360 : 2.5 - place.x / 360;
    }
    if (Math.abs(place.x) > 180 - TOLERANCE) {
      return place.x > 0 ? 1.5 + place.y / 180 : 3.5 - place.y / 180;
    }
    return Double.NaN;
  }

  private static Coordinate corner(int lap) {
    return new Coordinate(lap == 1 || lap == 2 ? 180 : -180, lap < 2 ? -90 : 90);
  }

  private static Coordinate last(Coordinate[] stroke) {
    return stroke[stroke.length - 1];
  }
}
