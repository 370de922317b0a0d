package org.vereda.wps.terrain;

import java.util.Optional;
import org.locationtech.jts.geom.Envelope;
import org.vereda.GroundScale;
import org.vereda.terrain.raster.RasterFrame;
import org.vereda.wps.layer.Grid;
import org.vereda.wps.layer.ResultRaster;
import org.vereda.wps.limits.Limit;
import org.vereda.wps.limits.MemoryBudget;
import org.vereda.wps.process.Estimate;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Job;
import org.vereda.wps.process.Range;

/** The cells of a raster result. */
final class ResultFrame {
  static final Input<Optional<Double>> CELL_SIZE =
      Input.number(
              "cellSize",
              "The side of a cell, in metres. By default the cells are those of the dem, or of a frictionGrid that is the ground, or about"
                  + " 500 along a terrain.",
              Range.POSITIVE)
          .optional();

  private static final int CELLS_ALONG = 500;

  private ResultFrame() {}

  static void estimate(Estimate job) {
    job.claim(Math.min(ResultRaster.BYTES, MemoryBudget.bytes() / 8), "Use a larger cellSize.");
  }

  static RasterFrame of(Job job, Travel travel) {
    Optional<Grid> raster = Surface.raster(job);
    if (raster.isPresent() && !job.has(CELL_SIZE)) {
      return raster.get().frame();
    }
    Envelope box = raster.map(Grid::extent).orElseGet(travel.terrain()::extent);
    GroundScale.Local scale = travel.terrain().scale().at(box.centre().x, box.centre().y);
    double longest = Math.max(scale.length(box.getWidth(), 0), scale.length(0, box.getHeight()));
    double metres = job.get(CELL_SIZE).orElse(longest / CELLS_ALONG);
    double width = metres / scale.length(1, 0);
    double height = metres / scale.length(0, 1);
    double columns = cellsAlong(box.getWidth() / width);
    double rows = cellsAlong(box.getHeight() / height);
    Limit.CELLS.check(CELL_SIZE.name(), (long) (columns * rows));
    Limit.TEMPORARY_BYTES.check(CELL_SIZE.name(), (long) (Float.BYTES * columns * rows));
    return new RasterFrame((int) columns, (int) rows, box.getMinX(), box.getMaxY(), width, height);
  }

  /** Rounds up, but not for the last digits of a size that is meant to fit. */
  private static double cellsAlong(double exact) {
    return Math.max(1, Math.ceil(exact - 1e-6));
  }
}
