package org.vereda.app.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vereda.BadInputException;
import org.vereda.app.format.crs.Crs;
import org.vereda.app.format.io.ZipDirectory;
import org.vereda.app.format.shapefile.Shapefile;
import org.vereda.wps.limits.Limit;
import org.vereda.wps.limits.MemoryBudget;

class ReaderLimitsTest {
  private static final DataFile JACKSBORO =
      DataFile.parse(System.getProperty("vereda.root") + "/test-data/jacksboro.tif");

  @TempDir Path folder;

  @Test
  void rasterIsHeldToTheLimitOnCells() throws Exception {
    assertEdge(Limit.CELLS, 403 * 344, JACKSBORO::readRaster);
  }

  @Test
  void rasterIsOpenedWithoutMemoryForItsCells() throws Exception {
    assertThat(under(MemoryBudget.PROPERTY, 1 << 10, JACKSBORO::readRaster)).isNotNull();
  }

  @ParameterizedTest
  @ValueSource(strings = {"geojson", "gpkg", "shp", "fgb", "csv"})
  void layerIsHeldToTheLimitOnVertices(String extension) throws Exception {
    assertEdge(Limit.VERTICES, 4, written(extension, "LINESTRING (0 0, 1 1, 2 0, 3 1)")::readLayer);
  }

  // In GeoJSON, each of the three collections and the feature collection is an object and a list.
  @ParameterizedTest
  @CsvSource({"geojson, 11", "gpkg, 4", "fgb, 4", "csv, 4"})
  void collectionsAreHeldToTheLimitOnNesting(String extension, int depth) throws Exception {
    String nested = "GEOMETRYCOLLECTION (".repeat(3) + "POINT (1 2)" + ")".repeat(3);
    assertEdge(Limit.NESTING, depth, written(extension, nested)::readLayer);
  }

  @Test
  void bottomlessNestingDoesNotOverflowTheStack() {
    String property = Limit.NESTING.property();
    assertThatThrownBy(() -> Layers.geoJson("{'coordinates':" + "[".repeat(100_000)))
        .hasMessageContaining(property);
    assertThatThrownBy(() -> Layers.ofWkt("GEOMETRYCOLLECTION (".repeat(100_000)))
        .hasMessageContaining(property);
    assertThatThrownBy(() -> Crs.decode("COMPD_CS[".repeat(100_000)))
        .isInstanceOf(BadInputException.class);
  }

  @Test
  void gzipIsHeldToTheLimitOnUnzippedSize() throws Exception {
    DataFile file = written("geojson.gz", "POINT (1 2)");
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file.path()))) {
      assertEdge(Limit.UNZIPPED_BYTES, in.readAllBytes().length, file::readLayer);
    }
  }

  @Test
  void zipIsHeldToTheLimitOnAllItsFilesTogether() throws Exception {
    int size =
        Shapefile.encode(Layers.ofWkt("POINT (1 2)")).values().stream()
            .mapToInt(part -> part.length)
            .sum();
    assertEdge(Limit.UNZIPPED_BYTES, size, written("zip", "POINT (1 2)")::readLayer);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gpx", "kml", "kmz"})
  void trackIsHeldToTheLimitOnVertices(String extension) throws Exception {
    DataFile file = new DataFile(folder.resolve("a." + extension), null);
    file.write(Layers.geoJson("{'type':'LineString','coordinates':[[0,0],[1,1],[2,0]]}"));
    assertEdge(Limit.VERTICES, 3, file::readLayer);
  }

  @Test
  void workbookIsHeldToTheLimitOnUnzippedSize() throws Exception {
    byte[] sheet = Workbooks.HUTS.getBytes(UTF_8);
    DataFile file = new DataFile(Workbooks.write(folder.resolve("a.xlsx"), sheet), null);
    assertEdge(Limit.UNZIPPED_BYTES, sheet.length, file::readLayer);
  }

  @Test
  void zipIsRefusedByTheSizesThatItDeclares() throws Exception {
    DataFile file = zipThatDeclares(1_000_000_000);
    assertThatThrownBy(file::readLayer)
        .hasMessageContaining(",000,000,000 bytes when unzipped is over the limit");
  }

  @Test
  void zipThatUnderstatesItsSizesIsStillHeldToTheLimit() throws Exception {
    DataFile file = zipThatDeclares(0);
    assertThatThrownBy(() -> under(Limit.UNZIPPED_BYTES.property(), 100, file::readLayer))
        .hasMessageContaining(Limit.UNZIPPED_BYTES.property());
  }

  @Test
  void zip64SizeIsFoundAmongTheExtraFields() {
    ByteBuffer zip = ByteBuffer.allocate(46 + 18 + 22).order(ByteOrder.LITTLE_ENDIAN);
    zip.putInt(0, 0x02014b50).putInt(24, -1).putChar(30, (char) 18);
    zip.position(46).putChar((char) 7).putChar((char) 2).putChar((char) 1);
    zip.putChar((char) 1).putChar((char) 8).putLong(5_000_000_000L).putInt(0x06054b50);

    assertThat(new ZipDirectory(zip.array()).declaredBytes()).isEqualTo(5_000_000_000L);
  }

  /** A small shapefile, whose zip's directory gives each part this size. */
  private DataFile zipThatDeclares(int size) throws IOException {
    DataFile file = written("zip", "POINT (1 2)");
    ByteBuffer zip = ByteBuffer.wrap(Files.readAllBytes(file.path()));
    zip.order(ByteOrder.LITTLE_ENDIAN);
    for (int at = 0; at < zip.limit() - 46; at++) {
      if (zip.getInt(at) == 0x02014b50) {
        zip.putInt(at + 24, size);
      }
    }
    Files.write(file.path(), zip.array());
    return file;
  }

  private DataFile written(String extension, String wkt) throws IOException {
    DataFile file = new DataFile(folder.resolve("layer." + extension), null);
    file.write(Layers.ofWkt(wkt));
    return file;
  }

  private static void assertEdge(Limit limit, long size, Callable<?> reading) throws Exception {
    assertThat(under(limit.property(), size, reading)).isNotNull();
    assertThatThrownBy(() -> under(limit.property(), size - 1, reading))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(limit.property());
  }

  private static Object under(String property, long value, Callable<?> reading) throws Exception {
    System.setProperty(property, Long.toString(value));
    try {
      return reading.call();
    } finally {
      System.clearProperty(property);
    }
  }
}
