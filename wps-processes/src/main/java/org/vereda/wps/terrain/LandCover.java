package org.vereda.wps.terrain;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vereda.BadInputException;
import org.vereda.Progress;
import org.vereda.terrain.cover.Cover;
import org.vereda.terrain.cover.CoveredTin;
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
              "A raster of frictions or classes, on any grid and in any CRS. No-data is a barrier.")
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
              Range.POSITIVE)
          .optional();
  static final Input<Optional<Layer>> BARRIERS =
      Input.layer("barriers", "Polygons that are never entered, and lines that are never crossed.")
          .optional();

  static final Inputs INPUTS =
      Inputs.of(
          ZONES,
          ZONE_ATTRIBUTE,
          FRICTION_GRID,
          FrictionTable.INPUT,
          ROADS,
          ROAD_ATTRIBUTE,
          ROAD_FRICTION,
          BARRIERS);

  private final Job job;
  private final FrictionTable table;
  private final Cover cover = new Cover();

  private LandCover(Job job) {
    this.job = job;
    table = new FrictionTable(job);
  }

  /**
   * The surface with the job's cover cut in.
   *
   * @param friction the friction where no input sets it
   */
  static Surface cutInto(Surface bare, Job job, double friction, Progress progress) {
    LandCover inputs = new LandCover(job);
    // Barriers among a user's own triangles must be made tight too.
    if (Stream.of(ZONES, FRICTION_GRID, ROADS, BARRIERS).noneMatch(job::has)
        && IntStream.range(0, bare.tin().faceCount()).noneMatch(bare.friction()::isBarrier)) {
      return bare;
    }
    Cover cover = inputs.cover;
    job.get(ZONES).ifPresent(inputs::addZones);
    job.get(ROADS).ifPresent(roads -> inputs.addRoads(roads, friction));
    job.get(BARRIERS).ifPresent(inputs::addBarriers);
    job.get(FRICTION_GRID)
        .ifPresent(grid -> cover.grid(GridFrictions.read(grid, inputs.table, bare.tin().extent())));
    job.reserve(
        cover.bytes(bare.tin()),
        job.has(FRICTION_GRID)
            ? "Give frictionGrid larger cells or fewer classes, or crop the terrain."
            : Surface.CROP);
    CoveredTin covered = cover.cutInto(bare.tin(), bare.friction(), progress);
    return new Surface(covered.tin(), covered.friction());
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
        zone.polygons().forEach(polygon -> cover.zone(polygon, friction));
      }
    }
  }

  private void addRoads(Layer roads, double fallback) {
    OptionalDouble given = job.get(ROAD_FRICTION).stream().mapToDouble(it -> it).findAny();
    List<Column> columns = roads.find(job.get(ROAD_ATTRIBUTE)).stream().toList();
    double[] frictions =
        FeatureFrictions.read(roads, columns, table, given.orElse(fallback), given);
    for (Feature road : roads.features()) {
      road.lines().forEach(line -> cover.road(line, frictions[road.position()]));
    }
  }

  private void addBarriers(Layer barriers) {
    for (Feature barrier : barriers.features()) {
      try {
        cover.barrier(barrier.geometry());
      } catch (BadInputException unfit) {
        throw barrier.refuse("is no barrier: " + unfit.getMessage());
      }
    }
  }
}
