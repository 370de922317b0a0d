package org.vereda.terrain.tiled;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.vereda.planar.collect.DoubleList;

/** One turn of one block: it takes what waits for it, is solved, and says what to pass on. */
final class Visit {
  private final Front front;
  private final BlockState state;
  private final List<Message> inbox;
  private final double horizon;
  private final List<Message> postponed = new ArrayList<>();
  private final List<Message.Post> sent = new ArrayList<>();
  private final Map<Integer, Optional<byte[]>> loaded = new HashMap<>();
  private boolean lowered;

  /**
   * @param horizon a layer that arrives after this waits for a later turn
   */
  Visit(Front front, BlockState state, List<Message> inbox, double horizon) {
    this.front = front;
    this.state = state;
    this.inbox = inbox;
    this.horizon = horizon;
  }

  long id() {
    return state.id;
  }

  boolean lowered() {
    return lowered;
  }

  List<Message> postponed() {
    return postponed;
  }

  List<Message.Post> sent() {
    return sent;
  }

  void run() {
    Block block = front.blocks.get(state.id);
    inbox.sort(Comparator.comparingDouble(Message::key));
    Map<Integer, List<Message>> byLayer = new LinkedHashMap<>();
    inbox.forEach(
        message -> byLayer.computeIfAbsent(message.layer(), key -> new ArrayList<>()).add(message));
    try (Kernels.Lease kernel = front.blocks.kernels().lease()) {
      byLayer.forEach(
          (layer, messages) -> {
            if (messages.get(0).key() > horizon) {
              postponed.addAll(messages);
            } else {
              if (messages.stream().anyMatch(Message.FromFiner.class::isInstance)) {
                new Turn(block, layer).copy(kernel);
              }
              new Turn(block, layer).take(messages, kernel);
            }
          });
    }
  }

  private byte @Nullable [] labels(int layer) {
    return loaded
        .computeIfAbsent(layer, key -> Optional.ofNullable(state.labels(layer)))
        .orElse(null);
  }

  /** The part of a visit that concerns one layer. */
  private final class Turn {
    private final Block block;
    private final int layer;
    private final double rate;
    private final byte @Nullable [] before;
    private final IntToDoubleFunction rest;
    private final Offers offers = new Offers();

    /** For each side, the cost at each port that the block beyond is known to have. */
    private final Map<Side, double[]> shared = new EnumMap<>(Side.class);

    private boolean admitted;

    Turn(Block block, int layer) {
      this.block = block;
      this.layer = layer;
      rate = front.rates[layer];
      before = labels(layer);
      rest = front.bound.rest(state.id, block);
      for (Side side : Side.ALL) {
        int[] nodes = block.seam(side).nodes();
        double[] costs = new double[nodes.length];
        for (int port = 0; port < costs.length; port++) {
          costs[port] = block.cost(before, nodes[port]);
        }
        shared.put(side, costs);
      }
    }

    void copy(Kernels.Lease kernel) {
      keep(
          block.label(
              before,
              Offers.of(block, front.finer().labels(state.id, layer)),
              front.model,
              kernel));
    }

    void take(List<Message> messages, Kernels.Lease kernel) {
      boolean nested = front.finer().holds(state.id, layer);
      for (Message message : messages) {
        if (message instanceof Message.FromSeam seam) {
          take(seam);
        } else if (message instanceof Message.FromSite site && !nested) {
          take(site.seed());
        }
      }
      if (admitted && nested) {
        // Only what comes back in is solved here. The rest would undercut the finer solution at its
        // ridges.
        byte[] inwards = block.solve(null, offers, front.model, kernel).labels();
        keep(block.label(before, Offers.of(block, inwards), front.model, kernel));
      } else if (admitted) {

        keep(block.solve(before, offers, front.model, kernel));
      }
    }

    private void keep(Block.Solved solved) {
      state.put(layer, solved.labels());
      loaded.put(layer, Optional.of(solved.labels()));
      lowered = true;
      for (Side side : Side.ALL) {
        for (Crossing crossing : Crossing.from(side, block.hasGaps())) {
          long to = front.blocks.lattice().neighbour(state.id, crossing.east(), crossing.south());
          if (to >= 0 && front.bound.allows(to)) {
            send(to, side, crossing, solved);
          }
        }
      }
    }

    private void take(Seed seed) {
      Optional<SeedWindow.Reader> window = seed.covered() ? Optional.empty() : front.read(seed);
      Envelope box = front.blocks.sampler().surroundings(front.blocks.lattice(), seed.window());
      int first = offers.size();
      for (int node = 0; node < block.nodeLimit(); node++) {
        if (box.contains(block.x(node), block.y(node)) && block.isOpen(node)) {
          if (window.isPresent()) {
            window.get().offer(block, node, offers);
          } else if (seed.covered()) {
            offers.add(node, seed.start(), 0);
          }
        }
      }
      for (int i = first; i < offers.size(); i++) {
        admitted |= offers.costs.get(i) < block.cost(before, offers.nodes.get(i));
      }
    }

    private void take(Message.FromSeam message) {
      Seam seam = block.seam(message.side());
      double[] known = requireNonNull(shared.get(message.side()));
      double[] ports = message.ports();
      double tolerance = front.blocks.tolerance();
      for (int at = 0; at < ports.length; at += Message.FromSeam.PORT) {
        int port = seam.find(ports[at], (int) ports[at + 1], tolerance);
        double cost = ports[at + 2];
        if (port >= 0 && cost < known[port]) {
          int node = seam.nodes()[port];
          offers.add(node, cost, ports[at + 3] * (block.edgeX(node) + block.edgeY(node)));
          admitted =
              admitted
                  || (cost + message.threshold() < known[port]
                      && block.isOpen(node)
                      && mayMatter(node, cost));
          known[port] = cost;
        }
      }
    }

    /** The best crossing may lie between two ports, so each gets the benefit of some slack. */
    private boolean mayMatter(int node, double cost) {
      double toPay = rest.applyAsDouble(node);
      return matters(node, cost, toPay)
          || (toPay < Double.POSITIVE_INFINITY
              && matters(node, cost - block.slack(node, front.model), toPay));
    }

    /** A site with a higher rate may lose further on, so it stops no other. */
    private boolean matters(int node, double cost, double toPay) {
      int beaten = 0;
      for (int other : state.layers) {
        double otherRate = front.rates[other];
        if (other != layer
            && otherRate <= rate
            && otherRate * block.cost(labels(other), node) < rate * cost) {
          beaten++;
        }
      }
      return beaten < front.depth && rate * cost + toPay <= front.bound.limit();
    }

    private void send(long to, Side side, Crossing crossing, Block.Solved solved) {
      Seam seam = block.seam(side);
      double[] known = requireNonNull(shared.get(side));
      double tolerance = front.blocks.tolerance();
      DoubleList ports = new DoubleList(Message.FromSeam.PORT * seam.size());
      double key = Double.POSITIVE_INFINITY;
      for (int port = 0; port < seam.size(); port++) {
        int node = seam.nodes()[port];
        double cost = block.cost(solved.labels(), node);
        if (cost < known[port] && crossing.holds(seam.positions()[port], tolerance)) {
          ports.add(seam.positions()[port] + crossing.shift());
          ports.add(seam.keys()[port]);
          ports.add(cost);
          ports.add(
              block.derivative(solved.labels(), node) / (block.edgeX(node) + block.edgeY(node)));
          if (cost + solved.threshold() < known[port]) {
            key = Math.min(key, rate * cost + front.bound.guide(block, node));
          }
        }
      }
      if (key < Double.POSITIVE_INFINITY) {
        sent.add(
            new Message.Post(
                to,
                new Message.FromSeam(
                    layer, key, crossing.arrival(), ports.toArray(), solved.threshold())));
      }
    }
  }
}
