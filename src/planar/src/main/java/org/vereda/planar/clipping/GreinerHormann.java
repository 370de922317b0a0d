package org.vereda.planar.clipping;

/**
 * Greiner and Hormann's labelling. Where boundaries meet only by crossing, a ring enters and leaves
 * the other region by turns, so locating one vertex labels it all.
 *
 * <p>The paper moves vertices that lie on the other boundary. That changes the answer, so such
 * input is refused instead.
 */
final class GreinerHormann {
  private GreinerHormann() {}

  static <P> LinkedRings<P> label(LinkedRings<P> linked) {
    if (!linked.touches.isEmpty() || !linked.knots.isEmpty()) {
      P where = linked.knots.isEmpty() ? linked.touches.get(0).point : linked.knots.get(0);
      throw linked.refusal(
          "greinerHormann", "a vertex of one layer on the boundary of the other", where);
    }
    linked.locateAndSpread(linked.rings);
    return linked;
  }
}
