package org.vereda.wps.terrain;

import java.util.List;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.MultiPolygon;
import org.vereda.terrain.field.BlockField;
import org.vereda.terrain.regions.Contours;
import org.vereda.wps.layer.ResultLayer;
import org.vereda.wps.process.Estimate;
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
        LEVELS,
        Weights.INPUT);
  }

  @Override
  protected void estimate(Estimate job) {
    Fields.estimate(job);
  }

  @Override
  protected ResultLayer run(Job job) {
    double[] levels =
        job.get(LEVELS).stream().mapToDouble(level -> level).sorted().distinct().toArray();
    Travel travel = Fields.travel(job);
    Sites sites = new Sites(job, Sites.SITES, travel);
    double last = levels[levels.length - 1];
    BlockField field =
        Fields.withBorders(
            job,
            travel,
            sites.size(),
            levels.length,
            last,
            () -> Fields.spreadCosts(job, travel, sites, last));
    List<MultiPolygon> reached = Contours.of(field, levels, Fields.progress(travel));
    ResultLayer result =
        job.newLayer(MultiPolygon.class).number("level", "area").unit(travel.unit());
    Weights weights = new Weights(job, travel);
    weights.declare(result);
    for (int i = 0; i < levels.length; i++) {
      Geometry polygon = travel.wrapping().clipped(reached.get(i));
      travel.checkAgainstRim(polygon);
      result.add(polygon, weights.after(polygon, levels[i], job.ground().area(polygon)));
    }
    return result;
  }
}
