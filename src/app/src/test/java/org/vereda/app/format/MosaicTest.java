package org.vereda.app.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.geotools.coverage.grid.GridCoverage2D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vereda.wps.layer.Band;

class MosaicTest {
  @TempDir Path folder;

  @Test
  void laterTileWinsWhereItHasDataAndGapsHaveNone() throws IOException {
    GridCoverage2D joined =
        DataFile.readMosaic(
            List.of(
                tile("a", 0, 10, "1 2 3"),
                tile("b", 10, 10, "-1 5 6"),
                tile("c", -40, 10, "7 8 9")));
    assertThat(
            Arrays.toString(
                joined.getRenderedImage().getData().getSamples(0, 0, 8, 1, 0, (double[]) null)))
        .isEqualTo("[7.0, 8.0, 9.0, NaN, 1.0, 2.0, 5.0, 6.0]");
    assertThat(joined.getEnvelope2D().getMinX()).isEqualTo(-40);
  }

  @Test
  void tilesOfDifferentGridsAreRefusedByName() throws IOException {
    DataFile first = tile("a", 0, 10, "1 2 3");
    for (DataFile other : List.of(tile("b", 35, 10, "1 2 3"), tile("c", 30, 11, "1 2 3"))) {
      assertThatThrownBy(() -> DataFile.readMosaic(List.of(first, other)))
          .hasMessageContainingAll("a.asc", other.toString(), "line up");
    }
    DataFile elsewhere = tile("d", 30, 10, "1 2 3");
    Files.writeString(folder.resolve("d.prj"), "EPSG:32631");
    assertThatThrownBy(() -> DataFile.readMosaic(List.of(first, elsewhere)))
        .hasMessageContaining("same CRS");
  }

  @Test
  void resultLeftInAFolderOfTilesIsNotTakenForOne() throws IOException {
    tile("dem", 0, 10, "1 2 3");
    tile("slope", 0, 10, "4 5 6");
    assertThatThrownBy(new DataFile(folder, null)::readRaster)
        .hasMessageContainingAll("slope.asc", "same ground");
  }

  @Test
  void virtualRasterThatNamesItselfIsRefused() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.vrt"),
            """
            <VRTDataset rasterXSize="1" rasterYSize="1"><GeoTransform>0,1,0,0,0,-1</GeoTransform>
            <VRTRasterBand><SimpleSource><SourceFilename relativeToVRT="1">a.vrt</SourceFilename>
            </SimpleSource></VRTRasterBand></VRTDataset>""");
    assertThatThrownBy(() -> new DataFile(file, null).readRaster().getRenderedImage().getData())
        .hasMessageContaining("vereda.limit.nesting");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a.asc.aux.xml | <PAMDataset><PAMRasterBand band='1'><UnitType>US survey foot</UnitType></PAMRasterBand></PAMDataset>",
        "a.prj | Projection UTM/Zone 13/Datum NAD83/Zunits FEET/Units METERS",
        "a.prj | GEOGCS[\"GCS_WGS_1984\",DATUM[\"D_WGS_1984\",SPHEROID[\"WGS_1984\",6378137,298.257223563]],PRIMEM[\"Greenwich\",0],UNIT[\"Degree\",0.0174532925199433]],VERTCS[\"NAVD_1988\",UNIT[\"Foot_US\",0.3048006096012192]]"
      })
  void unitOfHeightReachesTheProcess(String sidecar, String text) throws IOException {
    Files.writeString(
        folder.resolve(sidecar), text.startsWith("<") ? text : text.replace('/', '\n'));
    GridCoverage2D dem = tile("a", 0, 10, "1 2 3").readRaster();
    assertThat(new Band("dem", dem, new AffineTransform()).metresPerUnit())
        .hasValueCloseTo(1200.0 / 3937, within(1e-12));
  }

  private DataFile tile(String name, int west, int size, String cells) throws IOException {
    String header =
        "ncols 3 nrows 1 xllcorner %d yllcorner %d cellsize %d nodata_value -1 "
            .formatted(west, -size, size);
    return new DataFile(Files.writeString(folder.resolve(name + ".asc"), header + cells), null);
  }
}
