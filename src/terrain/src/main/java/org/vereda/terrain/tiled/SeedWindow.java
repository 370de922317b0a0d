package org.vereda.terrain.tiled;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.vereda.Progress;
import org.vereda.planar.collect.IntList;
import org.vereda.terrain.cost.CostModel;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.store.Cache;
import org.vereda.terrain.tin.Drape;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.wavefront.NodeProbe;
import org.vereda.terrain.wavefront.Site;
import org.vereda.terrain.wavefront.Source;
import org.vereda.terrain.wavefront.SteinerPoints;
import org.vereda.terrain.wavefront.Wavefront;

/** The costs from a site within the window of a {@link Seed}. Any thread may read them. */
final class SeedWindow implements Cache.Sized {
  /** The step, as a share of an edge, over which a derivative is taken. */
  private static final double NUDGE = 1e-3;

  private final @Nullable Wavefront front;
  private final Envelope box;
  private final double tolerance;
  private final long bytes;

  SeedWindow(Seed seed, Blocks blocks, CostModel model) {
    Lattice lattice = blocks.lattice();
    box = blocks.sampler().surroundings(lattice, seed.window());
    tolerance = 4 * blocks.sampler().cover().snapTolerance();
    Optional<Terrain> ground =
        new Mesher(blocks.sampler())
            .window(lattice, seed.window())
            .map(it -> Terrain.of(it.tin(), model, it.friction(), blocks.sampler().scale()));
    Site site = ground.flatMap(terrain -> Site.find(terrain, seed.shape())).orElse(null);
    if (site == null) {
      front = null;
      bytes = 200;
    } else {
      SteinerPoints nodes =
          SteinerPoints.onLattice(
              ground.get().tin(), lattice.width(), lattice.height(), List.of(site));
      front = new Wavefront(ground.get(), nodes, List.of(new Source(site, seed.start())));
      front.spread(Double.POSITIVE_INFINITY, Progress.NONE);
      bytes = 2000 + 90L * nodes.tin().faceCount() + 20L * nodes.count();
    }
  }

  /** The costs of any front on the mesh of a box, to be read in the same way. */
  SeedWindow(Wavefront front, Envelope box, Sampler sampler) {
    this.front = front;
    this.box = box;
    tolerance = 4 * sampler.cover().snapTolerance();
    bytes = 0;
  }

  @Override
  public long bytes() {
    return bytes;
  }

  /** A reader for one thread, unless the site is on no open ground here. */
  Optional<Reader> reader() {
    return Optional.ofNullable(front).map(Reader::new);
  }

  /** Offers a block the costs at those of its nodes that lie here. */
  void offer(Block block, Offers offers) {
    reader()
        .ifPresent(
            reader ->
                IntStream.range(0, block.nodeLimit())
                    .filter(block::isOpen)
                    .forEach(node -> reader.offer(block, node, offers)));
  }

  final class Reader {
    private final Wavefront front;
    private final Tin tin;
    final NodeProbe probe;

    /** The face that was found last, which usually holds the next position too. */
    private int last = Tin.NONE;

    private Reader(Wavefront front) {
      this.front = front;
      tin = front.terrain().tin();
      probe = front.probe();
    }

    Terrain terrain() {
      return front.terrain();
    }

    boolean holds(double x, double y) {
      return box.contains(x, y);
    }

    /**
     * Moves the probe to a position, and returns the cost there, or infinity.
     *
     * @param inside a point near it that is on the same side of any wall
     */
    double at(double x, double y, Leg inside) {
      int face = holds(x, y) ? faceTowards(x, y, inside) : Tin.NONE;
      return face == Tin.NONE ? Double.POSITIVE_INFINITY : probe.at(face, x, y);
    }

    /** Offers the cost at a node of a block. */
    void offer(Block block, int node, Offers offers) {
      double x = block.x(node);
      double y = block.y(node);
      int face =
          !holds(x, y)
              ? Tin.NONE
              : block.inside(node).map(it -> faceTowards(x, y, it)).orElse(Tin.NONE);
      if (face == Tin.NONE) {
        return;
      }
      for (int corner = 0; corner < 3; corner++) {
        int vertex = tin.corner(face, corner);
        if (Math.abs(tin.x(vertex) - x) + Math.abs(tin.y(vertex) - y) <= tin.blur()) {
          offers.add(node, front.cost(vertex), Double.NaN);
          return;
        }
      }
      double cost = probe.at(face, x, y);
      double ahead = probe.at(face, x + NUDGE * block.edgeX(node), y + NUDGE * block.edgeY(node));
      offers.add(
          node, cost, ahead < Double.POSITIVE_INFINITY ? (ahead - cost) / NUDGE : Double.NaN);
    }

    /** The face at a position whose wedge there holds the direction to another. */
    private int faceTowards(double x, double y, Leg other) {
      if (last != Tin.NONE && isWellInside(last, x, y)) {
        return last;
      }
      IntList faces = Drape.facesAt(tin, tolerance, x, y);
      int best = Tin.NONE;
      double deepest = -tin.blur();
      for (int i = 0; i < faces.size(); i++) {
        double depth = Double.MAX_VALUE;
        for (int corner = 0; corner < 3; corner++) {
          int edge = Tin.halfEdge(faces.get(i), corner);
          if (tin.inset(edge, x, y) <= tolerance) {
            depth = Math.min(depth, tin.inset(edge, other.fromX(), other.fromY()));
          }
        }
        if (depth > deepest) {
          deepest = depth;
          best = faces.get(i);
        }
      }
      last = best;
      return best;
    }

    private boolean isWellInside(int face, double x, double y) {
      double least = Double.POSITIVE_INFINITY;
      for (int corner = 0; corner < 3; corner++) {
        least = Math.min(least, tin.inset(Tin.halfEdge(face, corner), x, y));
      }
      return least > 2 * (tolerance + tin.blur());
    }
  }
}
