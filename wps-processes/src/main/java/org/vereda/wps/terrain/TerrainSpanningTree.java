package org.vereda.wps.terrain;

import org.vereda.Progress;
import org.vereda.terrain.network.SiteNetwork;

/** The cheapest links that join all sites. */
public final class TerrainSpanningTree extends NetworkProcess {
  public TerrainSpanningTree() {
    super(
        "Terrain spanning tree",
        "Finds the cheapest set of paths that joins all sites over a terrain.",
        "One line for each link, cheapest first. Each group of sites that is cut off from the first site adds an unreachable pair.");
  }

  @Override
  void link(SiteNetwork network, PathLayer paths, Progress progress) {
    SiteNetwork.Forest forest = network.spanningForest(progress);
    forest.links().forEach(paths::add);
    forest.roots().stream().skip(1).forEach(root -> paths.addUnreachable(0, root));
  }
}
