package org.vereda.app.format;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** The file formats, their extensions, and what each can be used for. */
public enum Format {
  GEOJSON(Use.LAYERS, "geojson", "json"),
  GEOJSON_LINES(Use.LAYERS, "geojsonl", "geojsons", "geojsonseq", "ndjson", "jsonl"),
  GEOPACKAGE(Use.LAYERS, "gpkg"),
  SHAPEFILE(Use.LAYERS, "shp"),
  ZIP(Set.of(Use.READ_LAYER, Use.WRITE_LAYER, Use.READ_RASTER), "zip", "shz"),
  FLATGEOBUF(Use.LAYERS, "fgb"),
  CSV(Use.LAYERS, "csv"),

  GPX(Use.LAYERS, "gpx"),
  KML(Use.LAYERS, "kml"),
  KMZ(Use.LAYERS, "kmz"),
  XLSX(Set.of(Use.READ_LAYER), "xlsx", "xlsm"),
  GEOTIFF(Use.RASTERS, "tif", "tiff"),
  ASCII_GRID(Use.RASTERS, "asc"),
  HGT(Set.of(Use.READ_RASTER), "hgt"),
  VRT(Set.of(Use.READ_RASTER), "vrt"),
  TEXT(Set.of(Use.READ_LAYER, Use.READ_RASTER), "txt", "tsv"),
  XYZ(Set.of(Use.READ_LAYER, Use.READ_RASTER), "xyz");

  /** What a file is wanted for. */
  public enum Use {
    READ_LAYER("a layer is read from"),
    WRITE_LAYER("a layer is written to"),
    READ_RASTER("a raster is read from"),
    WRITE_RASTER("a raster is written to");

    private static final Set<Use> LAYERS = Set.of(READ_LAYER, WRITE_LAYER);
    private static final Set<Use> RASTERS = Set.of(READ_RASTER, WRITE_RASTER);

    private final String phrase;

    Use(String phrase) {
      this.phrase = phrase;
    }

    /** The usual extension of each format with this use, as a list in words. */
    public String extensions() {
      return Arrays.stream(Format.values())
          .filter(format -> format.serves(this))
          .map(format -> "." + format.extensions.get(0))
          .collect(joining(", "))
          .replaceFirst(", (\\S+)$", " or $1");
    }

    String describe() {
      return phrase + " " + extensions();
    }

    /** Why a file cannot be used so, and what to do. */
    String refusal(Path file) {
      String name = String.valueOf(file.getFileName());
      String kind = name.matches("(?i).*\\.(geo)?parquet") ? "it is GeoParquet, and " : "";
      String remedy =
          switch (this) {
            case READ_LAYER -> "Give such a file, or convert this one: ogr2ogr out.gpkg " + name;
            case READ_RASTER ->
                "Give such a file, or convert this one: gdal_translate " + name + " out.tif";
            default -> "Give a file of such a kind";
          };
      return kind + describe() + ". " + remedy + ".";
    }
  }

  @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
  private final Set<Use> uses;

  @SuppressWarnings("ImmutableEnumChecker") // So is List.of.
  private final List<String> extensions;

  Format(Set<Use> uses, String... extensions) {
    this.uses = uses;
    this.extensions = List.of(extensions);
  }

  /** The format that a file's name shows, in any letter case. */
  static Optional<Format> of(String fileName) {
    String name = fileName.toLowerCase(Locale.ROOT);
    return Arrays.stream(values())
        .filter(format -> format.extensions.stream().anyMatch(it -> format.fits(name, "." + it)))
        .findFirst();
  }

  boolean serves(Use use) {
    return uses.contains(use);
  }

  /** The sidecars that belong to a file of this format, and are stale once it is replaced. */
  List<String> sidecars() {
    return switch (this) {
      case SHAPEFILE -> List.of("prj", "qpj", "qix", "sbn", "sbx");
      case CSV -> List.of("prj");
      case ASCII_GRID -> List.of("prj", ".aux.xml");
      case GEOTIFF -> List.of(".aux.xml", ".ovr", ".msk");
      default -> List.of();
    };
  }

  // A format that is read from start to end may be gzipped too.
  private boolean fits(String name, String extension) {
    boolean streams = !Set.of(GEOPACKAGE, SHAPEFILE, KMZ, XLSX, VRT).contains(this);
    return name.endsWith(extension) || (streams && name.endsWith(extension + ".gz"));
  }
}
