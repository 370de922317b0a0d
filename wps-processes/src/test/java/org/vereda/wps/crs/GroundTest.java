package org.vereda.wps.crs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.vereda.wps.Fixtures.crs;
import static org.vereda.wps.Fixtures.wkt;

import java.util.Random;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.PolygonArea;
import net.sf.geographiclib.PolygonResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.vereda.GroundScale;

/** GeographicLib is the judge of true distances and areas. */
class GroundTest {
  @Test
  void aFaithfulProjectionIsTakenAtItsUnit() {
    assertThat(Ground.of(crs("EPSG:32633"), new Envelope(2e5, 8e5, 4e6, 5e6)).scale())
        .isEqualTo(GroundScale.METRES);
    Geometry square = wkt("POLYGON ((1e6 2e5, 1000100 2e5, 1000100 200100, 1e6 200100, 1e6 2e5))");
    Ground feet = Ground.of(crs("EPSG:2263"), square.getEnvelopeInternal());
    double surveyFoot = 1200.0 / 3937;
    assertThat(feet.length(square)).isCloseTo(400 * surveyFoot, withinPercentage(1e-10));
    assertThat(feet.area(square)).isCloseTo(1e4 * surveyFoot * surveyFoot, withinPercentage(1e-10));
  }

  @ParameterizedTest
  @CsvSource({
    "EPSG:4326, -84.4, 36.4, 0.3",
    "EPSG:4326, -60, -50, 120",
    "EPSG:3857, 1.6e6, 5.6e6, 5e4",
    "EPSG:3857, -5e6, -3e6, 1.5e7",
    "EPSG:3031, -3e5, -3e5, 6e5",
    "EPSG:4087, 1e6, 5.5e6, 1e5",
    "EPSG:3035, 6.5e6, 5e6, 3e5",
    "EPSG:32633, 1.6e6, 4e6, 1e5"
  })
  void distortedMapsAreMeasuredOnTheEllipsoid(String code, double x, double y, double size) {
    Envelope box = new Envelope(x, x + size, y, y + size);
    Ground ground = Ground.of(crs(code), box);
    Random random = new Random(1);
    for (int i = 0; i < 3; i++) {
      Coordinate[] ring = new Coordinate[4];
      for (int corner = 0; corner < 3; corner++) {
        ring[corner] =
            new Coordinate(x + size * random.nextDouble(), y + size * random.nextDouble());
      }
      ring[3] = ring[0];
      Geometry triangle = wkt("POINT EMPTY").getFactory().createPolygon(ring);
      PolygonResult truth = onTheEllipsoid(ground, Densifier.densify(triangle, size / 2000));
      assertThat(ground.area(triangle)).isCloseTo(Math.abs(truth.area), withinPercentage(1e-4));
      assertThat(ground.length(triangle)).isCloseTo(truth.perimeter, withinPercentage(1e-4));
    }
  }

  @Test
  void theWholeWorldHasTheAreaOfTheEllipsoidLessItsHoles() {
    Geometry world = wkt("POLYGON ((-180 -90, 180 -90, 180 90, -180 90, -180 -90))");
    Geometry hole = wkt("POLYGON ((0 0, 1 0, 1 1, 0 0))");
    Ground ground = Ground.of(crs("EPSG:4326"), world.getEnvelopeInternal());
    assertThat(ground.area(world.difference(hole)) + ground.area(hole))
        .isCloseTo(Geodesic.WGS84.EllipsoidArea(), withinPercentage(1e-6));
  }

  @Test
  void theScaleHoldsFarFromTheData() {
    Ground ground = Ground.of(crs("EPSG:3857"), new Envelope(0, 0, 5e6, 5e6));
    Coordinate[] ends =
        ground.toDegrees("a").apply(wkt("LINESTRING (0 9e6, 100 9e6)")).getCoordinates();
    double truth = Geodesic.WGS84.Inverse(ends[0].y, ends[0].x, ends[1].y, ends[1].x).s12;
    assertThat(ground.scale().at(50, 9e6).length(100, 0)).isCloseTo(truth, withinPercentage(1e-5));
  }

  private static PolygonResult onTheEllipsoid(Ground ground, Geometry polygon) {
    PolygonArea area = new PolygonArea(Geodesic.WGS84, false);
    for (Coordinate corner : ground.toDegrees("a").apply(polygon).getCoordinates()) {
      area.AddPoint(corner.y, corner.x);
    }
    return area.Compute();
  }
}
