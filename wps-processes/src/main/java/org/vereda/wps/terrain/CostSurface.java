package org.vereda.wps.terrain;

import java.util.Arrays;
import org.vereda.Progress;
import org.vereda.terrain.raster.RasterFrame;
import org.vereda.terrain.raster.RasterSource;
import org.vereda.terrain.regions.FieldRaster.Quantity;
import org.vereda.terrain.regions.RasterReader;
import org.vereda.wps.layer.Numbers;
import org.vereda.wps.layer.ResultRaster;
import org.vereda.wps.process.Estimate;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Job;
import org.vereda.wps.process.RasterProcess;

/** The least cost, the cheapest site or the way to it, as a raster. */
public final class CostSurface extends RasterProcess {

  private static final Input<Quantity> SHOW =
      Input.choice(
          "show",
          "The least cost, the id of the cheapest site, or the bearing of the best path towards it"
              + " in degrees clockwise from north.",
          Quantity.values());

  public CostSurface() {
    super(
        "Cost surface",
        "Finds the least cost between the sites and every cell of a raster. If there is no CRS, ask"
            + " GeoServer for application/arcgrid: it writes no GeoTIFF without one.",
        "One band of 32-bit numbers, read at the cell centres. No-data is off the terrain, in a"
            + " barrier or out of reach.",
        Fields.INPUTS,
        Fields.RANKING,
        Travel.MAX_COST,
        ResultFrame.CELL_SIZE,
        SHOW);
  }

  @Override
  protected void estimate(Estimate job) {
    Fields.estimate(job);
    ResultFrame.estimate(job);
  }

  @Override
  protected ResultRaster run(Job job) {
    return run(job, Fields.travel(job));
  }

  static ResultRaster run(Job job, Travel travel) {
    Sites sites = new Sites(job, Sites.SITES, travel);
    RasterFrame frame = ResultFrame.of(job, travel);
    Quantity quantity = job.get(SHOW);
    double[] ids = quantity == Quantity.ALLOCATION ? ids(sites) : new double[0];
    RasterSource cells =
        new RasterReader(
            Fields.spreadRanked(job, travel, sites, quantity == Quantity.ALLOCATION),
            frame,
            quantity);
    Progress progress = Fields.progress(travel);
    return switch (quantity) {
      case COST -> new ResultRaster(cells, travel.unit(), progress);
      case DIRECTION -> new ResultRaster(cells, "deg", progress);
      case ALLOCATION ->
          new ResultRaster(
              cells.map(
                  part ->
                      Arrays.setAll(
                          part, i -> Double.isNaN(part[i]) ? part[i] : ids[(int) part[i]])),
              "",
              progress);
    };
  }

  private static double[] ids(Sites sites) {
    double[] ids = new double[sites.size()];
    for (int site = 0; site < ids.length; site++) {
      ids[site] = Numbers.parse(sites.id(site));
      if ((float) ids[site] != ids[site]) {
        throw sites
            .feature(site)
            .refuse(
                "has the id %s, which a raster cannot hold. Use whole numbers up to 16777216, or leave idAttribute out."
                    .formatted(sites.id(site)));
      }
    }
    return ids;
  }
}
