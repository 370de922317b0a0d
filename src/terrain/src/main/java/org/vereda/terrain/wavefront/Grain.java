package org.vereda.terrain.wavefront;

/** How finely the threads share a front, in typical edges. */
enum Grain {
  /** For a large mesh, on which a front is long enough to meet many tiles. */
  COARSE(48, 6),

  /** For a small mesh with dense nodes, which would else be all on one thread. */
  FINE(10, 1.25);

  /** The side of a tile of {@link TileQueues}. */
  final double side;

  /** How far the front advances between two meetings of its threads. */
  final double stride;

  Grain(double side, double stride) {
    this.side = side;
    this.stride = stride;
  }
}
