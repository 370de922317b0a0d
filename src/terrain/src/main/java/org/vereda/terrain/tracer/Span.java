package org.vereda.terrain.tracer;

import org.locationtech.jts.geom.Coordinate;

/** A step from one point to another, as the key of a map. */
record Span(Position from, Position to) {
  Span(Coordinate from, Coordinate to) {
    this(new Position(from), new Position(to));
  }
}
