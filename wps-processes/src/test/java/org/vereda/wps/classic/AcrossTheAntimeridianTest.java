package org.vereda.wps.classic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.vereda.wps.Fixtures.geometry;
import static org.vereda.wps.Fixtures.layer;
import static org.vereda.wps.Fixtures.number;
import static org.vereda.wps.Fixtures.process;
import static org.vereda.wps.Fixtures.wkt;

import java.util.Arrays;
import java.util.List;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Geometry;
import org.vereda.wps.Fixtures;

/** With edges=shortest, a layer across 180 degrees gives what it would give at Greenwich. */
class AcrossTheAntimeridianTest {
  private static final String ELL =
      "POLYGON ((178 0, -178 0, -178 2, -179 2, -179 4, 178 4, 178 0))";
  private static final String BOX = "POLYGON ((179 0, -179 0, -179 1, 179 1, 179 0))";

  private static SimpleFeatureCollection inDegrees(String... shapes) {
    Fixtures.Rows rows = layer("EPSG:4326");
    Arrays.stream(shapes).forEach(rows::row);
    return rows.build();
  }

  private static List<SimpleFeature> shortest(String name, String... shapes) {
    return process(name).with("features", inDegrees(shapes)).with("edges", "shortest").features();
  }

  private static List<SimpleFeature> shortestOfTwo(String name, String a, String b) {
    return process(name)
        .with("a", inDegrees(a))
        .with("b", inDegrees(b))
        .with("edges", "shortest")
        .features();
  }

  private static void assertCut(SimpleFeature feature, double squareDegrees) {
    Geometry shape = geometry(feature);
    assertThat(shape.isValid()).isTrue();
    assertThat(shape.getArea()).isCloseTo(squareDegrees, within(1e-9));
    assertThat(shape.getCoordinates()).allMatch(it -> Math.abs(it.x) <= 180);
  }

  @Test
  void hullAndKernelAreCutInTwo() {
    assertCut(shortest("ConvexHull", ELL).get(0), 15);
    assertCut(
        shortest("ConvexHull", "POINT (179 0)", "POINT (-179 0)", "POINT (-179 1)").get(0), 1);
    assertCut(shortest("PolygonKernel", ELL).get(0), 6);
  }

  @Test
  void hullWiderThanHalfTheGlobeKeepsItsLongEdges() {
    assertCut(shortest("ConvexHull", "MULTIPOINT (80 0, 180 2, -80 0)").get(0), 200);
  }

  @Test
  void polygonsAreClassifiedInOnePiece() {
    assertThat(shortest("ClassifyPolygons", "POLYGON ((178 0, -178 0, -179 1, 179 2, 178 0))", ELL))
        .map(it -> it.getAttribute("convex"))
        .containsExactly(true, false);
  }

  @Test
  void convexPolygonsMeetOnEitherSide() {
    String east = "POLYGON ((-179.5 0, -170 0, -170 5, -179.5 5, -179.5 0))";
    assertCut(shortestOfTwo("ConvexIntersection", BOX, east).get(0), 0.5);
    assertCut(shortestOfTwo("ConvexIntersection", east, BOX).get(0), 0.5);
    assertCut(shortestOfTwo("ConvexIntersection", BOX, BOX).get(0), 2);
  }

  @Test
  void separatorPassesBetweenTheNearSides() {
    Geometry line = geometry(shortestOfTwo("Separate", BOX, "POINT (-175 0.5)").get(0));
    assertThat(line.intersects(wkt("LINESTRING (-179 0.5, -175 0.5)"))).isTrue();
  }

  @Test
  void edgesCrossAndAreMeasuredTheShortWay() {
    assertThat(
            shortest(
                "SegmentIntersections", "LINESTRING (179 0, -177 4)", "LINESTRING (-177 0, 179 4)"))
        .map(Fixtures::geometry)
        .containsExactly(wkt("POINT (-179 2)"));
    SimpleFeature edge = shortest("CurveShapes", "LINESTRING (179 0, -179 0)").get(0);
    assertThat(number(edge, "length")).isCloseTo(6378137 * Math.toRadians(2), within(1e-3));
    assertThat(geometry(edge).getLength()).isCloseTo(2, within(1e-9));
  }

  @Test
  void ringRoundAPoleIsRefusedWithTheRemedy() {
    String cap = "POLYGON ((10 80, 130 80, -110 80, 10 80))";
    assertThatThrownBy(() -> shortest("ConvexHull", cap)).hasMessageContaining("greatCircle");
    assertThat(
            process("ConvexHull")
                .with("features", inDegrees(cap))
                .with("edges", "shortest")
                .with("family", "greatCircle")
                .features())
        .hasSize(1);
  }
}
