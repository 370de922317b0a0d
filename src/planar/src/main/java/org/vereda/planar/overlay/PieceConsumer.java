package org.vereda.planar.overlay;

/** Takes straight pieces of a boundary, in no set order. The region is on their left. */
@FunctionalInterface
interface PieceConsumer {
  void accept(double startX, double startY, double endX, double endY);
}
