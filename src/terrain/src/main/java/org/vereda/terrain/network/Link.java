package org.vereda.terrain.network;

import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.LineString;
import org.vereda.terrain.path.Route;

/**
 * A path from one site to another, each known by its position in the list of sites.
 *
 * @param cost by the network's {@link Measure}. The other figures are as in {@link Route}, taken
 *     along the line.
 */
public record Link(
    int origin,
    int destination,
    LineString line,
    double cost,
    double length,
    double ascent,
    double descent,
    double maxSlope) {

  /** The link that follows one route. */
  public static Link along(int origin, int destination, Route it) {
    return new Link(
        origin,
        destination,
        it.line(),
        it.cost(),
        it.length(),
        it.ascent(),
        it.descent(),
        it.maxSlope());
  }

  /** The link of two parties whose routes end at one place. */
  static Link meeting(int origin, int destination, Route there, Route towards) {
    CoordinateList points = new CoordinateList(there.line().getCoordinates());
    points.add(towards.line().getCoordinates(), false, false);
    Coordinate[] line = points.toCoordinateArray();
    return new Link(
        origin,
        destination,
        there.line().getFactory().createLineString(line),
        Math.max(there.cost(), towards.cost()),
        there.length() + towards.length(),
        there.ascent() + towards.descent(),
        there.descent() + towards.ascent(),
        Math.max(there.maxSlope(), towards.maxSlope()));
  }

  /** The same link, seen from its other end. */
  public Link reversed() {
    return new Link(destination, origin, line.reverse(), cost, length, descent, ascent, maxSlope);
  }
}
