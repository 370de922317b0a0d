package org.vereda.wps.terrain;

import java.util.List;
import org.locationtech.jts.geom.MultiPolygon;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.regions.Contours;
import org.vereda.terrain.wavefront.CostField;
import org.vereda.wps.layer.ResultLayer;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Job;
import org.vereda.wps.process.LayerProcess;
import org.vereda.wps.process.Range;

/** Isochrones, and their like for any cost. */
public final class CostContours extends LayerProcess {
  private static final Input<List<Double>> LEVELS =
      Input.number("levels", "The costs to outline, in the unit of the model.", Range.POSITIVE)
          .repeatable()
          .required();

  public CostContours() {
    super(
        "Cost contours",
        "Outlines the ground that is reached within each level of cost: isochrones, for a walker.",
        "One multipolygon for each level, lowest first, with level and area (square metres). Each"
            + " holds the lower ones.",
        Fields.INPUTS,
        LEVELS);
  }

  @Override
  protected ResultLayer run(Job job) {
    double[] levels =
        job.get(LEVELS).stream().mapToDouble(level -> level).sorted().distinct().toArray();
    Terrain terrain = Travel.terrain(job);
    Sites sites = new Sites(job, Sites.SITES, terrain);
    Fields.reserveBorders(job, terrain, sites.size(), levels.length);
    CostField field = Fields.spread(job, terrain, sites.sources(), levels[levels.length - 1]);
    List<MultiPolygon> reached = Contours.of(field, levels, Fields.progress(job));
    ResultLayer result = job.newLayer(MultiPolygon.class).number("level", "area");
    for (int i = 0; i < levels.length; i++) {
      result.add(reached.get(i), levels[i], job.ground().area(reached.get(i)));
    }
    return result;
  }
}
