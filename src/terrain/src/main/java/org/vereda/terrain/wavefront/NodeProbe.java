package org.vereda.terrain.wavefront;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.vereda.terrain.cost.Gauge;
import org.vereda.terrain.cost.Step;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;

/**
 * Reads a wavefront anywhere, by trying every last step from the nodes, stretches and sources of
 * the faces at that position. Each thread needs its own.
 */
final class NodeProbe implements Probe {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** A way back that passes this near a node, as a share of the stretch, goes through it. */
  private static final double SNAP = 0.005;

  /** A line is tried at no more places than this in one face. */
  private static final int MOST_PARTS = 64;

  private static final int FREE_STEPS = 6;

  private final Tin tin;
  private final double spacing;
  private final Labels labels;
  private final Seeds seeds;
  private final Gauge gauge;
  private final Ring ring;
  private final Stretch stretch;
  private final Arrival arrival = new Arrival();

  private final Step direct = new Step();

  private int face;
  private double x;
  private double y;

  /** Whether a true step is sought, from somewhere cheaper than the ceiling. */
  private boolean descending;

  private double ceiling;
  private boolean mayRise;

  /** The face that the way back has just crossed, and does not turn back into. */
  private int behind;

  NodeProbe(Wavefront front) {
    tin = front.terrain().tin();
    spacing = front.nodes().spacing();
    labels = front.labels();
    seeds = front.seeds();
    gauge = new Gauge(front.terrain());
    ring = new Ring(front.nodes());
    stretch = new Stretch(gauge);
  }

  @Override
  public double at(int inFace, double atX, double atY) {
    face = inFace;
    x = atX;
    y = atY;
    descending = false;
    search();
    return arrival.cost;
  }

  @Override
  public int source() {
    return arrival.exists() ? arrival.source : Tin.NONE;
  }

  @Override
  public Leg lastStep() {
    return descend(1).get(0);
  }

  @Override
  public List<Leg> trail() {
    return descend(Integer.MAX_VALUE);
  }

  @Override
  public double costOf(Site site) {
    Leg best = Leg.at(face, x, y);
    double least = INFINITY;
    for (Leg leg : site.legs()) {
      int parts = (int) Math.min(Math.ceil(2 * leg.length() / spacing), MOST_PARTS);
      for (int part = 0; part <= parts; part++) {
        double share = parts == 0 ? 0 : (double) part / parts;
        if (at(leg.face(), leg.x(share), leg.y(share)) < least) {
          least = arrival.cost;
          best = Leg.at(face, x, y);
        }
      }
    }
    return least == INFINITY ? least : at(best.face(), best.toX(), best.toY());
  }

  /**
   * Walks back. Every node has a cheaper one or a source near it, so insisting on a lower cost at
   * each step ends there. But across a sliver the two interpolations may differ by more than the
   * step, so a few steps in a row are free to rise, once after each new low.
   */
  private List<Leg> descend(int mostSteps) {
    Leg here = Leg.at(face, x, y);
    List<Leg> legs = new ArrayList<>();
    double lowest = INFINITY;
    int sinceLowest = 0;
    ceiling = INFINITY;
    behind = Tin.NONE;
    descending = true;
    do {
      mayRise = sinceLowest < FREE_STEPS;
      search();
      if (!arrival.exists()) {
        throw new IllegalStateException("No way back from (" + x + ", " + y + ")");
      }
      legs.add(new Leg(arrival.face, arrival.fromX, arrival.fromY, x, y));
      behind = arrival.face;
      face = arrival.face;
      x = arrival.fromX;
      y = arrival.fromY;
      ceiling = arrival.costBefore;
      boolean fell = ceiling < lowest - (arrival.cost - ceiling) / 100;
      sinceLowest = fell ? 0 : sinceLowest + 1;
      lowest = fell ? ceiling : lowest;
    } while (!arrival.isFromSource() && legs.size() < mostSteps);
    at(here.face(), here.toX(), here.toY());
    Collections.reverse(legs);
    return legs;
  }

  private void search() {
    arrival.clear();
    for (int corner = 0; corner < 3; corner++) {
      int first = Tin.halfEdge(face, corner);
      if (isHere(tin.x(tin.origin(first)), tin.y(tin.origin(first)))) {
        int halfEdge = first;
        do {
          searchFace(Tin.face(halfEdge));
          halfEdge = tin.nextAround(halfEdge);
        } while (halfEdge != first);
        return;
      }
    }
    if (!descending && readOffEdge()) {
      return;
    }
    int sides = searchFace(face);
    for (int side = 0; side < 3; side++) {
      int twin = tin.twin(Tin.halfEdge(face, side));
      if (has(sides, side) && twin != Tin.NONE) {
        searchFace(Tin.face(twin));
      }
    }
  }

  /** On an edge the front's own interpolation is the answer, unless a source is in a face there. */
  private boolean readOffEdge() {
    for (int side = 0; side < 3 && !seeds.liesIn(face); side++) {
      int halfEdge = Tin.halfEdge(face, side);
      if (Math.abs(tin.inset(halfEdge, x, y)) <= tin.blur()) {
        int twin = tin.twin(halfEdge);
        ring.load(face);
        gauge.on(face);
        return (twin == Tin.NONE || !seeds.liesIn(Tin.face(twin))) && searchAlong(side);
      }
    }
    return false;
  }

  /** Tries the last steps within one face, and returns the set of its sides that lie here. */
  private int searchFace(int inFace) {
    seeds.offer(gauge, inFace, x, y, arrival);
    ring.load(inFace);
    gauge.on(inFace);
    int sides = 0;
    for (int side = 0; side < 3; side++) {
      if (Math.abs(tin.inset(Tin.halfEdge(inFace, side), x, y)) <= tin.blur()) {
        sides |= 1 << side;
        searchAlong(side);
      }
    }
    if (gauge.isBarrier()) {
      return sides;
    }
    for (int place = 0; place < ring.size(); place++) {
      double cost = labels.cost(ring.node(place));
      if (cost < INFINITY) {
        direct.price(gauge, x - ring.x(place), y - ring.y(place));
        offerNode(place, cost + direct.cost(), cost < ceiling);
        for (int end = 0; end < 2 && !has(sides, ring.side(place)); end++) {
          if (setStretch(place, end)) {
            searchStretch(labels.source(ring.node(place + end)));
          }
        }
      }
    }
    return sides;
  }

  /**
   * Tries the stretch that lies here, on the ground and by road. Returns whether cost could be
   * interpolated along it for the sources of both its ends.
   */
  private boolean searchAlong(int side) {
    int halfEdge = Tin.halfEdge(ring.face(), side);
    int count = ring.corner(side + 1) - ring.corner(side);
    double along = Leg.of(tin, halfEdge).nearest(x, y) * count;
    int nearest = (int) Math.round(along);
    boolean onNode =
        isHere(ring.x(ring.corner(side) + nearest), ring.y(ring.corner(side) + nearest));
    int below = onNode ? nearest - 1 : Math.min((int) along, count - 1);
    int above = onNode ? nearest + 1 : below + 1;
    for (int i = Math.max(below, 0); i <= Math.min(above, count); i++) {
      int place = ring.corner(side) + i;
      double dx = x - ring.x(place);
      double dy = y - ring.y(place);
      double step =
          Math.min(
              gauge.isBarrier() ? INFINITY : gauge.cost(dx, dy), gauge.roadCost(halfEdge, dx, dy));
      double cost = labels.cost(ring.node(place));
      offerNode(place, cost + step, onNode ? cost < ceiling : cost <= ceiling);
    }
    if (descending || onNode || gauge.isBarrier()) {
      return false;
    }
    int place = ring.corner(side) + below;
    int sources = labels.source(ring.node(place)) == labels.source(ring.node(place + 1)) ? 1 : 2;
    boolean interpolated = true;
    for (int end = 0; end < sources; end++) {
      if (setStretch(place, end)) {
        int source = labels.source(ring.node(place + end));
        arrival.offer(stretch.cost(along - below), source, ring.face(), x, y, 0);
      } else {
        interpolated = false;
      }
    }
    return interpolated;
  }

  private void searchStretch(int source) {
    if (!stretch.mayBeat(direct, arrival.cost)) {
      return;
    }
    double cost = stretch.reach(direct, arrival.cost);
    double share = stretch.share();
    double before = stretch.cost(share);
    // Asking for a real descent keeps the way back from circling on ground that is free.
    if (cost < INFINITY
        && (!descending
            || (share > SNAP
                && share < 1 - SNAP
                && ring.face() != behind
                && (mayRise || before < ceiling - (cost - before) / 100)))) {
      arrival.offer(cost, source, ring.face(), stretch.x(share), stretch.y(share), before);
    }
  }

  private void offerNode(int place, double total, boolean belowCeiling) {
    if (!descending || (belowCeiling && !isHere(ring.x(place), ring.y(place)))) {
      int node = ring.node(place);
      arrival.offer(
          total, labels.source(node), ring.face(), ring.x(place), ring.y(place), labels.cost(node));
    }
  }

  /**
   * Turns to a stretch for the source of its end 0 or 1, if that has a cost at both. End 1 counts
   * only where a border crosses, and the way back keeps off such stretches.
   */
  private boolean setStretch(int place, int end) {
    int first = ring.node(place);
    int last = ring.node(place + 1);
    int source = labels.source(end == 0 ? first : last);
    boolean crossed = labels.source(first) != labels.source(last);
    if ((crossed ? descending : end == 1)
        || labels.cost(first, source) + labels.cost(last, source) == INFINITY) {
      return false;
    }
    stretch.set(ring, labels, place, false, source);
    return true;
  }

  private boolean isHere(double otherX, double otherY) {
    return Math.abs(otherX - x) <= tin.blur() / 4 && Math.abs(otherY - y) <= tin.blur() / 4;
  }

  private static boolean has(int sides, int side) {
    return (sides >> side & 1) != 0;
  }
}
