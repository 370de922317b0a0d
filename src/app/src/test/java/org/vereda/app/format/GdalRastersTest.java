package org.vereda.app.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geotools.api.metadata.spatial.PixelOrientation;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.processing.Operations;
import org.geotools.gce.geotiff.GeoTiffReader;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vereda.BadInputException;
import org.vereda.app.cli.Programs;
import org.vereda.wps.layer.Band;

/** GDAL writes rasters in many ways, and Vereda must read from each what GDAL does. */
@Tag("clients")
class GdalRastersTest {
  @TempDir static Path folder;

  @BeforeAll
  static void letGdalWrite() throws Exception {
    Programs.python("gdal_rasters.py", folder);
  }

  static List<String> samples() {
    return Stream.of(folder.toFile().list())
        .filter(name -> name.endsWith(".expected"))
        .map(name -> name.replace(".expected", ""))
        .sorted()
        .toList();
  }

  @ParameterizedTest
  @MethodSource("samples")
  void everyCellIsGdalsWholeAndByWindow(String name) throws IOException {
    DoubleBuffer expected =
        ByteBuffer.wrap(Files.readAllBytes(folder.resolve(name + ".expected"))).asDoubleBuffer();
    GridCoverage2D raster = open(name);
    RenderedImage image = raster.getRenderedImage();
    int columns = image.getWidth();
    var t = (AffineTransform) raster.getGridGeometry().getGridToCRS2D(PixelOrientation.UPPER_LEFT);
    double[] header = new double[8];
    expected.get(header);
    assertThat(
            new double[] {
              columns,
              image.getHeight(),
              t.getTranslateX(),
              t.getScaleX(),
              t.getShearX(),
              t.getTranslateY(),
              t.getShearY(),
              t.getScaleY()
            })
        .containsExactly(header, within(1e-9));

    Random random = new Random(1);
    List<Raster> parts = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      int x = random.nextInt(columns);
      int y = random.nextInt(image.getHeight());
      parts.add(
          image.getData(
              new Rectangle(
                  x,
                  y,
                  1 + random.nextInt(columns - x),
                  1 + random.nextInt(image.getHeight() - y))));
    }
    parts.add(image.getData());
    parts.add(image.getTile(image.getNumXTiles() - 1, image.getNumYTiles() - 1));
    for (Raster part : parts) {
      Rectangle cells = part.getBounds().intersection(new Rectangle(columns, image.getHeight()));
      for (int y = cells.y; y < cells.getMaxY(); y++) {
        for (int x = cells.x; x < cells.getMaxX(); x++) {
          Double gdals = expected.get(header.length + y * columns + x) + 0.0;
          if (!gdals.equals(part.getSampleDouble(x, y, 0) + 0.0)) {
            assertThat(part.getSampleDouble(x, y, 0)).as("cell %d, %d", x, y).isEqualTo(gdals);
          }
        }
      }
    }
    raster.dispose(true);
  }

  @ParameterizedTest
  @ValueSource(strings = {"LERC.tif", "LZMA.tif", "complex.tif", "Warped.vrt"})
  void whatIsNotReadIsRefusedWithItsCauseAndACommand(String name) {
    assertThatThrownBy(() -> open("refused-" + name))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(name.substring(0, name.indexOf('.')), "gdal_translate");
  }

  @ParameterizedTest
  @ValueSource(strings = {"large-1.tif", "large-4000.tif"})
  void stripsTooLargeToKeepAreReadByManyThreads(String name) throws IOException {
    GridCoverage2D raster = open(name);
    IntStream.range(0, 35 * 15)
        .parallel()
        .forEach(
            i -> {
              Raster tile = raster.getRenderedImage().getTile(i / 15, i % 15);
              int x = tile.getMinX() + i % 256;
              int y = tile.getMinY() + 7 * i % 256;
              assertThat(tile.getSample(x, y, 0)).isEqualTo(x + 3 * y);
            });
    raster.dispose(true);
  }

  /** GeoServer hands the plugin what GeoTools reads. Rarer encodings it refuses by itself. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "Byte-LZW-2-pixels",
        "UInt32-DEFLATE-2-tiles",
        "signed-bytes",
        "alpha-Byte-pixels",
        "mask-YES-0",
        "mask-NO-2",
        "cog",
        "sparse-Int16--9999",
        "sparse-Int16-None",
        "sparse-raw-tiles",
        "sparse-raw-strips",
        "sparse-raw-centres",
        "aux-no-data",
        "aux-scaled",
        "scaled",
        "heights",
        "feet"
      })
  void geoToolsCoverageGivesTheSameValuesAndUnit(String name) throws IOException {
    Band theirs = throughGeoTools(name);
    Band ours = band(open(name + ".tif"));
    Rectangle all = new Rectangle(70, 50);
    assertThat(theirs.read(all)).containsExactly(ours.read(all), within(1e-3));
    assertThat(theirs.metresPerUnit().orElse(1))
        .isCloseTo(ours.metresPerUnit().orElse(1), within(1e-12));
    assertThat(ours.metresPerUnit().orElse(1) < 0.31)
        .isEqualTo(name.matches("heights|feet|aux-scaled"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"white", "16bits-tiles", "mask-YES-2", "overruled", "sparse-lzw"})
  void whatGeoToolsMisreadsIsRefused(String name) {
    assertThatThrownBy(() -> throughGeoTools(name).read(new Rectangle(70, 50)))
        .hasMessageContainingAll("GeoServer misreads", "gdalwarp");
  }

  @Test
  void absentTilesAreFoundInACropAndRefusedOnceResampled() throws IOException {
    GridCoverage2D whole = reader("sparse-raw-tiles").read(null);
    var box =
        new ReferencedEnvelope(
            500_200, 500_600, 5_199_550, 5_199_850, whole.getCoordinateReferenceSystem());
    var crop = (GridCoverage2D) Operations.DEFAULT.crop(whole, box);
    Rectangle part = new Rectangle(20, 15, 40, 30);
    assertThat(band(crop).read(part))
        .containsExactly(band(open("sparse-raw-tiles.tif")).read(part));
    var coarse = (GridCoverage2D) Operations.DEFAULT.scale(whole, 0.5, 0.5, 0, 0);
    assertThatThrownBy(() -> band(coarse)).hasMessageContaining("tiles left out");
  }

  private static Band throughGeoTools(String name) throws IOException {
    return band(reader(name).read(null));
  }

  private static GeoTiffReader reader(String name) throws IOException {
    return new GeoTiffReader(folder.resolve(name + ".tif").toFile());
  }

  private static Band band(GridCoverage2D coverage) {
    return new Band("dem", coverage, (AffineTransform) coverage.getGridGeometry().getGridToCRS2D());
  }

  private static GridCoverage2D open(String name) throws IOException {
    return new DataFile(folder.resolve(name), null).readRaster();
  }
}
