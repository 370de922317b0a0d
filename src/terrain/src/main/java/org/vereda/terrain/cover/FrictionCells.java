package org.vereda.terrain.cover;

import org.locationtech.jts.geom.Envelope;
import org.vereda.Internal;

/** A raster of frictions that is too large to hold, or one that is held. */
@Internal
public interface FrictionCells {
  /** At least the cells that a part of the map lies on. */
  FrictionGrid within(Envelope box);

  /** The friction at a map position: a barrier on no-data, and NaN off the raster. */
  double frictionAt(double x, double y);
}
