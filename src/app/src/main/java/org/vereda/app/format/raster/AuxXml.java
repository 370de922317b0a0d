package org.vereda.app.format.raster;

import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Supplier;
import javax.measure.Unit;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.jspecify.annotations.Nullable;
import org.vereda.BadInputException;
import org.vereda.app.format.crs.Crs;
import org.vereda.app.format.crs.Prj;
import org.vereda.app.format.io.Element;
import org.vereda.app.format.io.Sidecars;
import org.vereda.wps.layer.BandMetadata;

/**
 * The .aux.xml file in which GDAL and ArcGIS describe a raster. As in GDAL, it overrules the raster
 * in all but a scale and offset.
 */
public final class AuxXml {
  private static final String EXTENSION = ".aux.xml";

  private BandMetadata metadata;
  private @Nullable AffineTransform corners;
  private String crs = "";

  private AuxXml(BandMetadata metadata) {
    this.metadata = metadata;
  }

  /**
   * Puts a raster together from what it says itself and what the files beside it say.
   *
   * @param corners null if the raster does not say where it is
   * @param crs gives null if it names none
   */
  public static GeoRaster describe(
      Cells cells,
      BandMetadata metadata,
      @Nullable AffineTransform corners,
      Supplier<@Nullable CoordinateReferenceSystem> crs,
      Sidecars sidecars)
      throws IOException {
    AuxXml aux = new AuxXml(metadata);
    aux.read(sidecars.text(EXTENSION));
    AffineTransform place = aux.corners != null ? aux.corners : corners;
    CoordinateReferenceSystem system = aux.crs.isEmpty() ? crs.get() : Crs.decode(aux.crs);
    String description = aux.crs;
    if (system == null) {
      system = Prj.read(sidecars);
      description = sidecars.text("prj");
    }
    BandMetadata scaled = metadata.rescales() ? metadata : aux.metadata;
    return new GeoRaster(
        cells,
        new BandMetadata(
                aux.metadata.noData(),
                scaled.scale(),
                scaled.offset(),
                Crs.metresPerHeightUnit(description))
            .withUnit(aux.metadata.metresPerUnit()),
        place != null ? place : WorldFile.read(sidecars),
        system);
  }

  /** Writes a unit for a format that has no place for one. */
  public static void writeUnit(@Nullable Unit<?> unit, Path file) throws IOException {
    if (unit != null) {
      Files.writeString(
          Sidecars.beside(file, EXTENSION),
          "<PAMDataset><PAMRasterBand band=\"1\"><UnitType>%s</UnitType></PAMRasterBand></PAMDataset>\n"
              .formatted(unit));
    }
  }

  /** GDAL's six numbers. */
  static AffineTransform geoTransform(String text) {
    double[] t =
        Arrays.stream(text.split(",", -1))
            .mapToDouble(it -> BandMetadata.number("GeoTransform", it))
            .toArray();
    if (t.length != 6) {
      throw new BadInputException("its GeoTransform is not six numbers. Mend it.");
    }
    return new AffineTransform(t[1], t[4], t[2], t[5], t[0], t[3]);
  }

  private void read(String text) throws IOException {
    if (text.isEmpty()) {
      return;
    }
    try {
      Element root = Element.parse(text);
      crs = root.text("SRS");
      if (!root.text("GeoTransform").isEmpty()) {
        corners = geoTransform(root.text("GeoTransform"));
      }
      for (Element band : root.children("PAMRasterBand")) {
        if (band.attribute("band").equals("1")) {
          band.children().forEach(item -> metadata = metadata.with(item.name(), item.text()));
        }
      }
    } catch (BadInputException e) {
      throw new BadInputException("its .aux.xml file: " + e.getMessage(), e);
    }
  }
}
