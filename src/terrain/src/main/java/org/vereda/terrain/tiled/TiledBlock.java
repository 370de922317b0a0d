package org.vereda.terrain.tiled;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.vereda.terrain.field.FieldBlock;
import org.vereda.terrain.field.RankedField;
import org.vereda.terrain.field.Ranker;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.wavefront.Field;
import org.vereda.terrain.wavefront.Probe;
import org.vereda.terrain.wavefront.Site;
import org.vereda.terrain.wavefront.SiteShape;

/** One block of a {@link TiledField}, for one thread. Its mesh is built only if it is asked for. */
final class TiledBlock implements FieldBlock, FieldBlock.NodeCosts {
  /** A site that leads by less than this share may be in a tie along the side of the block. */
  private static final double LEAD = 1e-3;

  /** What rounding makes of equal labels, as a share of the cost and of a step. */
  private static final double NOISE = 1e-5;

  /** The share of the tolerance by which two fronts from one edge drift apart. */
  private static final double DRIFT = 0.25;

  private final TiledField whole;
  private final Front front;
  private final long id;
  private final Block block;
  private final int[] layers;
  private final byte[][] labels;
  private final Ranker.Noise noise;
  private final Ranker ranker;
  private @Nullable Field field;
  private boolean meshed;

  /**
   * The cheapest place on a site, with its cost and label. The cost is infinite if there is none.
   */
  record Place(long block, Leg at, double cost, int label) {}

  TiledBlock(TiledField whole, long id) {
    this.whole = whole;
    this.id = id;
    front = whole.front();
    block = front.blocks.get(id);
    layers = front.layers(id);
    labels = IntStream.of(layers).mapToObj(layer -> front.labels(id, layer)).toArray(byte[][]::new);
    noise =
        new Ranker.Noise(
            whole.overlaps().among(layers)
                ? Math.max(NOISE, DRIFT * whole.query().tolerance())
                : NOISE,
            layers.length > 1 ? NOISE * block.cheapestStep(front.model) : 0);
    ranker = newRanker();
  }

  @Override
  public Optional<Envelope> box() {
    return Optional.of(front.blocks.lattice().box(block.window()));
  }

  @Override
  public Optional<Field> field() {
    if (!meshed) {
      field = block.mesh().map(this::rank).orElse(null);
      meshed = true;
    }
    return Optional.ofNullable(field);
  }

  @Override
  public boolean leadsOn(Leg alongSide) {
    return block.leadsOn(alongSide);
  }

  @Override
  public List<Leg> seeds() {
    return front.seeds(id).stream()
        .filter(seed -> !seed.covered())
        .map(Seed::shape)
        .distinct()
        .flatMap(shape -> field().flatMap(it -> Site.find(it.terrain(), shape)).stream())
        .flatMap(site -> site.legs().stream())
        .map(leg -> leg.part(0.5, 0.5))
        .toList();
  }

  @Override
  public Map<Integer, Site> sites() {
    Map<Integer, Site> sites = new TreeMap<>();
    for (Seed seed : front.seeds(id)) {
      if (!sites.containsKey(seed.layer())) {
        field()
            .flatMap(it -> Site.find(it.terrain(), seed.shape()))
            .ifPresent(site -> sites.put(seed.layer(), site));
      }
    }
    return sites;
  }

  @Override
  public Optional<NodeCosts> nodes() {
    return block instanceof PlainBlock ? Optional.of(this) : Optional.empty();
  }

  @Override
  public int at(double x, double y) {
    return ((PlainBlock) block).nodeAt(x, y);
  }

  @Override
  public double cost(int node) {
    if (block.hasGaps() && !block.isOpen(node)) {
      return Double.POSITIVE_INFINITY;
    }
    return front.rates.length == 1 && layers.length == 1 && front.depth == 1
        ? front.rates[0] * block.cost(labels[0], node)
        : ranker.rank(i -> front.rates[layers[i]] * block.cost(labels[i], node));
  }

  @Override
  public int label(int node) {
    ranker.rank(i -> front.rates[layers[i]] * block.cost(labels[i], node));
    return ranker.label();
  }

  @Override
  public Optional<Uniform> uniform() {
    if (block.hasGaps()
        || !front.seeds(id).stream().allMatch(Seed::covered)
        || cost(0) == Double.POSITIVE_INFINITY) {
      return Optional.empty();
    }
    int label = label(0);
    double lowest = Double.POSITIVE_INFINITY;
    double highest = Double.NEGATIVE_INFINITY;
    for (int node = 0; node < block.nodeLimit(); node++) {
      if (block.isOpen(node)) {
        double cost = cost(node);
        if (cost == Double.POSITIVE_INFINITY
            || (layers.length > 1 && (ranker.label() != label || isClose(node, cost)))) {
          return Optional.empty();
        }
        lowest = cost < lowest ? cost : lowest;
        highest = cost > highest ? cost : highest;
      }
    }
    double margin = front.rates[whole.labels().site(label)] * block.costliestCrossing(front.model);
    return Optional.of(new Uniform(label, lowest, highest, margin));
  }

  /** The cheapest place in this block on a shape. */
  Place cheapestOn(SiteShape shape) {
    Place best = new Place(id, Leg.at(Tin.NONE, 0, 0), Double.POSITIVE_INFINITY, Tin.NONE);
    Site site = field().flatMap(it -> Site.find(it.terrain(), shape)).orElse(null);
    if (site == null) {
      return best;
    }
    Probe probe = field().orElseThrow().probe();
    // A source inside a polygon is nearer than its outline.
    List<Leg> places = new ArrayList<>(site.placesAlong(front.blocks.lattice().width() / 4));
    sites().values().forEach(source -> source.sharedPlace(site).ifPresent(places::add));
    for (Leg place : places) {
      double cost = probe.at(place.face(), place.fromX(), place.fromY());
      best = cost < best.cost ? new Place(id, place, cost, probe.source()) : best;
    }
    return best;
  }

  private boolean isClose(int node, double cost) {
    int near = 0;
    for (int i = 0; i < layers.length; i++) {
      near +=
          Math.abs(front.rates[layers[i]] * block.cost(labels[i], node) - cost)
                  <= LEAD * Math.abs(cost)
              ? 1
              : 0;
    }
    return near > 1;
  }

  private Field rank(BlockMesh mesh) {
    List<RankedField.Layer> fields =
        IntStream.of(layers)
            .mapToObj(
                layer ->
                    new RankedField.Layer(
                        new LayerField(front, id, layer, block, mesh, whole.query().tolerance()),
                        front.rates[layer]))
            .toList();
    return new RankedField(mesh.terrain(front.model.model()), fields, this::newRanker);
  }

  private Ranker newRanker() {
    return new Ranker(whole.query().ranking(), noise, whole.labels(), layers, front.rates.length);
  }
}
