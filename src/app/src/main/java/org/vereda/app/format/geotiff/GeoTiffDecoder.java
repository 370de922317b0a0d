package org.vereda.app.format.geotiff;

import it.geosolutions.imageioimpl.plugins.tiff.TIFFImageReader;
import it.geosolutions.imageioimpl.plugins.tiff.TIFFImageReaderSpi;
import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.util.Arrays;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.stream.ImageInputStream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.io.imageio.geotiff.GeoTiffConstants;
import org.geotools.coverage.grid.io.imageio.geotiff.GeoTiffIIOMetadataDecoder;
import org.geotools.coverage.grid.io.imageio.geotiff.GeoTiffMetadata2CRSAdapter;
import org.geotools.coverage.grid.io.imageio.geotiff.codes.GeoTiffGCSCodes;
import org.geotools.coverage.grid.io.imageio.geotiff.codes.GeoTiffPCSCodes;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.util.factory.Hints;
import org.jspecify.annotations.Nullable;
import org.vereda.BadInputException;
import org.vereda.app.format.crs.Crs;
import org.vereda.app.format.crs.Prj;
import org.vereda.app.format.io.Binary;
import org.vereda.app.format.io.Sidecars;

/**
 * Decodes a GeoTIFF at once. GeoTools' own reader puts that off until a cell is asked for, when a
 * damaged file can no longer be named.
 */
final class GeoTiffDecoder {
  private static final String PROJECTED = "1";
  private static final String GEOGRAPHIC = "2";

  /** Where GDAL and ArcGIS keep what a TIFF's own tags do not say. */
  private static final String NOTES = ".aux.xml";

  private static final Pattern NOTED_CRS = Pattern.compile("<SRS[^>]*>([^<]+)<");

  private final GeoTiffIIOMetadataDecoder tags;
  private final Sidecars sidecars;

  private GeoTiffDecoder(TIFFImageReader reader, Sidecars sidecars) throws IOException {

    this.tags = new GeoTiffIIOMetadataDecoder(reader.getImageMetadata(0));
    this.sidecars = sidecars;
  }

  static GridCoverage2D decode(ImageInputStream image, Sidecars sidecars) {
    TIFFImageReader reader = new TIFFImageReader(new TIFFImageReaderSpi());
    try {
      reader.setInput(image);
      // The codec only warns of a file that is cut short, and takes the rest for zeros.
      reader.addIIOReadWarningListener(
          (source, warning) -> {
            if (warning.contains("truncated")) {
              throw Binary.damaged(null);
            }
          });
      GeoTiffDecoder decoder = new GeoTiffDecoder(reader, sidecars);
      return TiffCells.read(reader, sidecars.text(NOTES))
          .toCoverage(decoder.centres(), decoder.crs());
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new BadInputException(
          "it is cut short, damaged or not a GeoTIFF. Copy or save it again.", e);
    } finally {
      reader.dispose();
    }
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

  /** Whether the keys tie the raster to no place on Earth, as those of a site's own grid do. */
  private boolean isLocal() {
    return !Set.of(PROJECTED, GEOGRAPHIC).contains(key(GeoTiffConstants.GTModelTypeGeoKey))
        && !key(GeoTiffPCSCodes.PCSCitationGeoKey).contains("PROJCS");
  }

  private String key(int id) {
    return String.valueOf(tags.getGeoKey(id));
  }

  private @Nullable CoordinateReferenceSystem crs() throws IOException {
    if (!tags.hasGeoKey() || isLocal()) {
      Matcher noted = NOTED_CRS.matcher(sidecars.text(NOTES));
      return noted.find() ? Crs.decode(noted.group(1).replace("&quot;", "\"")) : Prj.read(sidecars);
    }
    // As in Crs, the commonest one does without the EPSG database.
    if (key(GeoTiffConstants.GTModelTypeGeoKey).equals(GEOGRAPHIC)
        && key(GeoTiffGCSCodes.GeographicTypeGeoKey).equals("4326")) {
      return DefaultGeographicCRS.WGS84;
    }
    try {
      return new GeoTiffMetadata2CRSAdapter(new Hints(Hints.FORCE_LONGITUDE_FIRST_AXIS_ORDER, true))
          .createCoordinateSystem(tags);
    } catch (Exception e) {
      throw new BadInputException("its CRS is not known. Save it with an EPSG code.", e);
    }
  }
}
