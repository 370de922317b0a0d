package org.vereda.terrain.tracer;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.vereda.Progress;
import org.vereda.terrain.cost.Friction;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.tracer.Cut.Crossing;

/**
 * Follows the borders of a labelling from face to face.
 *
 * <p>It starts from the faces that show a border, and works in rounds. Each patch that is due is
 * judged, and those that fail are quartered. That may reveal crossings on their sides, which makes
 * the neighbours due. So a border that is seen anywhere is followed to its ends. Judging only reads
 * the cuts and quartering only adds to them, so the result does not depend on the threads.
 */
public final class Tracer {
  /** However large its faces, a terrain is looked at in about so many places. */
  private static final int FEWEST_PATCHES = 1024;

  private final Tin tin;
  private final Friction friction;
  private final Labelling labelling;
  private final Map<Integer, List<Leg>> seeds;
  private final double largestArea;
  private final Map<Integer, Cut> edges = new ConcurrentHashMap<>();
  private final BitSet opened = new BitSet();

  private Tracer(Terrain terrain, Labelling labelling) {
    this.tin = terrain.tin();
    this.friction = terrain.friction();
    this.labelling = labelling;
    this.seeds = labelling.seeds().stream().collect(groupingBy(Leg::face));
    this.largestArea = tin.extent().getArea() / FEWEST_PATCHES;
  }

  /** The borders between the regions, and between them and the rim, holes, walls and barriers. */
  public static List<Piece> trace(Terrain terrain, Labelling labelling, Progress progress) {
    Tracer tracer = new Tracer(terrain, labelling);
    List<Patch> patches =
        tracer.refine(tracer.showingBorders(progress.part(0, 0.2)), progress.part(0.2, 1));
    List<Piece> pieces =
        new ArrayList<>(
            patches.parallelStream().flatMap(patch -> patch.pieces().stream()).toList());
    progress.report(1);
    tracer.traceRim(pieces);
    return pieces;
  }

  /**
   * Where the label changes along the roads that have no open ground beside them, as pieces of no
   * length. No region shows these borders.
   */
  public static List<Piece> traceBridges(Terrain terrain, Labelling labelling) {
    Tracer tracer = new Tracer(terrain, labelling);
    List<Piece> pieces = new ArrayList<>();
    for (int halfEdge = 0; halfEdge < tracer.tin.halfEdgeCount(); halfEdge++) {
      if (tracer.isBridge(halfEdge)) {
        for (Crossing at : tracer.cut(halfEdge).crossings()) {
          pieces.add(
              new Piece(Tin.face(halfEdge), at.point(), at.point(), at.before(), at.after()));
        }
      }
    }
    return pieces;
  }

  private boolean isBridge(int halfEdge) {
    return friction.isRoad(halfEdge)
        && friction.isBarrier(Tin.face(halfEdge))
        && openTwin(halfEdge) == Tin.NONE;
  }

  private int[] showingBorders(Progress progress) {
    BitSet seeded = new BitSet();
    seeds.keySet().forEach(seeded::set);
    return Sweep.over(tin.faceCount(), progress)
        .filter(face -> !friction.isBarrier(face))
        .filter(face -> seeded.get(face) || isMixedOrLarge(face) || labelling.mayHide(face))
        .toArray();
  }

  private boolean isMixedOrLarge(int face) {
    int a = tin.corner(face, 0);
    int b = tin.corner(face, 1);
    int c = tin.corner(face, 2);
    double twiceArea =
        (tin.x(b) - tin.x(a)) * (tin.y(c) - tin.y(a))
            - (tin.y(b) - tin.y(a)) * (tin.x(c) - tin.x(a));
    int label = labelling.atVertex(a);
    return label != labelling.atVertex(b)
        || label != labelling.atVertex(c)
        || twiceArea > 2 * largestArea;
  }

  private List<Patch> refine(int[] faces, Progress progress) {
    List<Patch> patches = open(faces, progress.part(0, 0.5));
    for (int round = 1; ; round++) {
      // The rounds are not known beforehand, but each tends to be shorter than the last.
      Progress step = progress.part(1 - 0.5 / round, 1 - 0.5 / (round + 1));
      List<Patch> judged = patches;
      List<Patch> failed =
          Sweep.over(judged, step.part(0, 0.5))
              .filter(patch -> patch.isDue() && !patch.judge(tin, labelling, largestArea))
              .toList();
      if (failed.isEmpty()) {
        return patches;
      }
      patches.removeIf(Patch::isDue);
      patches.addAll(
          Sweep.over(failed, step.part(0.5, 1))
              .flatMap(patch -> patch.quarter(labelling).stream())
              .toList());
      patches.addAll(open(newlyCrossed(failed), step.part(1, 1)));
    }
  }

  /** The faces beside some patches that a border turns out to enter. */
  private int[] newlyCrossed(List<Patch> patches) {
    return patches.stream()
        .flatMapToInt(
            patch ->
                patch.sides().stream()
                    .filter(side -> side.cut().crossingCount() > 0)
                    .mapToInt(side -> side.cut().across(patch.face())))
        .filter(face -> face != Tin.NONE && !opened.get(face))
        .distinct()
        .toArray();
  }

  private List<Patch> open(int[] faces, Progress progress) {
    IntStream.of(faces).forEach(opened::set);
    return new ArrayList<>(
        Sweep.over(faces.length, progress).mapToObj(i -> whole(faces[i])).toList());
  }

  private Patch whole(int face) {
    List<Side> sides =
        List.of(
            side(Tin.halfEdge(face, 0)), side(Tin.halfEdge(face, 1)), side(Tin.halfEdge(face, 2)));
    return new Patch(face, sides, seeds.getOrDefault(face, List.of()));
  }

  /** A half-edge as a side. Twins share the cut of the lower one. */
  private Side side(int halfEdge) {
    int twin = openTwin(halfEdge);
    if (twin != Tin.NONE && twin < halfEdge) {
      return side(twin).reversed();
    }
    return Side.along(edges.computeIfAbsent(halfEdge, this::cut));
  }

  private Cut cut(int halfEdge) {
    int twin = openTwin(halfEdge);
    int from = tin.origin(halfEdge);
    int to = tin.target(halfEdge);
    int across = twin == Tin.NONE ? Tin.NONE : Tin.face(twin);
    return new Cut(
            Tin.face(halfEdge),
            across,
            point(from),
            labelling.atVertex(from),
            point(to),
            labelling.atVertex(to))
        .resolve(labelling);
  }

  /** Closes the regions where the ground ends. Each side of a wall is closed by itself. */
  private void traceRim(List<Piece> pieces) {
    int[] rim =
        IntStream.range(0, tin.halfEdgeCount())
            .parallel()
            .filter(halfEdge -> openTwin(halfEdge) == Tin.NONE)
            .filter(halfEdge -> !friction.isBarrier(Tin.face(halfEdge)))
            .toArray();
    for (int halfEdge : rim) {
      Cut cut = edges.containsKey(halfEdge) ? edges.get(halfEdge) : cut(halfEdge);
      List<Crossing> stops = cut.crossings();
      stops.add(new Crossing(cut.point(Cut.END), cut.label(Cut.END), Labelling.NONE, cut));
      Coordinate from = cut.point(0);
      for (Crossing stop : stops) {
        if (stop.before() != Labelling.NONE) {
          pieces.add(
              new Piece(Tin.face(halfEdge), from, stop.point(), stop.before(), Labelling.NONE));
        }
        from = stop.point();
      }
    }
  }

  /** The twin of a half-edge, unless it is in a barrier. */
  private int openTwin(int halfEdge) {
    int twin = tin.twin(halfEdge);
    return twin == Tin.NONE || friction.isBarrier(Tin.face(twin)) ? Tin.NONE : twin;
  }

  private Coordinate point(int vertex) {
    return new Coordinate(tin.x(vertex), tin.y(vertex), tin.z(vertex));
  }
}
