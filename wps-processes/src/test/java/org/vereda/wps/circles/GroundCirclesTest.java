package org.vereda.wps.circles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.vereda.wps.Fixtures.crs;
import static org.vereda.wps.Fixtures.geometry;
import static org.vereda.wps.Fixtures.layer;
import static org.vereda.wps.Fixtures.number;
import static org.vereda.wps.Fixtures.process;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import net.sf.geographiclib.PolygonArea;
import net.sf.geographiclib.PolygonResult;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.geometry.jts.JTS;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.vereda.wps.Fixtures.Call;
import org.vereda.wps.Fixtures.Rows;

/** Circles on the Earth, against GeographicLib, and the real layers. */
class GroundCirclesTest {
  private static Call union(String crs, double radius, List<Coordinate> centres) {
    Rows rows = layer(crs);
    centres.forEach(centre -> rows.row(WorkingSurface.GEOMETRIES.createPoint(centre)));
    return process("CircleUnion").with("features", rows.build()).with("radius", radius);
  }

  private static double distance(Coordinate a, Coordinate b) {
    return Geodesic.WGS84.Inverse(a.y, a.x, b.y, b.x).s12;
  }

  private static Coordinate[] geodesicCircle(Coordinate centre, double radius, int chords) {
    Coordinate[] ring = new Coordinate[chords + 1];
    for (int i = 0; i <= chords; i++) {
      GeodesicData end =
          Geodesic.WGS84.Direct(centre.y, centre.x, -360.0 * (i % chords) / chords, radius);
      ring[i] = new Coordinate(end.lon2, end.lat2);
    }
    return ring;
  }

  private static PolygonResult measure(Coordinate[] ring) {
    PolygonArea polygon = new PolygonArea(Geodesic.WGS84, false);
    for (Coordinate vertex : ring) {
      polygon.AddPoint(vertex.y, vertex.x);
    }
    return polygon.Compute(false, true);
  }

  @ParameterizedTest
  @CsvSource({"1000, 1e-5, 1e-7", "50e3, 0.02, 2e-7", "1000e3, 100, 5e-5", "5000e3, 8000, 1e-3"})
  void circleIsAGeodesicCircleWithinTheStatedError(double radius, double metres, double share) {
    for (double latitude : new double[] {0, 20, 45, 70, 89.9, -90}) {
      Coordinate centre = new Coordinate(179.99, latitude);
      for (SimpleFeature arc :
          union("EPSG:4326", radius, List.of(centre)).with("show", "arcs").features()) {
        for (Coordinate vertex : geometry(arc).getCoordinates()) {
          if (Math.abs(vertex.x) != 180) {
            assertThat(distance(centre, vertex)).isCloseTo(radius, within(metres));
          }
        }
      }
      SimpleFeature disc = union("EPSG:4326", radius, List.of(centre)).features().get(0);
      PolygonResult coarse = measure(geodesicCircle(centre, radius, 256));
      PolygonResult fine = measure(geodesicCircle(centre, radius, 512));
      assertThat(number(disc, "area"))
          .isCloseTo((4 * fine.area - coarse.area) / 3, withinPercentage(100 * share));
      assertThat(number(disc, "perimeter"))
          .isCloseTo((4 * fine.perimeter - coarse.perimeter) / 3, withinPercentage(100 * share));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "EPSG:4326, 179.9, 65, 2",
    "EPSG:4269, 350, 10, 1",
    "EPSG:4326, 30, -89.5, 1",
    "EPSG:3857, 10, 60, 1",
    "EPSG:3857, -179.9, 60, 2",
    "EPSG:3832, 180, 40, 1",
    "EPSG:3832, -30.1, 40, 2",
    "EPSG:3031, 170, -89.5, 1",
    "EPSG:3031, 180, -50, 1",
    "EPSG:3413, 135, 89, 1"
  })
  void discIsRoundOnTheGroundAndCutOnlyByTheEdgeOfTheMap(
      String code, double longitude, double latitude, int pieces) throws Exception {
    Coordinate centre = new Coordinate(longitude, latitude);
    var toMap = CRS.findMathTransform(crs("EPSG:4326"), crs(code));
    Call call =
        union(code, 200e3, List.of(JTS.transform(centre, null, toMap))).with("maxDeviation", 50.0);
    Geometry disc = geometry(call.features().get(0));
    assertThat(disc.isValid()).isTrue();
    assertThat(disc.getBoundary().getNumGeometries()).isEqualTo(pieces);
    for (double radius : new double[] {200e3 - 51, 200e3 + 51}) {
      for (Coordinate probe : geodesicCircle(centre, radius, 997)) {
        probe.x += longitude > 180 ? 360 : 0;
        assertThat(
                disc.intersects(
                    WorkingSurface.GEOMETRIES.createPoint(JTS.transform(probe, null, toMap))))
            .isEqualTo(radius < 200e3);
      }
    }
    assertThat(
            call.with("singleParts", true).features().stream()
                .mapToDouble(it -> number(it, "area"))
                .sum())
        .isCloseTo(Math.PI * 4e10, withinPercentage(0.01));
  }

  @Test
  void webMercatorShowsADiscAroundThePoleAsABand() {
    Geometry disc =
        geometry(union("EPSG:3857", 2000e3, List.of(new Coordinate(0, 15e6))).features().get(0));
    assertThat(disc.isValid()).isTrue();
    assertThat(disc.getEnvelopeInternal().getWidth()).isCloseTo(40075016.686, within(0.01));
  }

  @ParameterizedTest
  @CsvSource({
    "geonames_cities, 0.1, 1741.293176774, 21573.455509132",
    "ne_airports, 3, 11486.119386718, 4124.688699243"
  })
  @EnabledIfEnvironmentVariable(named = "VEREDA_DATA", matches = ".+")
  void realLayersMatchTheTrueCircleFigures(
      String name, double radius, double area, double perimeter) throws IOException {
    SimpleFeature union =
        union("EPSG:4326", radius, points(name)).with("crs", "none").features().get(0);
    assertThat(number(union, "area")).isCloseTo(area, within(1e-9));
    assertThat(number(union, "perimeter")).isCloseTo(perimeter, withinPercentage(1e-7));
    assertThat(geometry(union).isValid()).isTrue();
  }

  @Test
  @EnabledIfEnvironmentVariable(named = "VEREDA_DATA", matches = ".+")
  void fiftyKilometresAroundTheAirportsMatchesAUnionOfGeodesicBuffers() throws IOException {
    List<Coordinate> airports = points("ne_airports");
    List<Geometry> buffers = new ArrayList<>();
    for (Coordinate airport : airports) {
      Coordinate[] ring = geodesicCircle(airport, 50e3, 360);
      for (Coordinate vertex : ring) {
        vertex.x += 360 * Math.rint((airport.x - vertex.x) / 360);
      }
      buffers.add(WorkingSurface.GEOMETRIES.createPolygon(ring));
    }
    Geometry peer = OverlayNGRobust.union(buffers);
    double area = 0;
    for (int i = 0; i < peer.getNumGeometries(); i++) {
      Polygon part = (Polygon) peer.getGeometryN(i);
      area += Math.abs(measure(part.getExteriorRing().getCoordinates()).area);
      for (int hole = 0; hole < part.getNumInteriorRing(); hole++) {
        area -= Math.abs(measure(part.getInteriorRingN(hole).getCoordinates()).area);
      }
    }
    SimpleFeature union = union("EPSG:4326", 50e3, airports).features().get(0);
    // The buffers' own chords leave them 0.005% short.
    assertThat(number(union, "area")).isCloseTo(area, withinPercentage(0.006));
    assertThat(geometry(union).isValid()).isTrue();
    assertThat(geometry(union).getArea()).isCloseTo(peer.getArea(), withinPercentage(0.15));
  }

  private static List<Coordinate> points(String name) throws IOException {
    Path file = Path.of(System.getenv("VEREDA_DATA"), "polygons", "data", name + ".geojson.gz");
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
      return Pattern.compile("\"coordinates\": ?\\[([^,]+),([^\\]]+)]")
          .matcher(new String(in.readAllBytes(), StandardCharsets.UTF_8))
          .results()
          .map(
              it ->
                  new Coordinate(Double.parseDouble(it.group(1)), Double.parseDouble(it.group(2))))
          .toList();
    }
  }
}
