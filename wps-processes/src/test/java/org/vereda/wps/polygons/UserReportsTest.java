package org.vereda.wps.polygons;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.vereda.wps.Fixtures.geometry;
import static org.vereda.wps.Fixtures.layer;
import static org.vereda.wps.Fixtures.number;
import static org.vereda.wps.Fixtures.process;
import static org.vereda.wps.Fixtures.shapes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.PolygonArea;
import org.geotools.api.feature.simple.SimpleFeature;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.vereda.wps.Fixtures;
import org.vereda.wps.NoteLog;

/** Kinds of input that users of other engines have reported. */
class UserReportsTest {
  private static final String ACROSS = "POLYGON ((179 0, -179 0, -179 1, 179 1, 179 0))";

  /** Two degrees by one at the equator, on WGS 84. */
  private static final double TWO_SQUARE_DEGREES = 2.4617e10;

  private final List<String> notes = new ArrayList<>();

  @RegisterExtension final NoteLog log = new NoteLog(notes);

  private static Fixtures.Call inDegrees(String name, String... polygons) {
    Fixtures.Rows rows = layer("EPSG:4326");
    Arrays.stream(polygons).forEach(rows::row);
    return process(name).with("features", rows.build());
  }

  private static SimpleFeature first(Fixtures.Call call) {
    return call.features().get(0);
  }

  @Test
  void footprintAcrossTheAntimeridianIsNotedOrSplit() {
    assertThat(number(first(inDegrees("PolygonUnion", ACROSS)), "area"))
        .isCloseTo(179 * TWO_SQUARE_DEGREES, withinPercentage(0.01));
    assertThat(notes).singleElement().asString().contains("feature 0", "set edges to shortest");
    notes.clear();
    SimpleFeature moved = first(inDegrees("PolygonUnion", "POLYGON ((0 0, 2 0, 2 1, 0 1, 0 0))"));
    for (String name : List.of("PolygonUnion", "UnionMeasure")) {
      SimpleFeature split = first(inDegrees(name, ACROSS).with("edges", "shortest"));
      assertThat(number(split, "area")).isCloseTo(TWO_SQUARE_DEGREES, withinPercentage(0.01));
      assertThat(number(split, "perimeter")).isCloseTo(number(moved, "perimeter"), within(1e-3));
      assertThat(geometry(split).getCoordinates())
          .allMatch(it -> Math.abs(it.x) >= 179 && Math.abs(it.x) <= 180);
    }
    assertThat(notes).isEmpty();
  }

  @Test
  void swathAcrossTheAntimeridianHasAboutItsGeodesicArea() {
    String swath = "POLYGON ((-174 66, 177 67, 179 71, -170 70, -174 66))";
    PolygonArea geodesic = new PolygonArea(Geodesic.WGS84, false);
    Arrays.stream(Fixtures.wkt(swath).getCoordinates())
        .forEach(it -> geodesic.AddPoint(it.y, it.x));
    assertThat(number(first(inDegrees("PolygonUnion", swath).with("edges", "shortest")), "area"))
        .isCloseTo(Math.abs(geodesic.Compute().area), withinPercentage(1));
  }

  @Test
  void ringRoundAPoleEnclosesItAndShapesAlreadyCutStayAsTheyAre() {
    String cap = "POLYGON ((-180 -90, 180 -90, 180 -80, -180 -80, -180 -90))";
    double area = number(first(inDegrees("PolygonUnion", cap)), "area");
    for (String same :
        List.of(
            cap,
            "POLYGON ((10 -80, 130 -80, -110 -80, 10 -80))",
            "POLYGON ((10 -80, -110 -80, 130 -80, 10 -80))")) {
      assertThat(number(first(inDegrees("PolygonUnion", same).with("edges", "shortest")), "area"))
          .isCloseTo(area, withinPercentage(1e-6));
    }
    assertThat(notes).isEmpty();
  }

  @Test
  void longitudesPast180AreNotedOrWrapped() {
    var call =
        inDegrees(
            "PolygonUnion",
            "POLYGON ((179 0, 181 0, 181 1, 179 1, 179 0))",
            "POLYGON ((-180 0, -179 0, -179 1, -180 1, -180 0))");
    assertThat(number(first(call), "area")).isEqualTo(3);
    assertThat(first(call).getAttribute("unit")).isEqualTo("map");
    assertThat(notes).anyMatch(note -> note.contains("EPSG:4326"));
    assertThatThrownBy(() -> call.with("edges", "shortest").result())
        .hasMessageContaining("set crs to EPSG:4326");
    assertThat(number(first(call.with("crs", "EPSG:4326")), "area"))
        .isCloseTo(TWO_SQUARE_DEGREES, withinPercentage(0.01));
  }

  @Test
  void groupsOnAGridStillMeet() {
    var neighbours =
        layer(null, "k")
            .row("POLYGON ((0 0, 10 1, 10 -5, 6 -5, 4 0, 2 -5, 0 -5, 0 0))", "a")
            .row("POLYGON ((0 0, 0 5, 10 5, 10 1, 0 0))", "b")
            .build();
    var call =
        process("PolygonUnion")
            .with("features", neighbours)
            .with("gridSize", 1)
            .with("crs", "none");
    List<SimpleFeature> groups = call.with("groupBy", "k").features();
    assertThat(number(groups.get(0), "area") + number(groups.get(1), "area")).isEqualTo(90);
    assertThat(geometry(groups.get(0)).union(geometry(groups.get(1))).getArea()).isEqualTo(90);
  }

  @Test
  void lineBesideAPolygonIsPassedOverAndOneAloneOnlyOnRequest() {
    String repaired =
        "GEOMETRYCOLLECTION (POLYGON ((0 0, 3 0, 3 2, 0 2, 0 0)), LINESTRING (3 2, 5 5))";
    var call = process("PolygonUnion").with("crs", "none");
    assertThat(number(first(call.with("features", shapes(repaired))), "area")).isEqualTo(6);
    call.with("features", shapes(repaired, "LINESTRING (0 0, 1 1)"));
    assertThatThrownBy(call::result)
        .hasMessageContaining("feature 1")
        .hasMessageContaining("set others to skip");
    assertThat(first(call.with("others", "skip")).getAttribute("count")).isEqualTo(1);
    assertThat(notes).singleElement().asString().contains("skipped: 1 of 2");
  }

  @Test
  void droppedHeightsAreNoted() {
    process("PolygonUnion")
        .with("features", shapes("POLYGON Z ((0 0 5, 1 0 5, 1 1 5, 0 0 5))"))
        .with("crs", "none")
        .result();
    assertThat(notes).singleElement().asString().contains("Z is dropped");
  }

  @Test
  void wholeNumbersAddUpExactly() {
    var call = process("PolygonUnion").with("aggregate", "sum(n), max(n)");
    SimpleFeature union =
        first(
            call.with(
                "features",
                layer(null, "n").row(ACROSS, 9007199254740993L).row(ACROSS, 1L).build()));
    assertThat(union.getAttribute("sum_n")).isEqualTo(9007199254740994L);
    assertThat(union.getAttribute("max_n")).isEqualTo(9007199254740993L);
    assertThat(
            first(
                    call.with(
                        "features",
                        layer(null, "n")
                            .row(ACROSS, Long.MAX_VALUE)
                            .row(ACROSS, Long.MAX_VALUE)
                            .build()))
                .getAttribute("sum_n"))
        .isEqualTo(0x1p64);
  }
}
