package org.vereda.wps.layer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vereda.wps.Fixtures.crs;
import static org.vereda.wps.Fixtures.raster;

import java.awt.image.RenderedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import javax.media.jai.operator.TranslateDescriptor;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.api.referencing.FactoryException;
import org.geotools.coverage.GridSampleDimension;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.coverage.util.CoverageUtilities;
import org.geotools.gce.geotiff.GeoTiffReader;
import org.geotools.gce.geotiff.GeoTiffWriter;
import org.geotools.referencing.CRS;
import org.geotools.referencing.operation.transform.AffineTransform2D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vereda.Progress;
import org.vereda.terrain.raster.RasterFrame;
import org.vereda.terrain.raster.RasterSource;
import org.vereda.wps.Probe;
import org.vereda.wps.process.Input;

class CoveragesTest {
  private static final Input<Grid> DEM = Input.raster("dem", "A raster.");
  private static final String UTM = "EPSG:32633";
  private static final RasterFrame FRAME = new RasterFrame(3, 2, 500_000, 4_000_100, 10, 10);
  private static final AffineTransform2D NORTH_UP =
      new AffineTransform2D(10, 0, 0, -10, 500_005, 4_000_095);

  @Test
  void pixelIndicesNeedNotStartAtZero() {
    RenderedImage shifted = TranslateDescriptor.create(image(1), 50_001f, -400_009f, null, null);
    Grid grid = read(coverage(shifted, new AffineTransform2D(10, 0, 0, -10, -5, 5), null, null));
    assertThat(grid.frame()).isEqualTo(FRAME);
    assertThat(all(grid.cells())).containsExactly(1, 2, 3, 4, 5, 6);
    assertThat(grid.valueAt(500_029, 4_000_081)).isEqualTo(6);
    assertThat(grid.valueAt(499_999, 4_000_081)).isNaN();
  }

  @Test
  void aSouthUpRasterIsTurnedOver() {
    var southUp = new AffineTransform2D(10, 0, 0, 10, 500_005, 4_000_085);
    Grid grid = read(coverage(image(1), southUp, null, null));
    assertThat(grid.frame()).isEqualTo(FRAME);
    assertThat(all(grid.cells())).containsExactly(4, 5, 6, 1, 2, 3);
  }

  @Test
  void aRasterWithLatitudeFirstIsNotTakenForARotatedOne() throws FactoryException {
    var swapped = new AffineTransform2D(0, 2, -1, 0, 49.5, 11);
    var latitudeFirst = CRS.decode("urn:ogc:def:crs:EPSG::4326");
    Grid grid =
        read(
            new GridCoverageFactory()
                .create("dem", image(1), latitudeFirst, swapped, null, null, null));
    assertThat(grid.frame()).isEqualTo(new RasterFrame(3, 2, 10, 50, 2, 1));
    assertThat(all(grid.cells())).containsExactly(1, 2, 3, 4, 5, 6);
    assertThat(grid.reprojection()).isEmpty();
  }

  @Test
  void aRotatedRasterIsRefused() {
    var rotated = new AffineTransform2D(8, 6, 6, -8, 500_005, 4_000_085);
    assertThatThrownBy(() -> read(coverage(image(1), rotated, null, null)))
        .hasMessageStartingWith("dem: the raster is rotated");
  }

  @Test
  void noDataIsMatchedBeforeScaleAndOffsetApply() {
    Map<String, Object> properties = new HashMap<>();
    CoverageUtilities.setNoDataProperty(properties, -9999.9);
    GridSampleDimension[] band = {new GridSampleDimension("height", null, 0.5, 100)};
    Grid grid = read(coverage(image(-9999.9f), NORTH_UP, band, properties));
    assertThat(all(grid.cells())).containsExactly(Double.NaN, 101, 101.5, 102, 102.5, 103);
  }

  @ParameterizedTest
  @ValueSource(floats = {-9999, -32768, -Float.MAX_VALUE, 32767, 65535})
  void anUndeclaredNoDataValueIsCaught(float mark) {
    assertThatThrownBy(() -> all(read(coverage(image(mark), NORTH_UP, null, null)).heights()))
        .hasMessageStartingWith("dem: some cells hold ")
        .hasMessageContaining("-a_nodata");
  }

  @Test
  void twoMarksThatLieCloseDoNotHideEachOther() {
    assertThat(UndeclaredNoData.amongHeights(new double[] {310, -32767, -32768, 300}))
        .hasValue(-32768);
  }

  @Test
  void anOceanTrenchIsNotTakenForNoData() {
    float[][] trench = {{-9999, -9950}, {-9800, -9400}};
    assertThat(all(read(raster(UTM, 0, 0, 10, trench)).heights())).contains(-9999);
  }

  @Test
  void aResultKeepsItsPlaceAndItsHolesThroughGeoTiff(@TempDir Path folder) throws IOException {
    double[] costs = {0, 1.5, Double.NaN, 3, Double.POSITIVE_INFINITY, 5};
    Path file = folder.resolve("cost.tif");
    GeoTiffWriter writer = new GeoTiffWriter(file.toFile());
    writer.write(
        new ResultRaster(
                RasterSource.of(FRAME, (column, row, columns, rows) -> costs), "s", Progress.NONE)
            .toCoverage("cost", crs(UTM)),
        null);
    writer.dispose();
    GeoTiffReader reader = new GeoTiffReader(file.toFile());
    Grid back = read(reader.read(new GeneralParameterValue[0]));
    assertThat(back.frame()).isEqualTo(FRAME);
    assertThat(all(back.cells())).containsExactly(0, 1.5, Double.NaN, 3, Double.NaN, 5);
    reader.dispose();
  }

  private static double[] all(RasterSource cells) {
    return cells.read(0, 0, cells.frame().columns(), cells.frame().rows());
  }

  private static RenderedImage image(float first) {
    return raster(UTM, 0, 0, 1, new float[][] {{first, 2, 3}, {4, 5, 6}}).getRenderedImage();
  }

  private static GridCoverage2D coverage(
      RenderedImage image,
      AffineTransform2D toCentres,
      GridSampleDimension[] bands,
      Map<String, Object> properties) {
    return new GridCoverageFactory()
        .create("dem", image, crs(UTM), toCentres, bands, null, properties);
  }

  private static Grid read(GridCoverage2D coverage) {
    return Probe.job(DEM, "dem", coverage).get(DEM);
  }
}
