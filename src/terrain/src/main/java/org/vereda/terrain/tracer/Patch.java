package org.vereda.terrain.tracer;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Triangle;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.tracer.Labelling.Sample;
import org.vereda.terrain.tracer.SampledEdge.Crossing;

/**
 * A face, or a triangle within one, that is quartered until straight lines do its borders justice.
 */
final class Patch {
  private final int face;
  private final PatchSide first;
  private final PatchSide second;
  private final PatchSide third;
  private final List<Leg> seeds;

  /** Its three corners and its middle, once it has been quartered. */
  private List<Patch> quarters = List.of();

  /** How many crossings its cuts had when it was last found good enough. */
  private int acceptedAt = -1;

  /** The sides run anticlockwise. */
  Patch(int face, PatchSide first, PatchSide second, PatchSide third, List<Leg> seeds) {
    this.face = face;
    this.first = first;
    this.second = second;
    this.third = third;
    this.seeds = seeds;
  }

  int face() {
    return face;
  }

  PatchSide side(int corner) {
    return corner == 0 ? first : corner == 1 ? second : third;
  }

  /** Visits the patches in it that are not quartered. */
  void forEachLeaf(Consumer<Patch> visitor) {
    if (quarters.isEmpty()) {
      visitor.accept(this);
    }
    for (Patch quarter : quarters) {
      quarter.forEachLeaf(visitor);
    }
  }

  /** Whether it has to be judged: it is new, or more crossings have been found on its cuts. */
  boolean isDue() {
    return acceptedAt != crossingsOnCuts();
  }

  /** Whether it needs no quartering. One above a given area always does. */
  boolean judge(Tin tin, Labelling labelling, double largestArea) {
    Triangle shape = shape();
    boolean good =
        !first.canHalve()
            || (shape.area() <= largestArea
                && (isFaithful(tin, shape, labelling) || isTiny(shape, labelling)));
    if (good) {
      acceptedAt = crossingsOnCuts();
    }
    return good;
  }

  /** Neighbours may be quartered at the same time. */
  void quarter(Labelling labelling) {
    Coordinate[] middles = new Coordinate[3];
    int[] labels = new int[3];
    for (int i = 0; i < 3; i++) {
      PatchSide side = side(i);
      middles[i] = side.cut().point(side.middle());
      labels[i] = side.cut().probe(side.from(), side.to(), labelling);
    }
    Patch[] parts = new Patch[4];
    PatchSide[] inner = new PatchSide[3];
    List<Leg> unplaced = seeds;
    for (int i = 0; i < 3; i++) {
      int next = (i + 1) % 3;
      SampledEdge cut =
          new SampledEdge(face, face, middles[i], labels[i], middles[next], labels[next]);
      cut.resolve(labelling);
      inner[i] = PatchSide.along(cut);
      List<Leg> inCorner = beside(unplaced, middles[i], middles[next], false);
      unplaced = beside(unplaced, middles[i], middles[next], true);
      parts[i] =
          new Patch(
              face, side(i).secondHalf(), side(next).firstHalf(), inner[i].reversed(), inCorner);
    }
    parts[3] = new Patch(face, inner[0], inner[1], inner[2], unplaced);
    quarters = List.of(parts);
  }

  /** Its borders: the chords if they pair up, else a star from the crossings to its centre. */
  List<Piece> pieces() {
    List<Crossing> crossings = crossings();
    ChordApproximation approximation = approximation(crossings);
    if (approximation.isComplete()) {
      return approximation.chords();
    }
    Triangle shape = shape();
    Coordinate centre = shape.centroid();
    centre.setZ((shape.p0.z + shape.p1.z + shape.p2.z) / 3);
    return crossings.stream()
        .map(
            crossing ->
                new Piece(face, crossing.point(), centre, crossing.before(), crossing.after()))
        .toList();
  }

  /** The label that its borders give to a point in it. */
  int label(double x, double y) {
    if (quarters.isEmpty()) {
      return approximation(crossings()).label(x, y);
    }
    Patch middle = quarters.get(3);
    for (int i = 0; i < 3; i++) {
      if (!isLeft(middle.side(i).start(), middle.side((i + 1) % 3).start(), x, y)) {
        return quarters.get(i).label(x, y);
      }
    }
    return middle.label(x, y);
  }

  /**
   * Whether the approximation tells the truth at the seeds, and just to either side of each chord.
   */
  private boolean isFaithful(Tin tin, Triangle shape, Labelling labelling) {
    ChordApproximation approximation = approximation(crossings());
    if (!approximation.isComplete()) {
      return false;
    }
    List<Leg> witnesses = new ArrayList<>(seeds);
    if (approximation.chords().isEmpty()) {
      Coordinate centre = shape.centroid();
      witnesses.add(Leg.at(face, centre.x, centre.y));
    }
    for (Piece chord : approximation.chords()) {
      Leg line = new Leg(face, chord.from().x, chord.from().y, chord.to().x, chord.to().y);
      double reach = labelling.at(face, line.x(0.5), line.y(0.5)).precision() / line.length();
      for (int sign = -1; sign <= 1 && !line.isPoint(); sign += 2) {
        double x = line.x(0.5) - sign * reach * line.dy();
        double y = line.y(0.5) + sign * reach * line.dx();
        witnessAt(tin, x, y).ifPresent(witnesses::add);
      }
    }
    for (Leg witness : witnesses) {
      Sample truth = labelling.at(witness.face(), witness.fromX(), witness.fromY());
      if (truth.label() != approximation.label(witness.fromX(), witness.fromY())) {
        return false;
      }
    }
    return true;
  }

  /** Beside a chord that hugs an edge, the true border may bulge into the next face. */
  private Optional<Leg> witnessAt(Tin tin, double x, double y) {
    if (tin.contains(face, x, y)) {
      return Optional.of(Leg.at(face, x, y));
    }
    for (int i = 0; i < 3; i++) {
      int beyond = side(i).cut().across(face);
      if (beyond != Tin.NONE && tin.contains(beyond, x, y)) {
        return Optional.of(Leg.at(beyond, x, y));
      }
    }
    return Optional.empty();
  }

  private boolean isTiny(Triangle shape, Labelling labelling) {
    Coordinate centre = shape.centroid();
    double longest =
        Math.max(
            distance(shape.p0, shape.p1),
            Math.max(distance(shape.p1, shape.p2), distance(shape.p2, shape.p0)));
    return !(longest > labelling.at(face, centre.x, centre.y).precision());
  }

  private Triangle shape() {
    return new Triangle(first.start(), second.start(), third.start());
  }

  private ChordApproximation approximation(List<Crossing> crossings) {
    return new ChordApproximation(face, crossings, first.startLabel());
  }

  private List<Crossing> crossings() {
    List<Crossing> crossings = new ArrayList<>(2);
    for (int i = 0; i < 3; i++) {
      side(i).cut().collect(side(i).from(), side(i).to(), crossings);
    }
    return crossings;
  }

  private int crossingsOnCuts() {
    return first.cut().crossingCount() + second.cut().crossingCount() + third.cut().crossingCount();
  }

  /** The seeds on the left of a line, or the others. */
  private static List<Leg> beside(List<Leg> seeds, Coordinate from, Coordinate to, boolean left) {
    return seeds.isEmpty()
        ? seeds
        : seeds.stream()
            .filter(seed -> isLeft(from, to, seed.fromX(), seed.fromY()) == left)
            .toList();
  }

  private static boolean isLeft(Coordinate from, Coordinate to, double x, double y) {
    return (to.x - from.x) * (y - from.y) > (to.y - from.y) * (x - from.x);
  }

  /** Several times faster than Coordinate's, which guards against overflow. */
  static double distance(Coordinate a, Coordinate b) {
    return Math.sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
  }
}
