package org.vereda.terrain.wavefront;

import java.util.Arrays;
import org.vereda.terrain.cost.FaceCost;
import org.vereda.terrain.cost.Friction;
import org.vereda.terrain.cost.Step;
import org.vereda.terrain.tin.Tin;

/** Carries the front from a node that has just been settled across the faces around it. */
final class Relaxer {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /**
   * A gain below this share of the last step does not reopen a node. A free step counts as a short
   * one.
   */
  private static final double REOPEN_THRESHOLD = 0.002;

  /** A gain below this share of a step is not looked for. In switchbacks very many steps tie. */
  private static final double TIE = 2e-4;

  private final Wavefront front;
  private final TileQueues.Tile tile;
  private final Tin tin;
  private final SteinerPoints nodes;
  private final Labels labels;
  private final Friction friction;
  private final FaceCost faceCost;
  private final FaceNodes ring;
  private final boolean isConvex;

  // The intervals on either side of the node.
  private final EdgeInterval forwards;
  private final EdgeInterval backwards;

  // The places that the node may improve, and the straight step to each.
  private final int[] targets;
  private final Step[] steps;
  private int targetCount;

  private int source;
  private boolean withinLimit;

  Relaxer(Wavefront front, TileQueues.Tile tile) {
    this.front = front;
    this.tile = tile;
    nodes = front.nodes();
    tin = nodes.tin();
    labels = front.labels();
    friction = front.terrain().friction();
    faceCost = new FaceCost(front.terrain());
    ring = new FaceNodes(nodes);
    isConvex = front.terrain().model().isConvex();
    forwards = new EdgeInterval(faceCost);
    backwards = new EdgeInterval(faceCost);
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
          sweep(ring.corner(Tin.cornerOf(halfEdge)));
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
  void seed(int face, Seeds seeds, Arrival arrival) {
    ring.load(face);
    for (int place = 0; place < ring.size(); place++) {
      arrival.clear();
      seeds.offer(faceCost, face, ring.x(place), ring.y(place), arrival);
      if (arrival.exists()) {
        source = arrival.source;
        double dx = ring.x(place) - arrival.fromX;
        double dy = ring.y(place) - arrival.fromY;
        if (!faceCost.on(face).isBarrier() && (dx != 0 || dy != 0)) {
          offer(place, arrival.cost, steps[0].price(faceCost, dx, dy), face);
        } else if (improves(place, arrival.cost)) {
          label(place, arrival.cost, Double.NaN, Tin.NONE, 0);
        }
      }
    }
  }

  private void sweepBeside(int halfEdge, int node) {
    if (halfEdge != Tin.NONE && isAhead(halfEdge, node)) {
      ring.load(Tin.face(halfEdge));
      sweep(ring.place(Tin.cornerOf(halfEdge), node));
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
    if (!withinLimit && !front.matters(ring, faceCost)) {
      return;
    }
    int before = ring.before(from);
    source = labels.source(ring.node(from));
    if (friction.hasRoads()) {
      followRoad(from, from, ring.after(from));
      followRoad(from, before, before);
    }
    crossFace(from, before);
    int second = labels.second(ring.node(from));
    if (second >= 0 && (owns(second, from + 1) || owns(second, before))) {
      source = second;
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
    selectTargets(from, partner < start ? partner : start);
    if (targetCount == 0 || faceCost.on(ring.face()).isBarrier()) {
      return;
    }
    if (ahead < INFINITY) {
      forwards.set(ring, labels, from, false, source);
    }
    if (behind < INFINITY) {
      backwards.set(ring, labels, before, true, source);
    }
    price(from, start, ahead < INFINITY, behind < INFINITY);
    for (int i = 0; i < targetCount; i++) {
      int to = targets[i];
      boolean beside = to == before || to == ring.after(from);
      offer(to, start + steps[i].cost(), steps[i], beside ? Tin.NONE : ring.face());
    }
    if (ahead < INFINITY) {
      sweepFromInterval(forwards, ring.side(from), start, ahead);
    }
    if (behind < INFINITY) {
      sweepFromInterval(backwards, ring.side(before), start, behind);
    }
  }

  /** The cost at a neighbouring place if the front can set out from the interval to it. */
  private double partnerCost(int place) {
    int node = ring.node(place);
    return tile.isSettled(node) ? labels.cost(node, source) : INFINITY;
  }

  /** Lists the places that cost more than a floor: only they can gain. */
  private void selectTargets(int from, double floor) {
    int side = ring.side(from);
    int count = 0;
    if (from == ring.corner(side)) {
      for (int place = 0; place < ring.size(); place++) {
        count = place == from ? count : select(place, floor, count);
      }
    } else {
      // Along its own edge the front goes from neighbour to neighbour.
      count = select(from - 1, floor, select(ring.after(from), floor, 0));
      for (int place = side == 2 ? 1 : 0; place < ring.corner(side); place++) {
        count = select(place, floor, count);
      }
      for (int place = ring.corner(side + 1) + 1; place < ring.size(); place++) {
        count = select(place, floor, count);
      }
    }
    targetCount = count;
  }

  private int select(int place, double floor, int count) {
    targets[count] = place;
    return labels.cost(ring.node(place), source) > floor ? count + 1 : count;
  }

  /**
   * Prices the steps to the targets, and drops the targets that cannot gain. Cost is convex, so the
   * gradient of the last step gives a floor for the next, which is close where the two are alike.
   */
  private void price(int from, double start, boolean ahead, boolean behind) {
    int kept = 0;
    double floor = Double.NEGATIVE_INFINITY;
    Step last = steps[0];
    for (int i = 0; i < targetCount; i++) {
      int to = targets[i];
      double dx = ring.x(to) - ring.x(from);
      double dy = ring.y(to) - ring.y(from);
      double step = last.derivative(dx, dy);
      if (!(floor + step + TIE * Math.abs(step) > labels.cost(ring.node(to), source))) {
        last = steps[kept].price(faceCost, dx, dy);
        targets[kept++] = to;
        if (isConvex) {
          double viaAhead = ahead ? forwards.mostGain(last) : 0;
          double viaBehind = behind ? backwards.mostGain(last) : 0;
          floor = start - (viaAhead > viaBehind ? viaAhead : viaBehind);
        }
      }
    }
    targetCount = kept;
  }

  private void followRoad(int from, int along, int to) {
    double dx = ring.x(to) - ring.x(from);
    double dy = ring.y(to) - ring.y(from);
    if (friction.isRoad(ring.halfEdge(along))) {
      double step = faceCost.on(ring.face()).roadCost(ring.halfEdge(along), dx, dy);
      double cost = labels.cost(ring.node(from)) + step;
      if (step < INFINITY && improves(to, cost)) {
        label(to, cost, (along == from ? step : -step) / ring.span(along), Tin.NONE, 0);
      }
    }
  }

  private void sweepFromInterval(EdgeInterval interval, int side, double start, double partner) {
    for (int i = 0; i < targetCount; i++) {
      int to = targets[i];
      double known = labels.cost(ring.node(to), source);
      if (interval.mayBeat(steps[i], known)
          && (known > partner || known > start)
          && !ring.isOn(side, to)) {
        double cost = interval.reach(steps[i], known);
        if (cost < INFINITY) {
          offer(to, cost, interval.step(), ring.face());
        }
      }
    }
  }

  private void offer(int to, double cost, Step step, int crossed) {
    if (improves(to, cost)) {
      double derivative = step.derivative(ring.x(to + 1) - ring.x(to), ring.y(to + 1) - ring.y(to));
      label(to, cost, derivative / ring.span(to), crossed, step.cost());
    } else {
      labels.lose(ring.node(to), cost, source);
    }
  }

  private boolean improves(int to, double cost) {
    int node = ring.node(to);
    return Labels.beats(cost, source, labels.cost(node), labels.source(node));
  }

  private double roundTrip(int along) {
    double dx = ring.x(along + 1) - ring.x(along);
    double dy = ring.y(along + 1) - ring.y(along);
    return faceCost.cost(dx, dy) + faceCost.cost(-dx, -dy);
  }

  private void label(int to, double cost, double derivative, int crossed, double step) {
    int node = ring.node(to);
    // A settled node is swept again only if that is worth it, or the ripples would never die.
    if (tile.isSettled(node)
        && labels.source(node) == source
        && step > 0
        && labels.cost(node) - cost < REOPEN_THRESHOLD * Math.max(step, roundTrip(to) / 10)) {
      return;
    }
    labels.set(node, cost, source, derivative);
    tile.lower(node, crossed, ring.x(to), ring.y(to));
  }
}
