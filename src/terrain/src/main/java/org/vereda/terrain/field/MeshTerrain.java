package org.vereda.terrain.field;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.vereda.GroundScale;
import org.vereda.Progress;
import org.vereda.planar.collect.IntList;
import org.vereda.terrain.cost.Calibration;
import org.vereda.terrain.cost.Direction;
import org.vereda.terrain.cost.FaceCost;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.path.PathFinder;
import org.vereda.terrain.path.Route;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.wavefront.CostField;
import org.vereda.terrain.wavefront.Field;
import org.vereda.terrain.wavefront.MeshDensity;
import org.vereda.terrain.wavefront.Site;
import org.vereda.terrain.wavefront.Source;

/** Cost distance on one mesh that is held in memory. */
public final class MeshTerrain implements CostDistance {
  /** The tolerance of a first look, which only decides what ground deserves a second. */
  private static final double ROUGH = 0.03;

  private final Terrain terrain;
  private final boolean useSpareTime;

  /**
   * @param useSpareTime whether a small terrain gets more nodes than a tolerance needs
   */
  public MeshTerrain(Terrain terrain, boolean useSpareTime) {
    this.terrain = terrain;
    this.useSpareTime = useSpareTime;
  }

  /** About how many bytes {@link #spread} takes. */
  public static long bytes(Terrain terrain, FieldQuery query) {
    int sites = query.origins().size();
    return MeshDensity.SPARE_BYTES
        + (query.isFirstOrder()
            ? CostField.bytes(terrain, sites, query.tolerance())
            : sites * CostField.bytes(terrain, 1, query.tolerance()));
  }

  public Terrain terrain() {
    return terrain;
  }

  /** Some of its faces, ascending. */
  public MeshTerrain select(int[] faces) {
    return new MeshTerrain(terrain.select(faces), useSpareTime);
  }

  @Override
  public Envelope extent() {
    return terrain.tin().extent();
  }

  @Override
  public GroundScale scale() {
    return terrain.scale();
  }

  @Override
  public double resolution() {
    return Math.sqrt(2 * extent().getArea() / terrain.tin().faceCount());
  }

  @Override
  public Optional<Terrain> near(Geometry shape, double margin) {
    return Optional.of(terrain);
  }

  @Override
  public boolean isOpen(Geometry site) {
    return Site.find(terrain, site).isPresent();
  }

  @Override
  public MeshField spread(FieldQuery query, Progress progress) {
    List<Site> sites = query.origins().stream().map(it -> Site.of(terrain, it.site())).toList();
    return spread(terrain, query, sites, density(query, sites, progress), progress);
  }

  private MeshDensity density(FieldQuery query, List<Site> sites, Progress progress) {
    MeshDensity usual = MeshDensity.usual(terrain, query.tolerance(), useSpareTime);
    return !query.isChecked() || sites.isEmpty()
        ? usual
        : usual.checked(
            terrain.travelling(query.direction()),
            sites.get(0),
            query.tolerance(),
            query.isFirstOrder() ? 1 : sites.size(),
            progress.part(0, 0));
  }

  private static MeshField spread(
      Terrain on, FieldQuery query, List<Site> sites, MeshDensity density, Progress progress) {
    int count = sites.size();
    CellLabels labels = new CellLabels(count);
    List<Source> sources =
        IntStream.range(0, count)
            .mapToObj(
                i ->
                    new Source(
                        sites.get(i),
                        query.origins().get(i).offset() / query.origins().get(i).rate()))
            .toList();
    if (query.isFirstOrder()) {
      return new MeshField(
          query,
          labels,
          field(on, query, sources, query.maxCost(), density, progress),
          sites,
          density.shortfall());
    }
    List<RankedField.Layer> layers = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double rate = query.origins().get(i).rate();
      Progress part = progress.part((double) i / count, (i + 1.0) / count);
      layers.add(
          new RankedField.Layer(
              field(on, query, List.of(sources.get(i)), query.reach() / rate, density, part),
              rate));
    }
    int[] all = IntStream.range(0, count).toArray();
    Field ranked =
        new RankedField(
            on.travelling(query.direction()),
            layers,
            () -> new Ranker(query.ranking(), Ranker.Noise.ROUNDING, labels, all, count));
    return new MeshField(query, labels, ranked, sites, density.shortfall());
  }

  private static Field field(
      Terrain on,
      FieldQuery query,
      List<Source> sources,
      double maxCost,
      MeshDensity density,
      Progress progress) {
    return CostField.of(
            on, sources, query.direction(), maxCost, query.tolerance(), density, progress)
        .field();
  }

  @Override
  public List<Optional<Route>> cheapest(
      Geometry origin,
      List<Geometry> destinations,
      Direction direction,
      double maxCost,
      double tolerance,
      Progress progress) {
    List<Site> ends = destinations.stream().map(it -> Site.of(terrain, it)).toList();
    return new PathFinder(terrain.travelling(direction), tolerance)
        .cheapest(Site.of(terrain, origin), ends, maxCost, progress);
  }

  @Override
  public Matrix costs(
      List<Geometry> origins,
      List<Geometry> destinations,
      int nearest,
      double maxCost,
      double tolerance,
      Progress progress) {
    double[][] costs = new double[origins.size()][];
    MeshDensity density = null;
    for (int i = 0; i < costs.length; i++) {
      Progress part = progress.part((double) i / costs.length, (i + 1.0) / costs.length);
      FieldQuery query = FieldQuery.of(origins.get(i), Direction.FROM, maxCost, tolerance);
      List<Site> start = List.of(Site.of(terrain, origins.get(i)));
      density = density == null ? density(query, start, part) : density;
      MeshField field = spread(terrain, query, start, density, part);
      costs[i] = destinations.parallelStream().mapToDouble(field::costOf).toArray();
    }
    return new Matrix(costs, density == null ? 0 : density.shortfall());
  }

  @Override
  public Detours detours(
      Geometry origin, Geometry destination, double limit, double tolerance, Progress progress) {
    double generous = limit * (1 + Calibration.worstError(ROUGH));
    List<Site> ends = List.of(Site.of(terrain, origin), Site.of(terrain, destination));
    int[] faces =
        facesWithin(search(terrain, ends, generous, ROUGH, progress.part(0, 0.3)), generous);
    List<Site> kept = ends.stream().map(site -> site.select(faces)).toList();
    return search(terrain.select(faces), kept, generous, tolerance, progress.part(0.3, 1));
  }

  private Detours search(
      Terrain on, List<Site> ends, double limit, double tolerance, Progress progress) {
    MeshDensity density = MeshDensity.usual(on, tolerance, useSpareTime);
    return new Detours(
        spread(
            on,
            FieldQuery.of(ends.get(0).geometry(), Direction.FROM, limit, tolerance),
            ends.subList(0, 1),
            density,
            progress.part(0, 0.5)),
        spread(
            on,
            FieldQuery.of(ends.get(1).geometry(), Direction.TO, limit, tolerance),
            ends.subList(1, 2),
            density,
            progress.part(0.5, 1)));
  }

  /** A path through a face can go on to its cheapest corner and back for one round of its sides. */
  private int[] facesWithin(Detours detours, double limit) {
    Field from = detours.from().block(0).field().orElseThrow();
    Field to = detours.to().block(0).field().orElseThrow();
    Tin tin = terrain.tin();
    FaceCost faceCost = new FaceCost(terrain);
    IntList faces = new IntList();
    for (int face = 0; face < tin.faceCount(); face++) {
      double least = Double.POSITIVE_INFINITY;
      for (int corner = 0; corner < 3; corner++) {
        least =
            Math.min(
                least,
                from.vertexCost(tin.corner(face, corner))
                    + to.vertexCost(tin.corner(face, corner)));
      }
      // A barrier is kept for the sake of the roads along its sides.
      if (least < Double.POSITIVE_INFINITY
          && (faceCost.on(face).isBarrier() || least - faceCost.roundTrip() <= limit)) {
        faces.add(face);
      }
    }
    return faces.toArray();
  }

  @Override
  public void close() {}
}
