package org.vereda.app.format.geotiff;

import it.geosolutions.imageioimpl.plugins.tiff.TIFFImageWriter;
import it.geosolutions.imageioimpl.plugins.tiff.TIFFImageWriterSpi;
import java.awt.geom.AffineTransform;
import java.awt.image.RenderedImage;
import java.io.IOException;
import javax.imageio.IIOImage;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.stream.ImageOutputStream;
import org.geotools.api.metadata.spatial.PixelOrientation;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.io.imageio.geotiff.CRS2GeoTiffMetadataAdapter;
import org.geotools.coverage.grid.io.imageio.geotiff.GeoTiffConstants;
import org.geotools.coverage.grid.io.imageio.geotiff.GeoTiffException;
import org.geotools.coverage.grid.io.imageio.geotiff.GeoTiffIIOMetadataEncoder;
import org.geotools.coverage.util.CoverageUtilities;
import org.geotools.gce.geotiff.GeoTiffWriter;
import org.vereda.BadInputException;
import org.vereda.app.format.crs.Crs;

/** Encodes a GeoTIFF in deflated tiles. GeoTools' own writer refuses a raster with no CRS. */
final class GeoTiffEncoder {
  private static final int TILE_SIZE = 256;
  private static final float QUICKEST = 0.01f;

  private GeoTiffEncoder() {}

  static void encode(GridCoverage2D coverage, ImageOutputStream out) throws IOException {
    RenderedImage image = coverage.getRenderedImage();
    ImageWriter writer = new TIFFImageWriter(new TIFFImageWriterSpi());
    try {
      ImageWriteParam layout = writer.getDefaultWriteParam();
      layout.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
      layout.setCompressionType("ZLib");
      layout.setCompressionQuality(QUICKEST);
      layout.setTilingMode(ImageWriteParam.MODE_EXPLICIT);
      layout.setTiling(TILE_SIZE, TILE_SIZE, 0, 0);
      IIOMetadata metadata =
          GeoTiffWriter.createGeoTiffIIOMetadata(
              writer, ImageTypeSpecifier.createFromRenderedImage(image), tags(coverage), layout);
      writer.setOutput(out);
      writer.write(null, new IIOImage(image, null, metadata), layout);
    } finally {
      writer.dispose();
    }
  }

  private static GeoTiffIIOMetadataEncoder tags(GridCoverage2D coverage) {
    CoordinateReferenceSystem crs = Crs.ifReal(coverage.getCoordinateReferenceSystem());
    GeoTiffIIOMetadataEncoder tags = crs == null ? new GeoTiffIIOMetadataEncoder() : keys(crs);
    var corners =
        (AffineTransform) coverage.getGridGeometry().getGridToCRS2D(PixelOrientation.UPPER_LEFT);
    tags.setModelPixelScale(corners.getScaleX(), -corners.getScaleY());
    tags.setModelTiePoint(0, 0, corners.getTranslateX(), corners.getTranslateY());
    var noData = CoverageUtilities.getNoDataProperty(coverage);
    tags.setNoData(noData == null ? Double.NaN : noData.getAsSingleValue());
    return tags;
  }

  private static GeoTiffIIOMetadataEncoder keys(CoordinateReferenceSystem crs) {
    try {
      GeoTiffIIOMetadataEncoder keys =
          new CRS2GeoTiffMetadataAdapter(crs).parseCoordinateReferenceSystem();
      keys.addGeoShortParam(
          GeoTiffConstants.GTRasterTypeGeoKey, GeoTiffConstants.RasterPixelIsArea);
      return keys;
    } catch (GeoTiffException e) {
      throw new BadInputException(
          "GeoTIFF cannot name the CRS "
              + crs.getName().getCode()
              + ". Write an ASCII grid instead.",
          e);
    }
  }
}
