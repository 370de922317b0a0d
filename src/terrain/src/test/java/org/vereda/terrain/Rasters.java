package org.vereda.terrain;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import org.vereda.GroundScale;
import org.vereda.terrain.cost.CostModel;
import org.vereda.terrain.cover.Cover;
import org.vereda.terrain.raster.RasterFrame;
import org.vereda.terrain.raster.RasterSource;
import org.vereda.terrain.store.Storage;
import org.vereda.terrain.tiled.RasterGround;
import org.vereda.terrain.tiled.TiledTerrain;
import org.vereda.terrain.tiled.Tuning;

/** Made-up rasters, and tiled terrains on them. */
public final class Rasters {
  private Rasters() {}

  /** The values of a function at the centres of some cells, row by row. */
  public static double[] cells(RasterFrame frame, DoubleBinaryOperator value) {
    double[] cells = new double[frame.columns() * frame.rows()];
    Arrays.setAll(
        cells,
        i ->
            value.applyAsDouble(
                frame.centreX(i % frame.columns()), frame.centreY(i / frame.columns())));
    return cells;
  }

  public static RasterSource of(RasterFrame frame, double[] cells) {
    return RasterSource.of(
        frame,
        (column, row, columns, rows) -> {
          double[] window = new double[columns * rows];
          Arrays.setAll(
              window, i -> cells[(row + i / columns) * frame.columns() + column + i % columns]);
          return window;
        });
  }

  public static RasterSource of(RasterFrame frame, DoubleBinaryOperator value) {
    return of(frame, cells(frame, value));
  }

  public static Storage storage(long memoryBytes) {
    return new Storage(memoryBytes, Long.MAX_VALUE, Path.of(System.getProperty("java.io.tmpdir")));
  }

  /** A terrain at the density of a large one. */
  public static TiledTerrain lean(RasterGround ground, CostModel model) {
    return new TiledTerrain(
        ground, model, storage(256 << 20), new Tuning(false, Tuning.Vectors.ALWAYS), bytes -> {});
  }

  public static RasterGround ground(RasterSource dem, double friction, Cover cover) {
    return new RasterGround(
        RasterGround.between(dem.frame()), dem, null, friction, cover, GroundScale.METRES);
  }
}
