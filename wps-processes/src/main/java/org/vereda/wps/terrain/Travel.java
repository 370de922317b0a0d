package org.vereda.wps.terrain;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygonal;
import org.vereda.Progress;
import org.vereda.planar.tiles.Parallel;
import org.vereda.terrain.cost.CostModel;
import org.vereda.terrain.cost.Direction;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.cover.CoverIndex;
import org.vereda.terrain.cover.Walls;
import org.vereda.terrain.field.BlockField;
import org.vereda.terrain.field.CostDistance;
import org.vereda.terrain.field.FieldQuery;
import org.vereda.terrain.field.MeshTerrain;
import org.vereda.terrain.geodesic.Geodesics;
import org.vereda.terrain.path.PathFinder;
import org.vereda.terrain.raster.RasterFrame;
import org.vereda.terrain.raster.RasterSource;
import org.vereda.terrain.raster.Wrapping;
import org.vereda.terrain.tiled.FrictionRaster;
import org.vereda.terrain.tiled.RasterGround;
import org.vereda.terrain.tiled.SplitField;
import org.vereda.terrain.tiled.TiledTerrain;
import org.vereda.terrain.tiled.Tuning;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.wavefront.CostField;
import org.vereda.wps.crs.Footprint;
import org.vereda.wps.layer.Grid;
import org.vereda.wps.layer.Numbers;
import org.vereda.wps.limits.Limit;
import org.vereda.wps.limits.MemoryBudget;
import org.vereda.wps.process.Estimate;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Inputs;
import org.vereda.wps.process.Job;
import org.vereda.wps.process.Range;

/** The terrain of one job, ready to be travelled over, and the inputs that all travel shares. */
final class Travel {
  /** What every process that travels declares first. */
  static final Inputs INPUTS = Inputs.of(Surface.INPUTS, Pricing.INPUTS, LandCover.INPUTS);

  static final Input<Double> PATH_TOLERANCE = tolerance(PathFinder.DEFAULT_TOLERANCE);
  static final Input<Double> FIELD_TOLERANCE = tolerance(CostField.DEFAULT_TOLERANCE);

  static final Input<Direction> DIRECTION =
      Input.choice(
          "direction",
          "Whether travel is from the sites, to them, or there and back on one path.",
          Direction.values());
  static final Input<Optional<Double>> MAX_COST =
      Input.number(
              "maxCost",
              "The cost beyond which a place counts as unreachable, in the unit of the model.",
              Range.POSITIVE)
          .optional();

  /** The share of a job that goes to building a mesh. */
  private static final double BUILDING = 0.15;

  /**
   * The most of the memory budget that tiles take. More would save little, and keep other jobs out.
   */
  private static final double TILE_SHARE = 0.3;

  private static final long MOST_TILE_BYTES = 320 << 20;

  private final Job job;
  private final CostDistance terrain;
  private final Wrapping wrapping;
  private final Set<String> notes = Collections.synchronizedSet(new TreeSet<>());
  private long claimedForMeshes;
  private double shortfall;
  private @Nullable Consumer<SplitField> splitting;

  /**
   * Opens the job's terrain until the job ends.
   *
   * @param tolerance 0 if the whole of it must be one mesh, for exact geodesics
   */
  Travel(Job job, double tolerance) {
    this.job = job;
    CostModel model = Pricing.model(job);
    double friction = Pricing.friction(job);
    Optional<Grid> raster = Surface.raster(job);
    job.atEnd(() -> report(tolerance));
    if (job.has(Surface.TERRAIN)) {
      Progress progress = job.progress().part(0, BUILDING);
      Surface surface =
          LandCover.cutInto(
              Surface.bare(job, friction, List.of(), progress.part(0, 0.5)),
              job,
              friction,
              progress.part(0.5, 1));
      terrain =
          new MeshTerrain(
              Terrain.of(surface.tin(), model, surface.friction(), job.ground().scale()),
              /* useSpareTime= */ true);
      wrapping = LandCover.wrapping(job, surface.tin());
    } else {
      wrapping =
          new Wrapping(
              raster.isPresent() && job.ground().isInDegrees() ? Footprint.TURN : 0,
              raster.map(Grid::frame).orElseGet(() -> Surface.levelCells(job)));
      TiledTerrain tiles = tiles(model, friction);
      job.atEnd(tiles::close);
      terrain = tolerance == 0 ? whole(tiles) : tiles;
    }
  }

  /**
   * Adds what any travel takes to a job's estimate. Returns about how many squares its terrain has.
   */
  static long estimate(Estimate job, double tolerance) {
    long squares = squares(job.cells(Surface.DEM), job.cells(LandCover.FRICTION_GRID));
    if (job.has(Surface.TERRAIN)) {
      job.expect(Surface.bytes(job), Surface.CROP);
      return job.size(Surface.TERRAIN).vertices();
    }
    job.claim(tileBytes(squares), Surface.CROP);
    long lines =
        Stream.of(LandCover.ZONES, LandCover.ROADS, LandCover.BARRIERS)
            .mapToLong(layer -> job.size(layer).vertices())
            .sum();
    job.claim(CoverIndex.BYTES_PER_VERTEX * lines, "Simplify zones, roads and barriers.");
    if (tolerance == 0 && job.has(Surface.DEM)) {
      long cells = job.cells(Surface.DEM);
      job.expect(
          2 * Tin.bytes(cells) + Geodesics.bytes(2 * cells),
          "Give a tolerance such as 0.001, or crop the terrain.");
    }
    return squares;
  }

  /** The same for a search for paths. The mesh of a corridor is claimed once its size is known. */
  static void estimatePaths(Estimate job, double tolerance) {
    long squares = estimate(job, tolerance);
    if (!job.has(Surface.TERRAIN)) {
      job.expect(
          Math.min(TiledTerrain.pathBytes(squares), (long) (TILE_SHARE * MemoryBudget.bytes())),
          Surface.CROP);
    }
  }

  static double maxCost(Job job) {
    return job.get(MAX_COST).orElse(Double.POSITIVE_INFINITY);
  }

  CostDistance terrain() {
    return terrain;
  }

  Wrapping wrapping() {
    return wrapping;
  }

  /** The lines among the barriers, where the terrain is. */
  Walls walls() {
    Envelope box = terrain.extent();
    return new Walls(
        job.get(LandCover.BARRIERS).stream()
            .flatMap(layer -> layer.geometries().stream())
            .filter(shape -> !(shape instanceof Polygonal))
            .map(wrapping::copies)
            .toList(),
        box,
        (long) (2 * box.getArea() / Math.pow(terrain.resolution(), 2)));
  }

  /** The symbol of the unit of cost. */
  String unit() {
    return Pricing.choice(job).unit;
  }

  /** The progress of what follows the opening of the terrain. */
  Progress progress() {
    return job.progress().part(terrain instanceof MeshTerrain ? BUILDING : 0, 1);
  }

  /** A ground distance in map units, at the middle of the terrain. */
  double inMapUnits(double metres) {
    return Surface.inMapUnits(terrain.scale(), terrain.extent(), metres);
  }

  /** Claims what a search takes on a terrain that is one mesh. Tiles have their memory already. */
  void reserveOnMesh(ToLongFunction<Terrain> bytes) {
    if (terrain instanceof MeshTerrain mesh) {
      job.reserve(bytes.applyAsLong(mesh.terrain()), Surface.CROP + " Or loosen the tolerance.");
    }
  }

  void reserveForPaths(double tolerance) {
    int threads = Parallel.threads();
    reserveOnMesh(
        mesh ->
            tolerance == 0 ? CostField.bytes(mesh, 1, 0) : PathFinder.bytes(mesh.tin(), threads));
  }

  /** From now on a field on tiles is not spread here, but handed over. */
  void splitFields(Consumer<SplitField> taker) {
    splitting = taker;
  }

  /** Spreads a field, which stays open until the job ends. */
  BlockField spread(FieldQuery query, Progress progress) {
    reserveOnMesh(mesh -> MeshTerrain.bytes(mesh, query));
    if (terrain instanceof TiledTerrain tiles && splitting != null) {
      SplitField split = tiles.split(query, progress);
      splitting.accept(split);
      fellShort(split.field().shortfall());
      return split.field();
    }
    if (terrain instanceof TiledTerrain tiles && query.reach() == Double.POSITIVE_INFINITY) {
      job.reserve(TiledTerrain.fieldBytes(tiles.squares()), "Set maxCost, or crop the terrain.");
    }
    BlockField field = terrain.spread(query, progress);
    fellShort(field.shortfall());
    return field;
  }

  /** Hears of a result, which the rectangle that stands in for a terrain may have held back. */
  void checkAgainstRim(Geometry result) {
    if (Surface.isLevel(job) && !job.has(LandCover.FRICTION_GRID) && !result.isEmpty()) {
      Envelope inside = terrain.extent();
      boolean longWayRound = job.ground().isInDegrees() && inside.getWidth() > Footprint.TURN / 2.0;
      inside.expandBy(-1e-6 * inside.minExtent());
      if (longWayRound || !inside.covers(result.getEnvelopeInternal())) {
        notes.add(
            "dem: with none, the ground is a rectangle a little wider than the layers, which may have held the result back. Give a frictionGrid of 1s that covers all the ground.");
      }
    }
  }

  /** Takes note of an estimate of the error, where that is above the tolerance. */
  void fellShort(double error) {
    shortfall = Math.max(shortfall, error);
  }

  private void report(double tolerance) {
    notes.forEach(job::note);
    if (shortfall > 0) {
      job.note(
          String.format(
              Locale.ROOT,
              "tolerance: %s could not be confirmed within the limits on refining. Costs may be off by about %.2g%%, and by more in single places.",
              Numbers.show(tolerance),
              100 * shortfall));
    }
  }

  private TiledTerrain tiles(CostModel model, double friction) {
    RasterSource heights =
        job.get(Surface.DEM).map(dem -> wrapping.spread(Surface.heights(job, dem))).orElse(null);
    LandCover inputs = new LandCover(job, friction, wrapping::copies);
    RasterFrame cells =
        heights != null
            ? Surface.DEM.blame(() -> RasterGround.between(heights.frame()))
            : job.get(LandCover.FRICTION_GRID)
                .map(grid -> wrapping.spread(grid.cells()).frame())
                .orElse(wrapping.home());
    FrictionRaster frictions =
        inputs.grid(cells.extent(), notes::add).map(GridFrictions::read).orElse(null);
    long squares = squares(cells(Surface.DEM), cells(LandCover.FRICTION_GRID));
    return new TiledTerrain(
        new RasterGround(cells, heights, frictions, friction, inputs.cover(), job.ground().scale()),
        model,
        Limit.storage(tileBytes(squares)),
        Tuning.USUAL,
        this::claimMesh);
  }

  private MeshTerrain whole(TiledTerrain tiles) {
    job.reserve(
        2 * Tin.bytes(tiles.squares()), "Give a tolerance such as 0.001, or crop the terrain.");
    return new MeshTerrain(
        tiles
            .whole()
            .orElseThrow(
                () ->
                    Surface.DEM.refuse(
                        "no three neighbouring cells have heights. Check the no-data value and the extent.")),
        /* useSpareTime= */ true);
  }

  private synchronized void claimMesh(long bytes) {
    if (bytes > claimedForMeshes) {
      job.reserve(bytes - claimedForMeshes, "Loosen the tolerance, or split the job.");
      claimedForMeshes = bytes;
    }
  }

  private long cells(Input<Optional<Grid>> raster) {
    return job.get(raster).map(grid -> grid.frame().cellCount()).orElse(0L);
  }

  /** A friction grid usually quarters the squares of a DEM. */
  private static long squares(long demCells, long frictionCells) {
    return demCells == 0
        ? frictionCells
        : frictionCells == 0 ? demCells : Math.max(4 * demCells, frictionCells);
  }

  private static long tileBytes(long squares) {
    return Math.min(
        TiledTerrain.usefulBytes(squares),
        Math.min((long) (TILE_SHARE * MemoryBudget.bytes()), MOST_TILE_BYTES));
  }

  private static Input<Double> tolerance(double fallback) {
    return Input.number(
            "tolerance",
            "The relative error in cost to aim for. 0 asks for exact geodesics, which need the"
                + " model length and one friction.",
            Range.atLeast(0).below(1))
        .orElse(fallback);
  }
}
