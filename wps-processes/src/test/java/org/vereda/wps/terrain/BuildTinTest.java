package org.vereda.wps.terrain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.vereda.wps.Fixtures.geometry;
import static org.vereda.wps.Fixtures.layer;
import static org.vereda.wps.Fixtures.number;
import static org.vereda.wps.Fixtures.process;
import static org.vereda.wps.Fixtures.raster;
import static org.vereda.wps.Fixtures.shapes;
import static org.vereda.wps.terrain.Journeys.between;
import static org.vereda.wps.terrain.Journeys.cost;

import java.util.List;
import org.geotools.api.feature.simple.SimpleFeature;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.vereda.wps.Fixtures.Call;

class BuildTinTest {
  private static Call plane(double gradient) {
    return Planes.GRID.on(process("BuildTin"), gradient);
  }

  @Test
  void trianglesKnowTheirSlopeAndTheWayThatTheyFace() {
    List<SimpleFeature> triangles = plane(1).features();
    assertThat(triangles)
        .hasSize(2 * 40 * 40)
        .allMatch(face -> number(face, "slope") == 45 && number(face, "aspect") == 270);
    assertThat(triangles.get(0).getType().getDescriptor("friction")).isNull();
    assertThat(plane(0).features()).allMatch(face -> face.getAttribute("aspect") == null);
  }

  @Test
  void slopeIsMeasuredInMetresOnAMapInDegrees() {
    // A thousandth of a degree of latitude is 111.41 m at 60 degrees north.
    float[][] heights = {{111.41f, 111.41f}, {0, 0}};
    SimpleFeature face =
        process("BuildTin")
            .with("dem", raster("EPSG:4326", 10, 60.001, 0.001, heights))
            .features()
            .get(0);
    assertThat(number(face, "slope")).isCloseTo(45, within(0.01));
    assertThat(number(face, "aspect")).isCloseTo(180, within(0.01));
  }

  @Test
  void frictionIsGivenOnlyWhereAnInputSetIt() {
    var zone = layer(null, "friction").row("POLYGON((1 1, 9 1, 1 9, 1 1))", 0.25).build();
    List<SimpleFeature> triangles = plane(0).with("maxError", 1.0).with("zones", zone).features();
    assertThat(triangles).hasSizeLessThan(20);
    assertThat(
            triangles.stream()
                .filter(face -> face.getAttribute("friction") != null)
                .mapToDouble(face -> geometry(face).getArea() * number(face, "friction"))
                .sum())
        .isCloseTo(32 * 0.25, within(1e-9));
    assertThat(plane(0).with("friction", 0.7).features())
        .allMatch(face -> number(face, "friction") == 0.7);
  }

  @Test
  void theResultIsATerrainWithTheSameZonesAndBarriers() {
    var zone =
        layer(null, "friction").row("POLYGON((-99 -200, -50 -200, -50 200, -99 200, -99 -200))", 2);
    var tin =
        plane(0)
            .with("zones", zone.build())
            .with("barriers", shapes("POLYGON((3 -200, 3.02 -200, 3.02 30, 3 30, 3 -200))"))
            .collection();
    Call call = process("MinimumWorkPath").with("terrain", tin).with("model", "length");
    assertThat(cost(between(call, "-37 0", "43.02 0"))).isCloseTo(100.02, within(1e-6));
    assertThat(cost(between(call, "-100 0", "-40 0"))).isCloseTo(109, within(1e-6));
  }

  @Test
  void contoursTakeTheirHeightsFromAnAttributeInAnyUnit() {
    var contours =
        layer(null, "feet")
            .row("LINESTRING(0 0, 0 99)", 0)
            .row("LINESTRING(40.64 0, 40.64 99)", 100);
    Call call =
        between(process("MinimumWorkPath"), "0 50", "40.64 50")
            .with("terrain", contours.build())
            .with("model", "length")
            .with("zFactor", 0.3048);
    assertThatThrownBy(call::features)
        .hasMessageContainingAll("terrain: feature 0", "no height", "heightAttribute", "feet");
    assertThat(cost(call.with("heightAttribute", "feet"))).isCloseTo(50.8, within(1e-9));
  }

  @ParameterizedTest
  @EnumSource
  void breaklinesAloneMayHaveTheHeightAttribute(Planes plane) {
    var bank = layer(null, "crest").row("LINESTRING(-51 3, 77 19)", 4).build();
    Call call = plane.on(process("BuildTin"), 0).with("breaklines", bank);
    assertThat(call.with("heightAttribute", "crest").features())
        .flatMap(face -> List.of(geometry(face).getCoordinates()))
        .anyMatch(corner -> corner.x == 77 && corner.z == 4);
    assertThatThrownBy(call.with("heightAttribute", "top")::features)
        .hasMessageContainingAll("no attribute top", "breaklines has crest");
  }

  @Test
  void aBreaklineSurvivesThinning() {
    List<SimpleFeature> triangles =
        plane(0)
            .with("breaklines", shapes("LINESTRING Z(-51 3 0.5, 77 19 0.5)"))
            .with("maxError", 2.0)
            .features();
    assertThat(triangles).hasSize(6);
    assertThat(triangles)
        .flatMap(face -> List.of(geometry(face).getCoordinates()))
        .anyMatch(corner -> corner.x == 77 && corner.z == 0.5);
  }
}
