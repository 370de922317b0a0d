package org.vereda.wps.terrain;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.logging.Logger;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.vereda.BadInputException;
import org.vereda.GroundScale;
import org.vereda.Progress;
import org.vereda.terrain.cost.Friction;
import org.vereda.terrain.raster.RasterFrame;
import org.vereda.terrain.raster.RasterSource;
import org.vereda.terrain.survey.Survey;
import org.vereda.terrain.tin.Dem;
import org.vereda.terrain.tin.Tin;
import org.vereda.wps.layer.Grid;
import org.vereda.wps.layer.Layer;
import org.vereda.wps.layer.LayerSize;
import org.vereda.wps.layer.Numbers;
import org.vereda.wps.process.Estimate;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Inputs;
import org.vereda.wps.process.Job;
import org.vereda.wps.process.Range;

/** The ground of a job, with its friction, and the inputs that describe it. */
record Surface(Tin tin, Friction friction) {
  static final Input<Optional<Grid>> DEM =
      Input.raster(
              "dem",
              "A raster of heights. Its cell centres become the vertices, and no-data leaves holes."
                  + " Give this or terrain, or neither for level ground.")
          .optional();
  static final Input<Optional<Layer>> TERRAIN =
      Input.layer(
              "terrain",
              "The ground as 3-D triangles, which are used as they are, or as points or contour lines, which are triangulated. Give this or dem.")
          .optional();
  static final Input<Optional<String>> HEIGHT_ATTRIBUTE = heightAttribute(TERRAIN);
  static final Input<Double> Z_FACTOR =
      Input.number(
              "zFactor",
              "Metres in one unit of height: 0.3048 for feet. Left out, it follows the unit that dem declares.",
              Range.POSITIVE)
          .orElse(1.0);
  static final Input<String> FRICTION_ATTRIBUTE =
      Input.attribute(
              "frictionAttribute",
              "The friction or class of each triangle, where present.",
              TERRAIN)
          .orElse(FeatureFrictions.USUAL);

  static final Inputs INPUTS =
      Inputs.of(DEM, TERRAIN, HEIGHT_ATTRIBUTE, Z_FACTOR, FRICTION_ATTRIBUTE);

  /** How to need less memory for anything that grows with the terrain. */
  static final String CROP = "Crop the terrain or use larger cells.";

  /** Level ground with no raster is divided into so many cells along its longer side. */
  private static final int LEVEL_CELLS = 64;

  /** About how many bytes {@link #bare} takes. */
  static long bytes(Estimate job) {
    LayerSize layer = job.size(TERRAIN);
    boolean triangles = layer.mostVertices() == 4 && layer.vertices() == 4 * layer.parts();
    return Tin.bytes(job.cells(DEM))
        + (triangles ? Tin.bytesToWeld(layer.vertices()) : Survey.bytes(layer.vertices()));
  }

  static boolean isLevel(Job job) {
    return !job.has(DEM) && !job.has(TERRAIN);
  }

  /** The raster that says where the ground is, if one does: the dem, or else the friction grid. */
  static Optional<Grid> raster(Job job) {
    if (job.has(DEM) && job.has(TERRAIN)) {
      throw TERRAIN.refuse("a dem was given too. Give only one of them.");
    }
    Optional<Grid> raster = isLevel(job) ? job.get(LandCover.FRICTION_GRID) : job.get(DEM);
    if (raster.flatMap(Grid::reprojection).isPresent()) {
      throw new BadInputException(
          raster.get().name()
              + ": its CRS puts north first. Give it with east first, as gdalwarp writes it.");
    }
    return raster;
  }

  /** The cells of level ground: those of the friction grid, or of a rectangle round all layers. */
  static RasterFrame levelCells(Job job) {
    Optional<Grid> grid = raster(job);
    if (grid.isPresent()) {
      return grid.get().frame();
    }
    Envelope box = job.extentOfLayers();
    if (box.isNull()) {
      throw DEM.refuse("there is no ground to travel on. Give dem or terrain.");
    }
    double longer =
        box.getDiameter() > 0 ? box.maxExtent() : inMapUnits(job.ground().scale(), box, 1);
    box.expandBy(
        (box.getWidth() > 0 ? box.getWidth() : longer) / 10,
        (box.getHeight() > 0 ? box.getHeight() : longer) / 10);
    if (job.ground().isGeographic()) {
      box = box.intersection(new Envelope(box.getMinX(), box.getMaxX(), -90, 90));
    }
    int columns = (int) Math.ceil(LEVEL_CELLS * box.getWidth() / box.maxExtent());
    int rows = (int) Math.ceil(LEVEL_CELLS * box.getHeight() / box.maxExtent());
    return new RasterFrame(
        columns,
        rows,
        box.getMinX(),
        box.getMaxY(),
        box.getWidth() / columns,
        box.getHeight() / rows);
  }

  /** The heights of a dem, in metres. */
  static RasterSource heights(Job job, Grid dem) {
    double zFactor = zFactor(job, dem);
    return zFactor == 1
        ? dem.heights()
        : dem.heights().map(cells -> Arrays.setAll(cells, i -> cells[i] * zFactor));
  }

  /**
   * Builds the whole surface as one mesh, without its land cover.
   *
   * @param breaklines used only if the terrain is {@link Surveyed}
   */
  static Surface bare(Job job, double friction, List<Geometry> breaklines, Progress progress) {
    if (raster(job).isPresent() || isLevel(job)) {
      return new Surface(mesh(job), Friction.uniform(friction));
    }
    Layer layer = job.get(TERRAIN).orElseThrow();
    return Surveyed.is(layer)
        ? new Surface(
            Surveyed.triangulate(job, layer, breaklines, progress), Friction.uniform(friction))
        : Triangles.read(job, layer, friction, progress);
  }

  static Input<Optional<String>> heightAttribute(Input<?>... layers) {
    return Input.attribute("heightAttribute", "Where the heights are, if not in Z.", layers)
        .optional();
  }

  /** A ground distance in map units, at the middle of a terrain. */
  static double inMapUnits(GroundScale scale, Envelope terrain, double metres) {
    return metres / Math.sqrt(scale.at(terrain.centre().x, terrain.centre().y).area());
  }

  /** The user's factor, else that of the unit which the raster declares. */
  static double zFactor(Job job, Grid dem) {
    double declared = dem.metresPerUnit().orElse(1);
    double used = job.has(Z_FACTOR) ? job.get(Z_FACTOR) : declared;
    // Some clients fill in every default, so a 1 may not be meant.
    if (used == 1 && declared != 1) {
      Logger.getLogger("org.vereda")
          .warning(
              "dem: it declares heights in units of %s m, but zFactor is 1. Leave zFactor out to convert them."
                  .formatted(Numbers.show(declared)));
    }
    return used;
  }

  private static Tin mesh(Job job) {
    if (isLevel(job)) {
      Envelope box = levelCells(job).extent();
      return Tin.of(
          new Dem(
              2,
              2,
              new double[4],
              new AffineTransformation(
                  box.getWidth(), 0, box.getMinX(), 0, -box.getHeight(), box.getMaxY())));
    }
    Grid dem = job.get(DEM).orElseThrow();
    RasterFrame frame = dem.frame();
    job.reserve(Tin.bytes(frame.cellCount()), CROP);
    double[] heights = heights(job, dem).read(0, 0, frame.columns(), frame.rows());
    return DEM.blame(
        () -> Tin.of(new Dem(frame.columns(), frame.rows(), heights, frame.centres())));
  }
}
