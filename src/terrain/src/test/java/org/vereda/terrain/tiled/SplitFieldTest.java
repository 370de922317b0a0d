package org.vereda.terrain.tiled;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.vereda.Progress;
import org.vereda.terrain.Rasters;
import org.vereda.terrain.cost.CostModel;
import org.vereda.terrain.cost.Direction;
import org.vereda.terrain.cover.Cover;
import org.vereda.terrain.field.BlockField;
import org.vereda.terrain.field.FieldQuery;
import org.vereda.terrain.raster.RasterFrame;
import org.vereda.terrain.raster.RasterSource;
import org.vereda.terrain.regions.FieldRaster.Quantity;
import org.vereda.terrain.regions.RasterReader;

/** A small disc, on level ground that is large enough to be divided, where four tiles meet. */
class SplitFieldTest {
  private static final RasterFrame FRAME = new RasterFrame(6000, 6000, -0.5, 0.5, 1, 1);
  private static final RasterFrame DISC = FRAME.window(940, 950, 141, 141);
  private static final Coordinate SITE = new Coordinate(1010.3, -1020.2);
  private static final double REACH = 70;
  private static final FieldQuery QUERY =
      FieldQuery.of(new GeometryFactory().createPoint(SITE), Direction.FROM, REACH, 0.1);

  private static TiledTerrain level() {
    RasterSource dem =
        RasterSource.of(FRAME, (column, row, columns, rows) -> new double[columns * rows]);
    return Rasters.lean(Rasters.ground(dem, 1, new Cover()), CostModel.length());
  }

  private static double[] read(BlockField field, SplitField.Piece piece) {
    return new RasterReader(field, DISC, Quantity.COST)
        .read(piece.column(), piece.row(), piece.columns(), piece.rows());
  }

  @Test
  void costsAcrossTilesAreStraightDistances() {
    try (TiledTerrain terrain = level()) {
      double[] costs =
          read(terrain.spread(QUERY, Progress.NONE), new SplitField.Piece(0, 0, 0, 141, 141));
      double[] exact = Rasters.cells(DISC, (x, y) -> Math.hypot(x - SITE.x, y - SITE.y));
      for (int cell = 0; cell < exact.length; cell++) {
        if (exact[cell] < 0.99 * REACH) {
          assertThat(costs[cell]).isCloseTo(exact[cell], withinPercentage(0.5));
        }
      }
    }
  }

  @Test
  void tilesSolvedApartHaveTheBitsOfOneFieldThoughOneIsRepeatedElsewhere() {
    try (TiledTerrain one = level();
        TiledTerrain first = level();
        TiledTerrain second = level()) {
      List<SplitField> hosts =
          List.of(first.split(QUERY, Progress.NONE), second.split(QUERY, Progress.NONE));
      List<TileVisit> history = new ArrayList<>();
      Map<Long, SplitField> homes = new HashMap<>();
      hosts
          .get(0)
          .spread(
              round -> {
                history.addAll(round);
                round.forEach(it -> homes.putIfAbsent(it.tile(), hosts.get(homes.size() % 2)));
                return round.stream()
                    .map(it -> homes.get(it.tile()).visit(it, Progress.NONE))
                    .toList();
              });
      assertThat(homes).hasSize(4);
      homes.put(0L, hosts.get(1));
      history.stream()
          .filter(it -> it.tile() == 0)
          .forEach(it -> hosts.get(1).visit(it, Progress.NONE));

      BlockField whole = one.spread(QUERY, Progress.NONE);
      List<SplitField.Piece> pieces = hosts.get(0).pieces(DISC);
      assertThat(pieces.stream().mapToLong(it -> (long) it.columns() * it.rows()).sum())
          .isEqualTo(DISC.cellCount());
      for (SplitField.Piece piece : pieces) {
        SplitField home = homes.get(piece.tile());
        home.halo(piece, DISC)
            .forEach(
                (tile, blocks) -> blocks.forEach(it -> home.borrow(it, homes.get(tile).lend(it))));
        assertThat(read(home.field(), piece)).isEqualTo(read(whole, piece));
      }
    }
  }
}
