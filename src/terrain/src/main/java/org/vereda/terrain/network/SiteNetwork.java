package org.vereda.terrain.network;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import org.vereda.BadInputException;
import org.vereda.Internal;
import org.vereda.Progress;
import org.vereda.planar.collect.DisjointSets;
import org.vereda.planar.tiles.ParallelStreams;
import org.vereda.terrain.cost.Direction;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.field.BlockField;
import org.vereda.terrain.field.CostDistance;
import org.vereda.terrain.field.FieldQuery;
import org.vereda.terrain.field.MeshField;
import org.vereda.terrain.field.MeshTerrain;
import org.vereda.terrain.field.Ranking;
import org.vereda.terrain.path.PathFinder;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.wavefront.CostField;
import org.vereda.terrain.wavefront.Site;

/** The links among some sites, which are known by their position in the list. Immutable. */
public final class SiteNetwork {
  /** So many links are refined at once. It is fixed, so that the threads change no result. */
  private static final int BATCH = 4;

  private static final Comparator<Link> CHEAPEST_FIRST =
      Comparator.comparingDouble(Link::cost)
          .thenComparingInt(Link::origin)
          .thenComparingInt(Link::destination);

  private final int siteCount;
  private final Refiner refiner;

  /** By their lower bounds. */
  private final List<Contact> contacts;

  /**
   * Finds which sites are neighbours.
   *
   * @param tolerance the share by which a link may cost more than the cheapest, or 0 for geodesics
   */
  public SiteNetwork(
      Terrain terrain, List<Site> sites, Measure measure, double tolerance, Progress progress) {
    this(
        new MeshTerrain(terrain, /* useSpareTime= */ true),
        sites.stream().map(Site::geometry).toList(),
        measure,
        tolerance,
        progress);
  }

  /** The same on any terrain, which must stay open. */
  @Internal
  public SiteNetwork(
      CostDistance terrain,
      List<Geometry> sites,
      Measure measure,
      double tolerance,
      Progress progress) {
    if (!(tolerance >= 0 && tolerance < 1)) {
      throw new BadInputException(
          "tolerance: " + tolerance + " is out of range. Give a share such as 0.001.");
    }
    FieldQuery query =
        new FieldQuery(
            sites.stream().map(FieldQuery.Origin::new).toList(),
            measure == Measure.BOTH_WAYS ? Direction.BOTH_WAYS : Direction.FROM,
            Ranking.NEAREST,
            Double.POSITIVE_INFINITY,
            ranking(tolerance),
            FieldQuery.Purpose.ESTIMATES);
    siteCount = sites.size();
    try (BlockField field = terrain.spread(query, progress.part(0, 0.7))) {
      VoronoiAdjacency dual = new VoronoiAdjacency(field, progress.part(0.7, 1));
      Refiner.Narrowing narrowing = (contact, part) -> terrain;
      // Tiles are read as a search reaches them, but a search on a mesh pays for all of it.
      if (terrain instanceof MeshTerrain whole && field instanceof MeshField mesh) {
        List<Site> placed = List.copyOf(mesh.sites().values());
        narrowing = (contact, part) -> whole.select(dual.ground(mesh, placed, contact, part));
      }
      refiner = new Refiner(terrain, sites, measure, tolerance, narrowing);
      contacts =
          dual.contacts().stream().sorted(Comparator.comparingDouble(refiner::lowerBound)).toList();
    }
  }

  /** About how many bytes a network takes, beside its terrain. */
  @Internal
  public static long bytes(Terrain terrain, int sites, Measure measure, double tolerance) {
    Tin tin = terrain.tin();
    // Each link at work copies the ground of two cells, and for a meeting samples it densely.
    double copies = Math.min(BATCH * 2.0 / sites, 2);
    long search =
        measure == Measure.MEETING
            ? 2 * CostField.bytes(terrain, 1, Math.min(2 * tolerance, 0.5))
            : Math.max(PathFinder.bytes(tin), CostField.bytes(terrain, 2, ranking(tolerance)));
    return CostField.bytes(terrain, 2, ranking(tolerance))
        + 4L * tin.halfEdgeCount()
        + (long) (copies * (40.0 * tin.faceCount() + search));
  }

  /** The highest shortfall of the links that have been found so far. */
  public double shortfall() {
    return refiner.shortfall();
  }

  /** The cheapest link of all, unless no site can reach another. */
  public Optional<Link> closestPair(Progress progress) {
    List<Link> found = new ArrayList<>();
    select(1, (one, other) -> found.isEmpty(), found::add, progress);
    return found.stream().findFirst();
  }

  /** For each site in turn, the link from it to its nearest neighbour, if it can reach any. */
  public List<Optional<Link>> nearestNeighbours(Progress progress) {
    List<Optional<Link>> nearest =
        new ArrayList<>(Collections.nCopies(siteCount, Optional.empty()));
    select(
        0.7 * siteCount,
        (one, other) -> nearest.get(one).isEmpty() || nearest.get(other).isEmpty(),
        link -> {
          for (Link outwards : List.of(link, link.reversed())) {
            nearest.set(
                outwards.origin(), nearest.get(outwards.origin()).or(() -> Optional.of(outwards)));
          }
        },
        progress);
    return nearest;
  }

  /** The cheapest links that join all sites that can reach each other, by Kruskal's rule. */
  public Forest spanningForest(Progress progress) {
    DisjointSets groups = new DisjointSets(siteCount);
    List<Link> links = new ArrayList<>();
    select(
        siteCount - 1,
        (one, other) -> groups.find(one) != groups.find(other),
        link -> {
          groups.join(link.origin(), link.destination());
          links.add(link);
        },
        progress);
    List<Integer> roots =
        IntStream.range(0, siteCount).filter(site -> groups.find(site) == site).boxed().toList();
    return new Forest(List.copyOf(links), roots);
  }

  /**
   * Each two sites whose cells touch, the lower first, in order: the edges of the diagram's dual.
   */
  public List<List<Integer>> neighbours() {
    return inOrder().map(contact -> List.of(contact.first(), contact.second())).toList();
  }

  /** The cheapest link between each two {@link #neighbours}: the terrain's Delaunay graph. */
  public List<Link> delaunay(Progress progress) {
    List<Contact> all = inOrder().toList();
    List<Link> links = new ArrayList<>();
    for (int first = 0; first < all.size(); first += BATCH) {
      Progress step = progress.part((double) first / all.size(), (double) first / all.size());
      links.addAll(
          ParallelStreams.over(all.subList(first, Math.min(first + BATCH, all.size())), step)
              .flatMap(contact -> refiner.anywhere(contact, step).stream())
              .toList());
    }
    return links;
  }

  private Stream<Contact> inOrder() {
    return contacts.stream()
        .sorted(Comparator.comparingInt(Contact::first).thenComparingInt(Contact::second));
  }

  /**
   * The links that join the sites, tree by tree.
   *
   * @param links cheapest first
   * @param roots the first site of each tree: just one, if all sites can reach each other
   */
  public record Forest(List<Link> links, List<Integer> roots) {}

  private interface Wish {
    /** Whether a link between two sites is of use. Once false, it stays so. */
    boolean includes(int one, int other);
  }

  /**
   * Offers the wanted links in order of true cost, refining a contact only when its turn may come.
   */
  private void select(double expected, Wish wish, Consumer<Link> taker, Progress progress) {
    PriorityQueue<Link> refined = new PriorityQueue<>(CHEAPEST_FIRST);
    int taken = 0;
    int next = 0;
    while (next < contacts.size() || !refined.isEmpty()) {
      double bound =
          next < contacts.size()
              ? refiner.lowerBound(contacts.get(next))
              : Double.POSITIVE_INFINITY;
      if (!refined.isEmpty() && refined.element().cost() <= bound) {
        Link link = refined.remove();
        if (wish.includes(link.origin(), link.destination())) {
          taker.accept(link);
          taken++;
        }
        continue;
      }
      List<Contact> batch = new ArrayList<>();
      for (; next < contacts.size() && batch.size() < BATCH; next++) {
        if (wish.includes(contacts.get(next).first(), contacts.get(next).second())) {
          batch.add(contacts.get(next));
        }
      }
      double done = Math.min(1, taken / Math.max(expected, 1));
      Progress step = progress.part(done, Math.min(1, done + 0.5 / Math.max(expected, 1)));
      refined.addAll(
          ParallelStreams.over(batch, step)
              .flatMap(contact -> refiner.withinCells(contact, step).stream())
              .toList());
    }
  }

  /** The tolerance of the field that ranks the contacts. Exact links need the terrain checked. */
  private static double ranking(double tolerance) {
    return tolerance == 0 ? 0 : CostField.DEFAULT_TOLERANCE;
  }
}
