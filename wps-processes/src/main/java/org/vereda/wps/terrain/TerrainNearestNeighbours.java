package org.vereda.wps.terrain;

import java.util.List;
import java.util.Optional;
import org.vereda.Progress;
import org.vereda.terrain.network.Link;
import org.vereda.terrain.network.SiteNetwork;

/** Each site's cheapest link. */
public final class TerrainNearestNeighbours extends NetworkProcess {
  public TerrainNearestNeighbours() {
    super(
        "Terrain nearest neighbours",
        "Links each site to the one that is cheapest for it over a terrain.",
        "One line from each site, which has no destin if it can reach no other.");
  }

  @Override
  void link(SiteNetwork network, PathLayer paths, Progress progress) {
    List<Optional<Link>> links = network.nearestNeighbours(progress);
    for (int site = 0; site < links.size(); site++) {
      int origin = site;
      links.get(site).ifPresentOrElse(paths::add, () -> paths.addStranded(origin));
    }
  }
}
