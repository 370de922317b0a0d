package org.vereda.wps.circles;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.vereda.wps.Fixtures.geometry;
import static org.vereda.wps.Fixtures.layer;
import static org.vereda.wps.Fixtures.number;
import static org.vereda.wps.Fixtures.process;
import static org.vereda.wps.Fixtures.shapes;

import java.util.Arrays;
import java.util.List;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.geometry.jts.CircularString;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Polygon;
import org.vereda.wps.Fixtures;
import org.vereda.wps.Fixtures.Call;

class CircleUnionTest {
  private static Call union(SimpleFeatureCollection features) {
    return process("CircleUnion").with("features", features);
  }

  @Test
  void eachGroupGetsItsCountAndExactMeasuresByEveryAlgorithm() {
    var masts =
        layer("EPSG:32633", "owner", "range")
            .row("POINT (500000 5000000)", "a", 100)
            .row("MULTIPOINT ((500000 5000000), (501000 5000000))", "b", 10)
            .row("POINT (500100 5000000)", "a", 100)
            .row("POINT (500100 5000000)", "c", 0)
            .build();
    for (String algorithm : List.of("auto", "powerDiagram", "inversion", "naive")) {
      List<SimpleFeature> groups =
          union(masts)
              .with("radiusAttribute", "range")
              .with("groupBy", "owner")
              .with("algorithm", algorithm)
              .features();
      assertThat(groups)
          .extracting(it -> it.getAttribute("owner"), it -> it.getAttribute("count"))
          .containsExactly(tuple("a", 2), tuple("b", 1));
      assertThat(number(groups.get(0), "area"))
          .isCloseTo(1e4 * (4 * PI / 3 + Math.sqrt(3) / 2), within(1e-8));
      assertThat(number(groups.get(1), "perimeter")).isCloseTo(40 * PI, within(1e-10));
    }
  }

  @Test
  void singlePartsCountTheirOwnCircles() {
    List<SimpleFeature> parts =
        union(shapes("POINT (0 0)", "POINT (9 0)", "POINT (0 0)"))
            .with("radius", 1.0)
            .with("singleParts", true)
            .features();
    assertThat(parts).extracting(it -> it.getAttribute("count")).containsExactly(2, 1);
    assertThat(parts).allMatch(it -> geometry(it) instanceof Polygon && number(it, "area") == PI);
  }

  @Test
  void radiusAndMeasuresAreMetresOnAMapInFeet() {
    SimpleFeature disc =
        union(layer("EPSG:2263").row("POINT (1000000 200000)").build())
            .with("radius", 1200.0)
            .features()
            .get(0);
    assertThat(geometry(disc).getEnvelopeInternal().getWidth()).isCloseTo(2 * 3937, within(1e-6));
    assertThat(number(disc, "area")).isCloseTo(PI * 1200 * 1200, withinPercentage(1e-10));
  }

  @Test
  void arcsAreTrueArcsWithTheirCircleAndAngles() {
    List<SimpleFeature> arcs =
        union(shapes(null, "POINT (0 0)", "POINT (1 0)"))
            .with("radius", 1.0)
            .with("show", "arcs")
            .features();
    assertThat(arcs)
        .extracting(
            it -> it.getAttribute("circle"),
            it -> number(it, "center_x"),
            it -> Math.round(number(it, "start")),
            it -> Math.round(number(it, "sweep")),
            it -> it.getAttribute("ring"))
        .containsExactlyInAnyOrder(tuple(1, 0.0, 60L, 240L, 0), tuple(2, 1.0, 240L, 240L, 0));
    assertThat(arcs).allMatch(it -> geometry(it) instanceof CircularString);
  }

  @Test
  void arcsOfEverySizeTurnIntoChordsWithinTheDeviationFarFromTheOrigin() {
    for (double poke = 1e-9; poke < 100; poke *= 3) {
      var points =
          layer(null, "r")
              .row("POINT (512345.6 5432109.8)", 100.0)
              .row("POINT (512375.6 5432149.8)", 50 + poke)
              .build();
      for (SimpleFeature arc :
          union(points)
              .with("radiusAttribute", "r")
              .with("maxDeviation", 0.001)
              .with("show", "arcs")
              .features()) {
        Coordinate centre = new Coordinate(number(arc, "center_x"), number(arc, "center_y"));
        double radius = number(arc, "radius");
        assertThat(geometry(arc).getLength())
            .isCloseTo(radius * Math.toRadians(number(arc, "sweep")), within(0.005));
        assertThat(Arrays.stream(geometry(arc).getCoordinates()))
            .allMatch(it -> Math.abs(it.distance(centre) - radius) < 1e-4);
        assertThat(geometry(arc).distance(WorkingSurface.GEOMETRIES.createPoint(centre)))
            .isGreaterThan(radius - 0.001);
      }
    }
  }

  @Test
  void badRadiusIsAnErrorThatNamesTheFeature() {
    for (Object radius : new Object[] {null, -1.0, Double.NaN, "wide", 1e200}) {
      var points = layer(null, "r").row("POINT (0 0)", 1.0).row("POINT (3 4)", radius).build();
      for (String name : List.of("CircleUnion", "PowerDiagram")) {
        assertThatThrownBy(
                () -> process(name).with("features", points).with("radiusAttribute", "r").result())
            .hasMessageStartingWith("features: feature 1 (3, 4) has ");
      }
    }
  }

  @Test
  void radiusIsGivenInExactlyOneWay() {
    var points = layer(null, "r").row("POINT (0 0)", 1.0).build();
    assertThatThrownBy(() -> union(points).result())
        .hasMessageStartingWith("radius: the circles have none");
    assertThatThrownBy(
            () -> union(points).with("radius", 1.0).with("radiusAttribute", "r").result())
        .hasMessageContaining("only one");
  }

  @Test
  void zeroRadiusAndEmptyLayerGiveNoFeatures() {
    assertThat(union(shapes("POINT (0 0)")).with("radius", 0.0).features()).isEmpty();
    assertThat(union(layer("EPSG:4326").row("POINT (0 0)").build()).with("radius", 0.0).features())
        .isEmpty();
    assertThat(union(layer("EPSG:4326").build()).with("radius", 1.0).features()).isEmpty();
    assertThat(union(shapes()).with("radius", 1.0).features()).isEmpty();
  }

  @Test
  void deviationTooFineToDrawIsRefused() {
    assertThatThrownBy(
            () ->
                union(shapes("POINT (0 0)"))
                    .with("radius", 1e6)
                    .with("maxDeviation", 1e-9)
                    .result())
        .hasMessageStartingWith("maxDeviation: ");
  }

  @Test
  void centroidIsThatOfTheDiscsByTheirAreas() {
    var discs =
        Fixtures.layer(null, "r")
            .row("POINT (0 0)", 1)
            .row("POINT (10 5)", 2)
            .row("POINT (10 5.5)", 1)
            .build();
    var call =
        Fixtures.process("CircleUnion")
            .with("features", discs)
            .with("radiusAttribute", "r")
            .with("show", "centroid");
    SimpleFeature centroid = call.features().get(0);
    assertThat(Fixtures.geometry(centroid).distance(Fixtures.wkt("POINT (8 4)"))).isLessThan(1e-12);
    assertThat(number(centroid, "area")).isCloseTo(5 * PI, within(1e-12));
    assertThat(number(centroid, "perimeter")).isCloseTo(6 * PI, within(1e-12));
    assertThat(call.with("singleParts", true).features())
        .map(it -> it.getAttribute("count"))
        .containsExactly(1, 2);
  }

  @Test
  void centroidOnAWorldMapComesBackInItsCrs() {
    var discs =
        Fixtures.layer("EPSG:3857")
            .row("POINT (1000000 8000000)")
            .row("POINT (1000100 8000000)")
            .build();
    var call =
        Fixtures.process("CircleUnion")
            .with("features", discs)
            .with("radius", 40)
            .with("show", "centroid");
    assertThat(
            Fixtures.geometry(call.features().get(0))
                .distance(Fixtures.wkt("POINT (1000050 8000000)")))
        .isLessThan(0.01);
  }
}
