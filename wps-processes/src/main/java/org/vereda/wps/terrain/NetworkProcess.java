package org.vereda.wps.terrain;

import org.vereda.Progress;
import org.vereda.terrain.field.MeshTerrain;
import org.vereda.terrain.network.Measure;
import org.vereda.terrain.network.SiteNetwork;
import org.vereda.wps.layer.ResultLayer;
import org.vereda.wps.process.Estimate;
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
  protected final void estimate(Estimate job) {
    Travel.estimatePaths(job, job.get(Travel.PATH_TOLERANCE));
  }

  @Override
  protected final ResultLayer run(Job job) {
    double tolerance = job.get(Travel.PATH_TOLERANCE);
    Travel travel = new Travel(job, tolerance);
    Sites sites = Sites.several(job, Sites.SITES, travel);
    Measure measure = job.get(MEASURE);
    PathLayer paths = new PathLayer(job, travel, sites, sites);
    SiteNetwork network =
        network(job, travel, sites, measure, tolerance, travel.progress().part(0, RANKING));
    link(network, paths, travel.progress().part(RANKING, 1));
    travel.fellShort(network.shortfall());
    return paths.result();
  }

  static SiteNetwork network(
      Job job, Travel travel, Sites sites, Measure measure, double tolerance, Progress progress) {
    travel.reserveOnMesh(mesh -> SiteNetwork.bytes(mesh, sites.size(), measure, tolerance));
    if (travel.terrain() instanceof MeshTerrain) {
      Fields.reserveBorders(job, travel, sites.size(), 1);
    }
    return new SiteNetwork(travel.terrain(), sites.all(), measure, tolerance, progress);
  }
}
