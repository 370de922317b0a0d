package org.vereda.terrain.network;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import org.vereda.Progress;
import org.vereda.terrain.cost.Direction;
import org.vereda.terrain.field.BlockField;
import org.vereda.terrain.field.CostDistance;
import org.vereda.terrain.field.FieldQuery;
import org.vereda.terrain.field.Ranking;
import org.vereda.terrain.path.Route;
import org.vereda.terrain.wavefront.CostField;

/** Turns a contact into a true link. */
final class Refiner {
  private static final double UNLIMITED = Double.POSITIVE_INFINITY;

  private final CostDistance terrain;
  private final List<Geometry> sites;
  private final Measure measure;
  private final double tolerance;
  private final Narrowing narrowing;
  private double shortfall;

  /** Gives the part of a terrain that the link of a contact needs, if that link is to be chosen. */
  @FunctionalInterface
  interface Narrowing {
    CostDistance around(Contact contact, Progress progress);
  }

  Refiner(
      CostDistance terrain,
      List<Geometry> sites,
      Measure measure,
      double tolerance,
      Narrowing narrowing) {
    this.terrain = terrain;
    this.sites = sites;
    this.measure = measure;
    this.tolerance = tolerance;
    this.narrowing = narrowing;
  }

  /** A cost that the link of a contact does not fall below, if it is one that can be chosen. */
  double lowerBound(Contact contact) {
    // There and back, the whole is the sum of the two sites' costs to their border.
    return (measure == Measure.BOTH_WAYS ? 2 : 1) * (contact.cost() - contact.errorMargin());
  }

  synchronized double shortfall() {
    return shortfall;
  }

  private synchronized Route noted(Route route) {
    shortfall = Math.max(shortfall, route.shortfall());
    return route;
  }

  /** The best link that keeps near the two cells, as all links of a cheapest network do. */
  Optional<Link> withinCells(Contact contact, Progress progress) {
    return link(narrowing.around(contact, progress.part(0, 0)), contact, progress);
  }

  /** The best link of all, which may run through other cells. */
  Optional<Link> anywhere(Contact contact, Progress progress) {
    if (measure == Measure.BOTH_WAYS) {
      return link(terrain, contact, progress);
    }
    // The two may meet in a third site's cell, where only a diagram of their own has their border.
    List<FieldQuery.Origin> both =
        Stream.of(contact.first(), contact.second())
            .map(site -> new FieldQuery.Origin(sites.get(site)))
            .toList();
    FieldQuery query =
        new FieldQuery(
            both,
            Direction.FROM,
            Ranking.NEAREST,
            contact.reach() + contact.errorMargin(),
            CostField.DEFAULT_TOLERANCE,
            FieldQuery.Purpose.ESTIMATES);
    Contact own;
    try (BlockField field = terrain.spread(query, progress.part(0, 0.2))) {
      own =
          new VoronoiAdjacency(field, progress.part(0.2, 0.3))
              .contacts().stream().findFirst().orElse(contact);
    }
    return link(
        terrain,
        new Contact(contact.first(), contact.second(), own.cost(), own.errorMargin(), own.passes()),
        progress.part(0.3, 1));
  }

  private Optional<Link> link(CostDistance ground, Contact contact, Progress progress) {
    Geometry first = sites.get(contact.first());
    Geometry second = sites.get(contact.second());
    if (measure == Measure.BOTH_WAYS || contact.cost() == 0) {
      Optional<Link> link =
          ground
              .cheapest(first, List.of(second), Direction.BOTH_WAYS, UNLIMITED, tolerance, progress)
              .get(0)
              .map(found -> Link.along(contact.first(), contact.second(), noted(found)));
      if (measure == Measure.BOTH_WAYS || link.filter(it -> it.length() == 0).isPresent()) {
        return link;
      }
    }
    try (MeetingPointSearch parties =
        new MeetingPointSearch(
            ground, List.of(first, second), contact.reach(), tolerance, progress.part(0, 0.5))) {
      return parties
          .near(contact.passes(), progress.part(0.5, 1))
          .map(
              found ->
                  Link.meeting(
                      contact.first(),
                      contact.second(),
                      noted(found.first()),
                      noted(found.second())));
    }
  }
}
