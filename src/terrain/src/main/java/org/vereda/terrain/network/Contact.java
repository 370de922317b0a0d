package org.vereda.terrain.network;

import java.util.List;
import org.vereda.terrain.tin.Leg;

/**
 * An edge of the diagram's dual: two sites whose cells touch, the first before the second.
 *
 * @param cost the field's least cost on their common border
 * @param errorMargin by how much that may be off, either way
 * @param passes the pieces of that border on which the true least cost may lie
 */
record Contact(int first, int second, double cost, double errorMargin, List<Leg> passes) {
  /** A cost, by the field, beyond which no part of their link can lie. */
  double reach() {
    return cost + 3 * errorMargin;
  }
}
