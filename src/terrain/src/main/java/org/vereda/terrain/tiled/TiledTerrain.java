package org.vereda.terrain.tiled;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.vereda.BadInputException;
import org.vereda.GroundScale;
import org.vereda.Progress;
import org.vereda.planar.tiles.Parallel;
import org.vereda.terrain.cost.Calibration;
import org.vereda.terrain.cost.CostModel;
import org.vereda.terrain.cost.Direction;
import org.vereda.terrain.cost.Promise;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.cover.CoveredTin;
import org.vereda.terrain.field.BlockField;
import org.vereda.terrain.field.CostDistance;
import org.vereda.terrain.field.FieldQuery;
import org.vereda.terrain.grid.GridLayout;
import org.vereda.terrain.grid.GridModel;
import org.vereda.terrain.path.Route;
import org.vereda.terrain.raster.RasterFrame;
import org.vereda.terrain.store.Cache;
import org.vereda.terrain.store.PageStore;
import org.vereda.terrain.store.Storage;
import org.vereda.terrain.wavefront.CostField;
import org.vereda.terrain.wavefront.Site;
import org.vereda.terrain.wavefront.SiteShape;

/** Cost distance on rasters of any size. Safe for any number of threads; close it when done. */
public final class TiledTerrain implements CostDistance {
  public static final int FACES_PER_BLOCK = 2 * GridLayout.SIDE * GridLayout.SIDE;

  /** The share of the memory that goes to labels and cells. The rest keeps blocks and windows. */
  private static final double PAGES = 0.75;

  /** What is kept of a block that has been reached, even when its labels are on disk. */
  private static final int BYTES_PER_BLOCK = 190;

  /** A square's labels for a front or two, its cells, and its share of a block in the cache. */
  private static final int BYTES_PER_SQUARE = 130;

  private final CostModel model;
  private final Tuning tuning;
  private final Blocks blocks;
  private final LongConsumer claim;

  /**
   * @param claim is told, from any thread, how many bytes of mesh a search is about to hold at once
   */
  public TiledTerrain(
      RasterGround ground, CostModel model, Storage storage, Tuning tuning, LongConsumer claim) {
    this.claim = claim;
    this.model = model;
    this.tuning = tuning;
    PageStore store = new PageStore(storage.share(PAGES));
    Sampler sampler = new Sampler(ground, store);
    blocks =
        new Blocks(
            sampler.base(),
            sampler,
            new Cache(storage.share(1 - PAGES).memoryBytes()),
            store,
            new Kernels(tuning.vectors()));
  }

  /** The storage beyond which a terrain of so many squares gains little. */
  public static long usefulBytes(long squares) {
    return (16 << 20) + BYTES_PER_SQUARE * squares;
  }

  /** About how many bytes a field on so many squares takes beside the storage. */
  public static long fieldBytes(long squares) {
    return BYTES_PER_BLOCK * (squares / (GridLayout.SIDE * GridLayout.SIDE));
  }

  /** The same for paths. */
  public static long pathBytes(long squares) {
    return CorridorSearch.BYTES_PER_SQUARE * Math.min(squares, CorridorSearch.LARGEST);
  }

  /** The squares of the coarsest lattice that holds the ground as it is. */
  public long squares() {
    return (long) blocks.lattice().columns() * blocks.lattice().rows();
  }

  /** All of it as one mesh, unless there is no ground. */
  public Optional<Terrain> whole() {
    return new Mesher(blocks.sampler())
        .window(blocks.lattice(), blocks.lattice().whole())
        .map(this::priced);
  }

  @Override
  public Envelope extent() {
    return blocks.lattice().cells().extent();
  }

  @Override
  public GroundScale scale() {
    return blocks.sampler().scale();
  }

  @Override
  public double resolution() {
    return Math.sqrt(blocks.lattice().width() * blocks.lattice().height());
  }

  @Override
  public Optional<Terrain> near(Geometry shape, double margin) {
    Lattice lattice = blocks.lattice();
    Mesher mesher = new Mesher(blocks.sampler());
    double reach = margin + 0.01 * resolution();
    if (shape instanceof Point) {
      Envelope box = shape.getEnvelopeInternal();
      box.expandBy(reach);
      Window window = lattice.covering(box);
      return window.isEmpty() ? Optional.empty() : mesher.window(lattice, window).map(this::priced);
    }
    SquareSet squares = new SquareSet(lattice);
    SiteShape parts = new SiteShape(shape);
    parts.points().forEach(point -> squares.add(point, point, reach));
    for (Object line : LinearComponentExtracter.getLines(shape)) {
      Coordinate[] points = ((LineString) line).getCoordinates();
      for (int i = 1; i < points.length; i++) {
        squares.add(points[i - 1], points[i], reach);
      }
    }
    return mesher.squares(squares, Progress.NONE).map(this::priced);
  }

  @Override
  public boolean isOpen(Geometry site) {
    if (site.isEmpty()) {
      return false;
    }
    SiteShape shape = new SiteShape(site);
    Lattice lattice = blocks.lattice();
    Window bounds = lattice.covering(site.getEnvelopeInternal());
    return LongStream.of(lattice.blocks(shape))
        .mapToObj(
            id ->
                new Mesher(blocks.sampler())
                    .window(lattice, lattice.window(id).intersection(bounds)))
        .anyMatch(mesh -> mesh.flatMap(it -> Site.find(priced(it), shape)).isPresent());
  }

  @Override
  public BlockField spread(FieldQuery query, Progress progress) {
    return spreadAlike(List.of(query), progress).get(0);
  }

  @Override
  public List<BlockField> spreadAlike(List<FieldQuery> queries, Progress progress) {
    Resolution resolution = resolution(queries, progress);
    int count = queries.size();
    return IntStream.range(0, count)
        .<BlockField>mapToObj(
            i ->
                spread(
                    queries.get(i),
                    resolution,
                    /* deferred= */ false,
                    progress.part((double) i / count, (i + 1.0) / count)))
        .toList();
  }

  /** Does all that {@link #spread} does before its last front moves, and leaves that to others. */
  public SplitField split(FieldQuery query, Progress progress) {
    return new SplitField(
        spread(query, resolution(List.of(query), progress), /* deferred= */ true, progress));
  }

  private Resolution resolution(List<FieldQuery> alike, Progress progress) {
    FieldQuery query = alike.get(0);
    requireApproximate(query.tolerance());
    List<SiteShape> sites =
        alike.stream()
            .flatMap(it -> it.origins().stream())
            .map(it -> new SiteShape(it.site()))
            .toList();
    if (query.reach() == Double.POSITIVE_INFINITY) {
      blocks.kernels().expect(blocks.lattice().blockCount());
    }
    // A branch has a vertex on every edge, so its lattice is no finer than it must be.
    boolean generous = tuning.useSpareTime() && query.purpose() != FieldQuery.Purpose.BRANCHES;
    return Resolution.of(
        blocks,
        gridModel(query.direction()),
        sites,
        query.maxCost(),
        promise(query),
        generous,
        progress.part(0, 0));
  }

  private TiledField spread(
      FieldQuery query, Resolution resolution, boolean deferred, Progress progress) {
    GridModel travel = gridModel(query.direction());
    List<FieldQuery.Origin> origins = query.origins();
    boolean merged = query.isFirstOrder() && !query.ranking().named();
    double[] rates =
        merged ? new double[] {1} : origins.stream().mapToDouble(FieldQuery.Origin::rate).toArray();
    Front front =
        new Front(
            blocks.refined(resolution.refinement()),
            travel,
            rates,
            query.ranking().depth(rates.length),
            Bound.at(query.reach()));
    front.divide(deferred);
    List<Front.Start> starts =
        IntStream.range(0, origins.size())
            .mapToObj(
                i ->
                    new Front.Start(
                        merged ? 0 : i,
                        new SiteShape(origins.get(i).site()),
                        origins.get(i).offset() / origins.get(i).rate()))
            .toList();

    NearField near = new NearField(front, starts, query.reach(), claim, progress);
    double shortfall = resolution.shortfall();
    switch (query.purpose()) {
      case COSTS, BORDERS ->
          shortfall = Math.max(shortfall, near.spread(promise(query), 1, progress));
      case ESTIMATES -> near.spreadUnchecked(Calibration.ESTIMATE_SQUARES, progress);
      // A way back needs each label to follow from its neighbours on the same lattice.
      case BRANCHES -> near.spreadUnchecked(0, progress);
    }
    return new TiledField(query, front, shortfall);
  }

  @Override
  public List<Optional<Route>> cheapest(
      Geometry origin,
      List<Geometry> destinations,
      Direction direction,
      double maxCost,
      double tolerance,
      Progress progress) {
    requireApproximate(tolerance);
    return new CorridorSearch(
            blocks, model.travelling(direction), new SiteShape(origin), tolerance, maxCost, claim)
        .to(destinations.stream().map(SiteShape::new).toList(), progress);
  }

  @Override
  public Matrix costs(
      List<Geometry> origins,
      List<Geometry> destinations,
      int nearest,
      double maxCost,
      double tolerance,
      Progress progress) {
    requireApproximate(tolerance);
    List<SiteShape> starts = origins.stream().map(SiteShape::new).toList();
    List<SiteShape> ends = destinations.stream().map(SiteShape::new).toList();
    GridModel travel = gridModel(Direction.FROM);
    Resolution resolution =
        Resolution.of(
            blocks,
            travel,
            Stream.concat(starts.stream(), ends.stream()).toList(),
            maxCost,
            new Promise(tolerance, 1, false),
            tuning.useSpareTime(),
            progress.part(0, 0));
    Blocks lattice = blocks.refined(resolution.refinement());
    double margin = Calibration.worstError(tolerance);
    double effort = 1.0 / Math.min(starts.size(), Calibration.MATRIX_THRIFT);
    double[][] costs = new double[starts.size()][];
    double[] shortfalls = new double[costs.length];
    AtomicInteger done = new AtomicInteger();
    Parallel.inBatches(
        costs.length,
        1,
        (origin, end) -> {
          GoalBound goals =
              new GoalBound(
                  ends,
                  Math.min(nearest, ends.size()),
                  lattice,
                  model,
                  (cost, roundTrip) -> cost * (1 + margin),
                  maxCost * (1 + margin));
          Progress part = share -> progress.report(done.doubleValue() / costs.length);
          try (Front front = new Front(lattice, travel, new double[] {1}, 1, goals)) {
            shortfalls[origin] =
                new NearField(
                        front,
                        List.of(new Front.Start(0, starts.get(origin), 0)),
                        maxCost,
                        bytes -> claim.accept(bytes * Math.min(costs.length, Parallel.threads())),
                        part)
                    .spread(
                        new Promise(tolerance, cellsApart(origins.get(origin), destinations), true),
                        effort,
                        part);
          }
          costs[origin] = IntStream.range(0, ends.size()).mapToDouble(goals::cost).toArray();
          done.incrementAndGet();
        });
    return new Matrix(costs, DoubleStream.of(shortfalls).reduce(resolution.shortfall(), Math::max));
  }

  private Promise promise(FieldQuery query) {
    return query.purpose() == FieldQuery.Purpose.BORDERS
        ? new Promise(query.tolerance(), cellsToBorders(query.origins().size()), false)
        : new Promise(query.tolerance(), 1, query.purpose() == FieldQuery.Purpose.COSTS);
  }

  /** About how far most borders are from their sites at least, in cells. Sites may be clustered. */
  private double cellsToBorders(int sites) {
    return Math.max(
        1, Math.min(Math.sqrt((double) blocks.lattice().cells().cellCount() / sites) / 4, 12));
  }

  /** The cells between a site and the nearest other, or 1 if that is more. */
  private double cellsApart(Geometry site, List<Geometry> others) {
    RasterFrame cells = blocks.lattice().cells();
    double nearest =
        others.stream()
            .filter(other -> !other.equalsExact(site))
            .mapToDouble(other -> other.getEnvelopeInternal().distance(site.getEnvelopeInternal()))
            .min()
            .orElse(0);
    return Math.max(1, nearest / Math.max(cells.cellWidth(), cells.cellHeight()));
  }

  @Override
  public Detours detours(
      Geometry origin, Geometry destination, double limit, double tolerance, Progress progress) {
    requireApproximate(tolerance);
    SiteShape start = new SiteShape(origin);
    SiteShape end = new SiteShape(destination);
    double generous = limit * (1 + Calibration.worstError(CostField.DEFAULT_TOLERANCE));
    Resolution resolution =
        Resolution.of(
            blocks,
            gridModel(Direction.FROM),
            List.of(start, end),
            limit,
            new Promise(tolerance, 1, false),
            tuning.useSpareTime(),
            progress.part(0, 0));
    Bound towards =
        new GoalBound(List.of(end), 1, blocks, model, (cost, roundTrip) -> generous, generous);
    Front from =
        Front.from(start, blocks, gridModel(Direction.FROM), towards, progress.part(0, 0.4));
    Front to =
        Front.from(
            end,
            blocks,
            gridModel(Direction.TO),
            new DetourBound(from, generous),
            progress.part(0.4, 0.5));
    if (resolution.refinement() > 1) {
      Blocks finer = blocks.refined(resolution.refinement());
      Bound inBand = new BandBound(to, finer.lattice(), generous);
      Front fineFrom = Front.from(start, finer, from.model, inBand, progress.part(0.5, 0.75));
      from.close();
      to.close();
      from = fineFrom;
      to =
          Front.from(end, finer, to.model, new DetourBound(from, generous), progress.part(0.75, 1));
    }
    return new Detours(
        TiledField.of(from, start, generous, tolerance, resolution.shortfall()),
        TiledField.of(to, end, generous, tolerance, 0));
  }

  @Override
  public void close() {
    blocks.store().close();
  }

  private GridModel gridModel(Direction direction) {
    return blocks.kernels().gridModel(model.travelling(direction));
  }

  private Terrain priced(CoveredTin mesh) {
    return Terrain.of(mesh.tin(), model, mesh.friction(), scale());
  }

  private static void requireApproximate(double tolerance) {
    if (!(tolerance > 0 && tolerance < 1)) {
      throw new BadInputException(
          "tolerance: " + tolerance + " is out of range for tiles. Give a share such as 0.01.");
    }
  }
}
