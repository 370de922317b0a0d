package org.vereda.terrain.geodesic;

import org.vereda.planar.collect.NodeQueue;
import org.vereda.terrain.tin.Tin;

/**
 * The advancing front. Its events are a vertex, which is settled and may start a wave of its own,
 * and a half-edge, whose pending windows cross its face together.
 */
final class WindowFront {
  /** The share of a distance by which a way through a vertex must beat a window to drop it. */
  private static final double CLEARLY = 1e-9;

  private final Tin tin;
  private final Unfolding unfolding;
  private final Sources sources;
  private final Windows windows;
  private final LowerEnvelope envelope;
  private final Bends bends;

  /** Holds half-edges by their own numbers, and vertices after them. */
  private final NodeQueue queue;

  private final Wave wave = new Wave();
  private final Wave unfolded = new Wave();
  private double[] batch = {};
  private double[] crossings = {};

  WindowFront(Unfolding unfolding, Sources sources, Windows windows) {
    this.unfolding = unfolding;
    this.sources = sources;
    this.windows = windows;
    tin = unfolding.tin;
    envelope = new LowerEnvelope(windows, sources);
    bends = new Bends(unfolding, sources, this);
    queue = new NodeQueue(new int[tin.halfEdgeCount() + tin.vertexCount()]);
  }

  /** Every distance up to this one is final. Infinite once the front has died out. */
  double reach() {
    return queue.leastCost();
  }

  void advance() {
    int node = queue.settleCheapest();
    if (node < tin.halfEdgeCount()) {
      cross(node);
    } else {
      settle(node - tin.halfEdgeCount());
    }
  }

  /**
   * Offers a distance to the origin of a half-edge.
   *
   * @param backX with backY, the way back from there, in that half-edge's frame
   */
  void relax(int edge, double distance, int source, double backX, double backY) {
    int vertex = tin.origin(edge);
    if (!sources.isSettled(vertex)
        && sources.beats(distance, source, sources.distance(vertex), vertex)) {
      double angle = Math.atan2(backY, backX);
      // The way back lies within the face, give or take rounding, even at a corner of 180°.
      sources.reach(
          vertex, distance, source, edge, angle < -Math.PI / 2 ? angle + 2 * Math.PI : angle);
      queue.offer(tin.halfEdgeCount() + vertex, distance);
    }
  }

  /**
   * Sends a wave out of a face through a stretch of a half-edge, both in that half-edge's frame.
   */
  void leave(int edge, Wave leaving, double from, double to) {
    int exit = unfolding.exit(edge);
    if (exit != Tin.NONE) {
      double length = unfolding.length(exit);
      envelope.open(exit, length);
      offer(exit, unfolded.unfold(leaving, length, 0, -1, 0), length - to, length - from);
      close(exit);
    }
  }

  private void settle(int vertex) {
    sources.settle(vertex);
    double distance = sources.distance(vertex);
    int edge = sources.backEdge(vertex);
    do {
      if (unfolding.isOpen(Tin.face(edge))) {
        int next = Tin.next(edge);
        int previous = Tin.previous(edge);
        relax(
            next,
            distance + unfolding.length(edge),
            vertex,
            unfolding.apexX(next),
            unfolding.apexY(next));
        relax(previous, distance + unfolding.length(previous), vertex, 1, 0);
      }
      edge = tin.nextAround(edge);
    } while (edge != sources.backEdge(vertex));
    bends.radiate(vertex);
  }

  private void cross(int edge) {
    if (batch.length < windows.on(edge).length) {
      batch = new double[2 * windows.on(edge).length];
      crossings = new double[batch.length];
    }
    int size = windows.takePending(edge, unfolding.length(edge), batch);
    if (size > 0) {
      reachApex(edge, size);
      crossTo(edge, size, true);
      crossTo(edge, size, false);
    }
  }

  /** Also notes, for each window, where the ray to the apex crosses the edge. */
  private void reachApex(int edge, int size) {
    double apexX = unfolding.apexX(edge);
    double apexY = unfolding.apexY(edge);
    double least = Double.POSITIVE_INFINITY;
    double graze = Windows.GRAZE * unfolding.length(edge);
    int source = Tin.NONE;
    int best = 0;
    for (int at = 0; at < size; at += Windows.ROW) {
      crossings[at] = windows.read(batch, at, wave).crossing(apexX, apexY);
      // Bent at the window's end it is still a path, so no vertex slips between two windows.
      double position = Wave.clamp(crossings[at], Windows.from(batch, at), Windows.to(batch, at));
      double distance = wave.via(position, apexX, apexY);
      // A path through an end of the edge is that vertex's to offer, for it may bend there.
      if (position > graze
          && position < unfolding.length(edge) - graze
          && sources.beats(distance, wave.source, least, source)) {
        least = distance;
        source = wave.source;
        best = at;
      }
    }
    int back = Tin.previous(edge);
    double side = unfolding.length(back);
    unfolded.unfold(windows.read(batch, best, wave), apexX, apexY, -apexX / side, -apexY / side);
    relax(back, least, wave.source, unfolded.x, unfolded.y);
  }

  /** Carries over the rays that pass on one side of the apex. Their order stays the same. */
  private void crossTo(int edge, int size, boolean left) {
    int exit = unfolding.exit(left ? Tin.previous(edge) : Tin.next(edge));
    if (exit == Tin.NONE) {
      return;
    }
    double length = unfolding.length(exit);
    double originX = left ? 0 : unfolding.apexX(edge);
    double originY = left ? 0 : unfolding.apexY(edge);
    double cosine = (left ? unfolding.apexX(edge) : unfolding.length(edge) - originX) / length;
    double sine = (left ? unfolding.apexY(edge) : -originY) / length;
    boolean opened = false;
    for (int at = 0; at < size; at += Windows.ROW) {
      double from = Windows.from(batch, at);
      double to = Windows.to(batch, at);
      if (left ? from >= crossings[at] : to <= crossings[at]) {
        continue;
      }
      if (!opened) {
        envelope.open(exit, length);
        opened = true;
      }
      unfolded.unfold(windows.read(batch, at, wave), originX, originY, cosine, sine);
      double start =
          !left && from <= crossings[at] ? 0 : hit(from - originX, -originY, cosine, sine);
      double end = left && to >= crossings[at] ? length : hit(to - originX, -originY, cosine, sine);
      offer(exit, unfolded, start, end);
    }
    if (opened) {
      close(exit);
    }
  }

  /** Where the unfolded wave's ray through a point, given before the turn, meets the new edge. */
  private double hit(double x, double y, double cosine, double sine) {
    return unfolded.crossing(x * cosine + y * sine, y * cosine - x * sine);
  }

  private void offer(int edge, Wave offered, double start, double end) {
    double length = unfolding.length(edge);
    double from = Wave.clamp(start, 0, length);
    double to = Wave.clamp(end, 0, length);
    // A ray along the edge enters no face, and its ends reach each other as vertices.
    if (to <= from || offered.y >= -1e-14 * Math.abs(offered.x)) {
      return;
    }
    // Xin and Wang's filter. It stops the waves that meet others head on.
    if (offered.at(to) * (1 - CLEARLY) <= sources.distance(tin.origin(edge)) + to
        && offered.at(from) * (1 - CLEARLY) <= sources.distance(tin.target(edge)) + length - from) {
      envelope.insert(offered, from, to);
    }
  }

  private void close(int edge) {
    double soonest = envelope.close();
    if (soonest < Double.POSITIVE_INFINITY) {
      queue.offer(edge, soonest);
    }
  }
}
