package org.vereda.wps.crs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.vereda.wps.Fixtures.crs;
import static org.vereda.wps.Fixtures.layer;
import static org.vereda.wps.Fixtures.raster;

import java.util.Optional;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.crs.ForceCoordinateSystemFeatureResults;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.vereda.GroundScale;
import org.vereda.wps.Probe;
import org.vereda.wps.layer.Grid;
import org.vereda.wps.layer.Layer;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Inputs;
import org.vereda.wps.process.Job;

class CommonCrsTest {
  private static final Input<Optional<Grid>> DEM = Input.raster("dem", "Heights.").optional();
  private static final Input<Optional<Grid>> GRID = Input.raster("grid", "Classes.").optional();
  private static final Input<Layer> A = Input.layer("a", "A layer.");
  private static final Input<Optional<Layer>> B = Input.layer("b", "Another.").optional();
  private static final Inputs ALL = Inputs.of(DEM, GRID, A, B);
  private static final String UTM = "EPSG:32633";
  private static final String LABEL = "CRS:84";

  /** The meridian arc to 45 degrees is 4,984,944.378 m, and UTM shrinks it by 0.9996. */
  private static final double NORTHING_AT_45 = 4_984_944.378 * 0.9996;

  @Test
  void layersComeToTheTerrainsCrsWithTheirHeights() {
    Job job = Probe.job(ALL, "dem", dem(UTM), "a", point(LABEL, "15 45 7"));
    assertThat(job.ground().crs()).isEqualTo(crs(UTM));
    assertThat(first(job).x).isCloseTo(500_000, within(1e-3));
    assertThat(first(job).y).isCloseTo(NORTHING_AT_45, within(1e-2));
    assertThat(first(job).getZ()).isEqualTo(7);
  }

  @Test
  void aRasterInAnotherCrsKeepsItsCellsAndKnowsTheWayOver() {
    var classes = raster(LABEL, 14.99, 45.01, 0.01, new float[][] {{1, 2}, {3, 4}});
    Job job = Probe.job(ALL, "dem", dem(UTM), "grid", classes, "a", point(LABEL, "15 45"));
    Grid kept = job.get(GRID).orElseThrow();
    double[] middle = {15, 45};
    kept.reprojection().orElseThrow().move(middle);
    assertThat(middle).containsExactly(new double[] {500_000, NORTHING_AT_45}, within(0.01));
    assertThat(kept.cells().read(0, 0, 2, 2)).containsExactly(1, 2, 3, 4);
  }

  @Test
  void theLabelIsBelievedOnlyIfEveryLayerThatHasItFits() {
    var edge = point(LABEL, "180.001 -90.001");
    assertThat(Probe.job(ALL, "a", edge).ground().isGeographic()).isTrue();
    Ground ground = Probe.job(ALL, "a", edge, "b", point(LABEL, "180.002 0")).ground();
    assertThat(ground.crs()).isNull();
    assertThat(ground.scale()).isEqualTo(GroundScale.METRES);
  }

  @Test
  void aTerrainInPlainMetresIsNotTakenForDegrees() {
    assertThat(Probe.job(ALL, "dem", dem(null), "a", point(LABEL, "1 2")).ground().crs()).isNull();
  }

  @Test
  void aLayerWithoutACrsIsInTheOthers() {
    Job job = Probe.job(ALL, "a", point(LABEL, "500000 4000000"), "b", point(UTM, "1 2"));
    assertThat(job.ground().crs()).isEqualTo(crs(UTM));
    assertThat(first(job)).isEqualTo(new Coordinate(500_000, 4_000_000));
  }

  @Test
  void theCrsInputRelabelsOnlyLayersThatDoNotKnowBetter() {
    assertThat(Probe.job(ALL, "a", point(LABEL, "1 2"), "crs", "epsg:32633").ground().crs())
        .isEqualTo(crs(UTM));
    assertThat(Probe.job(ALL, "a", point(LABEL, "1 2"), "crs", "None").ground().crs()).isNull();
    assertThat(Probe.job(ALL, "a", point(UTM, "1 2"), "crs", "EPSG:3857").ground().crs())
        .isEqualTo(crs(UTM));
    String urn = "urn:ogc:def:crs:EPSG::4326";
    Job job = Probe.job(ALL, "dem", dem(UTM), "a", point(null, "15 45"), "crs", urn);
    assertThat(first(job).x).isCloseTo(500_000, within(1e-3));
  }

  @Test
  void aLatitudeFirstLayerIsTurnedRound() throws Exception {
    var latitudeFirst =
        new ForceCoordinateSystemFeatureResults(
            point(null, "45 15"), CRS.decode("urn:ogc:def:crs:EPSG::4258"));
    assertThat(first(Probe.job(ALL, "a", latitudeFirst))).isEqualTo(new Coordinate(15, 45));
  }

  @Test
  void swappedCoordinatesAreCaught() {
    var inDegrees = raster(LABEL, -105.1, 40.1, 0.1, new float[2][2]);
    assertRefused(
        "latitude and longitude look swapped", "dem", dem(UTM), "a", point(LABEL, "45 15"));
    assertRefused(
        "latitude and longitude look swapped", "dem", dem(UTM), "a", point(null, "45 15"));
    assertRefused("longitude look swapped", "dem", inDegrees, "a", point(LABEL, "40 -105"));
    assertRefused("longitude look swapped", "a", point("EPSG:4269", "40 -105"));
    assertRefused("x and y look swapped", "dem", dem(UTM), "a", point(null, "4982950 500000"));
  }

  @Test
  void degreesAndMetresMistakenForEachOtherAreCaught() {
    assertRefused("set crs to EPSG:4326", "dem", dem(UTM), "a", point(null, "15 45"));
    assertRefused("check its CRS", "a", point(null, "500000 4000000"), "crs", "EPSG:4326");
  }

  private static void assertRefused(String advice, Object... request) {
    assertThatThrownBy(() -> Probe.job(ALL, request))
        .hasMessageStartingWith("a: ")
        .hasMessageContaining(advice);
  }

  private static GridCoverage2D dem(String crs) {
    return raster(crs, 499_000, 4_984_000, 1000, new float[2][2]);
  }

  private static SimpleFeatureCollection point(String crs, String position) {
    return layer(crs).row("POINT (" + position + ")").build();
  }

  private static Coordinate first(Job job) {
    return job.get(A).geometries().get(0).getCoordinate();
  }
}
