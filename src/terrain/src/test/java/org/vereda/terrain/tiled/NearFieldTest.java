package org.vereda.terrain.tiled;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.vereda.Progress;
import org.vereda.terrain.Landscapes;
import org.vereda.terrain.Rasters;
import org.vereda.terrain.cost.CostModel;
import org.vereda.terrain.cost.Direction;
import org.vereda.terrain.cover.Cover;
import org.vereda.terrain.field.FieldQuery;
import org.vereda.terrain.field.Ranking;
import org.vereda.terrain.raster.RasterFrame;
import org.vereda.terrain.regions.VoronoiDiagram;

class NearFieldTest {
  private static final RasterFrame FRAME = new RasterFrame(40, 40, 0, 1000, 25, 25);

  /**
   * Only a sample of the sites is tried. Were they alone refined, one and its twin would share
   * their ground in specks.
   */
  @Test
  void aSiteThatRepeatsAnotherGetsNoGround() {
    Random random = new Random(1);
    List<FieldQuery.Origin> sites =
        Stream.generate(
                () ->
                    new FieldQuery.Origin(
                        Landscapes.point(
                            100 + 800 * random.nextDouble(), 100 + 800 * random.nextDouble())))
            .limit(4)
            .toList();
    Cover road =
        new Cover()
            .road(
                new GeometryFactory()
                    .createLineString(
                        new Coordinate[] {new Coordinate(30, 70), new Coordinate(960, 910)}),
                0.5);
    RasterGround ground = Rasters.ground(Rasters.of(FRAME, Landscapes.hills(random)), 1, road);
    FieldQuery query =
        new FieldQuery(
            Stream.concat(sites.stream(), sites.stream().limit(1)).toList(),
            Direction.TO,
            Ranking.NEAREST,
            Double.POSITIVE_INFINITY,
            0.01,
            FieldQuery.Purpose.BORDERS);

    try (TiledTerrain terrain = Rasters.lean(ground, CostModel.hiking())) {
      List<VoronoiDiagram.Cell> cells =
          VoronoiDiagram.of(terrain.spread(query, Progress.NONE), Progress.NONE)
              .cells(Progress.NONE);

      assertThat(cells)
          .extracting(cell -> cell.polygon().isEmpty())
          .containsExactly(false, false, false, false, true);
    }
  }
}
