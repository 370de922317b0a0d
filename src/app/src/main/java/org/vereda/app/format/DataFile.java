package org.vereda.app.format;

import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.vereda.BadInputException;
import org.vereda.app.format.Format.Use;
import org.vereda.app.format.crs.Crs;
import org.vereda.app.format.crs.Prj;
import org.vereda.app.format.flatgeobuf.FlatGeobuf;
import org.vereda.app.format.geojson.GeoJson;
import org.vereda.app.format.geopackage.GeoPackageReader;
import org.vereda.app.format.geopackage.GeoPackageWriter;
import org.vereda.app.format.geotiff.GeoTiff;
import org.vereda.app.format.gpx.GpxReader;
import org.vereda.app.format.gpx.GpxWriter;
import org.vereda.app.format.grid.AsciiGrid;
import org.vereda.app.format.io.Binary;
import org.vereda.app.format.io.LimitedInput;
import org.vereda.app.format.io.Sidecars;
import org.vereda.app.format.kml.KmlReader;
import org.vereda.app.format.kml.KmlWriter;
import org.vereda.app.format.raster.AuxXml;
import org.vereda.app.format.shapefile.Shapefile;
import org.vereda.app.format.shapefile.ZippedShapefile;
import org.vereda.app.format.table.Csv;
import org.vereda.app.format.table.Xlsx;
import org.vereda.app.format.table.Xyz;

/**
 * A file in the format of its extension, and perhaps one layer in it. What is written to it appears
 * whole or not at all.
 */
public record DataFile(Path path, @Nullable String layerName) {
  private static final Pattern WITH_LAYER =
      Pattern.compile("(?is)(.+\\.(?:gpkg|zip|shz|gpx|kml|kmz|xlsx|xlsm)):(.+)");
  private static final int BUFFER_BYTES = 1 << 16;

  @FunctionalInterface
  interface Decoder<T> {
    T read(InputStream in) throws IOException;
  }

  @FunctionalInterface
  private interface Encoder {
    void write(OutputStream out) throws IOException;
  }

  /** The file that {@code FILE} or {@code FILE.gpkg:layer} names. */
  public static DataFile parse(String name) {
    Matcher withLayer = WITH_LAYER.matcher(name);
    try {
      return withLayer.matches() && !Files.exists(Path.of(name))
          ? new DataFile(Path.of(withLayer.group(1)), withLayer.group(2))
          : new DataFile(Path.of(name), null);
    } catch (InvalidPathException e) {
      throw new BadInputException("this system cannot spell that name. Rename the file.", e);
    }
  }

  public SimpleFeatureCollection readLayer() throws IOException {
    return switch (readableAs(Use.READ_LAYER)) {
      case GEOPACKAGE -> GeoPackageReader.read(path, layerName);
      case SHAPEFILE -> Shapefile.read(Sidecars.of(path));
      case ZIP -> decode(in -> ZippedShapefile.read(in, layerName));
      case FLATGEOBUF -> decode(FlatGeobuf::read);
      case CSV, TEXT -> decode(in -> Csv.read(in, Sidecars.of(path)));
      case XYZ -> decode(in -> Xyz.readPoints(in, Sidecars.of(path)));
      case GPX -> decode(in -> GpxReader.read(in, layerName));
      case KML -> decode(in -> KmlReader.read(in, layerName));
      case KMZ -> KmlReader.readZipped(path, layerName);
      case XLSX -> Xlsx.read(path, layerName, Sidecars.of(path));
      default -> decode(GeoJson::read);
    };
  }

  /** Opens a raster, or a folder of its tiles. Cells are read when they are asked for. */
  public GridCoverage2D readRaster() throws IOException {
    return RasterFiles.open(this, 0).toCoverage();
  }

  /** Opens tiles of one grid as one raster. A refusal names the file. */
  public static GridCoverage2D readMosaic(List<DataFile> tiles) throws IOException {
    return RasterFiles.join(tiles, true).toCoverage();
  }

  @Override
  public String toString() {
    return path + (layerName == null ? "" : ":" + layerName);
  }

  /** Refuses a file that could not be written, so that no job runs in vain. */
  public void checkWritable(Use use) {
    formatFor(use);
    Path folder = path.toAbsolutePath().getParent();
    if (folder == null || !Files.isDirectory(folder)) {
      throw new BadInputException("its folder does not exist. Make it first.");
    }
    if (Files.isDirectory(path)) {
      throw new BadInputException("it is a folder. Give the name of a file.");
    }
    if (!Files.isWritable(folder) || (Files.exists(path) && !Files.isWritable(path))) {
      throw new BadInputException("you may not write there. Give another place.");
    }
  }

  /** Writes a layer. In a GeoPackage it replaces only the layer of its name. */
  public void write(SimpleFeatureCollection features) throws IOException {
    Format format = formatFor(Use.WRITE_LAYER);
    String layer = writtenLayer();
    if (format == Format.GEOPACKAGE && Files.exists(path)) {
      // In place, where its transaction also respects the programs that have it open.
      GeoPackageWriter.write(features, path, layer);
      return;
    }
    replace(
        format,
        features.getSchema().getCoordinateReferenceSystem(),
        file -> {
          switch (format) {
            case GEOPACKAGE -> GeoPackageWriter.write(features, file, layer);
            case SHAPEFILE -> Shapefile.write(features, file);
            case ZIP -> encode(file, out -> ZippedShapefile.write(features, layer, out));
            case FLATGEOBUF -> encode(file, out -> FlatGeobuf.write(features, out));
            case GEOJSON_LINES -> encode(file, out -> GeoJson.writeLines(features, out));
            case GPX -> encode(file, out -> GpxWriter.write(features, out));
            case KML -> encode(file, out -> KmlWriter.write(features, layer, out));
            case KMZ -> encode(file, out -> KmlWriter.writeZipped(features, layer, out));
            case CSV -> {
              encode(file, out -> Csv.writeMarked(features, out));
              Csv.writeSidecars(features, file);
            }
            default -> encode(file, out -> GeoJson.write(features, out));
          }
        });
  }

  public void write(GridCoverage2D coverage) throws IOException {
    Format format = formatFor(Use.WRITE_RASTER);
    replace(
        format,
        coverage.getCoordinateReferenceSystem(),
        file -> {
          if (format == Format.GEOTIFF && !isGzipped()) {
            GeoTiff.write(coverage, file, () -> {});
          } else if (format == Format.GEOTIFF) {
            encode(file, out -> GeoTiff.write(coverage, out));
          } else {
            encode(file, out -> AsciiGrid.write(coverage, out));
            Prj.write(Crs.ifReal(coverage.getCoordinateReferenceSystem()), file);
            AuxXml.writeUnit(coverage.getSampleDimension(0).getUnits(), file);
          }
        });
  }

  /** The name that a layer gets in this file. */
  String writtenLayer() {
    return Objects.requireNonNullElse(layerName, Sidecars.stem(path));
  }

  private void replace(
      Format format, @Nullable CoordinateReferenceSystem crs, Staging.Writing writing)
      throws IOException {
    if (format.sidecars().contains("prj")) {
      Prj.checkIsOwn(Crs.ifReal(crs), path);
    }
    Staging.replace(path, format.sidecars(), writing);
  }

  Format readableAs(Use use) {
    if (!Files.exists(path)) {
      throw new BadInputException("there is no such file. Check its name and its folder.");
    }
    if (Files.isDirectory(path)) {
      throw new BadInputException("it is a folder. Give a file in it.");
    }
    if (!Files.isReadable(path)) {
      throw new BadInputException("you may not read it. Check its permissions.");
    }
    return formatFor(use);
  }

  private Format formatFor(Use use) {
    return Format.of(path.toString())
        .filter(format -> format.serves(use))
        .orElseThrow(() -> new BadInputException(use.refusal(path)));
  }

  boolean isGzipped() {
    return path.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
  }

  <T> T decode(Decoder<T> decoder) throws IOException {
    try (InputStream file = Files.newInputStream(path);
        InputStream in =
            isGzipped() ? LimitedInput.unzipped(new GZIPInputStream(file, BUFFER_BYTES)) : file) {
      return decoder.read(in);
    } catch (ZipException | EOFException e) {
      throw Binary.damaged(e);
    }
  }

  private void encode(Path file, Encoder encoder) throws IOException {
    try (OutputStream raw = Files.newOutputStream(file);
        OutputStream out =
            new BufferedOutputStream(
                isGzipped() ? new GZIPOutputStream(raw, BUFFER_BYTES) : raw, BUFFER_BYTES)) {
      encoder.write(out);
    }
  }
}
