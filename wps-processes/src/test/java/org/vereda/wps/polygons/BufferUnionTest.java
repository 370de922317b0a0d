package org.vereda.wps.polygons;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.vereda.wps.Fixtures.geometry;
import static org.vereda.wps.Fixtures.layer;
import static org.vereda.wps.Fixtures.number;
import static org.vereda.wps.Fixtures.process;
import static org.vereda.wps.Fixtures.shapes;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Point;
import org.vereda.planar.overlay.Antimeridian;
import org.vereda.planar.overlay.FillRule;
import org.vereda.wps.Fixtures;
import org.vereda.wps.crs.Ground;

class BufferUnionTest {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  private static Fixtures.Call buffer(SimpleFeatureCollection features, double distance) {
    return process("BufferUnion").with("features", features).with("distance", distance);
  }

  private static SimpleFeature only(Fixtures.Call call) {
    List<SimpleFeature> features = call.features();
    assertThat(features).hasSize(1);
    assertThat(geometry(features.get(0)).isValid()).isTrue();
    return features.get(0);
  }

  @Test
  void holdsExactlyThePointsWithinTheDistance() {
    Random random = new Random(1);
    for (int trial = 0; trial < 150; trial++) {
      int size = 2 + random.nextInt(12);
      Coordinate[] line =
          Stream.generate(() -> new Coordinate(random.nextInt(size), random.nextInt(size)))
              .limit(2 + random.nextInt(trial % 5 == 0 ? 40 : 5))
              .toArray(Coordinate[]::new);
      Geometry path = FACTORY.createLineString(line);
      double distance = random.nextDouble(0.1, 4);
      Geometry result = geometry(only(buffer(shapes(path), distance)));
      for (int probe = 0; probe < 200; probe++) {
        Point point =
            FACTORY.createPoint(
                new Coordinate(random.nextDouble(-4, size + 4), random.nextDouble(-4, size + 4)));
        double share = path.distance(point) / distance;
        if (share < 0.999 || share > 1) {
          assertThat(result.contains(point))
              .as("%s by %s at %s", path, distance, point)
              .isEqualTo(share < 1);
        }
      }
    }
  }

  @Test
  void pointsAloneAreMeasuredExactly() {
    assertThat(number(only(buffer(shapes("POINT (5 5)"), 2)), "area"))
        .isCloseTo(4 * PI, within(1e-12));
  }

  @Test
  void polygonsGrowAndShrink() {
    var square = shapes("POLYGON ((0 0, 10 0, 10 10, 0 10, 0 0), (4 4, 6 4, 6 6, 4 6, 4 4))");
    assertThat(number(only(buffer(square, 2).with("maxDeviation", 1e-6)), "area"))
        .isCloseTo(180 + 4 * PI, within(1e-4));
    assertThat(number(only(buffer(square, -1).with("maxDeviation", 1e-6)), "area"))
        .isCloseTo(64 - 12 - PI, within(1e-4));
    assertThat(number(only(buffer(shapes("POLYGON ((0 0, 2 2, 2 0, 0 2, 0 0))"), 0)), "area"))
        .isEqualTo(2);
    assertThat(buffer(square, -3).features()).isEmpty();
  }

  @Test
  void groupsAndPartsCountTheirFeatures() {
    var layer =
        layer(null, "kind", "reach")
            .row("LINESTRING (0 0, 5 0)", "a", 1)
            .row("POINT (6 0)", "a", 1)
            .row("POINT (20 0)", "a", 2)
            .row("POINT (6 0)", "b", 1)
            .row(null, "b", null)
            .build();
    var call =
        process("BufferUnion")
            .with("features", layer)
            .with("distanceAttribute", "reach")
            .with("groupBy", "kind");
    assertThat(call.features()).map(it -> it.getAttribute("count")).containsExactly(3, 1);
    assertThat(call.with("singleParts", true).features())
        .map(it -> it.getAttribute("count"))
        .containsExactly(2, 1, 1);
    assertThatThrownBy(() -> call.with("distance", 1).result()).hasMessageContaining("only one");
  }

  /**
   * On any surface, a thin strip round a line has the area 2 d L + pi d^2, and the border 2 L + 2
   * pi d.
   */
  @ParameterizedTest
  @CsvSource({
    "EPSG:4326, 10 60, 10.3 60.2",
    "EPSG:4326, 179.9 -40, -179.8 -40.1",
    "EPSG:4326, 30 89.8, 30 89.999",
    "EPSG:3857, 1000000 8400000, 1040000 8430000",
    "EPSG:3857, 20000000 5000000, 20037000 5000100",
    "EPSG:2263, 980000 200000, 990000 205000"
  })
  void distanceIsInMetresOnTheGround(String crs, String from, String to) {
    Geometry line = Fixtures.wkt("LINESTRING (" + from + ", " + to + ")");
    var call = buffer(layer(crs).row(line).build(), 2000).with("maxDeviation", 0.05);
    if (crs.equals("EPSG:4326")) {
      call.with("edges", "shortest");
      line = Antimeridian.USUAL.split(line, FillRule.EVEN_ODD);
    }
    double length = Ground.of(Fixtures.crs(crs), line.getEnvelopeInternal()).length(line);
    SimpleFeature result = only(call);
    assertThat(number(result, "area")).isCloseTo(4000 * length + 4e6 * PI, withinPercentage(0.01));
    assertThat(number(result, "perimeter"))
        .isCloseTo(2 * length + 4000 * PI, withinPercentage(0.01));
    Ground ground = Ground.of(Fixtures.crs(crs), geometry(result).getEnvelopeInternal());
    assertThat(ground.area(geometry(result)))
        .isCloseTo(number(result, "area"), withinPercentage(0.05));
  }

  @Test
  void cutAt180AndThePoleAreNoBorderToShrinkFrom() {
    var across =
        buffer(
                layer("EPSG:4326").row("POLYGON ((179 0, -179 0, -179 1, 179 1, 179 0))").build(),
                -10_000)
            .with("edges", "shortest");
    var plain =
        buffer(layer("EPSG:4326").row("POLYGON ((0 0, 2 0, 2 1, 0 1, 0 0))").build(), -10_000);
    assertThat(number(only(across), "area"))
        .isCloseTo(number(only(plain), "area"), withinPercentage(0.01));
    var cap =
        layer("EPSG:4326")
            .row("POLYGON ((-180 -90, 180 -90, 180 -89, -180 -89, -180 -90))")
            .build();
    for (double distance : new double[] {-10_000, 10_000}) {
      double radius = 111_694 + distance;
      assertThat(number(only(buffer(cap, distance)), "area"))
          .isCloseTo(PI * radius * radius, withinPercentage(0.05));
    }
  }
}
