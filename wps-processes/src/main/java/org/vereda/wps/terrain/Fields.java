package org.vereda.wps.terrain;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.vereda.Progress;
import org.vereda.terrain.field.BlockField;
import org.vereda.terrain.field.CostDistance;
import org.vereda.terrain.field.FieldQuery;
import org.vereda.terrain.field.MeshTerrain;
import org.vereda.terrain.field.Ranking;
import org.vereda.terrain.tiled.TiledTerrain;
import org.vereda.terrain.tracer.Partition;
import org.vereda.wps.layer.Numbers;
import org.vereda.wps.process.Estimate;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Inputs;
import org.vereda.wps.process.Job;
import org.vereda.wps.process.Range;

/** What the processes that spread one wavefront from all their sites have in common. */
final class Fields {
  static final Inputs INPUTS =
      Inputs.of(Travel.INPUTS, Sites.ONE_LAYER, Travel.DIRECTION, Travel.FIELD_TOLERANCE);

  private static final Input<Optional<String>> OFFSET =
      Input.attribute(
              "offsetAttribute",
              "The cost already spent on setting out from a site, in the unit of the model.",
              Sites.SITES)
          .optional();
  private static final Input<Optional<String>> RATE =
      Input.attribute(
              "rateAttribute",
              "What multiplies the cost of travel for a site, 1 by default.",
              Sites.SITES)
          .optional();
  static final Input<Integer> ORDER =
      Input.integer(
              "order",
              "Which site counts at each place: 1 is the cheapest, 2 the next, and so on.",
              Range.atLeast(1))
          .orElse(1);
  private static final Input<Boolean> FARTHEST =
      Input.flag("farthest", "Counts from the costliest site in place of the cheapest.");

  /** What a process declares that ranks its sites. */
  static final Inputs RANKING = Inputs.of(OFFSET, RATE, ORDER, FARTHEST);

  /** The share of the work after the terrain that goes to the wavefront. */
  private static final double SPREADING = 0.75;

  private Fields() {}

  static void estimate(Estimate job) {
    Travel.estimate(job, job.get(Travel.FIELD_TOLERANCE));
  }

  static Travel travel(Job job) {
    return new Travel(job, job.get(Travel.FIELD_TOLERANCE));
  }

  /** The cost of the cheapest site, up to a limit. */
  static BlockField spreadCosts(Job job, Travel travel, Sites sites, double maxCost) {
    return spread(
        job, travel, origins(sites), Ranking.COST_ONLY, maxCost, FieldQuery.Purpose.COSTS);
  }

  /** A field that the ways back to the sites can be read from. */
  static BlockField spreadForBranches(Job job, Travel travel, Sites sites) {
    return spread(
        job,
        travel,
        origins(sites),
        Ranking.NEAREST,
        Travel.maxCost(job),
        FieldQuery.Purpose.BRANCHES);
  }

  private static List<FieldQuery.Origin> origins(Sites sites) {
    return sites.all().stream().map(FieldQuery.Origin::new).toList();
  }

  /**
   * The field that the inputs of {@link #RANKING} ask for.
   *
   * @param named whether it matters which site a place has, or only what that costs
   */
  static BlockField spreadRanked(Job job, Travel travel, Sites sites, boolean named) {
    if (job.get(ORDER) > sites.size()) {
      throw ORDER.refuse(
          "%d is more than the %d sites on the terrain. Give at most that."
              .formatted(job.get(ORDER), sites.size()));
    }
    List<FieldQuery.Origin> origins = new ArrayList<>();
    for (int site = 0; site < sites.size(); site++) {
      double rate = number(job, RATE, sites, site, 1);
      if (!(rate > 0)) {
        throw sites
            .feature(site)
            .refuse("has the rate %s. Give a number above 0.".formatted(Numbers.show(rate)));
      }
      origins.add(
          new FieldQuery.Origin(sites.all().get(site), number(job, OFFSET, sites, site, 0), rate));
    }
    return spread(
        job,
        travel,
        origins,
        new Ranking(job.get(ORDER), job.get(FARTHEST), named),
        Travel.maxCost(job),
        named && Travel.maxCost(job) == Double.POSITIVE_INFINITY
            ? FieldQuery.Purpose.BORDERS
            : FieldQuery.Purpose.COSTS);
  }

  /** The progress of what follows the spreading. */
  static Progress progress(Travel travel) {
    return travel.progress().part(SPREADING, 1);
  }

  /**
   * Claims the memory for tracing the borders of so many regions that share a terrain, so often.
   */
  static void reserveBorders(Job job, Travel travel, int regions, int times) {
    reserveBorders(job, travel, Double.POSITIVE_INFINITY, regions, times);
  }

  private static void reserveBorders(
      Job job, Travel travel, double mostFaces, int regions, int times) {
    CostDistance terrain = travel.terrain();
    double faces = 2 * terrain.extent().getArea() / (terrain.resolution() * terrain.resolution());
    job.reserve(
        Partition.bytes(Math.min(faces, mostFaces), regions, times, terrain instanceof MeshTerrain),
        "Use fewer sites or levels.");
  }

  /**
   * Spreads a field and claims the same. If a limit keeps it to a part of a raster, only that
   * counts.
   */
  static BlockField withBorders(
      Job job, Travel travel, int regions, int times, double maxCost, Supplier<BlockField> spread) {
    if (travel.terrain() instanceof MeshTerrain || maxCost == Double.POSITIVE_INFINITY) {
      reserveBorders(job, travel, regions, times);
      return spread.get();
    }
    BlockField field = spread.get();
    double reached = TiledTerrain.FACES_PER_BLOCK * (double) field.blocksIn(field.extent()).length;
    reserveBorders(job, travel, reached, regions, times);
    return field;
  }

  private static BlockField spread(
      Job job,
      Travel travel,
      List<FieldQuery.Origin> origins,
      Ranking ranking,
      double maxCost,
      FieldQuery.Purpose purpose) {
    FieldQuery query =
        new FieldQuery(
            origins,
            job.get(Travel.DIRECTION),
            ranking,
            maxCost,
            job.get(Travel.FIELD_TOLERANCE),
            purpose);
    return travel.spread(query, travel.progress().part(0, SPREADING));
  }

  private static double number(
      Job job, Input<Optional<String>> attribute, Sites sites, int site, double fallback) {
    return job.get(attribute)
        .map(
            name -> sites.layer().column(name).optionalNumber(sites.feature(site)).orElse(fallback))
        .orElse(fallback);
  }
}
