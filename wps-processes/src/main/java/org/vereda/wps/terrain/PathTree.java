package org.vereda.wps.terrain;

import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineString;
import org.vereda.Progress;
import org.vereda.terrain.cost.Direction;
import org.vereda.terrain.field.BlockField;
import org.vereda.terrain.regions.Branches;
import org.vereda.terrain.regions.CheckedBranches;
import org.vereda.terrain.tiled.TiledTerrain;
import org.vereda.wps.layer.Layer;
import org.vereda.wps.layer.ResultLayer;
import org.vereda.wps.limits.Limit;
import org.vereda.wps.process.Estimate;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Job;
import org.vereda.wps.process.LayerProcess;
import org.vereda.wps.process.Range;

/** The cheapest paths between the sites and places all over the terrain. */
public final class PathTree extends LayerProcess {
  private static final Input<Optional<Double>> SPACING =
      Input.number(
              "spacing",
              "Metres between the places that get a path, on a square lattice. By default, enough"
                  + " for about 400 of them.",
              Range.POSITIVE)
          .optional();

  private static final int USUAL_PLACES = 400;

  public PathTree() {
    super(
        "Path tree",
        "Draws the cheapest paths between the sites and places all over a terrain.",
        "One 3-D line for each place that is reached, in the direction of travel, with site and cost.",
        Fields.INPUTS,
        Travel.MAX_COST,
        SPACING);
  }

  @Override
  protected void estimate(Estimate job) {
    Fields.estimate(job);
  }

  @Override
  protected ResultLayer run(Job job) {
    Travel travel = Fields.travel(job);
    Sites sites = new Sites(job, Sites.SITES, travel);
    Envelope box =
        travel.wrapping().wraps() ? travel.wrapping().home().extent() : travel.terrain().extent();
    double spacing =
        job.get(SPACING).map(travel::inMapUnits).orElse(Math.sqrt(box.getArea() / USUAL_PLACES));
    double places = Branches.places(box, spacing);
    Limit.PAIRS.check(SPACING.name(), (long) places);
    double crossed =
        2 + Math.sqrt(2 * box.getArea() / sites.size()) / travel.terrain().resolution();
    job.reserve(Layer.bytesOfVertices((long) (places * crossed)), "Use a wider spacing.");
    Progress progress = Fields.progress(travel);
    List<Branches.Branch> branches;
    try (BlockField field = Fields.spreadForBranches(job, travel, sites)) {
      branches = Branches.of(field, box, spacing, progress.part(0, 0.8));
    }
    if (travel.terrain() instanceof TiledTerrain) {
      BlockField costs = Fields.spreadCosts(job, travel, sites, Travel.maxCost(job));
      CheckedBranches checked =
          CheckedBranches.of(branches, costs, travel.terrain(), progress.part(0.8, 1));
      branches = checked.branches();
      travel.fellShort(checked.shortfall());
    }
    boolean inwards = job.get(Travel.DIRECTION) == Direction.TO;
    ResultLayer result =
        job.newLayer(LineString.class).like("site", sites.ids()).number("cost").unit(travel.unit());
    for (Branches.Branch branch : branches) {
      LineString line = branch.route().line();
      result.add(inwards ? line.reverse() : line, sites.id(branch.source()), branch.route().cost());
    }
    return result;
  }
}
