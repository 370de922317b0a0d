package org.vereda.terrain.wavefront;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vereda.Internal;
import org.vereda.terrain.tin.Leg;

/** Reads costs and the ways back at any position. Each thread needs its own. */
@Internal
public interface Probe {
  /** Moves to a position in a face or on its border, and returns the cost there, or infinity. */
  double at(int face, double x, double y);

  /** The position of the cheapest source here in the list of sources, or -1 if none gets here. */
  int source();

  /** The last step of the way here, if this mesh holds it. It is a point on the source itself. */
  WayBack.@Nullable Hop lastStep();

  /** The way from the source to here, which must exist: a leg for each face. */
  List<Leg> trail();

  /** Moves to the cheapest place on a site, and returns the cost there, or infinity. */
  double costOf(Site site);
}
