package org.vereda.terrain.cost;

import java.util.List;
import java.util.stream.IntStream;
import org.vereda.GroundScale;
import org.vereda.Internal;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;

/** Prices steps, given in map units, on one face at a time. Each thread needs its own. */
@Internal
public final class FaceCost {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final Tin tin;
  private final CostModel walking;
  private final CostModel driving;
  private final Friction frictions;
  private final GroundScale scale;

  private int face = Tin.NONE;
  private CostModel model;
  private double friction;
  private double cosSlope;

  // The squared run of a step is xx·dx² + xy·dx·dy + yy·dy².
  private double xx;
  private double xy;
  private double yy;

  private double risePerX;
  private double risePerY;

  // Under the plain force model, cost² = perLength·l² + 2·perRise·dz·l. Else both are 0.
  private double perLength;
  private double perRise;

  public FaceCost(Terrain terrain) {
    tin = terrain.tin();
    walking = terrain.model();
    driving = walking.driving();
    model = walking;
    frictions = terrain.friction();
    scale = terrain.scale();
  }

  /** Turns to a face, and returns this. */
  public FaceCost on(int newFace) {
    if (newFace == face) {
      return this;
    }
    face = newFace;
    model = modelFor(frictions.ofFace(face));
    friction = Friction.factor(frictions.ofFace(face));
    int a = tin.corner(face, 0);
    int b = tin.corner(face, 1);
    int c = tin.corner(face, 2);
    double bx = tin.x(b) - tin.x(a);
    double by = tin.y(b) - tin.y(a);
    double bz = tin.z(b) - tin.z(a);
    double cx = tin.x(c) - tin.x(a);
    double cy = tin.y(c) - tin.y(a);
    double cz = tin.z(c) - tin.z(a);
    double area = bx * cy - by * cx;
    // A sliver whose area rounds away has no slope to speak of.
    double perArea = area > 0 ? 1 / area : 0;
    risePerX = (bz * cy - cz * by) * perArea;
    risePerY = (cz * bx - bz * cx) * perArea;
    GroundScale.Local local = scale.at(tin.x(a) + (bx + cx) / 3, tin.y(a) + (by + cy) / 3);
    xx = local.eastPerX() * local.eastPerX() + local.northPerX() * local.northPerX();
    xy = 2 * (local.eastPerX() * local.eastPerY() + local.northPerX() * local.northPerY());
    yy = local.eastPerY() * local.eastPerY() + local.northPerY() * local.northPerY();
    // A map square has this area on the level, and its tilt shows in the run along a contour.
    double level = local.area();
    cosSlope = level / Math.sqrt(level * level + runSquared(-risePerY, risePerX));
    double weight = model.plainWeight();
    double drag = friction * cosSlope;
    perLength = weight * weight * (1 - cosSlope * cosSlope + drag * drag);
    perRise = weight * Math.abs(weight) * drag;
    return this;
  }

  private CostModel modelFor(double frictionOrSpeed) {
    return frictionOrSpeed < 0 ? driving : walking;
  }

  public boolean allowsBends() {
    return walking.allowsBends();
  }

  public boolean isBarrier() {
    return friction == Friction.BARRIER;
  }

  /** The square of a step's horizontal length in metres. */
  public double runSquared(double dx, double dy) {
    return (xx * dx + xy * dy) * dx + yy * dy * dy;
  }

  /** The height that a step gains, in metres. */
  public double rise(double dx, double dy) {
    return risePerX * dx + risePerY * dy;
  }

  /** The cost of a step over this face, in switchbacks if need be. The face is no barrier. */
  public double cost(double dx, double dy) {
    return model.cheapest(runSquared(dx, dy), rise(dx, dy), friction, cosSlope);
  }

  /** The cost of a map distance if this face were level, or infinity on a barrier. */
  public double levelCost(double distance) {
    return isBarrier() ? INFINITY : model.cheapest(runSquared(distance, 0), 0, friction, 1);
  }

  /** The highest cost of a side of a face that can be travelled, either way. */
  public double costliestSide(int ofFace) {
    return IntStream.range(0, 3)
        .mapToObj(corner -> Leg.of(tin, Tin.halfEdge(ofFace, corner)))
        .mapToDouble(side -> Math.max(cost(side), cost(side.reversed())))
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }

  /** The cost of going along this face's costliest side and back. The face is no barrier. */
  public double roundTrip() {
    double most = 0;
    for (int corner = 0; corner < 3; corner++) {
      Leg side = Leg.of(tin, Tin.halfEdge(face, corner));
      most = Math.max(most, cost(side.dx(), side.dy()) + cost(-side.dx(), -side.dy()));
    }
    return most;
  }

  /**
   * Prices a step by {@link CostFunction#FORCE} and its derivative, in half the time that
   * differences take. Returns false under any other model, and for a step that is as good as free.
   */
  boolean priceByForce(Step step) {
    if (!(perLength > 0)) {
      return false;
    }
    double dx = step.dx();
    double dy = step.dy();
    double rise = rise(dx, dy);
    // Half the gradient of the squared length.
    double halfX = xx * dx + 0.5 * xy * dy + risePerX * rise;
    double halfY = yy * dy + 0.5 * xy * dx + risePerY * rise;
    double lengthSquared = halfX * dx + halfY * dy;
    double length = Math.sqrt(lengthSquared);
    double square = perLength * lengthSquared + 2 * perRise * rise * length;
    if (!(square > 1e-8 * perLength * lengthSquared)) {
      return false;
    }
    double cost = Math.sqrt(square);
    double scale = 1 / (cost * length);
    double along = (perLength * length + perRise * rise) * scale;
    double up = perRise * lengthSquared * scale;
    step.set(cost, along * halfX + up * risePerX, along * halfY + up * risePerY);
    return true;
  }

  /** The cost of a step along the road on a side of this face: infinite if none, or too steep. */
  public double roadCost(int halfEdge, double dx, double dy) {
    return frictions.isRoad(halfEdge)
        ? walking.neverFree(
            exactRoadCost(halfEdge, dx, dy),
            runSquared(dx, dy),
            Friction.factor(frictions.ofRoad(halfEdge)))
        : INFINITY;
  }

  private double exactRoadCost(int halfEdge, double dx, double dy) {
    if (!frictions.isRoad(halfEdge)) {
      return INFINITY;
    }
    Leg edge = Leg.of(tin, halfEdge);
    double runSquared = runSquared(edge.dx(), edge.dy());
    double rise = tin.z(tin.target(halfEdge)) - tin.z(tin.origin(halfEdge));
    double share =
        (dx * edge.dx() + dy * edge.dy()) / (edge.dx() * edge.dx() + edge.dy() * edge.dy());
    if (!walking.allows(runSquared, share < 0 ? -rise : rise)) {
      return INFINITY;
    }
    double road = frictions.ofRoad(halfEdge);
    return modelFor(road).onRoad(share * share * runSquared, share * rise, Friction.factor(road));
  }

  /** The cost of a leg over its face or along a road beside it, whichever is less. */
  public double cost(Leg leg) {
    on(leg.face());
    double cost = isBarrier() ? INFINITY : cost(leg.dx(), leg.dy());
    int road = roadUnder(leg, tin.blur());
    return road == Tin.NONE ? cost : Math.min(cost, roadCost(road, leg.dx(), leg.dy()));
  }

  public double cost(List<Leg> legs) {
    return legs.stream().mapToDouble(this::cost).sum();
  }

  /**
   * The cost of a leg taken as it is, with no switchbacks: infinite in a barrier or if too steep. A
   * leg that keeps to an edge, within a slack, pays the least of the two faces and the road there.
   */
  public double costAsDrawn(Leg leg, double slack) {
    double cost = straightCost(leg, slack);
    for (int corner = 0; corner < 3; corner++) {
      int side = Tin.halfEdge(leg.face(), corner);
      if (leg.keepsTo(tin, side, slack)) {
        cost = Math.min(cost, on(leg.face()).exactRoadCost(side, leg.dx(), leg.dy()));
        if (tin.twin(side) != Tin.NONE) {
          cost = Math.min(cost, straightCost(leg.in(Tin.face(tin.twin(side))), slack));
        }
      }
    }
    // A leg no longer than the slack may have clipped a barrier's corner by rounding alone.
    return cost == INFINITY && leg.length() <= 4 * slack ? 0 : cost;
  }

  private double straightCost(Leg leg, double slack) {
    on(leg.face());
    double runSquared = runSquared(leg.dx(), leg.dy());
    double rise = rise(leg.dx(), leg.dy());
    double rounding = 4 * slack * (Math.abs(risePerX) + Math.abs(risePerY));
    return isBarrier()
            || !model.allows(
                runSquared, Math.copySign(Math.max(Math.abs(rise) - rounding, 0), rise))
        ? INFINITY
        : model.straight(runSquared, rise, friction, cosSlope);
  }

  /** The side of its face whose road a leg keeps to, within a slack, or {@link Tin#NONE}. */
  public int roadUnder(Leg leg, double slack) {
    for (int corner = 0; corner < 3 && frictions.hasRoads(); corner++) {
      int halfEdge = Tin.halfEdge(leg.face(), corner);
      if (frictions.isRoad(halfEdge) && leg.keepsTo(tin, halfEdge, slack)) {
        return halfEdge;
      }
    }
    return Tin.NONE;
  }

  /** The gradient, as a positive number, at which switchbacks make a rise or a fall here. */
  public double switchbackGradient(double rise) {
    return model.switchbackGradient(rise);
  }
}
