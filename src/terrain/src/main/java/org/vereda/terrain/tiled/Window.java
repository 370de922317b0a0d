package org.vereda.terrain.tiled;

/** A rectangle of a lattice's squares. It may reach off the lattice. */
record Window(int column, int row, int columns, int rows) {
  Window grown(int across, int down) {
    return new Window(column - across, row - down, columns + 2 * across, rows + 2 * down);
  }

  /** It has no squares if the two do not meet. */
  Window intersection(Window other) {
    int west = Math.max(column, other.column);
    int north = Math.max(row, other.row);
    return new Window(
        west,
        north,
        Math.max(0, Math.min(column + columns, other.column + other.columns) - west),
        Math.max(0, Math.min(row + rows, other.row + other.rows) - north));
  }

  boolean isEmpty() {
    return columns == 0 || rows == 0;
  }

  /** The same ground on a lattice twice as fine. */
  Window doubled() {
    return new Window(2 * column, 2 * row, 2 * columns, 2 * rows);
  }
}
