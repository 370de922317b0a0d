package org.vereda.terrain.cost;

import java.util.Map;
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

  /** Stands in for a friction of 0 in that charge. */
  private static final double FREE_FRICTION = 0.1;

  private final CostFunction function;
  private final Direction direction;
  private final boolean weighs;
  private final double mass;

  /** The steepest gradients allowed. */
  private final Gradients limit;

  /** Where switchbacks start to pay by themselves. */
  private final Gradients critical;

  /** The gradients, both positive, at which switchbacks climb and descend. */
  private final double climb;

  private final double descent;
  private final boolean zigzags;

  /** -1 if each step is taken backwards, else 1. */
  private final double sense;

  /** The kinds of formula, for a solver that has its own code for each. */
  @Internal
  public enum Family {
    FORCE,
    WORK,
    LENGTH,
    /** Friction, times the horizontal run, times any function of the gradient. */
    PACE
  }

  private CostModel(
      CostFunction function,
      Gradients critical,
      boolean weighs,
      double mass,
      Gradients limit,
      Direction direction) {
    this.function = function;
    this.critical = critical;
    this.weighs = weighs;
    this.mass = mass;
    this.limit = limit;
    this.direction = direction;
    this.climb = MARGIN * Math.min(limit.climb(direction), critical.climb(direction));
    this.descent = MARGIN * Math.min(limit.descent(direction), critical.descent(direction));
    this.zigzags = Math.min(climb, descent) < INFINITY;
    this.sense = direction == Direction.TO ? -1 : 1;
  }

  private static CostModel of(CostFunction function, Gradients critical, boolean weighs) {
    return new CostModel(function, critical, weighs, 1, Gradients.ANY, Direction.FROM);
  }

  /** Joules of the whole force that holds speed and heading. Friction is the coefficient μ. */
  public static CostModel force() {
    return of(CostFunction.FORCE, Gradients.ANY, true);
  }

  /** Joules spent pushing: braking is free. Friction is the coefficient μ. */
  public static CostModel work() {
    return of(CostFunction.WORK, Gradients.ANY, true);
  }

  /** Metres over the surface, times the friction. */
  public static CostModel length() {
    return of(CostFunction.LENGTH, Gradients.ANY, false);
  }

  /** Seconds at Tobler's walking speed, times the friction. */
  public static CostModel hiking() {
    return ofPace(WalkingCosts::tobler);
  }

  /** Seconds by the rule of Naismith and Langmuir, times the friction. */
  public static CostModel naismith() {
    return ofPace(WalkingCosts::naismith);
  }

  /** Joules that a walker burns, after Minetti, times the friction. */
  public static CostModel energy() {
    return of(
        CostFunction.ofPace(WalkingCosts::minetti),
        Gradients.critical(WalkingCosts::minetti),
        true);
  }

  /**
   * A model of your own. Switchbacks are found and drawn for you.
   *
   * @param pace the cost of one horizontal metre at a gradient (rise over run, uphill positive),
   *     which the friction multiplies. It must be positive, and convex up to the gradients at which
   *     a metre of height comes cheapest.
   */
  public static CostModel ofPace(DoubleUnaryOperator pace) {
    return of(CostFunction.ofPace(pace), Gradients.critical(pace), false);
  }

  /**
   * A model from a table of the cost of one horizontal metre by gradient. Cost is straight between
   * the entries, and no path is steeper than the first or the last.
   *
   * @throws BadInputException if an entry costs more than a zigzag between its neighbours
   */
  public static CostModel ofPaceTable(Map<Double, Double> costByGradient) {
    PaceTable table = new PaceTable(costByGradient);
    return new CostModel(table, table.critical(), false, 1, table.domain(), Direction.FROM);
  }

  /** This model for a traveller of so many kilograms. Only costs in joules depend on it. */
  public CostModel withMass(double kilograms) {
    if (!(kilograms > 0 && kilograms < INFINITY)) {
      throw new BadInputException("mass: " + kilograms + " is no mass. Give kilograms above 0.");
    }
    return new CostModel(function, critical, weighs, weighs ? kilograms : 1, limit, direction);
  }

  /** This model with no climb or descent steeper than so many degrees along the path. */
  public CostModel withMaxSlope(double degrees) {
    if (!(degrees > 0 && degrees <= 90)) {
      throw new BadInputException(
          "maxSlope: " + degrees + " is out of range. Give degrees above 0, up to 90.");
    }
    double gradient = degrees == 90 ? INFINITY : Math.tan(Math.toRadians(degrees));
    return new CostModel(
        function, critical, weighs, mass, function.domain().atMost(gradient), direction);
  }

  /** Whether cost is plain distance times friction, so that cheapest paths are geodesics. */
  @Internal
  public boolean isLength() {
    return function == CostFunction.LENGTH && !zigzags;
  }

  /** Whether cost has creases against heading, which a search needs denser nodes to follow. */
  @Internal
  public boolean isCreased() {
    return zigzags || (function != CostFunction.FORCE && function != CostFunction.LENGTH);
  }

  /** Whether no two steps on a face cost less than their sum. A round trip on foot may. */
  @Internal
  public boolean isConvex() {
    return direction != Direction.BOTH_WAYS || family() != Family.PACE;
  }

  /**
   * Whether a wavefront may bend the cost between two nodes. Under a limit on slope it may not: the
   * cost of the climb alone is straight along an edge, and only a straight line never dips below
   * it.
   */
  @Internal
  public boolean allowsBends() {
    return limit.bothWays() == INFINITY;
  }

  /** This model with each step taken backwards, or there and back. */
  @Internal
  public CostModel travelling(Direction way) {
    Direction combined = direction;
    if (way == Direction.BOTH_WAYS || direction == Direction.FROM) {
      combined = way;
    } else if (way == Direction.TO && direction == Direction.TO) {
      combined = Direction.FROM;
    }
    return new CostModel(function, critical, weighs, mass, limit, combined);
  }

  /** The model for ground that is {@linkplain Friction#ofSpeed driven}: slope only limits it. */
  @Internal
  public CostModel driving() {
    return new CostModel(CostFunction.DRIVING, Gradients.ANY, false, 1, limit, direction);
  }

  @Internal
  public Family family() {
    if (function == CostFunction.FORCE) {
      return Family.FORCE;
    }
    return function == CostFunction.WORK
        ? Family.WORK
        : function == CostFunction.LENGTH ? Family.LENGTH : Family.PACE;
  }

  @Internal
  public Direction direction() {
    return direction;
  }

  /** Newtons. */
  @Internal
  public double weight() {
    return mass * CostFunction.G;
  }

  /** Newtons, negative if steps are taken backwards. 0 unless cost is one way's force alone. */
  double plainWeight() {
    return function == CostFunction.FORCE && !zigzags && direction != Direction.BOTH_WAYS
        ? sense * weight()
        : 0;
  }

  /** The gradient, as a positive number, at which switchbacks make a rise or a fall. */
  @Internal
  public double switchbackGradient(double rise) {
    return rise > 0 ? climb : descent;
  }

  /** The cost of a step on a face, in switchbacks if need be: the convex hull of the law. */
  @Internal
  public double cheapest(double runSquared, double rise, double friction, double cosSlope) {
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
    return direction == Direction.BOTH_WAYS && friction > 0 && allows(runSquared, rise)
        ? Math.min(cost, straight(runSquared, rise, friction, cosSlope))
        : cost;
  }

  /** A cost as a search is quoted it. */
  double neverFree(double cost, double runSquared, double friction) {
    double floor = TIE_BREAKER * mass * (friction > 0 ? friction : FREE_FRICTION);
    return cost * cost > floor * floor * runSquared ? cost : floor * Math.sqrt(runSquared);
  }

  /** The cost of a step taken as it is, however steep. */
  double straight(double runSquared, double rise, double friction, double cosSlope) {
    double cost = function.cost(runSquared, sense * rise, friction, cosSlope);
    if (direction == Direction.BOTH_WAYS) {
      cost += function.cost(runSquared, -rise, friction, cosSlope);
    }
    return mass * cost;
  }

  /** The cost of a step along a road, however steep. */
  double onRoad(double runSquared, double rise, double friction) {
    double cost = function.onRoad(runSquared, sense * rise, friction);
    if (direction == Direction.BOTH_WAYS) {
      cost += function.onRoad(runSquared, -rise, friction);
    }
    return mass * cost;
  }

  boolean allows(double runSquared, double rise) {
    double gradient = rise > 0 ? limit.climb(direction) : limit.descent(direction);
    return !(rise * rise > gradient * gradient * runSquared);
  }
}
