package org.vereda.terrain.geodesic;

import java.util.List;
import org.vereda.terrain.tin.Leg;

/** A site as the search sees it: points, lines and polygons, face by face. */
public interface Footprint {
  /** The points, lines and outlines. */
  List<Leg> legs();

  /** The faces that lie wholly inside the polygons. */
  int[] coveredFaces();

  /** Whether one of the polygons holds a position. */
  boolean covers(double x, double y);
}
