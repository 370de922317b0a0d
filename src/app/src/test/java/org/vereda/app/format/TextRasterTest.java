package org.vereda.app.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.geotools.coverage.grid.GridCoverage2D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Envelope;
import org.vereda.BadInputException;

/** ASCII grids and XYZ files. In the samples a slash ends a line. */
class TextRasterTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          asc | ncols 3/nrows 2/xllcorner 100/yllcorner 200/dx 10/dy 20/NODATA_value -9999/1.5 2 3/4 -9999.0 6
          asc | NROWS 2/NCOLS 3/XLLCENTER 105/YLLCENTER 210,0/DX 10/DY 20/1,5 2 3 4/nan 6/
          xyz | 105 230 1.5/115 230 2/125 230 3/105 210 4/115 210 nan/125 210 6
          xyz | X,Y,Z/125,210,6/105,210,4//105, 230, 1.5/115,230,2/125,230,3
          xyz | Heights/105;230;1,5/115;230;2/125;230;3/105;210;4/125;210;6
          xyz | # lat lon depth/230 105 1.5/230 115 2/230 125 3/210 105 4/210 125 6
          xyz | Point,Northing (m),Easting (m),Elevation,Note/P1,230,105,1.5,old oak tree/2,230,115,2/3,230,125,3/4,210,105,4/5,210,125,6
          xyz | "z","x","y"/"1.5","105","230"/,,/2,115,230/3,125,230/4,105,210/6,125,210
          """)
  void everySpellingGivesTheSameRaster(String extension, String lines) throws IOException {
    GridCoverage2D raster = file(extension, lines).readRaster();
    assertIsTheSample(raster);
    DataFile copy = new DataFile(folder.resolve("copy.asc"), null);
    copy.write(raster);
    assertIsTheSample(copy.readRaster());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          asc | ncols 2/nrows 2/xllcorner 0/yllcorner 0/cellsize 1/1 2 3   | cut short
          asc | ncols 99999/nrows 99999/xllcorner 0/yllcorner 0/cellsize 1 | cut short
          asc | ncols 1/nrows 1/xllcorner 0/yllcorner 0/cellsize 1/1/2     | line 7: there are more
          asc | ncols 1/nrows 1/xllcorner 0/yllcorner 0/cellsize 1/high    | line 6: high stands
          asc | ncols 1/nrows 1/xllcorner 0/yllcorner 0/1                  | no cellsize
          asc | ncols 1/nrows 1/xllcorner 0/yllcorner 0/cellsize 0/1       | no size
          xyz | 0 0 1/1 0.3 1/2.6 1 1                                      | Give it as terrain
          xyz | O 0 1/1 0 1/0 1 1/1 1 1                                    | line 1: O 0 1 is not x, y and z
          xyz | x,y,z/0,5,0,5,1                                            | line 2: it has 5 values
          xyz | x;y;z/0;0;1/1 005;2 030;7                                  | line 3: 1 005;2 030;7 is not
          xyz | x;y;z/m;m;m/1 005;2 030;7/0;0;1                            | line 3: 1 005;2 030;7 is not
          xyz | 0,0,1/#REF!,0,2/0,1,3/1,1,4                                | line 2: #REF!,0,2 is not
          xyz | id,x,y,depth/1,0,0,1                                       | names no height
          xyz | 0 0 1/1 1 1/1 1 2                                          | two values at (1, 1)
          xyz | 0 0 1/1 1                                                  | line 2: 1 1 is not x, y and z
          """)
  void faultIsNamed(String extension, String lines, String message) {
    assertThatThrownBy(() -> file(extension, lines).readRaster())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void scatteredPointsAreALayer() throws IOException {
    assertThat(Layers.wkt(file("xyz", "0 0 1/2.6 0.3 7").readLayer()))
        .containsExactly("POINT Z(0 0 1)", "POINT Z(2.6 0.3 7)");
  }

  private DataFile file(String extension, String lines) throws IOException {
    return new DataFile(
        Files.writeString(folder.resolve("dem." + extension), lines.replace('/', '\n')), null);
  }

  private static void assertIsTheSample(GridCoverage2D raster) {
    double[] cells = raster.getRenderedImage().getData().getSamples(0, 0, 3, 2, 0, (double[]) null);
    assertThat(cells).containsExactly(1.5, 2, 3, 4, Double.NaN, 6);
    assertThat(new Envelope(raster.getEnvelope2D())).isEqualTo(new Envelope(100, 130, 200, 240));
  }
}
