package org.vereda.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.apache.commons.text.StringEscapeUtils;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.vereda.BadInputException;
import org.vereda.app.format.DataFile;
import org.vereda.app.format.crs.Crs;
import org.vereda.spark.RemoteTiles.Errand;
import org.vereda.terrain.raster.RasterFrame;
import org.vereda.terrain.tiled.SplitField.Piece;
import org.vereda.wps.layer.ResultRaster;

/** A cost surface as a folder: a GeoTIFF for each tile, and a virtual raster that joins them. */
final class TileFiles {
  static final String MOSAIC = "mosaic.vrt";

  /** The driver passes on the halos of so many tiles at once, at about a megabyte each. */
  private static final int PIECES_PER_CORE = 8;

  private static final int MOST_PIECES = 128;
  private static final String NOT_SHARED =
      "output: an executor cannot write to the driver's folder. Give one that every machine sees at the same path.";

  private final OpenSurface surface;
  private final Path folder;
  private final List<Piece> written = new ArrayList<>();

  TileFiles(OpenSurface surface, Path folder) throws IOException {
    this.surface = surface;
    this.folder = Files.createDirectory(folder);
  }

  /** Writes a surface that has been solved in this JVM. */
  void writeHere() throws IOException {
    written.add(write(surface, surface.whole(), folder.toString()));
  }

  /** Has each tile written where it was solved. One that the front never met gets no file. */
  void writeOn(RemoteTiles tiles) {
    List<Piece> pieces = surface.field().pieces(surface.frame());
    int size = Math.min(PIECES_PER_CORE * tiles.cores(), MOST_PIECES);
    String place = folder.toString();
    for (int from = 0; from < pieces.size(); from += size) {
      List<Piece> batch = pieces.subList(from, Math.min(from + size, pieces.size()));
      List<Map<Long, List<Long>>> halos =
          batch.stream().map(piece -> surface.field().halo(piece, surface.frame())).toList();
      Map<Long, Map<Integer, byte[]>> lent = fetch(halos, tiles);
      List<Errand<Piece>> errands = new ArrayList<>();
      for (int i = 0; i < batch.size(); i++) {
        Piece piece = batch.get(i);
        Map<Long, Map<Integer, byte[]>> halo = new HashMap<>();
        halos.get(i).values().stream()
            .flatMap(List::stream)
            .forEach(block -> halo.put(block, lent.getOrDefault(block, Map.of())));
        if (tiles.hasVisited(piece.tile()) || !halo.values().stream().allMatch(Map::isEmpty)) {
          errands.add(
              new Errand<>(
                  piece.tile(),
                  (own, progress) -> {
                    halo.forEach(own.field()::borrow);
                    return write(own, piece, place);
                  }));
        }
      }
      written.addAll(tiles.run(errands));
    }
  }

  /** Checks that all is there, and adds the virtual raster, whose path it returns. */
  Path finish() throws IOException {
    if (!written.stream().allMatch(piece -> Files.exists(folder.resolve(name(piece))))) {
      throw new BadInputException(NOT_SHARED);
    }
    // An executor that dies leaves the hidden folder in which it was writing.
    try (Stream<Path> entries = Files.list(folder)) {
      for (Path stray : entries.filter(Files::isDirectory).toList()) {
        PathUtils.deleteDirectory(stray);
      }
    }
    return Files.writeString(folder.resolve(MOSAIC), mosaic());
  }

  /** The labels of some blocks, by block and layer. */
  private static Map<Long, Map<Integer, byte[]>> fetch(
      List<Map<Long, List<Long>>> halos, RemoteTiles tiles) {
    Map<Long, List<Long>> wanted = new TreeMap<>();
    for (Map<Long, List<Long>> halo : halos) {
      halo.forEach(
          (tile, blocks) -> wanted.computeIfAbsent(tile, key -> new ArrayList<>()).addAll(blocks));
    }
    wanted.keySet().removeIf(tile -> !tiles.hasVisited(tile));
    List<Errand<Map<Long, Map<Integer, byte[]>>>> errands = new ArrayList<>();
    wanted.forEach(
        (tile, blocks) ->
            errands.add(
                new Errand<>(
                    tile,
                    (own, progress) -> {
                      Map<Long, Map<Integer, byte[]>> labels = new HashMap<>();
                      blocks.forEach(block -> labels.put(block, own.field().lend(block)));
                      return labels;
                    })));
    Map<Long, Map<Integer, byte[]>> lent = new HashMap<>();
    tiles.run(errands).forEach(lent::putAll);
    return lent;
  }

  private static Piece write(OpenSurface surface, Piece piece, String folder) throws IOException {
    if (!Files.isWritable(Path.of(folder))) {
      throw new BadInputException(NOT_SHARED);
    }
    GridCoverage2D coverage = surface.coverage(surface.cells(piece));
    try {
      new DataFile(Path.of(folder, name(piece)), null).write(coverage);
    } finally {
      coverage.dispose(true);
    }
    return piece;
  }

  private static String name(Piece piece) {
    return String.format(Locale.ROOT, "part-%06d-%06d.tif", piece.row(), piece.column());
  }

  private String mosaic() {
    RasterFrame frame = surface.frame();
    CoordinateReferenceSystem crs = Crs.ifReal(surface.crs());
    StringBuilder sources = new StringBuilder();
    for (Piece piece : written) {
      sources.append(
          String.format(
              Locale.ROOT,
              """
                  <SimpleSource>
                    <SourceFilename relativeToVRT="1">%1$s</SourceFilename>
                    <SourceBand>1</SourceBand>
                    <SourceProperties RasterXSize="%4$d" RasterYSize="%5$d" DataType="Float32"/>
                    <SrcRect xOff="0" yOff="0" xSize="%4$d" ySize="%5$d"/>
                    <DstRect xOff="%2$d" yOff="%3$d" xSize="%4$d" ySize="%5$d"/>
                  </SimpleSource>
              """,
              name(piece),
              piece.column(),
              piece.row(),
              piece.columns(),
              piece.rows()));
    }
    return String.format(
        Locale.ROOT,
        """
        <VRTDataset rasterXSize="%d" rasterYSize="%d">
          <SRS>%s</SRS>
          <GeoTransform>%s, %s, 0, %s, 0, %s</GeoTransform>
          <VRTRasterBand dataType="Float32" band="1">
            <NoDataValue>%s</NoDataValue>
        %s  </VRTRasterBand>
        </VRTDataset>
        """,
        frame.columns(),
        frame.rows(),
        crs == null ? "" : StringEscapeUtils.escapeXml10(Crs.wkt(crs)),
        frame.west(),
        frame.cellWidth(),
        frame.north(),
        -frame.cellHeight(),
        ResultRaster.NO_DATA,
        sources);
  }
}
