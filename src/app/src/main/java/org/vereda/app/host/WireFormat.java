package org.vereda.app.host;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.geotools.api.data.Parameter;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.vereda.app.format.crs.Wgs84;
import org.vereda.app.format.geojson.GeoJson;
import org.vereda.app.format.geotiff.GeoTiff;
import org.vereda.app.format.grid.AsciiGrid;
import org.vereda.app.format.shapefile.ZippedShapefile;
import org.vereda.app.format.table.Csv;
import org.vereda.app.gml.Gml;
import org.vereda.wps.limits.MemoryBudget;

/** The MIME types of layers and rasters, in GeoServer's order. The first of each is the default. */
enum WireFormat {
  GML2("text/xml; subtype=wfs-collection/1.0", "xml", Embedding.INLINE),
  GML3("text/xml; subtype=wfs-collection/1.1", "xml", Embedding.INLINE),
  GML2_ALIAS("application/wfs-collection-1.0", "xml", Embedding.INLINE),
  GML3_ALIAS("application/wfs-collection-1.1", "xml", Embedding.INLINE),
  GML32("text/xml", "xml", Embedding.INLINE),
  SHAPEFILE("application/zip", "zip", Embedding.BASE64),
  CSV("text/csv", "csv", Embedding.CDATA),
  GEOJSON("application/json", "json", Embedding.CDATA),
  GEOTIFF("image/tiff", "tiff", Embedding.BASE64),
  ARCGRID("application/arcgrid", "asc", Embedding.CDATA);

  /** How the data sits in an XML document. */
  enum Embedding {
    INLINE,
    CDATA,
    BASE64
  }

  /** A rough figure for any reader of layers. The process counts the decoded layer itself. */
  private static final int HEAP_PER_BYTE_READ = 2;

  private final String mimeType;
  private final String extension;
  private final Embedding embedding;

  WireFormat(String mimeType, String extension, Embedding embedding) {
    this.mimeType = mimeType;
    this.extension = extension;
    this.embedding = embedding;
  }

  /** The formats of a parameter's type. A literal has none. */
  static List<WireFormat> of(Class<?> type) {
    return Arrays.stream(values()).filter(format -> format.type() == type).toList();
  }

  /**
   * GeoServer takes any unknown type for the default. That is followed only where it can work, for
   * other names of GML and GeoTIFF.
   */
  static WireFormat find(Parameter<?> parameter, @Nullable String mimeType) {
    List<WireFormat> formats = of(parameter.type);
    String wanted = plain(mimeType);
    for (WireFormat format : formats) {
      if (plain(format.mimeType).equals(wanted)) {
        return format;
      }
    }
    WireFormat fallback = formats.get(0);
    if (wanted.isEmpty() || wanted.matches(fallback == GEOTIFF ? ".*tif.*" : ".*[xg]ml.*")) {
      return fallback;
    }
    List<String> known = formats.stream().map(WireFormat::mimeType).toList();
    throw ServiceException.invalid(
        parameter.key,
        "%s: the mimeType %s is not offered. Use one of %s."
            .formatted(parameter.key, mimeType, String.join(", ", known)));
  }

  static boolean isBinary(@Nullable String mimeType) {
    return Arrays.stream(values())
        .anyMatch(it -> it.embedding == Embedding.BASE64 && it.mimeType.equals(plain(mimeType)));
  }

  String mimeType() {
    return mimeType;
  }

  String extension() {
    return extension;
  }

  Embedding embedding() {
    return embedding;
  }

  String disposition() {
    return embedding == Embedding.BASE64 || this == ARCGRID ? "attachment" : "inline";
  }

  /** A raster's cells stay in the file until they are asked for. */
  Object read(Path file, JobProgress progress) throws IOException {
    if (type() == GridCoverage2D.class) {
      return this == GEOTIFF ? GeoTiff.read(file) : AsciiGrid.read(file);
    }
    try (MemoryBudget.Share memory = MemoryBudget.SHARED.open(share -> progress.progress(0));
        InputStream in = progress.cancellable(Files.newInputStream(file))) {
      memory.reserve(HEAP_PER_BYTE_READ * Files.size(file), "Send less data.");
      return readLayer(in);
    }
  }

  /** Writes a result, and frees what a raster holds, even if that fails. */
  void write(Object result, Path file, JobProgress progress) throws IOException {
    try {
      if (this == GEOTIFF) {
        GeoTiff.write((GridCoverage2D) result, file, progress::stopIfCanceled);
        return;
      }
      try (OutputStream out =
          new BufferedOutputStream(progress.cancellable(Files.newOutputStream(file)), 1 << 16)) {
        write(result, out);
      }
    } finally {
      if (result instanceof GridCoverage2D raster) {
        raster.dispose(true);
      }
    }
  }

  private Object readLayer(InputStream in) throws IOException {
    return switch (this) {
      case SHAPEFILE -> ZippedShapefile.read(in);
      case CSV -> Csv.read(in);
      case GEOJSON -> GeoJson.read(in);
      default -> Gml.read(in);
    };
  }

  private void write(Object result, OutputStream out) throws IOException {
    switch (this) {
      case GML2, GML2_ALIAS -> Gml.V2.write((SimpleFeatureCollection) result, out);
      case GML3, GML3_ALIAS -> Gml.V3_1.write((SimpleFeatureCollection) result, out);
      case GML32 -> Gml.V3_2.write((SimpleFeatureCollection) result, out);
      case SHAPEFILE -> ZippedShapefile.write((SimpleFeatureCollection) result, out);
      case CSV -> Csv.write((SimpleFeatureCollection) result, out);
      case GEOJSON -> GeoJson.write(Wgs84.reproject((SimpleFeatureCollection) result), out);
      case GEOTIFF -> GeoTiff.write((GridCoverage2D) result, out);
      case ARCGRID -> AsciiGrid.write((GridCoverage2D) result, out);
    }
  }

  private Class<?> type() {
    return this == GEOTIFF || this == ARCGRID
        ? GridCoverage2D.class
        : SimpleFeatureCollection.class;
  }

  /** Without case, blanks, quotes or a charset. */
  private static String plain(@Nullable String mimeType) {
    return mimeType == null
        ? ""
        : mimeType
            .toLowerCase(Locale.ROOT)
            .replaceAll("[\\s\"]", "")
            .replaceAll(";charset=[^;]*", "");
  }
}
