package org.vereda.wps.terrain;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.vereda.terrain.field.CostDistance;
import org.vereda.terrain.wavefront.CostField;
import org.vereda.wps.layer.ResultLayer;
import org.vereda.wps.limits.Limit;
import org.vereda.wps.process.Estimate;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Job;
import org.vereda.wps.process.LayerProcess;
import org.vereda.wps.process.Range;

/** The cost from each origin to each destination, without the paths. */
public final class CostMatrix extends LayerProcess {
  private static final Input<Optional<Integer>> NEAREST =
      Input.integer(
              "nearest",
              "Keeps only so many destinations for each origin, the cheapest first.",
              Range.atLeast(1))
          .optional();

  public CostMatrix() {
    super(
        "Cost matrix",
        "Finds the least cost from each origin to each destination: an origin-destination matrix.",
        "One straight line for each pair, with origin, destin, cost, status (ok, or unreachable with no cost) and unit.",
        Travel.INPUTS,
        Sites.TWO_LAYERS,
        Travel.MAX_COST,
        NEAREST,
        Travel.FIELD_TOLERANCE);
  }

  @Override
  protected void estimate(Estimate job) {
    Travel.estimate(job, job.get(Travel.FIELD_TOLERANCE));
  }

  @Override
  protected ResultLayer run(Job job) {
    long pairs = (long) job.get(Sites.ORIGINS).size() * job.get(Sites.DESTINATIONS).size();
    int kept = job.get(NEAREST).orElse(Integer.MAX_VALUE);
    Limit.PAIRS.check(
        Sites.ORIGINS.name(), Math.min(pairs, (long) job.get(Sites.ORIGINS).size() * kept));
    job.reserve(Double.BYTES * pairs, "Use fewer origins or destinations.");
    double tolerance = job.get(Travel.FIELD_TOLERANCE);
    double maxCost = Travel.maxCost(job);
    Travel travel = new Travel(job, tolerance);
    Sites origins = new Sites(job, Sites.ORIGINS, travel);
    Sites destinations = new Sites(job, Sites.DESTINATIONS, travel);
    travel.reserveOnMesh(mesh -> CostField.bytes(mesh, 1, tolerance));
    CostDistance.Matrix matrix =
        travel
            .terrain()
            .costs(origins.all(), destinations.all(), kept, maxCost, tolerance, travel.progress());
    travel.fellShort(matrix.shortfall());

    ResultLayer result =
        job.newLayer(LineString.class)
            .like("origin", origins.ids())
            .like("destin", destinations.ids());
    result.number("cost").text("status").unit(travel.unit());
    List<Coordinate> starts = marks(origins);
    List<Coordinate> ends = marks(destinations);
    GeometryFactory geometries = new GeometryFactory();
    for (int origin = 0; origin < origins.size(); origin++) {
      double[] costs = matrix.costs()[origin];
      IntPredicate isReached =
          destination ->
              costs[destination] <= maxCost && costs[destination] < Double.POSITIVE_INFINITY;
      IntStream all = IntStream.range(0, costs.length);
      List<Integer> chosen =
          job.has(NEAREST)
              ? all.filter(isReached)
                  .boxed()
                  .sorted(Comparator.comparingDouble(i -> costs[i]))
                  .limit(kept)
                  .toList()
              : all.boxed().toList();
      for (int destination : chosen) {
        boolean reached = isReached.test(destination);
        result.add(
            geometries.createLineString(
                new Coordinate[] {starts.get(origin), ends.get(destination)}),
            origins.id(origin),
            destinations.id(destination),
            reached ? costs[destination] : null,
            reached ? PathLayer.OK : PathLayer.UNREACHABLE);
      }
      if (chosen.isEmpty()) {
        result.add(null, origins.id(origin), null, null, PathLayer.UNREACHABLE);
      }
    }
    return result;
  }

  /** A point on each site, for its lines to end at. */
  private static List<Coordinate> marks(Sites sites) {
    return IntStream.range(0, sites.size())
        .mapToObj(site -> sites.feature(site).geometry().getInteriorPoint())
        .map(point -> new Coordinate(point.getX(), point.getY()))
        .toList();
  }
}
