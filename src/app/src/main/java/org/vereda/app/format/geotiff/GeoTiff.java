package org.vereda.app.format.geotiff;

import java.awt.geom.AffineTransform;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.geotools.coverage.grid.GridCoverage2D;
import org.jspecify.annotations.Nullable;
import org.vereda.BadInputException;
import org.vereda.app.format.io.ByteSource;
import org.vereda.app.format.io.Element;
import org.vereda.app.format.io.Sidecars;
import org.vereda.app.format.raster.AuxXml;
import org.vereda.app.format.raster.GeoRaster;
import org.vereda.wps.layer.BandMetadata;

/** GeoTIFF and BigTIFF, in strips or tiles, read as GDAL reads them. */
public final class GeoTiff {
  private GeoTiff() {}

  /** Opens the first band of a stream, from a copy of it. */
  public static GridCoverage2D read(InputStream in) throws IOException {
    return open(ByteSource.copyOf(in), Sidecars.NONE).toCoverage();
  }

  /** Opens the first band of a file, which must stay in place while its cells are read. */
  public static GridCoverage2D read(Path file) throws IOException {
    return open(ByteSource.of(file), Sidecars.NONE).toCoverage();
  }

  /** Reads the header and the sidecars. */
  public static GeoRaster open(ByteSource file, Sidecars sidecars) throws IOException {
    try {
      List<Directory> images = Directory.readAll(file);
      Directory tags = images.get(0);
      GeoKeys keys = GeoKeys.read(tags);
      BandMetadata metadata = metadata(tags, keys);
      double absent = tags.has(Tag.GDAL_NO_DATA) ? Double.NaN : 0;
      return AuxXml.describe(
          new TiffCells(images, absent, sidecars),
          metadata,
          corners(tags, keys),
          keys::crs,
          sidecars);
    } catch (EOFException e) {
      throw new BadInputException(
          "it is cut short, damaged or not a GeoTIFF. Copy or save it again.", e);
    }
  }

  /**
   * Writes the result of a process tile by tile, on all cores.
   *
   * @param betweenTiles may throw to stop the writing
   */
  public static void write(GridCoverage2D coverage, Path file, Runnable betweenTiles)
      throws IOException {
    GeoTiffWriter.write(coverage, file, betweenTiles);
  }

  /** As to a file. The header is written last, so this goes by way of a temporary one. */
  public static void write(GridCoverage2D coverage, OutputStream out) throws IOException {
    Path file = Files.createTempFile("vereda-", ".tif");
    try {
      write(coverage, file, () -> {});
      Files.copy(file, out);
    } finally {
      Files.delete(file);
    }
  }

  static BadInputException unsupported(String feature) {
    return new BadInputException(
        "it has %s, which Vereda does not read. Convert it first: gdal_translate -b 1 -ot Float32 -co COMPRESS=DEFLATE in.tif out.tif."
            .formatted(feature));
  }

  private static BandMetadata metadata(Directory tags, GeoKeys keys) throws IOException {
    BandMetadata metadata = BandMetadata.PLAIN;
    double[] scale = tags.reals(Tag.PIXEL_SCALE);
    double[] tie = tags.reals(Tag.TIE_POINTS);
    // Many files have a Z scale that means nothing. GDAL heeds it only beside a vertical CRS.
    if (keys.hasHeights() && scale.length >= 3 && tie.length >= 6 && scale[2] != 0) {
      metadata = new BandMetadata(Double.NaN, scale[2], tie[5] - tie[2] * scale[2], Double.NaN);
    }
    metadata =
        metadata
            .withUnit(keys.metresPerHeightUnit())
            .with("NoDataValue", tags.text(Tag.GDAL_NO_DATA));
    String xml = tags.text(Tag.GDAL_METADATA).replaceAll("\\p{Cntrl}", " ");
    if (xml.contains("role=")) {
      for (Element item : Element.parse(xml).children("Item")) {
        if (item.attribute("sample").equals("0")) {
          metadata = metadata.with(item.attribute("role"), item.text());
        }
      }
    }
    return metadata;
  }

  private static @Nullable AffineTransform corners(Directory tags, GeoKeys keys)
      throws IOException {
    double[] scale = tags.reals(Tag.PIXEL_SCALE);
    double[] tie = tags.reals(Tag.TIE_POINTS);
    double[] matrix = tags.reals(Tag.TRANSFORMATION);
    AffineTransform corners;
    if (scale.length >= 2 && scale[0] != 0 && scale[1] != 0 && tie.length >= 6) {
      // GDAL takes a negative height of cells for a writer's slip, and so north is up.
      corners = new AffineTransform(scale[0], 0, 0, -Math.abs(scale[1]), tie[3], tie[4]);
      corners.translate(-tie[0], -tie[1]);
    } else if (matrix.length == 16) {
      corners =
          new AffineTransform(matrix[0], matrix[4], matrix[1], matrix[5], matrix[3], matrix[7]);
    } else {
      return null;
    }
    if (keys.tiesCentres()) {
      corners.translate(-0.5, -0.5);
    }
    return corners;
  }
}
