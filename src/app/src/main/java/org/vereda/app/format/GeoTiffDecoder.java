package org.vereda.app.format;

import it.geosolutions.imageioimpl.plugins.tiff.TIFFImageReader;
import it.geosolutions.imageioimpl.plugins.tiff.TIFFImageReaderSpi;
import java.awt.geom.AffineTransform;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.SampleModel;
import java.io.IOException;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.stream.ImageInputStream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.io.imageio.geotiff.GeoTiffIIOMetadataDecoder;
import org.geotools.coverage.grid.io.imageio.geotiff.GeoTiffMetadata2CRSAdapter;
import org.geotools.util.factory.Hints;
import org.jspecify.annotations.Nullable;
import org.vereda.BadInputException;

/**
 * Decodes a GeoTIFF at once. GeoTools' own reader puts that off until a cell is asked for, when a
 * damaged file can no longer be named.
 */
final class GeoTiffDecoder {
  private static final String GDAL_METADATA_TAG = "42112";

  private final TIFFImageReader reader;
  private final GeoTiffIIOMetadataDecoder tags;
  private final Sidecars sidecars;

  private GeoTiffDecoder(TIFFImageReader reader, Sidecars sidecars) throws IOException {
    this.reader = reader;
    this.tags = new GeoTiffIIOMetadataDecoder(reader.getImageMetadata(0));
    this.sidecars = sidecars;
  }

  static GridCoverage2D decode(ImageInputStream image, Sidecars sidecars) {
    TIFFImageReader reader = new TIFFImageReader(new TIFFImageReaderSpi());
    try {
      reader.setInput(image);
      GeoTiffDecoder decoder = new GeoTiffDecoder(reader, sidecars);
      return decoder.cells().toCoverage(decoder.centres(), decoder.crs());
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new BadInputException(
          "it is cut short, damaged or not a GeoTIFF. Copy or save it again.", e);
    } finally {
      reader.dispose();
    }
  }

  private Grid cells() throws IOException {
    int columns = reader.getWidth(0);
    int rows = reader.getHeight(0);
    SampleModel layout = reader.getRawImageType(0).getSampleModel();
    int type = layout.getDataType();
    int bytesEach =
        Math.max(1, layout.getNumBands() * DataBuffer.getDataTypeSize(type) / Byte.SIZE);
    Room.forCells((long) columns * rows, bytesEach);
    Room.forCells(
        (long) reader.getTileWidth(0) * Math.min(rows, reader.getTileHeight(0)), bytesEach);
    double noData = tags.hasNoData() ? tags.getNoData() : Double.NaN;
    if (type == DataBuffer.TYPE_FLOAT) {
      noData = (float) noData;
    }
    double scale = bandItem("scale", 1);
    double offset = bandItem("offset", 0);
    boolean wide = type == DataBuffer.TYPE_INT || type == DataBuffer.TYPE_DOUBLE;
    Grid grid = new Grid(columns, rows, wide || scale != 1 || offset != 0);
    Raster stored = reader.read(0).getRaster();
    double[] values = new double[columns];
    for (int row = 0; row < rows; row++) {
      stored.getSamples(0, row, columns, 1, 0, values);
      for (int i = 0; i < columns; i++) {
        values[i] = values[i] == noData ? Double.NaN : values[i] * scale + offset;
      }
      grid.setRow(row, values);
    }
    return grid;
  }

  /** The number that GDAL's metadata gives the first band in a role. */
  private double bandItem(String role, double otherwise) {
    Matcher item =
        Pattern.compile("sample=\"0\" role=\"" + role + "\">([^<]*)<")
            .matcher(String.valueOf(tags.getAsciiTIFFTag(GDAL_METADATA_TAG)));
    return item.find() ? Double.parseDouble(item.group(1)) : otherwise;
  }

  private AffineTransform centres() throws IOException {
    if (tags.hasModelTrasformation() || (tags.hasPixelScales() && tags.hasTiePoints())) {
      return (AffineTransform) GeoTiffMetadata2CRSAdapter.getRasterToModel(tags);
    }
    String worldFile = sidecars.text("tfw");
    if (worldFile.isEmpty()) {
      throw new BadInputException("it has no position on the map. Georeference it.");
    }
    return new AffineTransform(
        Arrays.stream(worldFile.split("\\s+")).mapToDouble(Double::parseDouble).toArray());
  }

  private @Nullable CoordinateReferenceSystem crs() throws IOException {
    if (!tags.hasGeoKey()) {
      return sidecars.crs();
    }
    try {
      return new GeoTiffMetadata2CRSAdapter(new Hints(Hints.FORCE_LONGITUDE_FIRST_AXIS_ORDER, true))
          .createCoordinateSystem(tags);
    } catch (Exception e) {
      throw new BadInputException("its CRS is not known. Save it with an EPSG code.", e);
    }
  }
}
