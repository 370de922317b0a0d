package org.vereda.terrain.network;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.vereda.Progress;
import org.vereda.terrain.cost.Calibration;
import org.vereda.terrain.cost.Direction;
import org.vereda.terrain.cost.GoldenSection;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.field.BlockField;
import org.vereda.terrain.field.CostDistance;
import org.vereda.terrain.field.FieldQuery;
import org.vereda.terrain.path.Route;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.wavefront.CostField;
import org.vereda.terrain.wavefront.Field;
import org.vereda.terrain.wavefront.Probe;

/**
 * Finds where two parties should meet: the place at which the costlier of their journeys is
 * cheapest.
 *
 * <p>A dense front from each picks the place, and true paths to it tell how far each front is off.
 * If that leaves the costs unequal, the fronts are scaled to match and asked again.
 */
final class MeetingPointSearch implements AutoCloseable {
  private static final double FINEST = 1e-4;
  private static final int MOST_TRIES = 4;

  /** The inside of a face is searched only for so many, picked by the cost on their edges. */
  private static final int SEARCHED_FACES = 6;

  /** Two routes to one place. */
  record Meeting(Route first, Route second) {
    double cost() {
      return Math.max(first.cost(), second.cost());
    }
  }

  /** A face of one block, with a probe for each party. */
  private record Face(Terrain terrain, List<Probe> probes, int number) {}

  private record Place(Face face, Leg at, double cost) {}

  private final CostDistance terrain;
  private final List<Geometry> parties;
  private final double tolerance;
  private final List<BlockField> fields;
  private final double[] scales = {1, 1};

  /**
   * @param limit a cost that neither party need exceed
   */
  MeetingPointSearch(
      CostDistance terrain,
      List<Geometry> parties,
      double limit,
      double tolerance,
      Progress progress) {
    this.terrain = terrain;
    this.parties = parties;
    this.tolerance = tolerance;
    double fine =
        Math.min(
            Calibration.MEETING_TOLERANCES * Math.max(tolerance, FINEST),
            CostField.DEFAULT_TOLERANCE);
    fields =
        terrain.spreadAlike(
            parties.stream()
                .map(
                    party ->
                        FieldQuery.of(party, Direction.FROM, limit, fine)
                            .withPurpose(FieldQuery.Purpose.ESTIMATES))
                .toList(),
            progress);
  }

  @Override
  public void close() {
    fields.forEach(BlockField::close);
  }

  /**
   * The faces on some pieces of border, and beside them: the true border may lie a little aside.
   */
  private List<Face> facesNear(List<Leg> passes) {
    SortedMap<Long, List<Envelope>> byBlock = new TreeMap<>();
    for (Leg pass : passes) {
      Envelope box = new Envelope(pass.fromX(), pass.toX(), pass.fromY(), pass.toY());
      for (long id : fields.get(0).blocksIn(box)) {
        byBlock.computeIfAbsent(id, key -> new ArrayList<>()).add(box);
      }
    }
    List<Face> faces = new ArrayList<>();
    byBlock.forEach(
        (id, boxes) -> {
          List<Field> both =
              fields.stream().flatMap(field -> field.block(id).field().stream()).toList();
          if (both.size() == 2) {
            Terrain ground = both.get(0).terrain();
            List<Probe> probes = both.stream().map(Field::probe).toList();
            FaceNeighbourhood near = new FaceNeighbourhood(ground.tin());
            boxes.forEach(box -> ground.tin().forEachFaceNear(box, near::add));
            IntStream.of(near.faces()).forEach(face -> faces.add(new Face(ground, probes, face)));
          }
        });
    return faces;
  }

  /** The best meeting near some pieces of border, if both parties can get there. */
  Optional<Meeting> near(List<Leg> passes, Progress progress) {
    List<Face> faces = facesNear(passes);
    Optional<Meeting> best = Optional.empty();
    for (int tries = 0; tries < MOST_TRIES && !faces.isEmpty(); tries++) {
      Progress step = progress.part((double) tries / MOST_TRIES, (tries + 1.0) / MOST_TRIES);
      Place at = bestPlace(faces, step);
      Optional<Meeting> found = meetAt(at, step);
      if (found.isEmpty()) {
        break;
      }
      Meeting meeting = found.get();
      best = best.filter(known -> known.cost() <= meeting.cost()).or(() -> found);
      double gap = Math.abs(meeting.first().cost() - meeting.second().cost());
      if (gap <= Math.max(tolerance / 2, 1e-7) * meeting.cost()) {
        break;
      }
      rescale(0, at, meeting.first());
      rescale(1, at, meeting.second());
    }
    return best;
  }

  private Optional<Meeting> meetAt(Place place, Progress progress) {
    Geometry point =
        parties.get(0).getFactory().createPoint(offTheBoundary(place.face.terrain, place.at));
    if (!terrain.isOpen(point)) {
      return Optional.empty();
    }
    return route(0, point, progress)
        .flatMap(first -> route(1, point, progress).map(second -> new Meeting(first, second)));
  }

  private Optional<Route> route(int party, Geometry end, Progress progress) {
    return terrain
        .cheapest(
            parties.get(party),
            List.of(end),
            Direction.FROM,
            Double.POSITIVE_INFINITY,
            tolerance,
            progress)
        .get(0);
  }

  /** A place, kept a hair off any wall. Right on one, each party could stop on its own side. */
  private static Coordinate offTheBoundary(Terrain ground, Leg at) {
    Tin tin = ground.tin();
    Leg centre = Leg.centre(tin, at.face());
    Leg inwards = new Leg(at.face(), at.fromX(), at.fromY(), centre.fromX(), centre.fromY());
    boolean onBridge = ground.friction().isBarrier(at.face());
    boolean onBoundary =
        IntStream.range(0, 3).anyMatch(i -> tin.twin(Tin.halfEdge(at.face(), i)) == Tin.NONE);
    double share =
        onBridge || !onBoundary ? 0 : Math.min(1, 1e-6 + 256 * tin.blur() / inwards.length());
    return new Coordinate(inwards.x(share), inwards.y(share));
  }

  private void rescale(int party, Place place, Route truth) {
    double estimate =
        place.face.probes.get(party).at(place.at.face(), place.at.fromX(), place.at.fromY());
    scales[party] = estimate > 0 && truth.cost() > 0 ? truth.cost() / estimate : 1;
  }

  private Place bestPlace(List<Face> faces, Progress progress) {
    return faces.stream()
        .map(face -> bestOnEdges(face, 0.02, progress))
        .sorted(Comparator.comparingDouble(Place::cost))
        .limit(SEARCHED_FACES)
        .flatMap(
            place -> Stream.of(bestOnEdges(place.face, 1e-6, progress), bestInside(place.face)))
        .min(Comparator.comparingDouble(Place::cost))
        .orElseThrow();
  }

  private Place bestOnEdges(Face face, double precision, Progress progress) {
    progress.report(0);
    return IntStream.range(0, 3)
        .mapToObj(corner -> bestOn(face, side(face, corner), precision))
        .min(Comparator.comparingDouble(Place::cost))
        .orElseThrow();
  }

  /** Searches along lines from one side of a face to another, and then among those lines. */
  private Place bestInside(Face face) {
    Leg left = side(face, 0);
    Leg right = side(face, 2).reversed();
    return least(
        share ->
            bestOn(
                face,
                new Leg(face.number, left.x(share), left.y(share), right.x(share), right.y(share)),
                1e-6),
        1e-4);
  }

  private static Leg side(Face face, int corner) {
    return Leg.of(face.terrain.tin(), Tin.halfEdge(face.number, corner));
  }

  private Place bestOn(Face face, Leg line, double precision) {
    return least(share -> place(face, line.part(share, share)), precision);
  }

  private Place place(Face face, Leg at) {
    double first = scales[0] * face.probes.get(0).at(at.face(), at.fromX(), at.fromY());
    double second = scales[1] * face.probes.get(1).at(at.face(), at.fromX(), at.fromY());
    return new Place(face, at, Math.max(first, second));
  }

  private static Place least(DoubleFunction<Place> places, double precision) {
    return places.apply(GoldenSection.argMin(share -> places.apply(share).cost(), 0, 1, precision));
  }
}
