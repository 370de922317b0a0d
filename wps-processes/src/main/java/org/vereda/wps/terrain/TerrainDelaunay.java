package org.vereda.wps.terrain;

import org.vereda.Progress;
import org.vereda.terrain.network.SiteNetwork;

/** The links between all sites whose cells touch. */
public final class TerrainDelaunay extends NetworkProcess {
  public TerrainDelaunay() {
    super(
        "Terrain Delaunay graph",
        "Links each two sites whose cells touch in the terrain's Voronoi diagram, by the cheapest path.",
        "One line for each two neighbours.");
  }

  @Override
  void link(SiteNetwork network, PathLayer paths, Progress progress) {
    network.delaunay(progress).forEach(paths::add);
  }
}
