package org.vereda.wps.layer;

import java.util.HashMap;
import java.util.Map;
import javax.measure.Unit;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.GridSampleDimension;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.coverage.util.CoverageUtilities;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.crs.DefaultEngineeringCRS;
import org.jspecify.annotations.Nullable;
import org.vereda.Progress;
import org.vereda.terrain.raster.RasterSource;
import org.vereda.wps.limits.Limit;
import si.uom.NonSI;
import si.uom.SI;

/**
 * The raster that a process returns.
 *
 * @param unit the symbol of its values' unit: s, J, m or deg. Any other is not declared.
 * @param progress of reading its cells
 */
public record ResultRaster(RasterSource cells, String unit, Progress progress) {
  /** Marks no-data in results. GeoTIFF output gets no tag for NaN. */
  public static final double NO_DATA = -9999;

  /**
   * The most of a result that is kept in memory. The rest waits on disk for the host to write it.
   */
  public static final int BYTES = 12 << 20;

  private static final Map<String, Unit<?>> UNITS =
      Map.of("s", SI.SECOND, "J", SI.JOULE, "m", SI.METRE, "deg", NonSI.DEGREE_ANGLE);

  /**
   * Reads all cells now, as 32-bit numbers, because GeoServer cannot report a failure while it
   * writes.
   */
  public GridCoverage2D toCoverage(String name, @Nullable CoordinateReferenceSystem crs) {
    TiledImage image = new TiledImage(cells, NO_DATA, Limit.storage(BYTES), progress);
    Map<String, Object> properties = new HashMap<>();
    CoverageUtilities.setNoDataProperty(properties, NO_DATA);
    GridCoverage2D plain =
        new GridCoverageFactory()
            .create(
                name,
                image,
                new ReferencedEnvelope(
                    cells.frame().extent(), crs == null ? DefaultEngineeringCRS.GENERIC_2D : crs),
                new GridSampleDimension[] {Band.describe(name, UNITS.get(unit))},
                null,
                properties);
    return new Disposing(name, plain, image);
  }

  /** A coverage does not pass its disposal on to an image that is not the imaging library's own. */
  private static final class Disposing extends GridCoverage2D {
    private static final long serialVersionUID = 1;

    private final transient TiledImage tiles;

    Disposing(String name, GridCoverage2D plain, TiledImage tiles) {
      super(name, plain);
      this.tiles = tiles;
    }

    @Override
    public synchronized boolean dispose(boolean force) {
      boolean disposed = super.dispose(force);
      if (disposed) {
        tiles.dispose();
      }
      return disposed;
    }
  }
}
