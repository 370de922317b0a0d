package org.vereda.wps.terrain;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Geometry;
import org.vereda.Progress;
import org.vereda.terrain.cost.Direction;
import org.vereda.terrain.field.BlockField;
import org.vereda.terrain.field.FieldQuery;
import org.vereda.terrain.regions.DetourRaster;
import org.vereda.wps.layer.ResultRaster;
import org.vereda.wps.process.Estimate;
import org.vereda.wps.process.Job;
import org.vereda.wps.process.RasterProcess;

/** What it costs on top of the best path to go by way of each cell. */
public final class CorridorSurface extends RasterProcess {
  public CorridorSurface() {
    super(
        "Corridor surface",
        "Finds the extra cost of the best path through each cell, the least over all links.",
        "One band of 32-bit numbers, which is 0 along the best paths. No-data is off the terrain, in a barrier or out of reach.",
        Links.INPUTS,
        ResultFrame.CELL_SIZE,
        Travel.FIELD_TOLERANCE);
  }

  @Override
  protected void estimate(Estimate job) {
    Fields.estimate(job);
    ResultFrame.estimate(job);
  }

  @Override
  protected ResultRaster run(Job job) {
    Travel travel = Fields.travel(job);
    List<Links.Ends> links = new Links(job, travel).find();
    DetourRaster raster = new DetourRaster(ResultFrame.of(job, travel));
    Map<Geometry, BlockField> from = new HashMap<>();
    Map<Geometry, BlockField> to = new HashMap<>();
    for (int i = 0; i < links.size(); i++) {
      Progress progress =
          travel
              .progress()
              .part(Links.CHOOSING, 0.8)
              .part((double) i / links.size(), (i + 1.0) / links.size());
      raster.add(
          from.computeIfAbsent(
              links.get(i).origin(),
              site -> spread(job, travel, site, Direction.FROM, progress.part(0, 0.5))),
          to.computeIfAbsent(
              links.get(i).destination(),
              site -> spread(job, travel, site, Direction.TO, progress.part(0.5, 1))));
    }
    return new ResultRaster(raster, travel.unit(), travel.progress().part(0.8, 1));
  }

  private static BlockField spread(
      Job job, Travel travel, Geometry site, Direction direction, Progress progress) {
    return travel.spread(
        FieldQuery.of(site, direction, Double.POSITIVE_INFINITY, job.get(Travel.FIELD_TOLERANCE)),
        progress);
  }
}
