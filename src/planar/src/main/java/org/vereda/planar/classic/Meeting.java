package org.vereda.planar.classic;

import org.locationtech.jts.geom.Coordinate;

/**
 * An intersection point: where the edges of two geometries cross or touch, or where an overlap
 * ends.
 *
 * @param first the index of one geometry
 * @param second that of the other, which is larger, or the same if a geometry meets itself
 */
public record Meeting(int first, int second, Coordinate position) {}
