package org.vereda.terrain.cost;

import java.util.function.DoubleUnaryOperator;
import org.vereda.BadInputException;
import org.vereda.Internal;

/** What a traveller pays for a step, and how steep a step may be. Immutable. */
public final class CostModel {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** Switchbacks stay this far inside their gradient, so rounding cannot tip a leg over it. */
  private static final double MARGIN = 1 - 1e-6;

  /** A search is charged this much a metre for a free step, so ties go to the shorter path. */
  private static final double TIE_BREAKER = 1e-6;

  private final Law law;
  private final Direction direction;
  private final boolean weighs;
  private final double mass;
  private final double maxGradient;
  private final Critical critical;

  /** The gradients, both positive, at which switchbacks climb and descend. */
  private final double climb;

  private final double descent;
  private final boolean zigzags;

  /** -1 if each step is taken backwards, else 1. */
  private final double sense;

  /** Where switchbacks start to pay by themselves: going up, going down, and doing both. */
  private record Critical(double up, double down, double bothWays) {
    static final Critical NEVER = new Critical(INFINITY, INFINITY, INFINITY);

    static Critical of(DoubleUnaryOperator pace) {
      return new Critical(
          Paces.criticalGradient(pace),
          Paces.criticalGradient(s -> pace.applyAsDouble(-s)),
          Paces.criticalGradient(s -> pace.applyAsDouble(s) + pace.applyAsDouble(-s)));
    }

    double climb(Direction direction) {
      return switch (direction) {
        case FROM -> up;
        case TO -> down;
        case BOTH_WAYS -> bothWays;
      };
    }

    double descent(Direction direction) {
      return new Critical(down, up, bothWays).climb(direction);
    }
  }

  private CostModel(
      Law law,
      Critical critical,
      boolean weighs,
      double mass,
      double maxGradient,
      Direction direction) {
    this.law = law;
    this.critical = critical;
    this.weighs = weighs;
    this.mass = mass;
    this.maxGradient = maxGradient;
    this.direction = direction;
    this.climb = MARGIN * Math.min(maxGradient, critical.climb(direction));
    this.descent = MARGIN * Math.min(maxGradient, critical.descent(direction));
    this.zigzags = Math.min(climb, descent) < INFINITY;
    this.sense = direction == Direction.TO ? -1 : 1;
  }

  private static CostModel of(Law law, Critical critical, boolean weighs) {
    return new CostModel(law, critical, weighs, 1, INFINITY, Direction.FROM);
  }

  /** Joules of the whole force that holds speed and heading. Friction is the coefficient μ. */
  public static CostModel force() {
    return of(Law.FORCE, Critical.NEVER, true);
  }

  /** Joules spent pushing: braking is free. Friction is the coefficient μ. */
  public static CostModel work() {
    return of(Law.WORK, Critical.NEVER, true);
  }

  /** Metres over the surface, times the friction. */
  public static CostModel length() {
    return of(Law.LENGTH, Critical.NEVER, false);
  }

  /** Seconds at Tobler's walking speed, times the friction. */
  public static CostModel hiking() {
    return ofPace(Paces::tobler);
  }

  /** Seconds by the rule of Naismith and Langmuir, times the friction. */
  public static CostModel naismith() {
    return ofPace(Paces::naismith);
  }

  /** Joules that a walker burns, after Minetti, times the friction. */
  public static CostModel energy() {
    return of(Law.ofPace(Paces::minetti), Critical.of(Paces::minetti), true);
  }

  /**
   * A model of your own. Switchbacks are found and drawn for you.
   *
   * @param pace the cost of one horizontal metre at a gradient (rise over run, uphill positive),
   *     which the friction multiplies. It must be positive, and convex up to the gradients at which
   *     a metre of height comes cheapest.
   */
  public static CostModel ofPace(DoubleUnaryOperator pace) {
    return of(Law.ofPace(pace), Critical.of(pace), false);
  }

  /** This model for a traveller of so many kilograms. Only costs in joules depend on it. */
  public CostModel withMass(double kilograms) {
    if (!(kilograms > 0 && kilograms < INFINITY)) {
      throw new BadInputException("mass: " + kilograms + " is no mass. Give kilograms above 0.");
    }
    return new CostModel(law, critical, weighs, weighs ? kilograms : 1, maxGradient, direction);
  }

  /** This model with no climb or descent steeper than so many degrees along the path. */
  public CostModel withMaxSlope(double degrees) {
    if (!(degrees > 0 && degrees <= 90)) {
      throw new BadInputException(
          "maxSlope: " + degrees + " is out of range. Give degrees above 0, up to 90.");
    }
    double gradient = degrees == 90 ? INFINITY : Math.tan(Math.toRadians(degrees));
    return new CostModel(law, critical, weighs, mass, gradient, direction);
  }

  /** Whether cost is plain distance times friction, so that cheapest paths are geodesics. */
  @Internal
  public boolean isLength() {
    return law == Law.LENGTH && maxGradient == INFINITY;
  }

  /** Whether cost has creases against heading, which a search needs denser nodes to follow. */
  @Internal
  public boolean isCreased() {
    return zigzags || (law != Law.FORCE && law != Law.LENGTH);
  }

  /** This model with each step taken backwards, or there and back. */
  CostModel travelling(Direction way) {
    Direction combined = direction;
    if (way == Direction.BOTH_WAYS || direction == Direction.FROM) {
      combined = way;
    } else if (way == Direction.TO && direction == Direction.TO) {
      combined = Direction.FROM;
    }
    return new CostModel(law, critical, weighs, mass, maxGradient, combined);
  }

  /** Newtons, negative if steps are taken backwards. 0 unless cost is one way's force alone. */
  double plainWeight() {
    return law == Law.FORCE && !zigzags && direction != Direction.BOTH_WAYS
        ? sense * mass * Law.G
        : 0;
  }

  double maxGradient() {
    return maxGradient;
  }

  /** The gradient, as a positive number, at which switchbacks make a rise or a fall. */
  double switchbackGradient(double rise) {
    return rise > 0 ? climb : descent;
  }

  /** The cost of a step on a face, in switchbacks if need be: the convex hull of the law. */
  double cheapest(double runSquared, double rise, double friction, double cosSlope) {
    if (zigzags) {
      double gradient = switchbackGradient(rise);
      if (rise * rise > gradient * gradient * runSquared) {
        return inSwitchbacks(runSquared, rise, friction, cosSlope);
      }
    }
    return neverFree(straight(runSquared, rise, friction, cosSlope), runSquared, friction);
  }

  private double inSwitchbacks(double runSquared, double rise, double friction, double cosSlope) {
    // Switchbacks keep the rise and stretch the run.
    double run = rise / switchbackGradient(rise);
    double cost = neverFree(straight(run * run, rise, friction, cosSlope), run * run, friction);
    // Only Naismith's round trip turns cheaper again on very steep ground.
    return direction == Direction.BOTH_WAYS && allows(runSquared, rise)
        ? Math.min(cost, straight(runSquared, rise, friction, cosSlope))
        : cost;
  }

  /** A cost as a search is quoted it. */
  double neverFree(double cost, double runSquared, double friction) {
    double floor = TIE_BREAKER * mass * friction;
    return cost * cost > floor * floor * runSquared ? cost : floor * Math.sqrt(runSquared);
  }

  /** The cost of a step taken as it is, however steep. */
  double straight(double runSquared, double rise, double friction, double cosSlope) {
    double cost = law.cost(runSquared, sense * rise, friction, cosSlope);
    if (direction == Direction.BOTH_WAYS) {
      cost += law.cost(runSquared, -rise, friction, cosSlope);
    }
    return mass * cost;
  }

  /** The cost of a step along a road, however steep. */
  double onRoad(double runSquared, double rise, double friction) {
    double cost = law.onRoad(runSquared, sense * rise, friction);
    if (direction == Direction.BOTH_WAYS) {
      cost += law.onRoad(runSquared, -rise, friction);
    }
    return mass * cost;
  }

  boolean allows(double runSquared, double rise) {
    return !(rise * rise > maxGradient * maxGradient * runSquared);
  }
}
