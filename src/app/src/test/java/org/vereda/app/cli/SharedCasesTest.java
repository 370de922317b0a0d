package org.vereda.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import net.sf.geographiclib.Geodesic;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.vereda.app.format.DataFile;
import org.vereda.app.format.NoteLog;
import org.vereda.app.format.crs.Crs;

/** Small files that GDAL wrote and that are easy to misread, each with its right result. */
class SharedCasesTest {
  private static final String SLOPE =
      "--origins 500025,5205019 --destinations 500405,5205019 --model hiking";
  private static final String FEET = "--origins 3142119,1425141 --destinations 3142499,1425141";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "esri-24879.shp, -70, -30", "esri-20790.shp, -8, 39.5", "esri-20255.shp, 147, -37",
    "esri-3844.shp, 25, 46", "esri-22523.shp, -45, -22", "esri-27200.shp, 172, -43",
    "esri-31370.shp, 4.5, 50.7", "esri-2039.shp, 35, 32", "esri-27572.shp, 2.5, 46",
    "esri-5514.shp, 15, 50", "esri-2056.shp, 7.5, 46.9", "epsg-26710.gpkg, -122, 47",
    "epsg-5174.gpkg, 127, 37", "epsg-2065.gpkg, 15, 50", "epsg-6933.gpkg, 15, 47",
    "dms.csv, 15.5, 47.25", "a.kml, 15, 47", "a.gpx, 15, 47"
  })
  void layerLandsWhereProjPutsIt(String file, double longitude, double latitude)
      throws IOException {
    try (NoteLog notes = new NoteLog()) {
      Coordinate place = place(run("align-layer --dem wgs84.tif --features " + file));
      double off = Geodesic.WGS84.Inverse(place.y, place.x, latitude, longitude).s12;
      assertThat(off).as(notes.text()).isLessThan(2);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      value = {
        "esri-keys-osgb -2.9962134,53.9978334 334792 456215",
        "towgs84-key -2.9962134,53.9978334 334792 456215",
        "esri-keys-swiss 7.5,46.9 2604676 1194323",
        "stateplane-feet-nocode -104.9991419,38.9993239 3142339 1426255",
        "utm-feet-nocode -104.9991364,38.9993284 1640662 14162380",
        "code-with-feet-key -77.0960470126605,38.8928173444301 11882500 7011250",
        "polar-stereo-nocode -49.9924958,69.9982706 -418484 -2154420",
        "modis-sinusoidal 15.0026156,46.9977927 1137768 5225922",
        "eqc-nocode 15.0028712,46.9977985 1279380 5231771",
        "aux-overrides-crs 21.0032225,46.9977943 500245 5204919"
      })
  void rasterHasTheCrsThatGdalSees(String file, String degrees, double x, double y)
      throws IOException {
    Run run = run("align-layer --crs EPSG:4326 --dem " + file + ".tif --features " + degrees);
    assertThat(place(run).distance(new Coordinate(x, y))).isLessThan(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "stateplane-feet-from-esri-prj.tif "
            + FEET
            + " --model length --z-factor 0.000001 | length | 115.82",
        "heights-in-feet.tif " + FEET + " --model hiking | ascent | 41.3",
        "flat.tif --friction-grid landcover-lzw-predictor2.tif --origins 500025,5205100 --destinations 501100,5204100 --model length | cost | 2339.2",
        "scale-with-vertical-crs.tif " + SLOPE + " | ascent | 13.9",
        "scale-in-aux.asc " + SLOPE + " | ascent | 13.9",
        "aux-scale-of-band2.tif " + SLOPE + " | ascent | 136",
        "sparse-no-nodata.tif --origins 500175,5205149 --destinations 500305,5205029 --model length | length | 176.9"
      })
  void pathHasTheMeasureOfItsControl(String arguments, String attribute, double expected)
      throws IOException {
    assertThat(run("minimum-work-path --dem " + arguments).number(attribute))
        .isCloseTo(expected, withinPercentage(1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"mask-external", "mask-after-overviews", "alpha-band", "aux-overrides-nodata"})
  void hiddenCellsAreNoGround(String file) {
    String path = "minimum-work-path --origins 500025,5205019 --destinations 500145,5205019 --dem ";
    Run control = run(path + "mask-control.tif");
    Run run = run(path + file + ".tif");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).isEqualTo(control.err());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--features 500025,5205019 --dem tfw-comma.tif | 500025",
        "--features 1,2 --dem nodata-msvc.tif | Point",
        "--features 500025,5205019 --dem world-wld.tif | EPSG::32633",
        "--features 500025,5205019 --dem aux-georef.tif | EPSG::32633",
        "--features 500025,5205019 --dem arcinfo-prj.asc | EPSG::32633",
        "--features 1113440,8399493 --dem webmercator-esri.tif | EPSG::3857",
        "--features 500025,5205019 --dem terrain-rgb.tif | colour image",
        "--features esri-2056.shp | EPSG::2056",
        "--features crs84.fgb | Point",
        "--features wkt2.fgb | Transverse_Mercator",
        "--features wkt-extension.gpkg | Point",
        "--features no-dbf.shp | .dbf file is missing",
        "--features straight-compoundcurve.gpkg | LineString",
        "--features ldid-1f.shp | Łódź",
        "--features feature-id.geojson | \"id\":\"hut-42\"",
        "--features feature-id.geojson | site name is now site_name",
        "--features after-sigterm.gpkg:sites | cut short"
      })
  void fileIsRead(String arguments, String shown) {
    try (NoteLog notes = new NoteLog()) {
      assertThat(run("align-layer " + arguments).succeeded().out() + notes.text()).contains(shown);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--features 1,2 --dem lerc.tif | LERC | gdal_translate",
        "--features a.parquet | GeoParquet | ogr2ogr",
        "--features esri.json | Esri JSON | ogr2ogr",
        "--features deep-crs-parens.geojson | nesting | vereda.limit.nesting"
      })
  void refusalNamesTheCauseAndTheRemedy(String arguments, String cause, String remedy) {
    run("align-layer " + arguments).assertRefused(cause, remedy);
  }

  @Test
  void bandsUnitSetsTheFactorOfHeights() throws IOException {
    String path =
        "minimum-work-path --dem heights-unittype-ft.tif --origins 500025,4316632 --destinations 500405,4316632 --model hiking";
    assertThat(run(path).number("ascent"))
        .isCloseTo(run(path + " --z-factor 0.3048").number("ascent"), withinPercentage(1e-6))
        .isLessThan(run(path + " --z-factor 1").number("ascent") / 3);
  }

  @Test
  void holeWithItsRingsReversedStaysAHole() throws IOException {
    assertThat(
            ((Geometry)
                    run("align-layer --features rings-reversed.shp")
                        .features()
                        .get(0)
                        .getDefaultGeometry())
                .getArea())
        .isEqualTo(96);
  }

  @Test
  void surfaceOnEsrisWebMercatorHasItsCode() throws IOException {
    Path output = folder.resolve("o.tif");
    run("cost-surface --dem webmercator-esri.tif --sites 1113440,8399493 -o " + output).succeeded();
    assertThat(Crs.epsgCode(new DataFile(output, null).readRaster().getCoordinateReferenceSystem()))
        .hasValue(3857);
  }

  private static Coordinate place(Run run) throws IOException {
    return ((Geometry) run.features().get(0).getDefaultGeometry()).getCoordinate();
  }

  private static Run run(String command) {
    String data = System.getenv("VEREDA_DATA");
    Assumptions.assumeTrue(data != null, "VEREDA_DATA is not set");
    return Run.of(
        Stream.of(command.split(" "))
            .map(
                word ->
                    word.matches("[a-z][^.]*\\.[a-z:]+")
                        ? Path.of(data, "formats").resolve(word)
                        : word)
            .toArray());
  }
}
