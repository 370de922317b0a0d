package org.vereda.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.DataUtilities;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;
import org.vereda.app.Release;
import org.vereda.app.format.DataFile;
import org.vereda.app.format.crs.Crs;
import org.vereda.wps.VeredaProcessFactory;

/** A script written against a release still runs, and the files that a release wrote open. */
class ReleasedCommandsTest {
  private static final Pattern FLAG = Pattern.compile("(?<![\\w-])--?[a-zA-Z][a-z-]*");

  @Test
  void everyReleasedCommandAndFlagIsStillThere() throws IOException {
    List<String> commands = new ArrayList<>(List.of("serve"));
    Declaration.allOf(new VeredaProcessFactory()).forEach(it -> commands.add(it.command()));
    List<String> offered = new ArrayList<>(flags("vereda", Run.of("--help")));
    commands.forEach(command -> offered.addAll(flags(command, Run.of(command, "--help"))));
    Release.assertKeeps("commands.txt", offered);
  }

  /** A square of 100 m with a hole of 20 m, and a square of 10 m. */
  @ParameterizedTest
  @ValueSource(strings = {"gpkg", "fgb", "zip", "geojson", "geojsonl", "csv"})
  void releasedLayerOpensWhole(String extension) throws IOException {
    List<SimpleFeature> parcels = DataUtilities.list(file("parcels." + extension).readLayer());
    assertThat(parcels)
        .map(it -> it.getAttribute("owner"))
        .containsExactlyInAnyOrder("João", "Ana");
    assertThat(parcels)
        .map(it -> Double.valueOf(it.getAttribute("area").toString()))
        .containsExactlyInAnyOrder(9600.0, 100.0);
    // GeoJSON lines are written in degrees.
    boolean inDegrees = extension.equals("geojsonl");
    double squareMetres = inDegrees ? 89_990.0 * 110_940 : 1;
    for (SimpleFeature parcel : parcels) {
      assertThat(((Geometry) parcel.getDefaultGeometry()).getArea() * squareMetres)
          .isCloseTo(
              Double.parseDouble(parcel.getAttribute("area").toString()),
              withinPercentage(inDegrees ? 0.1 : 0));
    }
    if (!inDegrees) {
      assertUtm(parcels.get(0).getFeatureType().getCoordinateReferenceSystem());
    }
  }

  /** Distances on level ground, from a place 40 m west of the one that is read. */
  @ParameterizedTest
  @ValueSource(strings = {"tif", "asc"})
  void releasedRasterOpensWhole(String extension) throws IOException {
    GridCoverage2D costs = file("costs." + extension).readRaster();
    assertThat(costs.getRenderedImage().getWidth()).isEqualTo(5);
    assertThat(costs.getRenderedImage().getData().getSampleDouble(4, 1, 0))
        .isCloseTo(40, within(1e-3));
    assertUtm(costs.getCoordinateReferenceSystem());
  }

  private static void assertUtm(CoordinateReferenceSystem crs) {
    assertThat(Crs.epsgCode(crs)).hasValue(32633);
  }

  private static DataFile file(String name) {
    return DataFile.parse(Release.FOLDER.resolve("files").resolve(name).toString());
  }

  /** The flags that begin a line of the help. */
  private static List<String> flags(String command, Run help) {
    return help.succeeded()
        .out()
        .lines()
        .filter(line -> line.matches("[ *]{1,8}-.*"))
        .flatMap(line -> FLAG.matcher(line.substring(1).strip().split("  ", 2)[0]).results())
        .map(flag -> command + " " + flag.group())
        .toList();
  }
}
