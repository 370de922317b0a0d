package org.vereda.terrain.tiled;

import static java.util.Objects.requireNonNull;
import static org.vereda.terrain.grid.GridLayout.SIDE;

import java.util.Arrays;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;

/** Some squares of a lattice, such as a corridor. It takes memory only where it has any. */
final class SquareSet {
  private final Lattice lattice;

  /** For each block, a mask of columns for each row. */
  private final SortedMap<Long, int[]> blocks = new TreeMap<>();

  SquareSet(Lattice lattice) {
    this.lattice = lattice;
  }

  Lattice lattice() {
    return lattice;
  }

  Set<Long> blocks() {
    return blocks.keySet();
  }

  long size() {
    return blocks.values().stream().flatMapToInt(Arrays::stream).mapToLong(Integer::bitCount).sum();
  }

  boolean contains(int column, int row) {
    int[] rows =
        column < 0 || row < 0 ? null : blocks.get(lattice.block(column / SIDE, row / SIDE));
    return rows != null && (rows[row % SIDE] >> (column % SIDE) & 1) != 0;
  }

  /** The masks of a block that holds some of the squares. */
  int[] rows(long block) {
    return requireNonNull(blocks.get(block));
  }

  void add(Window window) {
    Window inside = window.intersection(lattice.whole());
    lattice
        .blocks(inside)
        .forEach(
            block -> {
              Window part = inside.intersection(lattice.window(block));
              int[] rows = blocks.computeIfAbsent(block, key -> new int[SIDE]);
              for (int row = part.row(); row < part.row() + part.rows(); row++) {
                rows[row % SIDE] |=
                    -1 >>> (Integer.SIZE - part.columns()) << (part.column() % SIDE);
              }
            });
  }

  /** Adds the squares of one block, each grown by so many on all sides. */
  void add(long block, int[] rows, int margin) {
    Window window = lattice.window(block);
    for (int row = 0; row < SIDE; row++) {
      for (long left = Integer.toUnsignedLong(rows[row]); left != 0; ) {
        int first = Long.numberOfTrailingZeros(left);
        int length = Long.numberOfTrailingZeros(~(left >> first));
        add(
            new Window(window.column() + first, window.row() + row, length, 1)
                .grown(margin, margin));
        left &= -1L << (first + length);
      }
    }
  }

  /** Adds the squares within a map distance of a segment. */
  void add(Coordinate from, Coordinate to, double margin) {
    Envelope box = new Envelope(from, to);
    box.expandBy(margin);
    Window window = lattice.covering(box);
    boolean isShort =
        Math.abs(to.x - from.x) <= 2 * lattice.width()
            && Math.abs(to.y - from.y) <= 2 * lattice.height();
    if (isShort) {
      add(window);
    } else if (!window.isEmpty()) {
      Coordinate middle = LineSegment.midPoint(from, to);
      add(from, middle, margin);
      add(middle, to, margin);
    }
  }

  SquareSet grown(int margin) {
    SquareSet grown = new SquareSet(lattice);
    blocks.forEach((block, rows) -> grown.add(block, rows, margin));
    return grown;
  }
}
