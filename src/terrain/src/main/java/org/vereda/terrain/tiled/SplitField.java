package org.vereda.terrain.tiled;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.vereda.Progress;
import org.vereda.terrain.field.BlockField;
import org.vereda.terrain.raster.RasterFrame;

/**
 * A field that several JVMs spread together, with the bits that one would give.
 *
 * <p>Each makes its own from the same input, and so has the same lattice, seeds and near fields.
 * One runs the {@linkplain #spread schedule}, and any may {@linkplain #visit solve} a tile. To read
 * the cells on a tile, its JVM first borrows the blocks of other tiles that those cells touch.
 *
 * <p>Different threads may work on different tiles.
 */
public final class SplitField {
  private final TiledField field;
  private final Front front;

  /** The cells of a raster whose centres lie on one tile. */
  public record Piece(long tile, int column, int row, int columns, int rows)
      implements Serializable {}

  SplitField(TiledField field) {
    this.field = field;
    front = field.front();
  }

  /** It holds what has been solved or borrowed here. */
  public BlockField field() {
    return field;
  }

  /** A text that two JVMs must agree on before they share a field. */
  public String signature() {
    return front.grid() + " " + front.startsHash();
  }

  /**
   * Runs the schedule to its end.
   *
   * @param solver has the visits of one round made, and gives their results in the same order
   */
  public void spread(Function<List<TileVisit>, List<TileVisit.Result>> solver) {
    front.schedule().run(solver);
  }

  /** The visits of a tile must come in order. Its first starts it afresh. */
  public TileVisit.Result visit(TileVisit visit, Progress progress) {
    if (visit.number() == 0) {
      front.forget(visit.tile());
    }
    return front.visit(visit, progress);
  }

  /** Divides all the cells of a raster among the tiles, in rows from the north-west. */
  public List<Piece> pieces(RasterFrame frame) {
    TileGrid grid = front.grid();
    Lattice lattice = grid.lattice();
    int[] columns =
        firstCells(grid.columns(), frame.columns(), i -> lattice.column(frame.centreX(i)));
    int[] rows = firstCells(grid.rows(), frame.rows(), j -> lattice.row(frame.centreY(j)));
    List<Piece> pieces = new ArrayList<>();
    for (int j = 0; j < grid.rows(); j++) {
      for (int i = 0; i < grid.columns(); i++) {
        if (columns[i] < columns[i + 1] && rows[j] < rows[j + 1]) {
          pieces.add(
              new Piece(
                  (long) j * grid.columns() + i,
                  columns[i],
                  rows[j],
                  columns[i + 1] - columns[i],
                  rows[j + 1] - rows[j]));
        }
      }
    }
    return pieces;
  }

  /** The blocks of other tiles that the cells of a piece touch, by tile. */
  public Map<Long, List<Long>> halo(Piece piece, RasterFrame frame) {
    Lattice lattice = front.blocks.lattice();
    Envelope centres =
        new Envelope(
            frame.centreX(piece.column),
            frame.centreX(piece.column + piece.columns - 1),
            frame.centreY(piece.row),
            frame.centreY(piece.row + piece.rows - 1));
    Map<Long, List<Long>> halo = new TreeMap<>();
    lattice
        .blocks(lattice.covering(centres))
        .filter(block -> front.grid().tileOf(block) != piece.tile)
        .forEach(
            block ->
                halo.computeIfAbsent(front.grid().tileOf(block), tile -> new ArrayList<>())
                    .add(block));
    return halo;
  }

  /** The labels of a block that was solved here, by layer. */
  public Map<Integer, byte[]> lend(long block) {
    Map<Integer, byte[]> labels = new HashMap<>();
    IntStream.of(front.layers(block))
        .forEach(layer -> labels.put(layer, front.labels(block, layer)));
    return labels;
  }

  /** Takes what another JVM has lent, once the schedule has ended. */
  public void borrow(long block, Map<Integer, byte[]> labels) {
    front.borrow(block, labels);
  }

  /** The first cell on each tile along one axis, and then the number of cells. */
  private int[] firstCells(int tiles, int cells, IntToDoubleFunction squares) {
    int[] first = new int[tiles + 1];
    for (int tile = 1, cell = 0; tile < tiles; tile++) {
      while (cell < cells && squares.applyAsDouble(cell) + 1e-7 < tile * front.grid().side()) {
        cell++;
      }
      first[tile] = cell;
    }
    first[tiles] = cells;
    return first;
  }
}
