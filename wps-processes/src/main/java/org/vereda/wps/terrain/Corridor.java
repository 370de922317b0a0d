package org.vereda.wps.terrain;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Point;
import org.vereda.Progress;
import org.vereda.terrain.path.Route;
import org.vereda.terrain.regions.PathCorridor;
import org.vereda.wps.layer.ResultLayer;
import org.vereda.wps.process.Estimate;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Job;
import org.vereda.wps.process.LayerProcess;
import org.vereda.wps.process.Range;

/** The ground on which a nearly cheapest path can run. */
public final class Corridor extends LayerProcess {
  private static final Input<Double> SLACK =
      Input.number(
              "slack", "The share by which a path may cost more than the best.", Range.POSITIVE)
          .orElse(0.05);

  public Corridor() {
    super(
        "Corridor",
        "Outlines the ground on some path between two sites that costs little more than the best.",
        "One multipolygon for each link, with cost (of the best path), max_cost, area (square metres), status"
            + " (ok, or unreachable with no geometry), origin, destin and unit.",
        Links.INPUTS,
        SLACK,
        Travel.FIELD_TOLERANCE);
  }

  @Override
  protected void estimate(Estimate job) {
    Travel.estimatePaths(job, job.get(Travel.FIELD_TOLERANCE));
  }

  @Override
  protected ResultLayer run(Job job) {
    double slack = job.get(SLACK);
    double tolerance = job.get(Travel.FIELD_TOLERANCE);
    Travel travel = new Travel(job, tolerance);
    Links sites = new Links(job, travel);
    travel.reserveOnMesh(mesh -> PathCorridor.bytes(mesh, slack, tolerance));
    ResultLayer result =
        job.newLayer(MultiPolygon.class).number("cost", "max_cost", "area").text("status");
    result
        .like("origin", sites.origins.ids())
        .like("destin", sites.destinations.ids())
        .unit(travel.unit());
    List<Links.Ends> links = sites.find();
    for (int i = 0; i < links.size(); i++) {
      Links.Ends link = links.get(i);
      Progress progress =
          travel
              .progress()
              .part(Links.CHOOSING, 1)
              .part((double) i / links.size(), (i + 1.0) / links.size());
      Optional<PathCorridor> found =
          PathCorridor.between(
              travel.terrain(), link.origin(), link.destination(), slack, tolerance, progress);
      Optional<LineString> line = found.map(corridor -> corridor.best().line());
      Object origin = id(sites.origins, link.originSite(), line.map(LineString::getStartPoint));
      Object destination =
          id(sites.destinations, link.destinationSite(), line.map(LineString::getEndPoint));
      if (found.isEmpty()) {
        result.add(null, null, null, null, PathLayer.UNREACHABLE, origin, destination);
      } else {
        Route best = found.get().best();
        Geometry polygon = travel.wrapping().clipped(found.get().polygon());
        travel.checkAgainstRim(polygon);
        travel.fellShort(best.shortfall());
        result.add(
            polygon,
            best.cost(),
            best.cost() * (1 + slack),
            job.ground().area(polygon),
            PathLayer.OK,
            origin,
            destination);
      }
    }
    return result;
  }

  private static @Nullable Object id(Sites sites, OptionalInt known, Optional<Point> end) {
    return known.isPresent()
        ? sites.id(known.getAsInt())
        : end.map(point -> sites.id(sites.at(point))).orElse(null);
  }
}
