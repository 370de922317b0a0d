package org.vereda.terrain.geodesic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.vereda.BadInputException;
import org.vereda.Progress;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;

/**
 * One search from some sites, which goes only as far as it is asked to. One thread drives it, and
 * while none does, any number may read it. Of sites that tie, the earlier one wins.
 */
public final class Geodesics {
  private static final int EVENTS_BETWEEN_REPORTS = 1024;
  private static final int BYTES_PER_WINDOW = Windows.ROW * Double.BYTES;
  private static final int BYTES_PER_FACE = 150;

  private final Tin tin;
  private final Unfolding unfolding;
  private final Sources sources;
  private final Windows windows;
  private final WindowFront front;
  private final Backtrack backtrack;

  /** The way back from one position. Its distance is infinite where there is none. */
  public final class Reach {
    private final Backtrack.Step step;

    private Reach(Backtrack.Step step) {
      this.step = step;
    }

    public double distance() {
      return step.distance();
    }

    /** The position of the nearest site in the list of sites, or -1. */
    public int site() {
      return step.isReached() ? sources.site(step.source()) : Tin.NONE;
    }

    /** So many legs of the path at most, ending here. On a site it is one leg of no length. */
    public List<Leg> lastLegs(int most) {
      List<Leg> back = backtrack.follow(step, most);
      return IntStream.range(0, back.size())
          .mapToObj(i -> back.get(back.size() - 1 - i).reversed())
          .toList();
    }
  }

  /** Takes for each site the distance that it starts with, which is not negative. */
  public Geodesics(
      Terrain terrain, List<? extends Footprint> sites, double[] starts, Progress progress) {
    tin = terrain.tin();
    unfolding = new Unfolding(terrain, progress);
    sources = new Sources(tin, sites);
    windows = new Windows(tin.halfEdgeCount(), sources);
    front = new WindowFront(unfolding, sources, windows);
    backtrack = new Backtrack(unfolding, sources, windows);
    Seeding seeding = new Seeding(unfolding, sources, front);
    for (int site = 0; site < sites.size(); site++) {
      seeding.seed(site, starts[site], sites.get(site), progress);
    }
  }

  /** About how many bytes a search of a whole real terrain takes. Smooth hills take more. */
  public static long bytes(long faces) {
    double windowsPerFace = 21 * Math.pow(faces / 1e5, 0.12);
    return (long) (faces * (BYTES_PER_FACE + BYTES_PER_WINDOW * windowsPerFace));
  }

  /** Makes every distance up to a limit final. Those beyond it stay too long, or infinite. */
  public void spread(double limit, Progress progress) {
    while (isWithin(limit)) {
      advance(EVENTS_BETWEEN_REPORTS, limit, progress);
    }
  }

  /** Spreads until it has the nearest way into a site, or has passed a limit without it. */
  public Optional<Reach> spreadTo(Footprint site, double limit, Progress progress) {
    List<Leg> target = entrances(site);
    while (true) {
      progress.report(sources.settledShare());
      Optional<Reach> nearest = nearest(target).filter(reach -> reach.distance() <= limit);
      double bound = nearest.map(Reach::distance).orElse(limit);
      if (!isWithin(bound)) {
        return nearest;
      }
      advance(EVENTS_BETWEEN_REPORTS + 16 * target.size(), bound, progress);
    }
  }

  /** The nearest way into a site so far. */
  public Optional<Reach> nearest(Footprint site) {
    return nearest(entrances(site));
  }

  /**
   * Where an outline runs through barriers or holes, a polygon may yet be entered at their corners.
   */
  private List<Leg> entrances(Footprint site) {
    List<Leg> entrances = new ArrayList<>(site.legs());
    IntStream.concat(site.legs().stream().mapToInt(Leg::face), Arrays.stream(site.coveredFaces()))
        .flatMap(face -> IntStream.range(0, 3).map(corner -> Tin.halfEdge(face, corner)))
        .filter(edge -> unfolding.exit(edge) == Tin.NONE)
        .mapToObj(edge -> Leg.of(tin, edge).part(0, 0))
        .filter(corner -> site.covers(corner.fromX(), corner.fromY()))
        .forEach(entrances::add);
    return entrances;
  }

  private Optional<Reach> nearest(List<Leg> legs) {
    return legs.stream()
        .map(backtrack::nearest)
        .filter(Backtrack.Step::isReached)
        .min(Comparator.comparingDouble(Backtrack.Step::distance))
        .map(Reach::new);
  }

  private boolean isWithin(double limit) {
    return front.reach() <= limit && front.reach() < Double.POSITIVE_INFINITY;
  }

  private void advance(int events, double limit, Progress progress) {
    for (int event = 0; event < events && isWithin(limit); event++) {
      if (event % EVENTS_BETWEEN_REPORTS == 0) {
        progress.report(sources.settledShare());
        checkMemory();
      }
      front.advance();
    }
  }

  /** How many windows there will be depends on the shape of the ground, so no estimate is safe. */
  private void checkMemory() {
    long heap = Runtime.getRuntime().maxMemory();
    if (BYTES_PER_WINDOW * windows.count() + (long) BYTES_PER_FACE * tin.faceCount() > 0.7 * heap) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "tolerance: exact geodesics on this terrain do not fit in a heap of %,d MB. Crop it,"
                  + " give a tolerance such as 0.001, or give Java a larger heap (-Xmx).",
              heap >> 20));
    }
  }

  public double distance(int vertex) {
    return sources.distance(vertex);
  }

  /** The position of a vertex's nearest site in the list of sites, or -1. */
  public int site(int vertex) {
    return distance(vertex) < Double.POSITIVE_INFINITY ? sources.site(vertex) : Tin.NONE;
  }

  /** Reads a position in a face or on its border. A barrier's border is reached from outside. */
  public Reach at(int face, double x, double y) {
    return new Reach(backtrack.step(unfolding.isOpen(face) ? face : openBeside(face, x, y), x, y));
  }

  private int openBeside(int face, double x, double y) {
    Leg here = Leg.at(face, x, y);
    for (int corner = 0; corner < 3; corner++) {
      int edge = Tin.halfEdge(face, corner);
      int vertex = tin.origin(edge);
      if (sources.backEdge(vertex) != Tin.NONE
          && here.distance(tin.x(vertex), tin.y(vertex)) <= tin.blur()) {
        return Tin.face(sources.backEdge(vertex));
      } else if (unfolding.exit(edge) != Tin.NONE && here.keepsTo(tin, edge, tin.blur())) {
        return Tin.face(unfolding.exit(edge));
      }
    }
    return face;
  }
}
