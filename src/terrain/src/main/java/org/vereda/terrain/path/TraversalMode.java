package org.vereda.terrain.path;

import org.vereda.terrain.cost.FaceCost;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;

/**
 * What a leg travels on: the ground of a face, or the road along one of its sides.
 *
 * @param road the road's half-edge, or {@link Tin#NONE} for the ground
 */
record TraversalMode(int face, int road) {
  static TraversalMode ground(int face) {
    return new TraversalMode(face, Tin.NONE);
  }

  /** The cheaper of the two for a leg. Both sides of a road give the same mode. */
  static TraversalMode of(Tin tin, FaceCost faceCost, Leg leg) {
    faceCost.on(leg.face());
    int road = faceCost.roadUnder(leg, tin.blur());
    if (road == Tin.NONE
        || (!faceCost.isBarrier()
            && faceCost.cost(leg.dx(), leg.dy()) < faceCost.roadCost(road, leg.dx(), leg.dy()))) {
      return ground(leg.face());
    }
    int lower = tin.twin(road) == Tin.NONE ? road : Math.min(road, tin.twin(road));
    return new TraversalMode(Tin.face(lower), lower);
  }

  boolean isRoad() {
    return road != Tin.NONE;
  }

  /** The cost of a step, by a FaceCost that is on this mode's face. */
  double cost(FaceCost faceCost, double dx, double dy) {
    return isRoad() ? faceCost.roadCost(road, dx, dy) : faceCost.cost(dx, dy);
  }
}
