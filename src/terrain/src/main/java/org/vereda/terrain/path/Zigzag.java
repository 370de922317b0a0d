package org.vereda.terrain.path;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.tin.Drape;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;

/**
 * Joins two places at one gradient throughout, with as few turns as it can.
 *
 * <p>Two traverses run backwards from the end, one on each hand, and enclose the start. A third
 * runs forwards, turning only where the open ground ends, until it meets one of them.
 */
final class Zigzag {
  /** Legs that end this share of their length short of each other still meet. */
  private static final double REACH = 1e-9;

  private static final int MOST_TURNS = 5000;

  private final Tin tin;
  private final Leg start;
  private final double sense;
  private final double goal;
  private final Traverse forwards;
  private final List<Leg> hillOnRight;
  private final List<Leg> hillOnLeft;

  /** Legs at the gradient, how often they turn, and on which hand they end. */
  record Way(List<Leg> legs, int turns, int lastHand) {}

  /** A zigzag between two points, at a gradient whose sign is that of the rise between them. */
  Zigzag(Terrain terrain, Leg start, Leg end, double gradient, IntPredicate isOpen) {
    tin = terrain.tin();
    this.start = start;
    sense = Math.signum(gradient);
    goal = level(end);
    forwards = new Traverse(terrain, gradient, isOpen);
    Traverse backwards = new Traverse(terrain, -gradient, isOpen);
    hillOnRight = approach(backwards, end, -1);
    hillOnLeft = approach(backwards, end, 1);
  }

  /** The way that sets out on one hand, if the ground has room for it. */
  Optional<Way> startingOn(int firstHand) {
    List<Leg> legs = new ArrayList<>();
    Leg last = start;
    int hand = firstHand;
    int turns = 0;
    while (level(last) < goal && turns < MOST_TURNS) {
      Leg next = forwards.after(last, hand);
      if (next == null && !legs.isEmpty()) {
        hand = -hand;
        turns++;
        next = forwards.after(last, hand);
      }
      if (next == null) {
        break;
      }
      if (meet(next, hand > 0 ? hillOnLeft : hillOnRight, legs)) {
        legs.removeIf(Leg::isPoint);
        return Optional.of(new Way(legs, turns + 1, -hand));
      }
      legs.add(next);
      last = next;
    }
    return Optional.empty();
  }

  /** Legs from the end back to the height of the start, or to where they are stopped. */
  private List<Leg> approach(Traverse backwards, Leg end, int hand) {
    List<Leg> legs = new ArrayList<>();
    for (Leg leg = backwards.after(end, hand); leg != null; leg = backwards.after(leg, hand)) {
      legs.add(leg);
      if (level(leg) < level(start)) {
        break;
      }
    }
    return legs;
  }

  /** If a leg meets an approach, adds the rest of the way. */
  private boolean meet(Leg leg, List<Leg> approach, List<Leg> way) {
    for (int i = firstBelow(level(leg), approach); i < approach.size(); i++) {
      Leg other = approach.get(i);
      double apartX = other.fromX() - leg.fromX();
      double apartY = other.fromY() - leg.fromY();
      double cross = leg.dx() * other.dy() - leg.dy() * other.dx();
      double along = (apartX * other.dy() - apartY * other.dx()) / cross;
      double alongOther = (apartX * leg.dy() - apartY * leg.dx()) / cross;
      if (Math.max(Math.abs(along - 0.5), Math.abs(alongOther - 0.5)) <= 0.5 + REACH) {
        Leg part = leg.part(0, Math.max(0, Math.min(along, 1)));
        if (new Drape(tin, tin.blur(), leg.face(), part.toX(), part.toY()).reaches(other.face())) {
          way.add(part);
          way.add(
              new Leg(other.face(), other.fromX(), other.fromY(), part.toX(), part.toY())
                  .reversed());
          for (int rest = i - 1; rest >= 0; rest--) {
            way.add(approach.get(rest).reversed());
          }
          return true;
        }
      }
      if (level(other) < level(leg.reversed())) {
        break;
      }
    }
    return false;
  }

  /** The leg of an approach just before the first that ends below a level. */
  private int firstBelow(double level, List<Leg> approach) {
    int low = 0;
    int high = approach.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (level(approach.get(middle)) < level) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return Math.max(low - 1, 0);
  }

  /** The height at the end of a leg, signed so that it grows along the way. */
  private double level(Leg leg) {
    return sense * tin.height(leg.face(), leg.toX(), leg.toY());
  }
}
