package org.vereda.wps.terrain;

import org.vereda.Progress;
import org.vereda.terrain.network.SiteNetwork;

/** The two sites that are cheapest to link. */
public final class TerrainClosestPair extends NetworkProcess {
  public TerrainClosestPair() {
    super(
        "Terrain closest pair",
        "Finds the two sites that are cheapest to link over a terrain.",
        "One line, which is unreachable if no site can reach another.");
  }

  @Override
  void link(SiteNetwork network, PathLayer paths, Progress progress) {
    network.closestPair(progress).ifPresentOrElse(paths::add, () -> paths.addUnreachable(0, 1));
  }
}
