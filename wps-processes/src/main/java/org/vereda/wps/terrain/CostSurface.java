package org.vereda.wps.terrain;

import java.util.Optional;
import org.locationtech.jts.geom.Envelope;
import org.vereda.GroundScale;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.regions.FieldRaster;
import org.vereda.terrain.regions.FieldRaster.Quantity;
import org.vereda.terrain.wavefront.CostField;
import org.vereda.wps.layer.Grid;
import org.vereda.wps.layer.Numbers;
import org.vereda.wps.limits.Limit;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Job;
import org.vereda.wps.process.Range;
import org.vereda.wps.process.RasterProcess;

/** The least cost, the cheapest site or the way to it, as a raster. */
public final class CostSurface extends RasterProcess {
  private static final Input<Optional<Double>> CELL_SIZE =
      Input.number(
              "cellSize",
              "The side of a cell, in metres. By default the cells are those of the dem, or about"
                  + " 500 along a terrain.",
              Range.POSITIVE)
          .optional();
  private static final Input<Quantity> SHOW =
      Input.choice(
          "show",
          "The least cost, the id of the cheapest site, or the bearing of the best path towards it"
              + " in degrees clockwise from north.",
          Quantity.values());

  private static final int CELLS_ALONG = 500;

  /** The value, the vertex under it, and its copy in the coverage. */
  private static final int BYTES_PER_CELL = 16;

  public CostSurface() {
    super(
        "Cost surface",
        "Finds the least cost between the sites and every cell of a raster. If there is no CRS, ask"
            + " GeoServer for application/arcgrid: it writes no GeoTIFF without one.",
        "One band of 32-bit numbers, read at the cell centres. No-data is off the terrain, in a"
            + " barrier or out of reach.",
        Fields.INPUTS,
        Travel.MAX_COST,
        CELL_SIZE,
        SHOW);
  }

  @Override
  protected Grid run(Job job) {
    Terrain terrain = Travel.terrain(job);
    Sites sites = new Sites(job, Sites.SITES, terrain);
    Grid.Frame frame = frame(job, terrain);
    job.reserve(BYTES_PER_CELL * frame.cellCount(), "Use a larger cellSize.");
    boolean allocation = job.get(SHOW) == Quantity.ALLOCATION;
    double[] ids = allocation ? ids(sites) : new double[0];
    CostField field = Fields.spread(job, terrain, sites.sources(), Travel.maxCost(job));
    double[] cells =
        new FieldRaster(field, frame.extent(), frame.columns(), frame.rows())
            .read(job.get(SHOW), Fields.progress(job));
    for (int cell = 0; allocation && cell < cells.length; cell++) {
      cells[cell] = Double.isNaN(cells[cell]) ? Double.NaN : ids[(int) cells[cell]];
    }
    return new Grid(frame, cells);
  }

  private static Grid.Frame frame(Job job, Terrain terrain) {
    Optional<Grid> dem = job.get(Surface.DEM);
    if (dem.isPresent() && !job.has(CELL_SIZE)) {
      return dem.get().frame();
    }
    Envelope box = dem.map(Grid::extent).orElseGet(terrain.tin()::extent);
    GroundScale.Local scale = terrain.scale().at(box.centre().x, box.centre().y);
    double longest = Math.max(scale.length(box.getWidth(), 0), scale.length(0, box.getHeight()));
    double metres = job.get(CELL_SIZE).orElse(longest / CELLS_ALONG);
    double width = metres / scale.length(1, 0);
    double height = metres / scale.length(0, 1);
    double columns = cellsAlong(box.getWidth() / width);
    double rows = cellsAlong(box.getHeight() / height);
    Limit.CELLS.check(CELL_SIZE.name(), (long) (columns * rows));
    return new Grid.Frame((int) columns, (int) rows, box.getMinX(), box.getMaxY(), width, height);
  }

  /** Rounds up, but not for the last digits of a size that is meant to fit. */
  private static double cellsAlong(double exact) {
    return Math.max(1, Math.ceil(exact - 1e-6));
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
