package org.vereda.terrain.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.vereda.Progress;
import org.vereda.terrain.cost.Friction;
import org.vereda.terrain.cover.CoveredTin;
import org.vereda.terrain.draft.Tins;
import org.vereda.terrain.tin.Tin;

class ThinningTest {
  private static final int CASES = Integer.getInteger("vereda.cases", 300) / 5;

  private static Tin thin(Tin tin, double maxError, Geometry... kept) {
    CoveredTin ground = new CoveredTin(tin, Friction.uniform(1));
    return Survey.thin(ground, maxError, List.of(kept), Progress.NONE).tin();
  }

  /** The height at a point that rounding may have left just off the rim, or NaN. */
  private static double heightNear(Tin tin, Coordinate point) {
    double[] height = {Double.NaN};
    Envelope box = new Envelope(point);
    box.expandBy(tin.blur());
    tin.forEachFaceNear(
        box,
        face -> {
          if (IntStream.range(3 * face, 3 * face + 3)
              .allMatch(edge -> tin.inset(edge, point.x, point.y) > -tin.blur())) {
            height[0] = tin.height(face, point.x, point.y);
          }
        });
    return height[0];
  }

  @Test
  void aPlaneNeedsTwoTriangles() {
    AffineTransformation toMap = AffineTransformation.rotationInstance(0.4).translate(4e5, 5e6);
    assertThat(thin(Tins.grid(30, toMap, (x, y) -> 3 * x - y), 0.001).faceCount()).isEqualTo(2);
  }

  @Test
  void everyCellIsWithinTheErrorAndEveryHoleStays() {
    for (int seed = 0; seed < CASES; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      double holes = seed % 3 * 0.02;
      AffineTransformation toMap =
          AffineTransformation.scaleInstance(30, -20)
              .rotate(seed % 2 * random.nextDouble())
              .translate(4e5, 5e6);
      Tin fine =
          Tins.grid(
              25,
              toMap,
              (x, y) ->
                  random.nextDouble() < holes
                      ? Double.NaN
                      : 40 * Math.sin(x / 5) * Math.cos(y / 7) + random.nextInt(3));
      double maxError = new double[] {0, 0.5, 3, 10, 1000}[seed % 5];
      Tin coarse = thin(fine, maxError);
      Tins.assertAnticlockwise(coarse);
      assertThat(Tins.area(coarse)).isCloseTo(Tins.area(fine), within(1e-4));
      for (int vertex = 0; vertex < fine.vertexCount(); vertex++) {
        if (fine.leaving(vertex) != Tin.NONE) {
          assertThat(heightNear(coarse, Tins.position(fine, vertex)))
              .as("seed %d", seed)
              .isCloseTo(fine.z(vertex), within(maxError + 1e-7));
        }
      }
      if (maxError >= 3 && holes == 0) {
        assertThat(coarse.faceCount()).isLessThan(fine.faceCount() / 4);
      }
    }
  }

  @Test
  void keptLinesAndBordersOfFrictionSurvive() {
    Tin fine = Tins.grid(10, new AffineTransformation(), (x, y) -> 0);
    double[] frictions =
        IntStream.range(0, fine.faceCount())
            .mapToDouble(face -> Tins.triangle(fine, face).centroid().x < 3 ? 2 : 1)
            .toArray();
    CoveredTin coarse =
        Survey.thin(
            new CoveredTin(fine, Friction.ofFaces(frictions)),
            1,
            List.of(Tins.wkt("LINESTRING(4.5 1.2, 8.5 7.7)")),
            Progress.NONE);
    assertThat(coarse.tin().vertexCount()).isEqualTo(4 + 2 + 2);
    assertThat(Tins.area(coarse.tin(), face -> coarse.friction().ofFace(face) == 2))
        .isCloseTo(30, within(1e-9));
  }
}
