package org.vereda.wps.terrain;

import org.vereda.Progress;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.network.Measure;
import org.vereda.terrain.network.SiteNetwork;
import org.vereda.wps.layer.ResultLayer;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Job;
import org.vereda.wps.process.LayerProcess;

/** A process that links its sites to each other. */
abstract class NetworkProcess extends LayerProcess {
  private static final Input<Measure> MEASURE =
      Input.choice(
          "measure",
          "What a link costs: the trip there and back on one path, or what each party spends when"
              + " both set out and meet at equal cost.",
          Measure.values());

  /** The share of the work after the terrain that goes to finding which sites are neighbours. */
  private static final double RANKING = 0.4;

  /**
   * @param links which lines the result holds, as whole sentences
   */
  NetworkProcess(String title, String description, String links) {
    super(
        title,
        description,
        links + " The lines are 3-D, with " + PathLayer.ATTRIBUTES,
        Travel.INPUTS,
        Sites.ONE_LAYER,
        MEASURE,
        Travel.PATH_TOLERANCE);
  }

  abstract void link(SiteNetwork network, PathLayer paths, Progress progress);

  @Override
  protected final ResultLayer run(Job job) {
    Terrain terrain = Travel.terrain(job);
    Sites sites = new Sites(job, Sites.SITES, terrain);
    if (sites.size() < 2) {
      throw Sites.SITES.refuse(
          "only one site is on the terrain. Give at least two, each as a feature.");
    }
    Measure measure = job.get(MEASURE);
    double tolerance = job.get(Travel.PATH_TOLERANCE);
    job.reserve(SiteNetwork.bytes(terrain, sites.size(), measure, tolerance), Surface.CROP);
    Fields.reserveBorders(job, terrain, sites.size(), 1);
    Progress progress = Travel.progress(job);
    PathLayer paths = new PathLayer(job, sites, sites);
    link(
        new SiteNetwork(terrain, sites.all(), measure, tolerance, progress.part(0, RANKING)),
        paths,
        progress.part(RANKING, 1));
    return paths.result();
  }
}
