package org.vereda.app.format.geotiff;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.gce.geotiff.GeoTiffReader;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.util.factory.Hints;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vereda.BadInputException;
import org.vereda.app.format.DataFile;
import org.vereda.app.format.crs.Crs;
import org.vereda.app.format.grid.AsciiGrid;

class GeoTiffTest {
  private static final Path JACKSBORO =
      Path.of(System.getProperty("vereda.root"), "test-data/jacksboro.tif");

  @Test
  void notesBesideAFileAreItsOwnAndGiveItsCrsAndScale(@TempDir Path folder) throws IOException {
    String grid = "ncols 2 nrows 1 xllcorner 100 yllcorner 200 cellsize 10 1 2";
    GridCoverage2D plain = AsciiGrid.read(new ByteArrayInputStream(grid.getBytes(US_ASCII)));
    Path others = Files.writeString(folder.resolve("dem.tif.aux.xml"), "<Scale>9</Scale>");
    DataFile file = new DataFile(folder.resolve("dem.tiff"), null);
    file.write(plain);
    Path own =
        Files.writeString(
            folder.resolve("dem.tiff.aux.xml"),
            "<PAMDataset><SRS>EPSG:32631</SRS><PAMRasterBand band='1'><Scale>0.5</Scale></PAMRasterBand></PAMDataset>");

    GridCoverage2D noted = file.readRaster();
    Raster cells = noted.getRenderedImage().getData();
    file.write(plain);

    assertThat(Crs.epsgCode(noted.getCoordinateReferenceSystem())).hasValue(32631);
    assertThat(cells.getSampleDouble(0, 0, 0)).isEqualTo(0.5);
    assertThat(own).doesNotExist();
    assertThat(others).exists();
  }

  @Test
  void sampleTerrainHasTheHeightsAndExtentOfItsSource() throws IOException {
    assertIsJacksboro(GeoTiff.read(JACKSBORO));
  }

  @Test
  void writtenRasterReadsBack() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    GeoTiff.write(GeoTiff.read(JACKSBORO), out);
    assertIsJacksboro(GeoTiff.read(new ByteArrayInputStream(out.toByteArray())));
  }

  @Test
  void fileCutShortAnywhereIsRefused(@TempDir Path folder) throws IOException {
    ByteArrayOutputStream tiled = new ByteArrayOutputStream();
    GeoTiff.write(GeoTiff.read(JACKSBORO), tiled);
    for (byte[] whole : List.of(Files.readAllBytes(JACKSBORO), tiled.toByteArray())) {
      for (int length : new int[] {0, 3, 100, 700, whole.length / 2, whole.length - 1}) {
        byte[] part = Arrays.copyOf(whole, length);
        Path file = Files.write(folder.resolve("cut.tif"), part);
        assertThatThrownBy(() -> GeoTiff.read(file))
            .isInstanceOf(BadInputException.class)
            .hasMessageContaining("cut short");
        assertThatThrownBy(() -> GeoTiff.read(new ByteArrayInputStream(part)))
            .isInstanceOf(BadInputException.class)
            .hasMessageContaining("cut short");
      }
    }
  }

  @Test
  void rasterWithNoCrsIsWrittenWithout() throws IOException {
    String grid = "ncols 2 nrows 1 xllcorner 100 yllcorner 200 cellsize 10 1 2";
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    GeoTiff.write(AsciiGrid.read(new ByteArrayInputStream(grid.getBytes(US_ASCII))), out);
    GridCoverage2D raster = GeoTiff.read(new ByteArrayInputStream(out.toByteArray()));
    assertThat(Crs.ifReal(raster.getCoordinateReferenceSystem())).isNull();
    assertThat(raster.getEnvelope2D().getMaxX()).isEqualTo(120);
  }

  @ParameterizedTest
  @ValueSource(longs = {0, Integer.MAX_VALUE})
  void classicAndBigTiffAreReadByGeoToolsToo(long classicBytes, @TempDir Path folder)
      throws IOException {
    Path file = folder.resolve("dem.tif");
    GeoTiffWriter.write(GeoTiff.read(JACKSBORO), file, () -> {}, classicBytes);
    assertThat(Files.readAllBytes(file)[2]).isEqualTo((byte) (classicBytes == 0 ? 43 : 42));
    assertIsJacksboro(GeoTiff.read(file));
    var reader =
        new GeoTiffReader(file.toFile(), new Hints(Hints.FORCE_LONGITUDE_FIRST_AXIS_ORDER, true));
    assertIsJacksboro(reader.read(null));
    reader.dispose();
  }

  @Test
  void fileThatChangesWhileItIsReadIsRefused(@TempDir Path folder) throws IOException {
    Path file = Files.copy(JACKSBORO, folder.resolve("dem.tif"));
    GridCoverage2D dem = GeoTiff.read(file);
    Files.setLastModifiedTime(file, FileTime.fromMillis(1000));
    assertThatThrownBy(() -> dem.getRenderedImage().getTile(0, 0)).hasMessageContaining("changed");
  }

  private static void assertIsJacksboro(GridCoverage2D dem) {
    Raster cells = dem.getRenderedImage().getData();
    assertThat(cells.getSampleDouble(0, 0, 0)).isEqualTo(483);
    assertThat(cells.getSampleDouble(402, 343, 0)).isEqualTo(272);
    ReferencedEnvelope extent = dem.getEnvelope2D();
    assertThat(extent.getMinX()).isCloseTo(-84.41375, within(1e-8));
    assertThat(extent.getMaxX()).isCloseTo(-84.07791667, within(1e-8));
    assertThat(extent.getMinY()).isCloseTo(36.44625, within(1e-8));
    assertThat(Crs.epsgCode(dem.getCoordinateReferenceSystem())).hasValue(4326);
  }
}
