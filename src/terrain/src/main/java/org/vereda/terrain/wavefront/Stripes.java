package org.vereda.terrain.wavefront;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.locationtech.jts.geom.Envelope;
import org.vereda.Progress;
import org.vereda.planar.collect.IntList;
import org.vereda.planar.collect.NodeQueue;
import org.vereda.terrain.tin.Tin;

/**
 * Shares a front among threads, by cutting the map into west-east stripes with a queue each.
 *
 * <p>A stripe is more than two faces tall, so stripes that are not neighbours touch no common node.
 * The even ones advance together, then the odd ones. That needs no lock, and gives the same bits on
 * any number of threads. A stripe that ran ahead of its neighbour is corrected by reopening nodes.
 */
final class Stripes {
  private static final int MOST = 24;

  /** With fewer nodes to a stripe, handing it to a thread costs more than it gains. */
  private static final int FEWEST_NODES = 40_000;

  private final Nodes nodes;
  private final Labels labels;
  private final int[] slots;
  private final Stripe[] stripes;
  private final double south;
  private final double perHeight;
  private final LongAdder settled = new LongAdder();

  Stripes(Wavefront front) {
    nodes = front.nodes();
    labels = front.labels();
    slots = new int[nodes.count()];
    Envelope extent = nodes.tin().extent();
    int fit = (int) (extent.getHeight() / (2.1 * nodes.tallestFace()));
    int count = Math.min(Math.min(MOST, fit), nodes.count() / FEWEST_NODES);
    stripes = new Stripe[count < 4 ? 1 : count];
    south = extent.getMinY();
    perHeight = stripes.length / extent.getHeight();
    Arrays.setAll(stripes, index -> new Stripe(front, index));
  }

  void sow(Seeds seeds) {
    Arrival arrival = new Arrival();
    Tin tin = nodes.tin();
    for (int face = seeds.nextFace(0); face >= 0; face = seeds.nextFace(face + 1)) {
      stripes[index(tin.y(tin.corner(face, 0)))].sweeper.sow(face, seeds, arrival);
    }
  }

  /** The least cost of any node that waits. */
  double leastCost() {
    double least = Double.POSITIVE_INFINITY;
    for (Stripe stripe : stripes) {
      stripe.collect();
      least = Math.min(least, stripe.queue.leastCost());
    }
    return least;
  }

  /** Gives each stripe one turn to settle its nodes up to a cost. */
  void advance(double cost, Progress progress) {
    for (int parity = 0; parity < 2; parity++) {
      List<Stripe> busy = new ArrayList<>();
      for (int index = parity; index < stripes.length; index += 2) {
        stripes[index].collect();
        if (stripes[index].queue.leastCost() <= cost) {
          busy.add(stripes[index]);
        }
      }
      (busy.size() > 1 ? busy.parallelStream() : busy.stream())
          .forEach(stripe -> stripe.advance(cost, progress));
    }
  }

  private int index(double y) {
    return Math.min((int) ((y - south) * perHeight), stripes.length - 1);
  }

  /** The y of a node, by one formula: a ring's may differ in the last bit from face to face. */
  private double y(int node) {
    Tin tin = nodes.tin();
    if (nodes.isVertex(node)) {
      return tin.y(node);
    }
    int owner = nodes.owner(node);
    double share = (node - nodes.first(owner) + 1.0) / (nodes.inside(owner) + 1);
    return tin.y(tin.origin(owner)) + share * (tin.y(tin.target(owner)) - tin.y(tin.origin(owner)));
  }

  /** The part of the front within one stripe. */
  final class Stripe {
    private static final int REPORT_EVERY = 1024;

    private final int index;
    private final NodeQueue queue = new NodeQueue(slots);
    private final Sweeper sweeper;

    // Nodes of the neighbours that this stripe has lowered, until they collect them.
    private final IntList southward = new IntList();
    private final IntList northward = new IntList();

    private int sweeps;

    private Stripe(Wavefront front, int index) {
      this.index = index;
      sweeper = new Sweeper(front, this);
    }

    boolean isSettled(int node) {
      return slots[node] == NodeQueue.SETTLED;
    }

    /** Queues a node whose label has just been lowered. It lies at about this y. */
    void lower(int node, double y) {
      boolean wellInside = Math.abs((y - south) * perHeight - index - 0.5) < 0.499;
      int home = wellInside || stripes.length == 1 ? index : index(y(node));
      if (home == index) {
        queue.lower(node, labels.cost(node));
      } else {
        (home < index ? southward : northward).add(node);
      }
    }

    private void collect() {
      if (index > 0) {
        collect(stripes[index - 1].northward);
      }
      if (index + 1 < stripes.length) {
        collect(stripes[index + 1].southward);
      }
    }

    private void collect(IntList lowered) {
      while (!lowered.isEmpty()) {
        int node = lowered.removeLast();
        queue.lower(node, labels.cost(node));
      }
    }

    private void advance(double cost, Progress progress) {
      while (queue.leastCost() <= cost) {
        sweeper.sweepFrom(queue.settleCheapest());
        if (++sweeps % REPORT_EVERY == 0) {
          settled.add(REPORT_EVERY);
          progress.report(Math.min(1, settled.doubleValue() / nodes.count()));
        }
      }
    }
  }
}
