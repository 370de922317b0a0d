package org.vereda.terrain.tiled;

import static org.vereda.terrain.grid.GridLayout.SIDE;

import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.locationtech.jts.geom.Envelope;
import org.vereda.terrain.raster.RasterFrame;
import org.vereda.terrain.wavefront.SiteShape;

/**
 * The squares that the ground is solved on, each cut from north-west to south-east. They divide the
 * cells of a frame evenly, so every lattice on one frame has the very same surface.
 *
 * @param cells those between the centres of a DEM's cells, or those of level ground
 * @param subdivision squares along one side of a cell
 */
record Lattice(RasterFrame cells, int subdivision) {
  int columns() {
    return cells.columns() * subdivision;
  }

  int rows() {
    return cells.rows() * subdivision;
  }

  double width() {
    return cells.cellWidth() / subdivision;
  }

  double height() {
    return cells.cellHeight() / subdivision;
  }

  double x(double column) {
    return cells.west() + column / subdivision * cells.cellWidth();
  }

  double y(double row) {
    return cells.north() - row / subdivision * cells.cellHeight();
  }

  double column(double x) {
    return (x - cells.west()) / width();
  }

  double row(double y) {
    return (cells.north() - y) / height();
  }

  Lattice refined(int times) {
    return new Lattice(cells, subdivision * times);
  }

  Window whole() {
    return new Window(0, 0, columns(), rows());
  }

  Envelope box(Window window) {
    return new Envelope(
        x(window.column()),
        x(window.column() + window.columns()),
        y(window.row() + window.rows()),
        y(window.row()));
  }

  /** The squares of the lattice that a box meets, or only touches. */
  Window covering(Envelope box) {
    int west = clamp(column(box.getMinX()) - 1e-6, columns());
    int north = clamp(row(box.getMaxY()) - 1e-6, rows());
    int east = clamp(column(box.getMaxX()) + 1e-6, columns());
    int south = clamp(row(box.getMinY()) + 1e-6, rows());
    return new Window(west, north, east - west + 1, south - north + 1).intersection(whole());
  }

  /** The block at a column and a row of blocks, or -1 if that is off the lattice. */
  long block(int blockColumn, int blockRow) {
    boolean inside =
        blockColumn >= 0
            && blockRow >= 0
            && blockColumn * SIDE < columns()
            && blockRow * SIDE < rows();
    return inside ? (long) blockRow * blockColumns() + blockColumn : -1;
  }

  /** The block of the lattice half as fine that holds a block of this one. */
  long coarser(long block) {
    return new Lattice(cells, subdivision / 2)
        .block((int) (block % blockColumns()) / 2, (int) (block / blockColumns()) / 2);
  }

  long neighbour(long block, int east, int south) {
    return block((int) (block % blockColumns()) + east, (int) (block / blockColumns()) + south);
  }

  Window window(long block) {
    return new Window(
        (int) (block % blockColumns()) * SIDE, (int) (block / blockColumns()) * SIDE, SIDE, SIDE);
  }

  /** The blocks that hold the squares of a window, ascending. */
  LongStream blocks(Window window) {
    Window inside = window.intersection(whole());
    return inside.isEmpty()
        ? LongStream.empty()
        : LongStream.rangeClosed(inside.row() / SIDE, (inside.row() + inside.rows() - 1) / SIDE)
            .flatMap(
                row ->
                    LongStream.rangeClosed(
                        row * blockColumns() + inside.column() / SIDE,
                        row * blockColumns() + (inside.column() + inside.columns() - 1) / SIDE));
  }

  /** The blocks that a site's points, lines and polygons may touch, ascending. */
  long[] blocks(SiteShape shape) {
    NavigableSet<Long> found = new TreeSet<>();
    shape.points().forEach(point -> blocks(covering(new Envelope(point))).forEach(found::add));
    if (shape.geometry().getDimension() > 0) {
      collect(shape, covering(shape.geometry().getEnvelopeInternal()), found);
    }
    return found.stream().mapToLong(it -> it).toArray();
  }

  /** Whether a site's lines or polygons touch a block. */
  boolean touches(SiteShape shape, long block) {
    Envelope box = box(window(block));
    box.expandBy(1e-6 * width(), 1e-6 * height());
    return box.intersects(shape.geometry().getEnvelopeInternal())
        && (shape.lines().meets(box) || shape.covers(box.centre().x, box.centre().y));
  }

  /** The blocks of the lattice twice as fine that lie on a block of this one. */
  LongStream finer(long block) {
    return refined(2).blocks(window(block).doubled());
  }

  NavigableSet<Long> finer(Set<Long> blocks) {
    return blocks.stream()
        .flatMap(block -> finer(block).boxed())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  long blockCount() {
    return (long) blockColumns() * ((rows() + SIDE - 1) / SIDE);
  }

  private void collect(SiteShape shape, Window window, Set<Long> found) {
    if (window.isEmpty()) {
      return;
    }
    Envelope box = box(window);
    box.expandBy(1e-6 * width(), 1e-6 * height());
    boolean outlined = shape.lines().meets(box);
    if (outlined && Math.max(window.columns(), window.rows()) > SIDE / 2) {
      boolean wide = window.columns() > window.rows();
      int columns = wide ? window.columns() / 2 : 0;
      int rows = wide ? 0 : window.rows() / 2;
      collect(
          shape,
          new Window(
              window.column(),
              window.row(),
              wide ? columns : window.columns(),
              wide ? window.rows() : rows),
          found);
      collect(
          shape,
          new Window(
              window.column() + columns,
              window.row() + rows,
              window.columns() - columns,
              window.rows() - rows),
          found);
    } else if (outlined || shape.covers(box.centre().x, box.centre().y)) {
      blocks(window).forEach(found::add);
    }
  }

  private int blockColumns() {
    return (columns() + SIDE - 1) / SIDE;
  }

  private static int clamp(double index, int count) {
    return (int) Math.floor(Math.max(-1, Math.min(index, count)));
  }
}
