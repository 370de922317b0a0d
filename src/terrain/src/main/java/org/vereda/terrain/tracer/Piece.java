package org.vereda.terrain.tracer;

import org.locationtech.jts.geom.Coordinate;

/** A straight piece of border within one face, with the labels on its left and right. */
public record Piece(int face, Coordinate from, Coordinate to, int left, int right) {
  Border asBorder() {
    return new Border(new Coordinate[] {from, to}, left, right);
  }
}
