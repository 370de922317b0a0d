package org.vereda.wps.polygons;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.vereda.wps.Fixtures.geometry;
import static org.vereda.wps.Fixtures.layer;
import static org.vereda.wps.Fixtures.number;
import static org.vereda.wps.Fixtures.process;
import static org.vereda.wps.Fixtures.shapes;
import static org.vereda.wps.Fixtures.wkt;

import java.sql.Date;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import net.sf.geographiclib.Geodesic;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.MultiPolygon;
import org.vereda.wps.Fixtures;
import org.vereda.wps.limits.MemoryBudget;
import org.vereda.wps.process.RefusedInputException;

class PolygonProcessesTest {
  private static final String TWICE_ROUND =
      "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0), (1 1, 2 1, 2 2, 1 2, 1 1))";

  private static final SimpleFeatureCollection PLOTS =
      layer(null, "town", "use", "pop", "area")
          .row(box(0, 0, 2, 2), "a", "farm", 10, "x")
          .row(box(1, 1, 3, 3), "a", "farm", 30, "y")
          .row(box(5, 0, 6, 1), "a", "wood", null, "y")
          .row(null, "a", "farm", 1000, "z")
          .row("POLYGON EMPTY", "c", "farm", 1000, "z")
          .row(box(0, 5, 1, 7), "b", "farm", 5, "y")
          .build();

  private static Geometry box(double minX, double minY, double maxX, double maxY) {
    return new GeometryFactory().toGeometry(new Envelope(minX, maxX, minY, maxY));
  }

  private static Fixtures.Call union(SimpleFeatureCollection features) {
    return process("PolygonUnion").with("features", features);
  }

  private static Fixtures.Call measure(SimpleFeatureCollection features) {
    return process("UnionMeasure").with("features", features);
  }

  private static List<List<Object>> rows(Fixtures.Call call, String... attributes) {
    return call.features().stream()
        .map(feature -> Arrays.stream(attributes).map(feature::getAttribute).toList())
        .toList();
  }

  @Test
  void unionIsOneMultipolygonThatCountsOnlyFeaturesWithPolygons() {
    assertThat(rows(union(PLOTS), "count", "area", "perimeter"))
        .containsExactly(List.of(4, 10.0, 22.0));
    assertThat(geometry(union(PLOTS).features().get(0))).isInstanceOf(MultiPolygon.class);
  }

  @Test
  void groupsAgreeOnEveryAttributeNamed() {
    assertThat(rows(union(PLOTS).with("groupBy", List.of("town", "use")), "town", "use", "area"))
        .containsExactly(
            List.of("a", "farm", 7.0), List.of("a", "wood", 1.0), List.of("b", "farm", 2.0));
  }

  @Test
  void attributeOfTheUsersGivesWayToOurs() {
    assertThat(rows(union(PLOTS).with("groupBy", "area"), "area_1", "area"))
        .containsExactly(List.of("x", 4.0), List.of("y", 7.0));
  }

  @Test
  void aggregatesLeaveOutMissingValues() {
    Fixtures.Call call =
        union(PLOTS)
            .with(
                "aggregate",
                List.of(
                    "sum(pop), MAX( POP ),min(pop), mean(pop)",
                    "median(pop), count(pop), first(use), last(town), sum(pop)"));
    assertThat(call.features().get(0).getAttributes().subList(4, 12))
        .containsExactly(45.0, 30.0, 5.0, 15.0, 10.0, 3, "farm", "b");
    assertThat(call.with("groupBy", "use").features())
        .extracting(it -> it.getAttribute("sum_pop"), it -> it.getAttribute("count_pop"))
        .containsExactly(tuple(45.0, 3), tuple(null, 0));
  }

  @Test
  void leastAndGreatestOfDatesAreDates() {
    Date early = Date.valueOf("1999-12-31");
    Date late = Date.valueOf("2001-01-01");
    var fires = layer(null, "day").row(box(0, 0, 1, 1), late).row(box(0, 0, 2, 1), early).build();
    assertThat(rows(union(fires).with("aggregate", "min(day), max(day)"), "min_day", "max_day"))
        .containsExactly(List.of(early, late));
  }

  @Test
  void badAggregateIsRefusedWithItsCure() {
    Map.of(
            "sum pop", "aggregate: sum pop cannot be read",
            "total(pop)", "aggregate: there is no total. Use one of sum, mean",
            "sum(people)", "aggregate: there is no attribute people",
            "sum(use)", "has farm for use")
        .forEach(
            (text, message) ->
                assertThatThrownBy(union(PLOTS).with("aggregate", text)::result)
                    .isInstanceOf(RefusedInputException.class)
                    .hasMessageContaining(message));
  }

  @Test
  void minDepthKeepsTheOverlap() {
    assertThat(geometry(union(PLOTS).with("minDepth", 2).features().get(0)))
        .matches(it -> box(1, 1, 2, 2).equalsTopo((Geometry) it));
    assertThat(union(PLOTS).with("minDepth", 3).features()).isEmpty();
  }

  @Test
  void singlePartsHaveTheirOwnMeasures() {
    assertThat(rows(union(PLOTS).with("singleParts", true), "area", "perimeter"))
        .containsExactlyInAnyOrder(List.of(7.0, 12.0), List.of(2.0, 6.0), List.of(1.0, 4.0));
  }

  @Test
  void singlePartsSumUpTheFeaturesInThemAndNotThoseThatTouch() {
    var blocks =
        layer(null, "pop")
            .row(box(0, 0, 2, 2), 1)
            .row(box(1, 0, 2, 2), 10)
            .row(box(2, 2, 3, 3), 100)
            .row("MULTIPOLYGON (((0 0, 1 0, 0 1, 0 0)), ((7 0, 8 0, 8 1, 7 0)))", 1000)
            .build();
    Fixtures.Call call = union(blocks).with("singleParts", true).with("aggregate", "sum(pop)");
    assertThat(rows(call, "count", "sum_pop"))
        .containsExactly(List.of(3, 1011.0), List.of(1, 100.0), List.of(1, 1000.0));
    assertThat(rows(call.with("minDepth", 2), "area", "sum_pop"))
        .containsExactly(List.of(0.5, 1001.0), List.of(2.0, 11.0));
  }

  @Test
  void gridClosesAGapNarrowerThanItself() {
    var neighbours = shapes(box(0, 0, 0.299, 1), box(0.301, 0, 0.7004, 1));
    assertThat(geometry(union(neighbours).features().get(0)).getNumGeometries()).isEqualTo(2);
    assertThat(geometry(union(neighbours).with("gridSize", 0.1).features().get(0)))
        .matches(it -> box(0, 0, 0.7, 1).equalsTopo((Geometry) it));
  }

  @Test
  void fillRuleReachesEveryProcess() {
    Fixtures.Call intersection =
        process("PolygonBoolean")
            .with("a", shapes(TWICE_ROUND))
            .with("b", shapes(box(0, 0, 9, 9)))
            .with("operation", "intersection");
    for (var call :
        List.of(union(shapes(TWICE_ROUND)), measure(shapes(TWICE_ROUND)), intersection)) {
      assertThat(rows(call, "area")).containsExactly(List.of(15.0));
      assertThat(rows(call.with("fillRule", "nonZero"), "area")).containsExactly(List.of(16.0));
    }
  }

  @Test
  void emptyUnionHasNoFeaturesInALayerOfMultipolygons() {
    for (var empty : List.of(shapes(), shapes("POLYGON EMPTY", "POLYGON ((0 0, 1 1, 2 2, 0 0))"))) {
      SimpleFeatureCollection result = union(empty).collection();
      assertThat(result.size()).isZero();
      assertThat(result.getSchema().getGeometryDescriptor().getType().getBinding())
          .isEqualTo(MultiPolygon.class);
      assertThat(measure(empty).features()).isEmpty();
    }
  }

  @Test
  void firstFeatureThatIsNoPolygonIsNamed() {
    var mixed =
        layer(null, "kind")
            .row(box(0, 0, 1, 1), "a")
            .row("LINESTRING (7 8, 9 9)", "b")
            .row("POINT (1 1)", "a")
            .build();
    assertThatThrownBy(union(mixed).with("groupBy", "kind")::result)
        .isInstanceOf(RefusedInputException.class)
        .hasMessageContaining("features: feature 1 (7, 8) holds a LineString");
    assertThatThrownBy(
            process("PolygonBoolean").with("a", PLOTS).with("b", mixed).with("operation", "union")
                ::result)
        .hasMessageContaining("b: feature 1");
  }

  @Test
  void measureIsAPointAtTheCentroidOfEachGroup() {
    Fixtures.Call call = measure(PLOTS).with("groupBy", "town");
    assertThat(rows(call, "town", "area", "perimeter"))
        .containsExactly(List.of("a", 8.0, 16.0), List.of("b", 2.0, 6.0));
    assertThat(geometry(call.features().get(0)).distance(wkt("POINT (2 1.375)"))).isLessThan(1e-14);
  }

  @Test
  void worldInDegreesHasTheAreaOfTheEllipsoid() {
    var world = layer("EPSG:4326").row(box(-180, -90, 10, 90)).row(box(0, -90, 180, 90)).build();
    for (var call : List.of(union(world), measure(world))) {
      assertThat(number(call.features().get(0), "area"))
          .isCloseTo(Geodesic.WGS84.EllipsoidArea(), withinPercentage(1e-6));
    }
  }

  @Test
  void housesAnOceanApartMeasureAsTheirUnionDoes() {
    Map.of("EPSG:4326", 1.0, "EPSG:3857", 1e5, "EPSG:3035", 3e4, "EPSG:2263", 1e3)
        .forEach(
            (crs, unit) -> {
              var houses =
                  layer(crs)
                      .row(box(10 * unit, 5 * unit, 10.0002 * unit, 5.0001 * unit))
                      .row(box(70 * unit, 80 * unit, 70.0001 * unit, 80.0003 * unit))
                      .build();
              SimpleFeature built = union(houses).features().get(0);
              SimpleFeature measured = measure(houses).features().get(0);
              for (String attribute : List.of("area", "perimeter")) {
                assertThat(number(measured, attribute))
                    .as(crs)
                    .isCloseTo(number(built, attribute), withinPercentage(1e-4));
              }
            });
  }

  @Test
  void eachOperationTreatsALayerAsTheGroundItCovers() {
    Map.of("intersection", 2.0, "union", 13.0, "difference", 8.0, "symDifference", 11.0)
        .forEach(
            (operation, area) ->
                assertThat(
                        rows(
                            process("PolygonBoolean")
                                .with("a", PLOTS)
                                .with("b", shapes(box(1, 0, 6, 1), box(1, 0, 3, 1)))
                                .with("operation", operation),
                            "area"))
                    .as(operation)
                    .containsExactly(List.of(area)));
  }

  @Test
  void neighboursHaveNoIntersection() {
    assertThat(
            process("PolygonBoolean")
                .with("a", shapes(box(0, 0, 1, 1)))
                .with("b", shapes(box(1, 0, 2, 1)))
                .with("operation", "intersection")
                .features())
        .isEmpty();
  }

  @Test
  void latticeTooLargeToBuildIsRefusedButCanBeMeasured() {
    Fixtures.Rows lattice = layer(null);
    for (int i = 0; i < 200; i++) {
      lattice.row(box(2 * i, 0, 2 * i + 1, 399)).row(box(0, 2 * i, 399, 2 * i + 1));
    }
    System.setProperty(MemoryBudget.PROPERTY, "2000000");
    try {
      assertThatThrownBy(union(lattice.build())::result).hasMessageContaining("use UnionMeasure");
      assertThat(rows(measure(lattice.build()), "area"))
          .containsExactly(List.of(399.0 * 399 - 199 * 199));
    } finally {
      System.clearProperty(MemoryBudget.PROPERTY);
    }
  }

  @Test
  void singlePartsClaimMemoryForTheirCopiesOfTheFeatures() {
    Fixtures.Rows discs = layer(null);
    for (int radius = 1; radius <= 100; radius++) {
      discs.row(wkt("POINT (0 0)").buffer(radius, 50));
    }
    System.setProperty(MemoryBudget.PROPERTY, "2000000");
    try {
      assertThat(union(discs.build()).features()).hasSize(1);
      assertThatThrownBy(union(discs.build()).with("singleParts", true)::result)
          .hasMessageContaining("Split or simplify");
    } finally {
      System.clearProperty(MemoryBudget.PROPERTY);
    }
  }
}
