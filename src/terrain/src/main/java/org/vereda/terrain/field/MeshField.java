package org.vereda.terrain.field;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.vereda.Progress;
import org.vereda.terrain.path.Route;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.wavefront.CostField;
import org.vereda.terrain.wavefront.Field;
import org.vereda.terrain.wavefront.Probe;
import org.vereda.terrain.wavefront.Site;
import org.vereda.terrain.wavefront.Source;

/** A field on one mesh, as a {@link BlockField} of one block. */
public final class MeshField implements BlockField, FieldBlock {
  private final FieldQuery query;
  private final CellLabels labels;
  private final Field field;
  private final List<Site> sites;
  private final double shortfall;

  MeshField(FieldQuery query, CellLabels labels, Field field, List<Site> sites, double shortfall) {
    this.shortfall = shortfall;
    this.query = query;
    this.labels = labels;
    this.field = field;
    this.sites = sites;
  }

  public static MeshField of(CostField field) {
    List<FieldQuery.Origin> origins =
        field.sources().stream()
            .map(it -> new FieldQuery.Origin(it.site().geometry(), it.startingCost(), 1))
            .toList();
    return new MeshField(
        new FieldQuery(
            origins,
            field.terrain().model().direction(),
            Ranking.NEAREST,
            field.maxCost(),
            field.tolerance()),
        new CellLabels(origins.size()),
        field.field(),
        field.sources().stream().map(Source::site).toList(),
        0);
  }

  @Override
  public Map<Integer, Site> sites() {
    Map<Integer, Site> byPosition = new TreeMap<>();
    sites.forEach(site -> byPosition.put(byPosition.size(), site));
    return byPosition;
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
    return field.terrain().tin().extent();
  }

  @Override
  public double shortfall() {
    return shortfall;
  }

  @Override
  public long[] blocksIn(Envelope box) {
    return new long[] {0};
  }

  @Override
  public FieldBlock block(long id) {
    return this;
  }

  @Override
  public double costOf(Geometry geometry) {
    Optional<Site> site = Site.find(field.terrain(), geometry);
    double cost = site.map(field.probe()::costOf).orElse(Double.POSITIVE_INFINITY);
    for (int i = 0; i < sites.size() && site.isPresent(); i++) {
      if (sites.get(i).sharedPlace(site.get()).isPresent()) {
        cost = Math.min(cost, query.origins().get(i).offset());
      }
    }
    return cost;
  }

  @Override
  public Optional<Branch> branchTo(double x, double y) {
    Probe probe = field.probe();
    int face = field.terrain().tin().locate(x, y);
    if (face == Tin.NONE || probe.at(face, x, y) > query.maxCost() || probe.source() == Tin.NONE) {
      return Optional.empty();
    }
    List<Leg> trail = probe.trail();
    Route route = Route.of(field.terrain(), trail, query.tolerance(), Progress.NONE);
    // From a place on a border the way back may end at either source.
    probe.at(trail.get(0).face(), trail.get(0).fromX(), trail.get(0).fromY());
    return Optional.of(new Branch(labels.site(probe.source()), route));
  }

  @Override
  public Optional<Envelope> box() {
    return Optional.empty();
  }

  @Override
  public Optional<Field> field() {
    return Optional.of(field);
  }

  @Override
  public boolean leadsOn(Leg alongSide) {
    return false;
  }

  @Override
  public List<Leg> seeds() {
    return sites.stream()
        .flatMap(site -> site.legs().stream())
        .map(leg -> leg.part(0.5, 0.5))
        .toList();
  }

  @Override
  public Optional<NodeCosts> nodes() {
    return Optional.empty();
  }

  @Override
  public void close() {}
}
