package org.vereda.terrain.wavefront;

import org.vereda.terrain.cost.Friction;
import org.vereda.terrain.cost.Gauge;
import org.vereda.terrain.tin.Tin;

/** Carries the front from a node that has just been settled across the faces around it. */
final class Sweeper {
  private final Wavefront front;
  private final Stripes.Stripe stripe;
  private final Tin tin;
  private final Nodes nodes;
  private final Labels labels;
  private final Friction friction;
  private final Gauge gauge;
  private final Ring ring;
  private final Stretch stretch;

  /** For each place on the ring, the cost of coming straight from the node; NaN until needed. */
  private final double[] direct;

  private int source;

  Sweeper(Wavefront front, Stripes.Stripe stripe) {
    this.front = front;
    this.stripe = stripe;
    nodes = front.nodes();
    tin = nodes.tin();
    labels = front.labels();
    friction = front.terrain().friction();
    gauge = new Gauge(front.terrain());
    ring = new Ring(nodes);
    stretch = new Stretch(gauge);
    direct = new double[nodes.largestRing()];
  }

  void sweepFrom(int node) {
    source = labels.source(node);
    if (nodes.isVertex(node)) {
      int first = tin.leaving(node);
      int halfEdge = first;
      do {
        ring.load(Tin.face(halfEdge));
        sweep(ring.corner(halfEdge % 3));
        halfEdge = tin.nextAround(halfEdge);
      } while (halfEdge != first);
    } else {
      sweepBeside(nodes.owner(node), node);
      sweepBeside(tin.twin(nodes.owner(node)), node);
    }
  }

  /** Labels the nodes of a face from the sources inside it. */
  void sow(int face, Seeds seeds, Arrival arrival) {
    ring.load(face);
    for (int place = 0; place < ring.size(); place++) {
      arrival.clear();
      seeds.offer(gauge, face, ring.x(place), ring.y(place), arrival);
      if (arrival.exists()) {
        source = arrival.source;
        gauge.on(face);
        offer(place, arrival.cost, arrival.fromX, arrival.fromY);
      }
    }
  }

  private void sweepBeside(int halfEdge, int node) {
    if (halfEdge != Tin.NONE) {
      ring.load(Tin.face(halfEdge));
      sweep(ring.place(halfEdge % 3, node));
    }
  }

  private void sweep(int from) {
    if (!front.matters(ring, from)) {
      return;
    }
    int before = ring.before(from);
    gauge.on(ring.face());
    if (friction.hasRoads()) {
      followRoad(from, from, from + 1 == ring.size() ? 0 : from + 1);
      followRoad(from, before, before);
    }
    if (!gauge.isBarrier()) {
      sweepFromNode(from, before);
      sweepFromStretch(from, from, from + 1);
      sweepFromStretch(from, before, before);
    }
  }

  private void followRoad(int from, int along, int to) {
    double step =
        gauge.roadCost(ring.halfEdge(along), ring.x(to) - ring.x(from), ring.y(to) - ring.y(from));
    double cost = labels.cost(ring.node(from)) + step;
    if (step < Double.POSITIVE_INFINITY && improves(to, cost)) {
      label(to, cost, step * ring.sense(along) * (along == from ? 1 : -1));
    }
  }

  private void sweepFromNode(int from, int before) {
    double start = labels.cost(ring.node(from));
    double x = ring.x(from);
    double y = ring.y(from);
    int after = from + 1 == ring.size() ? 0 : from + 1;
    int side = ring.side(from);
    int sideBefore = ring.side(before);
    for (int to = 0; to < ring.size(); to++) {
      direct[to] = Double.NaN;
      // Along its own edges the front goes from neighbour to neighbour.
      if (labels.cost(ring.node(to)) > start
          && (to == after || to == before || !(ring.isOn(side, to) || ring.isOn(sideBefore, to)))) {
        direct[to] = start + gauge.cost(ring.x(to) - x, ring.y(to) - y);
        offer(to, direct[to], x, y);
      }
    }
  }

  private void sweepFromStretch(int from, int along, int other) {
    int neighbour = ring.node(other);
    if (!stripe.isSettled(neighbour) || labels.source(neighbour) != source) {
      return;
    }
    double start = labels.cost(ring.node(from));
    double least = Math.min(start, labels.cost(neighbour));
    double saving = Double.NaN;
    int side = ring.side(along);
    int to = ring.corner(side + 1);
    for (int left = ring.size() - (to - ring.corner(side)) - 1; left > 0; left--) {
      to = to + 1 < ring.size() ? to + 1 : to + 1 - ring.size();
      double known = labels.cost(ring.node(to));
      if (known <= least) {
        continue;
      }
      if (Double.isNaN(saving)) {
        stretch.set(ring, labels, along, along != from);
        saving = stretch.greatestSaving();
      }
      if (Double.isNaN(direct[to])) {
        direct[to] = start + gauge.cost(ring.x(to) - ring.x(from), ring.y(to) - ring.y(from));
      }
      if (direct[to] - saving < known) {
        double cost = stretch.reach(ring.x(to), ring.y(to), direct[to], known);
        if (cost < Double.POSITIVE_INFINITY) {
          offer(to, cost, stretch.x(stretch.share()), stretch.y(stretch.share()));
        }
      }
    }
  }

  private void offer(int to, double cost, double fromX, double fromY) {
    if (!improves(to, cost)) {
      return;
    }
    double trend = 0;
    double dx = ring.x(to) - fromX;
    double dy = ring.y(to) - fromY;
    if (labels.hasTrend(ring.node(to)) && !gauge.isBarrier() && (dx != 0 || dy != 0)) {
      double nudgeX = Stretch.NUDGE * (ring.x(to + 1) - ring.x(to));
      double nudgeY = Stretch.NUDGE * (ring.y(to + 1) - ring.y(to));
      trend = (gauge.cost(dx + nudgeX, dy + nudgeY) - gauge.cost(dx, dy)) / Stretch.NUDGE;
    }
    label(to, cost, trend * ring.sense(to));
  }

  private boolean improves(int to, double cost) {
    int node = ring.node(to);
    return Labels.beats(cost, source, labels.cost(node), labels.source(node));
  }

  private void label(int to, double cost, double trend) {
    int node = ring.node(to);
    // A settled node is swept again only if that is worth it, or the ripples would never die.
    if (stripe.isSettled(node)
        && labels.source(node) == source
        && !gauge.isBarrier()
        && labels.cost(node) - cost < front.neglect() * roundTrip(to)) {
      return;
    }
    labels.set(node, cost, source, trend);
    stripe.lower(node, ring.y(to));
  }

  private double roundTrip(int along) {
    double dx = ring.x(along + 1) - ring.x(along);
    double dy = ring.y(along + 1) - ring.y(along);
    return gauge.cost(dx, dy) + gauge.cost(-dx, -dy);
  }
}
