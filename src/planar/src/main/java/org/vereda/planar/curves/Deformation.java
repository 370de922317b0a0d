package org.vereda.planar.curves;

import java.util.function.UnaryOperator;
import org.locationtech.jts.geom.Coordinate;

/**
 * A continuous, one-to-one change of coordinates that does not mirror.
 *
 * @param forward from the map to the other coordinates
 * @param inverse back to the map
 */
public record Deformation(UnaryOperator<Coordinate> forward, UnaryOperator<Coordinate> inverse) {
  public static final Deformation NONE = new Deformation(same -> same, same -> same);
}
