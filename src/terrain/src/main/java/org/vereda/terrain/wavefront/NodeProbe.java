package org.vereda.terrain.wavefront;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vereda.Internal;
import org.vereda.terrain.cost.FaceCost;
import org.vereda.terrain.cost.Step;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;

/**
 * Reads a wavefront anywhere, by trying every last step from the nodes, intervals and sources of
 * the faces at that position. Each thread needs its own.
 */
@Internal
public final class NodeProbe implements Probe {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** A way back that passes this near a node, as a share of the interval, goes through it. */
  private static final double SNAP = 0.005;

  private final Tin tin;
  private final double spacing;
  private final Labels labels;
  private final Seeds seeds;
  private final FaceCost faceCost;
  private final FaceNodes ring;
  private final EdgeInterval interval;
  private final Arrival arrival = new Arrival();

  private final Step direct = new Step();

  private int face;
  private double x;
  private double y;
  private int winner = Tin.NONE;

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
    faceCost = new FaceCost(front.terrain());
    ring = new FaceNodes(front.nodes());
    interval = new EdgeInterval(faceCost);
  }

  @Override
  public double at(int inFace, double atX, double atY) {
    face = inFace;
    x = atX;
    y = atY;
    descending = false;
    search();
    winner = arrival.exists() ? arrival.source : Tin.NONE;
    return arrival.cost;
  }

  @Override
  public int source() {
    return winner;
  }

  @Override
  public WayBack.@Nullable Hop lastStep() {
    return back(Leg.at(face, x, y), new WayBack(), Tin.NONE);
  }

  @Override
  public List<Leg> trail() {
    List<Leg> legs = new ArrayList<>();
    WayBack way = new WayBack();
    Leg place = Leg.at(face, x, y);
    for (int crossed = Tin.NONE; ; crossed = place.face()) {
      WayBack.Hop hop = back(place, way, crossed);
      if (hop == null) {
        throw new IllegalStateException("No way back from " + place);
      }
      legs.add(hop.leg());
      if (hop.isFromSource()) {
        Collections.reverse(legs);
        return legs;
      }
      way.take(hop);
      place = hop.leg().part(0, 0);
    }
  }

  @Override
  public double costOf(Site site) {
    Leg best = Leg.at(face, x, y);
    double least = INFINITY;
    for (Leg place : site.placesAlong(spacing / 2)) {
      if (at(place.face(), place.fromX(), place.fromY()) < least) {
        least = arrival.cost;
        best = place;
      }
    }
    return least == INFINITY ? least : at(best.face(), best.toX(), best.toY());
  }

  /**
   * The best true step to a place that a walk back may take, if there is one. The probe stays put.
   *
   * @param crossed the face that the walk has just crossed, and does not turn back into
   */
  public WayBack.@Nullable Hop back(Leg place, WayBack way, int crossed) {
    Leg here = Leg.at(face, x, y);

    moveTo(place);
    descending = true;
    ceiling = way.ceiling();
    mayRise = way.mayRise();
    behind = crossed;
    search();
    WayBack.Hop hop =
        arrival.exists()
            ? new WayBack.Hop(
                new Leg(arrival.face, arrival.fromX, arrival.fromY, x, y),
                arrival.cost,
                arrival.costBefore)
            : null;
    moveTo(here);

    return hop;
  }

  private void moveTo(Leg place) {
    face = place.face();
    x = place.fromX();
    y = place.fromY();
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
        faceCost.on(face);
        return (twin == Tin.NONE || !seeds.liesIn(Tin.face(twin))) && searchAlong(side);
      }
    }
    return false;
  }

  /** Tries the last steps within one face, and returns the set of its sides that lie here. */
  private int searchFace(int inFace) {
    seeds.offer(faceCost, inFace, x, y, arrival);
    ring.load(inFace);
    faceCost.on(inFace);
    int sides = 0;
    for (int side = 0; side < 3; side++) {
      if (Math.abs(tin.inset(Tin.halfEdge(inFace, side), x, y)) <= tin.blur()) {
        sides |= 1 << side;
        searchAlong(side);
      }
    }
    if (faceCost.isBarrier()) {
      return sides;
    }
    for (int place = 0; place < ring.size(); place++) {
      double cost = labels.cost(ring.node(place));
      // Cost along an interval stays above its lower end.
      if (cost < INFINITY
          && (cost <= arrival.cost || labels.cost(ring.node(place + 1)) <= arrival.cost)) {
        direct.price(faceCost, x - ring.x(place), y - ring.y(place));
        offerNode(place, cost + direct.cost(), cost < ceiling);
        for (int end = 0; end < 2 && !has(sides, ring.side(place)); end++) {
          if (setInterval(place, end)) {
            searchInterval(labels.source(ring.node(place + end)));
          }
        }
      }
    }
    return sides;
  }

  /**
   * Tries the interval that lies here, on the ground and by road. Returns whether cost could be
   * interpolated along it for the sources of both its ends.
   */
  private boolean searchAlong(int side) {
    int halfEdge = Tin.halfEdge(ring.face(), side);
    int first = ring.corner(side);
    int last = ring.corner(side + 1);
    int within = ring.intervalAt(side, Leg.of(tin, halfEdge).nearest(x, y));
    boolean atStart = isHere(ring.x(within), ring.y(within));
    boolean atEnd = !atStart && isHere(ring.x(within + 1), ring.y(within + 1));
    boolean onNode = atStart || atEnd;
    int below = Math.max(atStart ? within - 1 : within, first);
    for (int place = below; place <= Math.min(within + (atEnd ? 2 : 1), last); place++) {
      double dx = x - ring.x(place);
      double dy = y - ring.y(place);
      double step =
          Math.min(
              faceCost.isBarrier() ? INFINITY : faceCost.cost(dx, dy),
              faceCost.roadCost(halfEdge, dx, dy));
      double cost = labels.cost(ring.node(place));
      offerNode(place, cost + step, onNode ? cost < ceiling : cost <= ceiling);
    }
    if (descending || onNode || faceCost.isBarrier()) {
      return false;
    }
    int place = within;
    double share =
        new Leg(face, ring.x(place), ring.y(place), ring.x(place + 1), ring.y(place + 1))
            .nearest(x, y);
    int sources = labels.source(ring.node(place)) == labels.source(ring.node(place + 1)) ? 1 : 2;
    boolean interpolated = true;
    for (int end = 0; end < sources; end++) {
      if (setInterval(place, end) && !interval.isRidge()) {
        int source = labels.source(ring.node(place + end));
        arrival.offer(interval.cost(share), source, ring.face(), x, y, 0);
      } else {
        interpolated = false;
      }
    }
    return interpolated;
  }

  private void searchInterval(int source) {
    if (!interval.mayBeat(direct, arrival.cost)) {
      return;
    }
    double cost = interval.reach(direct, arrival.cost);
    double share = interval.share();
    double before = interval.cost(share);
    // Asking for a real descent keeps the way back from circling on ground that is free.
    if (cost < INFINITY
        && (!descending
            || (share > SNAP
                && share < 1 - SNAP
                && ring.face() != behind
                && (mayRise || before < ceiling - (cost - before) / 100)))) {
      arrival.offer(cost, source, ring.face(), interval.x(share), interval.y(share), before);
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
   * Turns to an interval for the source of its end 0 or 1, if that has a cost at both. End 1 counts
   * only where a border crosses, and the way back keeps off such intervals.
   */
  private boolean setInterval(int place, int end) {
    int first = ring.node(place);
    int last = ring.node(place + 1);
    int source = labels.source(end == 0 ? first : last);
    boolean crossed = labels.source(first) != labels.source(last);
    if ((crossed ? descending : end == 1)
        || labels.cost(first, source) + labels.cost(last, source) == INFINITY) {
      return false;
    }
    interval.set(ring, labels, place, false, source);
    return true;
  }

  private boolean isHere(double otherX, double otherY) {
    return Math.abs(otherX - x) <= tin.blur() / 4 && Math.abs(otherY - y) <= tin.blur() / 4;
  }

  private static boolean has(int sides, int side) {
    return (sides >> side & 1) != 0;
  }
}
