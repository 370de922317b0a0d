package org.vereda.wps.classic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.vereda.wps.Fixtures.geometry;
import static org.vereda.wps.Fixtures.layer;
import static org.vereda.wps.Fixtures.number;
import static org.vereda.wps.Fixtures.process;
import static org.vereda.wps.Fixtures.shapes;
import static org.vereda.wps.Fixtures.wkt;

import java.util.Arrays;
import java.util.List;
import net.sf.geographiclib.Geodesic;
import org.geotools.api.feature.simple.SimpleFeature;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.vereda.wps.Fixtures;
import org.vereda.wps.process.RefusedInputException;

class ClassicProcessesTest {
  private static final String SQUARE = "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))";
  private static final String ELL = "POLYGON ((0 0, 4 0, 4 2, 2 2, 2 4, 0 4, 0 0))";
  private static final String CUP = "POLYGON ((0 0, 3 0, 3 3, 2 3, 2 1, 1 1, 1 3, 0 3, 0 0))";
  private static final String BOW_TIE = "POLYGON ((0 0, 4 4, 4 0, 0 4, 0 0))";
  private static final String FRAME =
      "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0), (1 1, 1 3, 3 3, 3 1, 1 1))";

  @ParameterizedTest
  @ValueSource(
      strings = {"auto", "incremental", "giftWrapping", "graham", "quickhull", "simplePolygon"})
  void eachGroupGetsItsHull(String algorithm) {
    var features = layer(null, "kind").row(ELL, "a").row(CUP, "b").row(CUP, "a").build();
    assertThat(
            process("ConvexHull")
                .with("features", features)
                .with("groupBy", "kind")
                .with("algorithm", algorithm)
                .features())
        .map(it -> values(it, "kind", "count", "area"))
        .containsExactly(List.of("a", 2, 14.0), List.of("b", 1, 9.0));
  }

  @Test
  void aHullWithoutAreaIsALineOrAPoint() {
    var features =
        layer(null, "kind").row("MULTIPOINT (0 0, 1 1, 2 2)", 1).row("POINT (5 5)", 2).build();
    assertThat(process("ConvexHull").with("features", features).with("groupBy", "kind").features())
        .map(Fixtures::geometry)
        .containsExactly(wkt("LINESTRING (0 0, 2 2)"), wkt("POINT (5 5)"));
  }

  @Test
  void aParabolicHullGainsAndLosesArchimedesSegments() {
    SimpleFeature hull =
        only(
            process("ConvexHull")
                .with("features", shapes("MULTIPOINT (0 0, 4 0, 2 9)"))
                .with("family", "parabola")
                .with("maxDeviation", 1e-6));
    assertThat(number(hull, "area")).isCloseTo(18 + (64 - 8 - 8) / 6.0, within(1e-4));
  }

  @Test
  void anOctantHasAnEighthOfTheEarth() {
    SimpleFeature hull = only(onGlobe("ConvexHull", "MULTIPOINT (135 0, -135 0, 0 90)"));
    assertThat(number(hull, "area")).isCloseTo(5.10065621724e14 / 8, withinPercentage(1e-6));
  }

  @Test
  void aHullAroundThePoleIsWholeOnAPolarMap() {
    Geometry corners = wkt("MULTIPOINT (2e6 0, 0 2e6, -2e6 0, 0 -2e6)");
    Geometry hull =
        geometry(
            only(
                process("ConvexHull")
                    .with("features", layer("EPSG:3413").row(corners).build())
                    .with("family", "greatCircle")));
    assertThat(hull instanceof Polygon && hull.isValid()).isTrue();
    assertThat(hull.getCoordinates()).contains(corners.getCoordinates());
    assertThat(hull.getArea()).isBetween(8e12, 8.3e12);
  }

  @Test
  void aHullIsCutAtTheEdgeOfWebMercator() {
    var corners =
        layer("EPSG:3857").row("MULTIPOINT (19e6 0, -19e6 0, -19e6 1e6, 19e6 1e6)").build();
    Geometry hull =
        geometry(only(process("ConvexHull").with("features", corners).with("family", "rhumb")));
    assertThat(hull.getNumGeometries()).isEqualTo(2);
    assertThat(hull.getArea()).isCloseTo(2e6 * (Math.PI * 6378137 - 19e6), withinPercentage(1e-6));
  }

  @Test
  void theClosestPairIsClosestOnTheGround() {
    var points =
        layer("EPSG:4326", "name")
            .row("POINT (0 0)", "a")
            .row("POINT (0.5 0)", "b")
            .row("POINT (179.5 80)", "c")
            .row("POINT (-179.5 80)", "d")
            .build();
    SimpleFeature pair =
        only(process("ClosestPair").with("features", points).with("idAttribute", "name"));
    assertThat(values(pair, "first", "second")).containsExactly("c", "d");
    assertThat(number(pair, "distance")).isCloseTo(19393.25, within(0.1));
    assertThat(geometry(pair).getNumGeometries()).isEqualTo(2);
  }

  @Test
  void feetBecomeMetres() {
    var points =
        layer("EPSG:2263").row("POINT (1000000 200000)").row("POINT (1000300 200400)").build();
    assertThat(number(only(process("ClosestPair").with("features", points)), "distance"))
        .isCloseTo(500 * 1200 / 3937.0, within(1e-9));
  }

  @Test
  void aFeatureMeetsOthersAndItselfButNotAtItsOwnVertices() {
    assertThat(
            process("SegmentIntersections")
                .with("features", shapes(BOW_TIE, "LINESTRING (4 1, 4 3, 6 3)"))
                .features())
        .map(it -> geometry(it) + " " + values(it, "first", "second"))
        .containsExactly("POINT (2 2) [0, 0]", "POINT (4 1) [0, 1]", "POINT (4 3) [0, 1]");
  }

  @Test
  void piecesKeepTheAttributesOfTheirPolygon() {
    var frame = layer(null, "name").row(FRAME, "frame").build();
    List<SimpleFeature> triangles = process("Triangulate").with("features", frame).features();
    assertThat(triangles).hasSize(8).allMatch(it -> it.getAttribute("name").equals("frame"));
    assertThat(triangles.stream().mapToDouble(it -> geometry(it).getArea()).sum()).isEqualTo(12);
    assertThat(process("Triangulate").with("features", frame).with("pieces", "monotone").features())
        .hasSize(2);
  }

  @Test
  void insideALaterPolygonWinsOverTheBoundaryOfAnEarlier() {
    assertThat(
            process("LocatePoints")
                .with(
                    "points",
                    shapes(
                        "MULTIPOINT (0.5 0.5, 3 3)", "POINT (4 4)", "POINT (9 9)", "POINT EMPTY"))
                .with("polygons", shapes(FRAME, SQUARE))
                .features())
        .map(it -> values(it, "polygon", "location").toString())
        .containsExactly(
            "[0, inside]", "[1, inside]", "[0, boundary]", "[null, outside]", "[null, outside]");
  }

  @Test
  void polygonsAreSimpleConvexOrStarShaped() {
    var polygons = shapes(SQUARE, ELL, CUP, BOW_TIE, FRAME);
    assertThat(process("ClassifyPolygons").with("features", polygons).features())
        .map(it -> values(it, "simple", "convex", "star"))
        .containsExactly(
            List.of(true, true, true),
            List.of(true, false, true),
            List.of(true, false, false),
            List.of(false, false, false),
            List.of(false, false, false));
  }

  @Test
  void onlyAStarHasAKernel() {
    assertThat(
            geometry(only(process("PolygonKernel").with("features", shapes(CUP, ELL, FRAME))))
                .norm())
        .isEqualTo(wkt("POLYGON ((0 0, 0 2, 2 2, 2 0, 0 0))"));
  }

  @Test
  void convexPolygonsThatOnlyTouchShareNothing() {
    var others = shapes("POLYGON ((4 0, 8 0, 4 4, 4 0))", "POLYGON ((2 2, 8 2, 2 8, 2 2))");
    SimpleFeature shared =
        only(process("ConvexIntersection").with("a", shapes(SQUARE)).with("b", others));
    assertThat(values(shared, "first", "second", "area")).containsExactly(0, 1, 4.0);
  }

  @Test
  void aParabolaSeparatesWhatNoStraightLineDoes() {
    Fixtures.Call call =
        process("Separate")
            .with("a", shapes("POINT (0 0)"))
            .with("b", shapes("MULTIPOINT (-2 0, 2 0)"));
    assertThat(call.features()).isEmpty();
    Geometry line = geometry(only(call.with("family", "parabola")));
    assertThat(line.intersection(wkt("LINESTRING (-2 0, 0 0, 2 0)")).getNumPoints()).isEqualTo(2);
  }

  @Test
  void aGreatCircleIsShorterThanTheRhumbLine() {
    String route = "LINESTRING (-73.8 40.6, 103.9 1.4)";
    double geodesic = Geodesic.WGS84.Inverse(40.6, -73.8, 1.4, 103.9).s12;
    assertThat(number(only(onGlobe("CurveShapes", route)), "length"))
        .isCloseTo(geodesic, withinPercentage(1e-3));
    SimpleFeature parallel =
        only(onGlobe("CurveShapes", "LINESTRING (0 0, 90 0)").with("family", "rhumb"));
    assertThat(number(parallel, "length")).isCloseTo(Math.PI / 2 * 6378137, within(1e-3));
  }

  @Test
  void anEdgeGivesALineACircleAndABisector() {
    Fixtures.Call call =
        process("CurveShapes").with("features", shapes("LINESTRING (0 0, 6 0, 6 0)"));
    assertThat(geometry(only(call.with("shape", "line"))).covers(wkt("LINESTRING (-6 0, 12 0)")))
        .isTrue();
    assertThat(number(only(call.with("shape", "circle")), "length"))
        .isCloseTo(12 * Math.PI, within(1e-9));
    assertThat(geometry(only(call.with("shape", "bisector"))).getCoordinates())
        .allMatch(vertex -> Math.abs(vertex.x - 3) < 1e-12);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ConvexHull",
        "SegmentIntersections",
        "ClassifyPolygons",
        "PolygonKernel",
        "CurveShapes"
      })
  void anEmptyLayerGivesAnEmptyResult(String name) {
    assertThat(process(name).with("features", shapes()).with("family", "rhumb").features())
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"martinez", "foster", "greinerHormann"})
  void aNamedMethodKeepsTheFillRuleAndTheGrid(String algorithm) {
    String sameWayRound = "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0), (1 1, 3 1, 3 3, 1 3, 1 1))";
    Fixtures.Call call =
        process("PolygonBoolean")
            .with("a", shapes(sameWayRound))
            .with("b", shapes("POLYGON ((2.1 -1, 9 -1, 9 9, 2.1 9, 2.1 -1))"))
            .with("operation", "difference")
            .with("algorithm", algorithm)
            .with("gridSize", 1);
    assertThat(number(only(call), "area")).isEqualTo(6);
    assertThat(number(only(call.with("fillRule", "nonZero")), "area")).isEqualTo(8);
  }

  @Test
  void theSweepMeasuresOnTheGround() {
    var octants =
        layer("EPSG:4326").row("POLYGON ((0 0, 90 0, 90 90, 0 90, 0 0))").row(BOW_TIE).build();
    SimpleFeature union =
        only(process("UnionMeasure").with("features", octants).with("algorithm", "sweep"));
    assertThat(number(union, "area")).isCloseTo(5.10065621724e14 / 8, withinPercentage(1e-6));
    assertThat(geometry(union)).isEqualTo(wkt("POINT (45 45)"));
  }

  @Test
  void refusalsNameTheInputAndTheCause() {
    assertRefused(
        onGlobe("ConvexHull", "MULTIPOINT (0 0, 120 0, -120 0)"), "features: .*one hemisphere.*");
    assertRefused(
        onGlobe("CurveShapes", "LINESTRING (0 0, 180 0)"), "features: feature 0 .*opposite ends.*");
    assertRefused(onGlobe("ConvexHull", SQUARE).with("rotation", 5), "rotation: .*");
    assertRefused(
        process("ConvexHull").with("features", shapes(SQUARE)).with("family", "rhumb"),
        "family: .*no CRS.*");
    assertRefused(
        process("ConvexHull").with("features", shapes(BOW_TIE)).with("algorithm", "simplePolygon"),
        "features: .*meets itself.*auto.*");
    assertRefused(
        process("PolygonKernel").with("features", shapes(BOW_TIE)),
        "features: feature 0 .*meets itself.*");
    assertRefused(
        process("ConvexIntersection").with("a", shapes(SQUARE)).with("b", shapes(ELL)),
        "b: feature 0 .*not convex.*");
    assertRefused(
        process("PolygonBoolean")
            .with("a", shapes(SQUARE))
            .with("b", shapes(ELL))
            .with("operation", "union")
            .with("algorithm", "greinerHormann"),
        "algorithm: greinerHormann cannot .*Use auto.");
    assertRefused(
        process("ClosestPair").with("features", shapes("POINT (1 1)")), "features: .*two points.*");
    assertRefused(
        process("SegmentIntersections").with("features", shapes("POINT (1 1)")),
        "features: .*no edges.*");
    assertRefused(
        process("CurveShapes")
            .with("features", shapes(SQUARE))
            .with("family", "hyperbola")
            .with("coefficient", 0),
        "coefficient: .*");
  }

  private static Fixtures.Call onGlobe(String name, String geometry) {
    return process(name)
        .with("features", layer("EPSG:4326").row(geometry).build())
        .with("family", "greatCircle");
  }

  private static void assertRefused(Fixtures.Call call, String message) {
    assertThatThrownBy(call::features)
        .isInstanceOf(RefusedInputException.class)
        .hasMessageMatching(message);
  }

  private static SimpleFeature only(Fixtures.Call call) {
    List<SimpleFeature> features = call.features();
    assertThat(features).hasSize(1);
    return features.get(0);
  }

  private static List<Object> values(SimpleFeature feature, String... attributes) {
    return Arrays.stream(attributes).map(feature::getAttribute).toList();
  }

  @Test
  void axisAlgorithmAndSecondHyperbolaReachTheLibrary() {
    var cup = Fixtures.shapes("POLYGON ((0 0, 4 0, 4 4, 2 1, 0 4, 0 0))");
    var pieces = Fixtures.process("Triangulate").with("features", cup).with("pieces", "monotone");
    assertThat(pieces.features()).hasSize(1);
    assertThat(pieces.with("axis", "y").features()).hasSize(2);
    var shared =
        Fixtures.process("ConvexIntersection")
            .with("a", Fixtures.shapes("POLYGON ((0 0, 4 0, 0 4, 0 0))"))
            .with("b", Fixtures.shapes("POLYGON ((1 1, 5 1, 1 5, 1 1))"));
    assertThat(shared.with("algorithm", "orourke").features().get(0).getAttribute("area"))
        .isEqualTo(2.0);
    // Under y = -2 / x from -2 to -1 there is 2 ln 2, of which 1 is below the hull.
    var hull =
        Fixtures.process("ConvexHull")
            .with("features", Fixtures.shapes("MULTIPOINT (-2 1, -1 2, -1 1)"))
            .with("family", "twoHyperbolas")
            .with("risingCoefficient", 2)
            .with("maxDeviation", 1e-7);
    assertThat(Fixtures.number(hull.features().get(0), "area"))
        .isCloseTo(2 * Math.log(2) - 1, within(1e-6));
  }
}
