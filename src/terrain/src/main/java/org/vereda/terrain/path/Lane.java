package org.vereda.terrain.path;

import org.vereda.terrain.cost.Gauge;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;

/**
 * What a leg travels on: the ground of a face, or the road along one of its sides.
 *
 * @param road the road's half-edge, or {@link Tin#NONE} for the ground
 */
record Lane(int face, int road) {
  static Lane ground(int face) {
    return new Lane(face, Tin.NONE);
  }

  /** The cheaper of the two for a leg. Both sides of a road give the same lane. */
  static Lane of(Tin tin, Gauge gauge, Leg leg) {
    gauge.on(leg.face());
    int road = gauge.roadUnder(leg, tin.blur());
    if (road == Tin.NONE
        || (!gauge.isBarrier()
            && gauge.cost(leg.dx(), leg.dy()) < gauge.roadCost(road, leg.dx(), leg.dy()))) {
      return ground(leg.face());
    }
    int lower = tin.twin(road) == Tin.NONE ? road : Math.min(road, tin.twin(road));
    return new Lane(Tin.face(lower), lower);
  }

  boolean isRoad() {
    return road != Tin.NONE;
  }

  /** The cost of a step, by a gauge that is on this lane's face. */
  double cost(Gauge gauge, double dx, double dy) {
    return isRoad() ? gauge.roadCost(road, dx, dy) : gauge.cost(dx, dy);
  }
}
