package org.vereda.terrain.tracer;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.vereda.Progress;
import org.vereda.planar.collect.IntList;
import org.vereda.planar.tiles.ParallelStreams;
import org.vereda.terrain.cost.Friction;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.tracer.SampledEdge.Crossing;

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

  /** The faces that have been opened, each as one patch. */
  private final Map<Integer, Patch> opened = new HashMap<>();

  private Tracer(Terrain terrain, Labelling labelling, Envelope whole) {
    this.tin = terrain.tin();
    this.friction = terrain.friction();
    this.labelling = labelling;
    this.seeds = labelling.seeds().stream().collect(groupingBy(Leg::face));
    this.largestArea = whole.getArea() / FEWEST_PATCHES;
  }

  /**
   * Follows all the borders on open ground.
   *
   * @param whole the box of the terrain that this mesh is a part of
   */
  public static Tracer trace(
      Terrain terrain, Labelling labelling, Envelope whole, Progress progress) {
    Tracer tracer = new Tracer(terrain, labelling, whole);
    tracer.refine(tracer.showingBorders(progress.part(0, 0.2)), progress.part(0.2, 1));
    return tracer;
  }

  /**
   * The borders between the regions, and between them and the boundary, holes, walls and barriers.
   */
  public List<Piece> pieces() {
    int[] faces = opened.keySet().stream().mapToInt(face -> face).sorted().toArray();
    List<Piece> pieces =
        new ArrayList<>(leaves(faces).flatMap(patch -> patch.pieces().stream()).toList());
    traceBoundary(pieces);
    return pieces;
  }

  /**
   * Where the label changes along the roads that have no open ground beside them, as pieces of no
   * length. No region shows these borders.
   */
  public List<Piece> piecesOnBridges() {
    List<Piece> pieces = new ArrayList<>();
    for (int halfEdge = 0; halfEdge < tin.halfEdgeCount(); halfEdge++) {
      if (isBridge(halfEdge)) {
        for (Crossing at : resolved(halfEdge).crossings()) {
          pieces.add(
              new Piece(Tin.face(halfEdge), at.point(), at.point(), at.before(), at.after()));
        }
      }
    }
    return pieces;
  }

  /** The label that the pieces give to a point. A region that is too thin to draw has none. */
  public int labelAsDrawn(int face, double x, double y) {
    if (!friction.isBarrier(face)) {
      Patch patch = opened.get(face);
      return patch == null ? labelling.atVertex(tin.corner(face, 0)) : patch.label(x, y);
    }
    for (int corner = 0; corner < 3; corner++) {
      int halfEdge = Tin.halfEdge(face, corner);
      if (isBridge(halfEdge) && Leg.at(face, x, y).keepsTo(tin, halfEdge, tin.blur())) {
        return resolved(halfEdge)
            .label((int) (Leg.of(tin, halfEdge).nearest(x, y) * SampledEdge.END));
      }
    }
    return Labelling.NONE;
  }

  private boolean isBridge(int halfEdge) {
    return friction.isRoad(halfEdge)
        && friction.isBarrier(Tin.face(halfEdge))
        && openTwin(halfEdge) == Tin.NONE;
  }

  private int[] showingBorders(Progress progress) {
    BitSet seeded = new BitSet();
    seeds.keySet().forEach(seeded::set);
    return ParallelStreams.over(tin.faceCount(), progress)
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

  private void refine(int[] first, Progress progress) {
    open(first, progress.part(0, 0.5));
    int[] faces = first;
    for (int round = 1; faces.length > 0; round++) {
      // The rounds are not known beforehand, but each tends to be shorter than the last.
      Progress step = progress.part(1 - 0.5 / round, 1 - 0.5 / (round + 1));
      List<Patch> due = leaves(faces).filter(Patch::isDue).toList();
      List<Patch> failed =
          ParallelStreams.over(due, step.part(0, 0.5))
              .filter(patch -> !patch.judge(tin, labelling, largestArea))
              .toList();
      ParallelStreams.over(failed, step.part(0.5, 1)).forEach(patch -> patch.quarter(labelling));
      faces = disturbedBy(failed);
      open(faces, step.part(1, 1));
    }
  }

  /** The smallest patches of some open faces, in parallel. */
  private Stream<Patch> leaves(int[] faces) {
    return IntStream.of(faces)
        .parallel()
        .mapToObj(face -> requireNonNull(opened.get(face)))
        .mapMulti(Patch::forEachLeaf);
  }

  /** The faces of some patches, and those beside them that a border enters, ascending. */
  private static int[] disturbedBy(List<Patch> quartered) {
    IntList faces = new IntList();
    for (Patch patch : quartered) {
      faces.add(patch.face());
      for (int corner = 0; corner < 3; corner++) {
        SampledEdge cut = patch.side(corner).cut();
        if (cut.crossingCount() > 0 && cut.across(patch.face()) != Tin.NONE) {
          faces.add(cut.across(patch.face()));
        }
      }
    }
    return IntStream.of(faces.toArray()).sorted().distinct().toArray();
  }

  /** Gives a patch to each of some faces that has none yet. */
  private void open(int[] faces, Progress progress) {
    List<SampledEdge> fresh = new ArrayList<>();
    for (int face : faces) {
      if (!opened.containsKey(face)) {
        PatchSide first = side(Tin.halfEdge(face, 0), fresh);
        PatchSide second = side(Tin.halfEdge(face, 1), fresh);
        PatchSide third = side(Tin.halfEdge(face, 2), fresh);
        opened.put(
            face, new Patch(face, first, second, third, seeds.getOrDefault(face, List.of())));
      }
    }
    ParallelStreams.over(fresh, progress).forEach(cut -> cut.resolve(labelling));
  }

  /** A half-edge as a side. Twins share the cut of the lower one, which is listed if it is new. */
  private PatchSide side(int halfEdge, List<SampledEdge> fresh) {
    int twin = openTwin(halfEdge);
    Patch beyond = twin == Tin.NONE ? null : opened.get(Tin.face(twin));
    if (beyond != null) {
      return beyond.side(Tin.cornerOf(twin)).reversed();
    }
    boolean backwards = twin != Tin.NONE && twin < halfEdge;
    PatchSide side = PatchSide.along(cut(backwards ? twin : halfEdge));
    fresh.add(side.cut());
    return backwards ? side.reversed() : side;
  }

  private SampledEdge resolved(int halfEdge) {
    SampledEdge cut = cut(halfEdge);
    cut.resolve(labelling);
    return cut;
  }

  private SampledEdge cut(int halfEdge) {
    int twin = openTwin(halfEdge);
    int from = tin.origin(halfEdge);
    int to = tin.target(halfEdge);
    return new SampledEdge(
        Tin.face(halfEdge),
        twin == Tin.NONE ? Tin.NONE : Tin.face(twin),
        point(from),
        labelling.atVertex(from),
        point(to),
        labelling.atVertex(to));
  }

  /** Closes the regions where the ground ends. Each side of a wall is closed by itself. */
  private void traceBoundary(List<Piece> pieces) {
    int[] boundary =
        IntStream.range(0, tin.halfEdgeCount())
            .parallel()
            .filter(halfEdge -> openTwin(halfEdge) == Tin.NONE)
            .filter(halfEdge -> !friction.isBarrier(Tin.face(halfEdge)))
            .toArray();
    for (int halfEdge : boundary) {
      Patch patch = opened.get(Tin.face(halfEdge));
      SampledEdge cut =
          patch == null ? resolved(halfEdge) : patch.side(Tin.cornerOf(halfEdge)).cut();
      List<Crossing> stops = cut.crossings();
      stops.add(
          new Crossing(
              cut.point(SampledEdge.END), cut.label(SampledEdge.END), Labelling.NONE, cut));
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
