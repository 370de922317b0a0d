package org.vereda.terrain.path;

import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.vereda.planar.collect.IntList;
import org.vereda.terrain.cost.FaceCost;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.tin.Drape;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;

/**
 * Follows a hillside at one gradient. A face that is steeper has two such headings, one for each
 * hand: 1 has the hill on the right, and -1 on the left.
 */
final class Traverse {
  private final Tin tin;
  private final FaceCost faceCost;
  private final double gradient;
  private final IntPredicate isOpen;

  /** A traverse at a gradient (uphill is positive), over faces that are open to it. */
  Traverse(Terrain terrain, double gradient, IntPredicate isOpen) {
    tin = terrain.tin();
    faceCost = new FaceCost(terrain);
    this.gradient = gradient;
    this.isOpen = isOpen;
  }

  /** The step of one horizontal metre at a gradient on a face, or null if it is not that steep. */
  static @Nullable Leg heading(FaceCost faceCost, int face, double gradient, int hand) {
    faceCost.on(face);
    double upX = faceCost.rise(1, 0);
    double upY = faceCost.rise(0, 1);
    double contour = Math.sqrt(faceCost.runSquared(-upY, upX));
    double levelX = -upY / contour;
    double levelY = upX / contour;
    // The fall line is square to the contour on the ground, which it need not be on the map.
    double skew =
        (faceCost.runSquared(upX + levelX, upY + levelY)
                - faceCost.runSquared(upX - levelX, upY - levelY))
            / 4;
    upX -= skew * levelX;
    upY -= skew * levelY;
    double up = gradient / faceCost.rise(upX, upY);
    double across = hand * Math.sqrt(1 - up * up * faceCost.runSquared(upX, upY));
    return Double.isNaN(across)
        ? null
        : new Leg(face, 0, 0, up * upX + across * levelX, up * upY + across * levelY);
  }

  /** The leg that goes on from the end of another to the next edge, or null if none does. */
  @Nullable Leg after(Leg leg, int hand) {
    IntList faces = new Drape(tin, tin.blur(), leg.face(), leg.toX(), leg.toY()).faces();
    Leg longest = null;
    for (int i = 0; i < faces.size(); i++) {
      Leg heading = heading(faceCost, faces.get(i), gradient, hand);
      if (heading != null && !faceCost.isBarrier() && isOpen.test(heading.face())) {
        Leg next = across(heading, leg.toX(), leg.toY());
        if (next.length() > (longest == null ? 4 * tin.blur() : longest.length())) {
          longest = next;
        }
      }
    }
    return longest;
  }

  private Leg across(Leg heading, double x, double y) {
    double reach = Double.POSITIVE_INFINITY;
    for (int corner = 0; corner < 3; corner++) {
      int side = Tin.halfEdge(heading.face(), corner);
      Leg edge = Leg.of(tin, side);
      double approach = (edge.dy() * heading.dx() - edge.dx() * heading.dy()) / edge.length();
      if (approach > 0) {
        reach = Math.min(reach, Math.max(tin.inset(side, x, y), 0) / approach);
      }
    }
    return new Leg(heading.face(), x, y, x + reach * heading.dx(), y + reach * heading.dy());
  }
}
