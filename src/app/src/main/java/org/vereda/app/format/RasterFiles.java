package org.vereda.app.format;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vereda.BadInputException;
import org.vereda.app.format.Format.Use;
import org.vereda.app.format.geotiff.GeoTiff;
import org.vereda.app.format.grid.AsciiGrid;
import org.vereda.app.format.grid.Hgt;
import org.vereda.app.format.io.Archive;
import org.vereda.app.format.io.ByteSource;
import org.vereda.app.format.io.LayerChoice;
import org.vereda.app.format.io.ReadLimits;
import org.vereda.app.format.io.Sidecars;
import org.vereda.app.format.raster.GeoRaster;
import org.vereda.app.format.raster.Mosaic;
import org.vereda.app.format.raster.Vrt;
import org.vereda.app.format.table.Xyz;

/** Opens a raster that is a file, a file in a zip, or a folder of tiles. */
final class RasterFiles {
  private static final Set<Format> IN_A_ZIP =
      Set.of(Format.GEOTIFF, Format.ASCII_GRID, Format.HGT, Format.XYZ);

  private RasterFiles() {}

  /** Depth counts the virtual rasters that lead to the file. */
  static GeoRaster open(DataFile file, int depth) throws IOException {
    ReadLimits.forNesting(depth);
    Path path = file.path();
    if (Files.isDirectory(path)) {
      return join(tilesIn(path), false);
    }
    Format format = file.readableAs(Use.READ_RASTER);
    if (format == Format.VRT) {
      return Vrt.read(path, source -> open(new DataFile(source, null), depth + 1));
    }
    if (format == Format.ZIP) {
      return openZipped(new Archive(path), file.layerName());
    }
    ByteSource bytes = file.isGzipped() ? file.decode(ByteSource::copyOf) : ByteSource.of(path);
    return open(format, bytes, path.getFileName().toString(), Sidecars.of(path));
  }

  static GeoRaster join(List<DataFile> files, boolean mayCover) throws IOException {
    Map<String, GeoRaster> tiles = new LinkedHashMap<>();
    for (DataFile file : files) {
      try {
        tiles.put(file.toString(), open(file, 0));
      } catch (BadInputException e) {
        throw new BadInputException(file + ": " + e.getMessage(), e);
      }
    }
    return Mosaic.join(tiles, mayCover);
  }

  private static GeoRaster open(Format format, ByteSource bytes, String name, Sidecars sidecars)
      throws IOException {
    if (format == Format.GEOTIFF) {
      return GeoTiff.open(bytes, sidecars);
    }
    if (format == Format.HGT) {
      return Hgt.open(bytes, name, sidecars);
    }
    if (format == Format.ASCII_GRID || AsciiGrid.isOne(bytes)) {
      return AsciiGrid.open(bytes, sidecars);
    }
    try (bytes;
        ByteSource.Access access = bytes.open()) {
      return Xyz.readRaster(access.stream(0, bytes.length()), sidecars);
    }
  }

  private static GeoRaster openZipped(Archive zip, @Nullable String wanted) throws IOException {
    List<String> paths = new ArrayList<>();
    for (String path : zip.names()) {
      if (Format.of(path).filter(IN_A_ZIP::contains).isPresent()) {
        paths.add(path);
      } else if (path.toLowerCase(Locale.ROOT).endsWith(".txt")) {
        try (ByteSource text = zip.source(path)) {
          if (AsciiGrid.isOne(text)) {
            paths.add(path);
          }
        }
      }
    }
    if (paths.isEmpty()) {
      throw new BadInputException(
          "it holds no raster that Vereda reads. Unzip it and give the file itself.");
    }
    List<String> names =
        paths.stream().map(path -> path.substring(path.lastIndexOf('/') + 1)).toList();
    int picked = LayerChoice.pick(names, wanted);
    String path = paths.get(picked);
    return open(
        Format.of(path).orElseThrow(), zip.source(path), names.get(picked), zip.sidecarsOf(path));
  }

  /** A virtual raster among its tiles is passed over, and so is text that is no grid. */
  private static List<DataFile> tilesIn(Path folder) throws IOException {
    List<DataFile> tiles = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        String name = file.getFileName().toString();
        Format format = name.startsWith(".") ? null : Format.of(name).orElse(null);
        if (format != null
            && (IN_A_ZIP.contains(format)
                || format == Format.ZIP
                || (format == Format.TEXT && AsciiGrid.isOne(ByteSource.of(file))))) {
          tiles.add(new DataFile(file, null));
        }
      }
    }
    if (tiles.isEmpty()) {
      throw new BadInputException(
          "the folder holds no raster: " + Use.READ_RASTER.describe() + ".");
    }
    return tiles;
  }
}
