package org.vereda.wps.terrain;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.vereda.BadInputException;
import org.vereda.Progress;
import org.vereda.terrain.cover.Cover;
import org.vereda.terrain.cover.CoveredTin;
import org.vereda.terrain.raster.RasterFrame;
import org.vereda.terrain.raster.Wrapping;
import org.vereda.terrain.tin.Tin;
import org.vereda.wps.crs.Footprint;
import org.vereda.wps.layer.Column;
import org.vereda.wps.layer.Feature;
import org.vereda.wps.layer.Grid;
import org.vereda.wps.layer.Layer;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Inputs;
import org.vereda.wps.process.Job;
import org.vereda.wps.process.Range;

/** The inputs that say what lies on the ground: zones, a friction grid, roads and barriers. */
final class LandCover {
  static final Input<Optional<Layer>> ZONES =
      Input.layer(
              "zones",
              "Polygons with a friction or a class of their own. A later one wins over an earlier,"
                  + " and all win over frictionGrid.")
          .optional();
  static final Input<List<String>> ZONE_ATTRIBUTE =
      Input.attribute(
              "zoneAttribute",
              "The friction or class of each zone, friction by default. Of several, the first with"
                  + " a value counts.",
              ZONES)
          .repeatable();
  static final Input<Optional<Grid>> FRICTION_GRID =
      Input.raster(
              "frictionGrid",
              "A raster of frictions or classes, on any grid and in any CRS. No-data is a barrier."
                  + " With no dem or terrain it is the ground, which is then level.")
          .optional();
  static final Input<Optional<Layer>> ROADS =
      Input.layer(
              "roads",
              "Lines that can be followed at their own friction. A road passes through a barrier,"
                  + " as a bridge or a gate.")
          .optional();
  static final Input<String> ROAD_ATTRIBUTE =
      Input.attribute("roadAttribute", "The friction or class of each road, where present.", ROADS)
          .orElse(FeatureFrictions.USUAL);
  static final Input<Optional<Double>> ROAD_FRICTION =
      Input.number(
              "roadFriction",
              "The friction of a road that has none of its own. By default that of friction.",
              Range.atLeast(0))
          .optional();
  static final Input<Optional<Layer>> BARRIERS =
      Input.layer("barriers", "Polygons that are never entered, and lines that are never crossed.")
          .optional();

  static final Input<Optional<Double>> MAX_GROUND_SLOPE =
      Input.number(
              "maxGroundSlope",
              "Ground steeper than this, in degrees, is a barrier. Roads still cross it.",
              Range.POSITIVE.atMost(90))
          .optional();
  static final Input<Corners> CORNERS =
      Input.choice(
          "corners",
          "Whether cells of frictionGrid that touch only at a corner, between barriers, are joined.",
          Corners.values());

  /** The grid comes first, so that with no terrain its CRS is the job's. */
  static final Inputs INPUTS =
      Inputs.of(
          FRICTION_GRID,
          ZONES,
          ZONE_ATTRIBUTE,
          FrictionTable.INPUT,
          ROADS,
          ROAD_ATTRIBUTE,
          ROAD_FRICTION,
          BARRIERS,
          MAX_GROUND_SLOPE,
          CORNERS);

  enum Corners {
    CLOSED,
    OPEN
  }

  private final Job job;
  private final FrictionTable table;
  private final Cover cover = new Cover();

  private final UnaryOperator<Geometry> placing;

  /**
   * Reads the layers.
   *
   * @param friction the friction where no input sets it
   * @param placing puts a shape where the terrain is
   */
  LandCover(Job job, double friction, UnaryOperator<Geometry> placing) {
    this.job = job;
    this.placing = placing;
    table = new FrictionTable(job);
    job.get(ZONES).ifPresent(this::addZones);
    job.get(ROADS).ifPresent(roads -> addRoads(roads, friction));
    job.get(BARRIERS).ifPresent(this::addBarriers);
    job.get(MAX_GROUND_SLOPE).ifPresent(cover::maxGroundSlope);
    if (job.get(CORNERS) == Corners.OPEN) {
      cover.openCorners();
    }
  }

  /** All but the grid. */
  Cover cover() {
    return cover;
  }

  Optional<GridFrictions> grid(Envelope terrain, Consumer<String> notes) {
    return job.get(FRICTION_GRID)
        .map(grid -> new GridFrictions(grid, table, job.ground(), terrain, notes));
  }

  /** A mesh with the job's cover cut in. */
  static Surface cutInto(Surface bare, Job job, double friction, Progress progress) {
    LandCover inputs = new LandCover(job, friction, wrapping(job, bare.tin())::copies);
    Tin tin = bare.tin();
    // Barriers among a user's own triangles must be made tight too.
    if (Stream.of(ZONES, FRICTION_GRID, ROADS, BARRIERS, MAX_GROUND_SLOPE).noneMatch(job::has)
        && IntStream.range(0, tin.faceCount()).noneMatch(bare.friction()::isBarrier)) {
      return bare;
    }
    String remedy =
        job.has(FRICTION_GRID)
            ? "Give frictionGrid larger cells or fewer classes, or crop the terrain."
            : Surface.CROP;
    Set<String> notes = new TreeSet<>();
    inputs
        .grid(tin.extent(), notes::add)
        .ifPresent(grid -> inputs.cover.grid(grid.hold(bytes -> job.reserve(bytes, remedy))));
    notes.forEach(job::note);
    job.reserve(inputs.cover.bytes(tin), remedy);
    CoveredTin covered = inputs.cover.cutInto(tin, bare.friction(), job.ground().scale(), progress);
    return new Surface(covered.tin(), covered.friction());
  }

  /** A mesh in degrees does not wrap, but a longitude on it still means the same after a turn. */
  static Wrapping wrapping(Job job, Tin tin) {
    return new Wrapping(
        job.ground().isInDegrees() ? Footprint.TURN : 0, RasterFrame.oneCell(tin.extent()));
  }

  private void addZones(Layer zones) {
    List<Column> columns =
        job.has(ZONE_ATTRIBUTE)
            ? zones.columnsNamed(job.get(ZONE_ATTRIBUTE))
            : zones.find(FeatureFrictions.USUAL).stream().toList();
    if (columns.isEmpty() && !table.isOnlyOthers() && !zones.isEmpty()) {
      throw ZONES.refuse(
          "there is no attribute friction. Name the one with their friction or class in zoneAttribute. "
              + zones.describeColumns());
    }
    double[] frictions =
        FeatureFrictions.read(
            zones, columns, table, table.others().orElse(Double.NaN), OptionalDouble.empty());
    for (Feature zone : zones.features()) {
      double friction = frictions[zone.position()];
      if (!Double.isNaN(friction)) {
        zone.polygons().forEach(polygon -> cover.zone(placing.apply(polygon), friction));
      }
    }
  }

  private void addRoads(Layer roads, double fallback) {
    OptionalDouble given = job.get(ROAD_FRICTION).stream().mapToDouble(it -> it).findAny();
    List<Column> columns = roads.find(job.get(ROAD_ATTRIBUTE)).stream().toList();
    double[] frictions =
        FeatureFrictions.read(roads, columns, table, given.orElse(fallback), given);
    for (Feature road : roads.features()) {
      road.lines().forEach(line -> cover.road(placing.apply(line), frictions[road.position()]));
    }
  }

  private void addBarriers(Layer barriers) {
    for (Feature barrier : barriers.features()) {
      try {
        cover.barrier(placing.apply(barrier.geometry()));
      } catch (BadInputException unfit) {
        throw barrier.refuse("is no barrier: " + unfit.getMessage());
      }
    }
  }
}
