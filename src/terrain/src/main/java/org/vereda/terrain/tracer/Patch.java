package org.vereda.terrain.tracer;

import static java.util.stream.Collectors.partitioningBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Triangle;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.tracer.Cut.Crossing;
import org.vereda.terrain.tracer.Labelling.Sample;

/**
 * A face, or a triangle within one, that is quartered until straight lines do its borders justice.
 */
final class Patch {
  private final int face;
  private final List<Side> sides;
  private final List<Leg> seeds;

  /** How many crossings its cuts had when it was last found good enough. */
  private int acceptedAt = -1;

  /**
   * @param sides three, anticlockwise
   */
  Patch(int face, List<Side> sides, List<Leg> seeds) {
    this.face = face;
    this.sides = sides;
    this.seeds = seeds;
  }

  int face() {
    return face;
  }

  List<Side> sides() {
    return sides;
  }

  /**
   * Whether it has to be judged: it is new, or a neighbour has found more crossings on its cuts.
   */
  boolean isDue() {
    return acceptedAt != crossingsOnCuts();
  }

  /** Whether it needs no quartering. One above a given area always does. */
  boolean judge(Tin tin, Labelling labelling, double largestArea) {
    Triangle shape = shape();
    boolean good =
        !sides.get(0).canHalve()
            || (shape.area() <= largestArea
                && (isFaithful(tin, shape, labelling) || isTiny(shape, labelling)));
    if (good) {
      acceptedAt = crossingsOnCuts();
    }
    return good;
  }

  /** Its three corners and its middle, as patches. Neighbours may be quartered at the same time. */
  List<Patch> quarter(Labelling labelling) {
    Coordinate[] middles = new Coordinate[3];
    int[] labels = new int[3];
    for (int i = 0; i < 3; i++) {
      Side side = sides.get(i);
      middles[i] = side.cut().point(side.middle());
      labels[i] = side.cut().probe(side.middle(), labelling);
    }
    List<Patch> quarters = new ArrayList<>(4);
    List<Side> inner = new ArrayList<>(3);
    List<Leg> unplaced = seeds;
    for (int i = 0; i < 3; i++) {
      int next = (i + 1) % 3;
      Coordinate from = middles[i];
      Coordinate to = middles[next];
      Side side =
          Side.along(new Cut(face, face, from, labels[i], to, labels[next]).resolve(labelling));
      Map<Boolean, List<Leg>> inwards =
          unplaced.stream()
              .collect(partitioningBy(seed -> isLeft(from, to, seed.fromX(), seed.fromY())));
      unplaced = inwards.getOrDefault(true, List.of());
      inner.add(side);
      List<Side> corner =
          List.of(sides.get(i).secondHalf(), sides.get(next).firstHalf(), side.reversed());
      quarters.add(new Patch(face, corner, inwards.getOrDefault(false, List.of())));
    }
    quarters.add(new Patch(face, inner, unplaced));
    return quarters;
  }

  /** Its borders: the chords if they pair up, else a star from the crossings to its centre. */
  List<Piece> pieces() {
    List<Crossing> crossings = crossings();
    Sketch sketch = sketch(crossings);
    if (sketch.isComplete()) {
      return sketch.chords();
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

  /** Whether the sketch tells the truth at the seeds, and just to either side of each chord. */
  private boolean isFaithful(Tin tin, Triangle shape, Labelling labelling) {
    Sketch sketch = sketch(crossings());
    if (!sketch.isComplete()) {
      return false;
    }
    List<Leg> witnesses = new ArrayList<>(seeds);
    if (sketch.chords().isEmpty()) {
      Coordinate centre = shape.centroid();
      witnesses.add(Leg.at(face, centre.x, centre.y));
    }
    for (Piece chord : sketch.chords()) {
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
      if (truth.label() != sketch.label(witness.fromX(), witness.fromY())) {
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
    return sides.stream()
        .map(side -> Leg.at(side.cut().across(face), x, y))
        .filter(at -> at.face() != Tin.NONE && tin.contains(at.face(), x, y))
        .findFirst();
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
    return new Triangle(sides.get(0).start(), sides.get(1).start(), sides.get(2).start());
  }

  private Sketch sketch(List<Crossing> crossings) {
    Side first = sides.get(0);
    return new Sketch(face, crossings, first.cut().label(first.from()));
  }

  private List<Crossing> crossings() {
    List<Crossing> crossings = new ArrayList<>(2);
    for (Side side : sides) {
      side.cut().collect(side.from(), side.to(), crossings);
    }
    return crossings;
  }

  private int crossingsOnCuts() {
    return sides.get(0).cut().crossingCount()
        + sides.get(1).cut().crossingCount()
        + sides.get(2).cut().crossingCount();
  }

  private static boolean isLeft(Coordinate from, Coordinate to, double x, double y) {
    return (to.x - from.x) * (y - from.y) > (to.y - from.y) * (x - from.x);
  }

  /** Several times faster than Coordinate's, which guards against overflow. */
  static double distance(Coordinate a, Coordinate b) {
    return Math.sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
  }
}
