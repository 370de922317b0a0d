package org.vereda.wps.rendering;

import java.awt.image.BufferedImage;
import java.awt.image.RenderedImage;
import java.awt.image.WritableRaster;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.coverage.GridSampleDimension;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.data.DataUtilities;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureImpl;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.locationtech.jts.geom.Geometry;
import org.vereda.Progress;
import org.vereda.wps.layer.LayerSize;

/**
 * A result that many tiles draw. Each gets its own copy, because the renderer moves coordinates in
 * place and disposes of rasters.
 */
final class KeptResult {
  private KeptResult() {}

  static long bytesOf(Object result) {
    if (result instanceof GridCoverage2D raster) {
      RenderedImage image = raster.getRenderedImage();
      return (long) Float.BYTES * image.getWidth() * image.getHeight();
    }
    return LayerSize.of("result", (SimpleFeatureCollection) result, Progress.NONE).bytes();
  }

  /** Takes the result over, and gives the source of its copies. */
  static Supplier<Object> keep(Object result) {
    if (result instanceof GridCoverage2D raster) {
      return keepRaster(raster);
    }
    SimpleFeatureType type = ((SimpleFeatureCollection) result).getSchema();
    List<SimpleFeature> features = DataUtilities.list((SimpleFeatureCollection) result);
    return () -> new ListFeatureCollection(type, features.stream().map(KeptResult::copy).toList());
  }

  private static SimpleFeature copy(SimpleFeature feature) {
    Object[] values =
        feature.getAttributes().stream()
            .map(value -> value instanceof Geometry geometry ? geometry.copy() : value)
            .toArray();
    return new SimpleFeatureImpl(values, feature.getFeatureType(), feature.getIdentifier(), false);
  }

  /** The cells move to the heap, so that no temporary file outlives the job. */
  private static Supplier<Object> keepRaster(GridCoverage2D raster) {
    RenderedImage source = raster.getRenderedImage();
    WritableRaster cells =
        source
            .getColorModel()
            .createCompatibleWritableRaster(source.getWidth(), source.getHeight());
    source.copyData(cells.createWritableTranslatedChild(source.getMinX(), source.getMinY()));
    BufferedImage image = new BufferedImage(source.getColorModel(), cells, false, null);
    String name = raster.getName().toString();
    ReferencedEnvelope extent = raster.getEnvelope2D();
    GridSampleDimension[] bands = raster.getSampleDimensions();
    Map<?, ?> given = raster.getProperties();
    Map<Object, Object> properties = given == null ? Map.of() : new HashMap<>(given);
    raster.dispose(true);
    return () ->
        new GridCoverageFactory()
            .create(name, image, extent, bands, null, new HashMap<>(properties));
  }
}
