package org.vereda.wps.terrain;

import java.util.List;
import java.util.Optional;
import java.util.logging.Logger;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.vereda.Progress;
import org.vereda.terrain.cost.Friction;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.tin.Dem;
import org.vereda.terrain.tin.Tin;
import org.vereda.wps.layer.Grid;
import org.vereda.wps.layer.Layer;
import org.vereda.wps.layer.Numbers;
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
                  + " Give this or terrain.")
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

  /** A vertex, its two faces and their share of the index. */
  private static final int BYTES_PER_CELL = 88;

  /**
   * Builds the surface, with its land cover.
   *
   * @param friction the friction where no input sets it
   */
  static Surface read(Job job, double friction, Progress progress) {
    Surface bare = bare(job, friction, List.of(), progress.part(0, 0.5));
    return LandCover.cutInto(bare, job, friction, progress.part(0.5, 1));
  }

  /**
   * Builds the surface without its land cover.
   *
   * @param breaklines used only if the terrain is {@link Surveyed}
   */
  static Surface bare(Job job, double friction, List<Geometry> breaklines, Progress progress) {
    if (job.has(DEM) == job.has(TERRAIN)) {
      throw job.has(DEM)
          ? TERRAIN.refuse("a dem was given too. Give only one of them.")
          : DEM.refuse("there is no ground to travel on. Give dem or terrain.");
    }
    if (job.has(DEM)) {
      return new Surface(mesh(job, job.get(DEM).orElseThrow()), Friction.uniform(friction));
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

  /** From a raster's columns and rows to the centres of its cells. */
  static AffineTransformation centres(Grid.Frame frame) {
    return new AffineTransformation(
        frame.cellWidth(), 0, frame.centreX(0), 0, -frame.cellHeight(), frame.centreY(0));
  }

  /** A ground distance in map units, at the middle of a terrain. */
  static double inMapUnits(Terrain terrain, double metres) {
    Coordinate middle = terrain.tin().extent().centre();
    return metres / Math.sqrt(terrain.scale().at(middle.x, middle.y).area());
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

  private static Tin mesh(Job job, Grid dem) {
    if (dem.reprojection().isPresent()) {
      throw DEM.refuse("its CRS puts north first. Give it with east first, as gdalwarp writes it.");
    }
    Grid.Frame frame = dem.frame();
    job.reserve(BYTES_PER_CELL * frame.cellCount(), CROP);
    double zFactor = zFactor(job, dem);
    double[] heights = zFactor == 1 ? dem.heights() : dem.heights().clone();
    for (int cell = 0; zFactor != 1 && cell < heights.length; cell++) {
      heights[cell] *= zFactor;
    }
    return DEM.blame(() -> Tin.of(new Dem(frame.columns(), frame.rows(), heights, centres(frame))));
  }
}
