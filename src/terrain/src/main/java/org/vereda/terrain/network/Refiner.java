package org.vereda.terrain.network;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.vereda.Progress;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.path.PathFinder;
import org.vereda.terrain.path.Route;
import org.vereda.terrain.wavefront.CostField;
import org.vereda.terrain.wavefront.Site;

/** Turns a contact into a true link, by a search on the ground of its two cells alone. */
record Refiner(CostField field, Dual dual, Measure measure, double tolerance) {
  private static final double UNLIMITED = Double.POSITIVE_INFINITY;

  /** A cost that the link of a contact does not fall below. */
  double lowerBound(Contact contact) {
    // There and back, the whole is the sum of the two sites' costs to their border.
    return (measure == Measure.BOTH_WAYS ? 2 : 1) * (contact.cost() - contact.doubt());
  }

  Optional<Link> refine(Contact contact, Progress progress) {
    int[] faces = dual.ground(contact, progress.part(0, 0));
    Terrain ground = field.terrain().select(faces);
    Site first = field.sources().get(contact.first()).site().select(faces);
    Site second = field.sources().get(contact.second()).site().select(faces);
    Optional<Route> route =
        measure == Measure.BOTH_WAYS
            ? new PathFinder(ground, tolerance)
                .cheapest(first, List.of(second), UNLIMITED, progress)
                .get(0)
            : first
                .sharedPlace(second)
                .map(leg -> Route.of(ground, List.of(leg), tolerance, progress));
    if (measure == Measure.BOTH_WAYS || route.isPresent()) {
      return route.map(found -> Link.along(contact.first(), contact.second(), found));
    }
    // The true border may lie a little aside from the field's.
    Fringe passes = new Fringe(ground.tin());
    contact.passes().forEach(leg -> passes.add(Arrays.binarySearch(faces, leg.face())));
    double limit = contact.reach();
    return new Rendezvous(ground, List.of(first, second), limit, tolerance, progress.part(0, 0.5))
        .in(passes.faces(), progress.part(0.5, 1))
        .map(
            found ->
                Link.meeting(contact.first(), contact.second(), found.first(), found.second()));
  }
}
