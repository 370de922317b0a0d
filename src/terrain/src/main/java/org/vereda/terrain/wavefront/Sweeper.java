package org.vereda.terrain.wavefront;

import java.util.Arrays;
import org.vereda.terrain.cost.Friction;
import org.vereda.terrain.cost.Gauge;
import org.vereda.terrain.cost.Step;
import org.vereda.terrain.tin.Tin;

/** Carries the front from a node that has just been settled across the faces around it. */
final class Sweeper {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final Wavefront front;
  private final Tiles.Tile tile;
  private final Tin tin;
  private final Nodes nodes;
  private final Labels labels;
  private final Friction friction;
  private final Gauge gauge;
  private final Ring ring;
  private final Stretch stretch;

  // The places that the node may improve, and the straight step to each.
  private final int[] targets;
  private final Step[] steps;
  private int targetCount;

  private int source;
  private boolean withinLimit;

  Sweeper(Wavefront front, Tiles.Tile tile) {
    this.front = front;
    this.tile = tile;
    nodes = front.nodes();
    tin = nodes.tin();
    labels = front.labels();
    friction = front.terrain().friction();
    gauge = new Gauge(front.terrain());
    ring = new Ring(nodes);
    stretch = new Stretch(gauge);
    targets = new int[nodes.largestRing()];
    steps = new Step[targets.length];
    Arrays.setAll(steps, i -> new Step());
  }

  /** Returns false if the node lies beyond the limit, so that some faces may have been left out. */
  boolean sweepFrom(int node) {
    withinLimit = front.isWithinLimit(node);
    if (nodes.isVertex(node)) {
      int first = tin.leaving(node);
      int halfEdge = first;
      do {
        if (isAhead(halfEdge, node)) {
          ring.load(Tin.face(halfEdge));
          sweep(ring.corner(halfEdge % 3));
        }
        halfEdge = tin.nextAround(halfEdge);
      } while (halfEdge != first);
    } else {
      sweepBeside(nodes.owner(node), node);
      sweepBeside(tin.twin(nodes.owner(node)), node);
    }
    return withinLimit;
  }

  /** Labels the nodes of a face from the sources inside it. */
  void sow(int face, Seeds seeds, Arrival arrival) {
    ring.load(face);
    for (int place = 0; place < ring.size(); place++) {
      arrival.clear();
      seeds.offer(gauge, face, ring.x(place), ring.y(place), arrival);
      if (arrival.exists()) {
        source = arrival.source;
        double dx = ring.x(place) - arrival.fromX;
        double dy = ring.y(place) - arrival.fromY;
        if (!gauge.on(face).isBarrier() && (dx != 0 || dy != 0)) {
          offer(place, arrival.cost, steps[0].price(gauge, dx, dy), face);
        } else if (improves(place, arrival.cost)) {
          label(place, arrival.cost, Double.NaN, Tin.NONE);
        }
      }
    }
  }

  private void sweepBeside(int halfEdge, int node) {
    if (halfEdge != Tin.NONE && isAhead(halfEdge, node)) {
      ring.load(Tin.face(halfEdge));
      sweep(ring.place(halfEdge % 3, node));
    }
  }

  /**
   * Cost is convex, so turning back into the face just crossed never pays. Trying it would do harm:
   * to and fro across a sliver, interpolation would smooth every ridge in the costs away.
   */
  private boolean isAhead(int halfEdge, int node) {
    return tile.crossed(node) != Tin.face(halfEdge)
        || friction.isRoad(halfEdge)
        || friction.isRoad(Tin.previous(halfEdge));
  }

  private void sweep(int from) {
    if (!withinLimit && !front.matters(ring)) {
      return;
    }
    int before = ring.before(from);
    source = labels.source(ring.node(from));
    if (friction.hasRoads()) {
      followRoad(from, from, ring.after(from));
      followRoad(from, before, before);
    }
    crossFace(from, before);
    int rival = labels.rival(ring.node(from));
    if (rival >= 0 && (owns(rival, from + 1) || owns(rival, before))) {
      source = rival;
      crossFace(from, before);
    }
  }

  private boolean owns(int owner, int place) {
    return tile.isSettled(ring.node(place)) && labels.source(ring.node(place)) == owner;
  }

  private void crossFace(int from, int before) {
    double start = labels.cost(ring.node(from), source);
    double ahead = partnerCost(from + 1);
    double behind = partnerCost(before);
    double partner = ahead < behind ? ahead : behind;
    aim(from, partner < start ? partner : start);
    if (targetCount == 0 || gauge.on(ring.face()).isBarrier()) {
      return;
    }
    price(from);
    for (int i = 0; i < targetCount; i++) {
      int to = targets[i];
      boolean beside = to == before || to == ring.after(from);
      offer(to, start + steps[i].cost(), steps[i], beside ? Tin.NONE : ring.face());
    }
    if (ahead < INFINITY) {
      sweepFromStretch(from, false, start, ahead);
    }
    if (behind < INFINITY) {
      sweepFromStretch(before, true, start, behind);
    }
  }

  /** The cost at a neighbouring place if the front can set out from the stretch to it. */
  private double partnerCost(int place) {
    int node = ring.node(place);
    return tile.isSettled(node) ? labels.cost(node, source) : INFINITY;
  }

  /** Lists the places that cost more than a floor: only they can gain. */
  private void aim(int from, double floor) {
    int side = ring.side(from);
    int count = 0;
    if (from == ring.corner(side)) {
      for (int place = 0; place < ring.size(); place++) {
        count = place == from ? count : aimAt(place, floor, count);
      }
    } else {
      // Along its own edge the front goes from neighbour to neighbour.
      count = aimAt(from - 1, floor, aimAt(ring.after(from), floor, 0));
      for (int place = side == 2 ? 1 : 0; place < ring.corner(side); place++) {
        count = aimAt(place, floor, count);
      }
      for (int place = ring.corner(side + 1) + 1; place < ring.size(); place++) {
        count = aimAt(place, floor, count);
      }
    }
    targetCount = count;
  }

  private int aimAt(int place, double floor, int count) {
    targets[count] = place;
    return labels.cost(ring.node(place), source) > floor ? count + 1 : count;
  }

  /** Prices all the steps before any is judged, so that the processor can overlap their roots. */
  private void price(int from) {
    for (int i = 0; i < targetCount; i++) {
      steps[i].price(gauge, ring.x(targets[i]) - ring.x(from), ring.y(targets[i]) - ring.y(from));
    }
  }

  private void followRoad(int from, int along, int to) {
    double dx = ring.x(to) - ring.x(from);
    double dy = ring.y(to) - ring.y(from);
    if (friction.isRoad(ring.halfEdge(along))) {
      double step = gauge.on(ring.face()).roadCost(ring.halfEdge(along), dx, dy);
      double cost = labels.cost(ring.node(from)) + step;
      if (step < INFINITY && improves(to, cost)) {
        label(to, cost, step * ring.sense(along) * (along == from ? 1 : -1), Tin.NONE);
      }
    }
  }

  private void sweepFromStretch(int along, boolean backwards, double start, double partner) {
    stretch.set(ring, labels, along, backwards, source);
    int side = ring.side(along);
    for (int i = 0; i < targetCount; i++) {
      int to = targets[i];
      double known = labels.cost(ring.node(to), source);
      if (stretch.mayBeat(steps[i], known)
          && (known > partner || known > start)
          && !ring.isOn(side, to)) {
        double cost = stretch.reach(steps[i], known);
        if (cost < INFINITY) {
          offer(to, cost, stretch.step(), ring.face());
        }
      }
    }
  }

  private void offer(int to, double cost, Step step, int crossed) {
    if (improves(to, cost)) {
      double trend = step.growth(ring.x(to + 1) - ring.x(to), ring.y(to + 1) - ring.y(to));
      label(to, cost, trend * ring.sense(to), crossed);
    } else {
      labels.lose(ring.node(to), cost, source);
    }
  }

  private boolean improves(int to, double cost) {
    int node = ring.node(to);
    return Labels.beats(cost, source, labels.cost(node), labels.source(node));
  }

  private void label(int to, double cost, double trend, int crossed) {
    int node = ring.node(to);
    // A settled node is swept again only if that is worth it, or the ripples would never die.
    if (tile.isSettled(node)
        && labels.source(node) == source
        && !gauge.isBarrier()
        && labels.cost(node) - cost < front.neglect() * roundTrip(to)) {
      return;
    }
    labels.set(node, cost, source, trend);
    tile.lower(node, crossed, ring.x(to), ring.y(to));
  }

  private double roundTrip(int along) {
    double dx = ring.x(along + 1) - ring.x(along);
    double dy = ring.y(along + 1) - ring.y(along);
    return gauge.cost(dx, dy) + gauge.cost(-dx, -dy);
  }
}
