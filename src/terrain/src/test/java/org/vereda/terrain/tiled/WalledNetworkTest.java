package org.vereda.terrain.tiled;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.vereda.Progress;
import org.vereda.terrain.Landscapes;
import org.vereda.terrain.Rasters;
import org.vereda.terrain.cost.CostModel;
import org.vereda.terrain.cover.Cover;
import org.vereda.terrain.field.CostDistance;
import org.vereda.terrain.network.Link;
import org.vereda.terrain.network.Measure;
import org.vereda.terrain.network.SiteNetwork;
import org.vereda.terrain.raster.RasterSource;

/** Links between sites that a wall parts, where it crosses a seam or runs along one. */
class WalledNetworkTest {
  private static final RasterSource PLAIN = Rasters.of(Scatter.FRAME, (x, y) -> 0);

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("vereda.cases", 16));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void twoPartiesMeetHalfWayRoundAWall(int seed) {
    Random random = new Random(new Random(seed).nextLong());
    Point one = Scatter.anywhere(random);
    Point other = Scatter.anywhere(random);
    Geometry straight =
        Scatter.GEOMETRY.createLineString(
            new Coordinate[] {one.getCoordinate(), other.getCoordinate()});
    Envelope inland = RasterGround.between(Scatter.FRAME).extent();
    inland.expandBy(-1);
    LineString wall =
        Stream.generate(() -> Scatter.line(random, 2))
            .filter(it -> it.crosses(straight) && inland.covers(it.getEnvelopeInternal()))
            .findFirst()
            .orElseThrow();
    double round =
        Stream.of(wall.getStartPoint(), wall.getEndPoint())
            .mapToDouble(end -> one.distance(end) + end.distance(other))
            .min()
            .orElseThrow();
    try (CostDistance terrain = walled(wall)) {
      Link link =
          new SiteNetwork(terrain, List.of(one, other), Measure.MEETING, 0.01, Progress.NONE)
              .closestPair(Progress.NONE)
              .orElseThrow();
      assertThat(link.cost()).isCloseTo(round / 2, withinPercentage(1));
    }
  }

  @ParameterizedTest
  @CsvSource({"160, 160", "163, 141", "37, 391.7", "320, 160"})
  void cellsThatMeetOnlyAcrossAWallAreNoNeighbours(double north, double south) {
    LineString wall =
        Scatter.GEOMETRY.createLineString(
            new Coordinate[] {
              new Coordinate(500_000 + north, 4_000_010), new Coordinate(500_000 + south, 3_999_500)
            });
    List<Geometry> sites =
        List.of(Landscapes.point(500_011, 3_999_900), Landscapes.point(500_420, 3_999_800));
    try (CostDistance terrain = walled(wall)) {
      assertThat(
              new SiteNetwork(terrain, sites, Measure.BOTH_WAYS, 0.01, Progress.NONE).neighbours())
          .isEmpty();
    }
  }

  private static CostDistance walled(LineString wall) {
    return Rasters.lean(Rasters.ground(PLAIN, 1, new Cover().barrier(wall)), CostModel.length());
  }
}
