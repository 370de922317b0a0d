package org.vereda.terrain.tiled;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.LongStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.vereda.terrain.field.BlockField;
import org.vereda.terrain.field.CellLabels;
import org.vereda.terrain.field.FieldQuery;
import org.vereda.terrain.wavefront.SiteShape;

/** A front over tiles, as the rest of Vereda reads it. */
final class TiledField implements BlockField {
  private final FieldQuery query;
  private final Front front;
  private final CellLabels labels;
  private final double shortfall;
  private final Overlaps overlaps;

  TiledField(FieldQuery query, Front front, double shortfall) {
    this.query = query;
    this.front = front;
    this.shortfall = shortfall;
    labels = new CellLabels(front.rates.length);
    overlaps = new Overlaps(query.origins());
  }

  /** The field of a front from one site. */
  static TiledField of(
      Front front, SiteShape site, double maxCost, double tolerance, double shortfall) {
    return new TiledField(
        FieldQuery.of(site.geometry(), front.model.model().direction(), maxCost, tolerance),
        front,
        shortfall);
  }

  Front front() {
    return front;
  }

  Overlaps overlaps() {
    return overlaps;
  }

  @Override
  public FieldQuery query() {
    return query;
  }

  @Override
  public CellLabels labels() {
    return labels;
  }

  @Override
  public Envelope extent() {
    return front.blocks.lattice().cells().extent();
  }

  @Override
  public double shortfall() {
    return shortfall;
  }

  @Override
  public long[] blocksIn(Envelope box) {
    Lattice lattice = front.blocks.lattice();
    return box.covers(extent())
        ? front.reached()
        : lattice.blocks(lattice.covering(box)).filter(front::hasReached).toArray();
  }

  @Override
  public TiledBlock block(long id) {
    return new TiledBlock(this, id);
  }

  @Override
  public double costOf(Geometry site) {
    SiteShape shape = new SiteShape(site);
    return LongStream.of(front.blocks.lattice().blocks(shape))
        .filter(front::hasReached)
        .mapToDouble(id -> block(id).cheapestOn(shape).cost())
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  @Override
  public Optional<Branch> branchTo(double x, double y) {
    return trailTo(new SiteShape(new GeometryFactory().createPoint(new Coordinate(x, y))))
        .map(trail -> new Branch(trail.layer(), trail.route(query.tolerance())));
  }

  /** The way from a source to the cheapest place on a shape, if that is within the limit. */
  Optional<Trail> trailTo(SiteShape shape) {
    return LongStream.of(front.blocks.lattice().blocks(shape))
        .filter(front::hasReached)
        .mapToObj(id -> block(id).cheapestOn(shape))
        .filter(place -> place.cost() <= query.maxCost() && place.cost() < Double.POSITIVE_INFINITY)
        .min(Comparator.comparingDouble(TiledBlock.Place::cost))
        .map(place -> new Trail(front, labels.site(place.label()), place.block(), place.at()));
  }

  @Override
  public void close() {
    front.close();
  }
}
