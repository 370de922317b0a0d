package org.vereda.wps.terrain;

import org.locationtech.jts.geom.MultiPolygon;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.regions.PathCorridor;
import org.vereda.terrain.wavefront.Site;
import org.vereda.wps.layer.ResultLayer;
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
        "Outlines the ground on some path, from any origin to any destination, that costs little"
            + " more than the best of them all.",
        "One multipolygon with cost (of the best path), max_cost, area (square metres) and status"
            + " (ok, or unreachable with no geometry).",
        Travel.INPUTS,
        Sites.TWO_LAYERS,
        SLACK,
        Travel.FIELD_TOLERANCE);
  }

  @Override
  protected ResultLayer run(Job job) {
    Terrain terrain = Travel.terrain(job);
    Site origin = new Sites(job, Sites.ORIGINS, terrain).together(terrain);
    Site destination = new Sites(job, Sites.DESTINATIONS, terrain).together(terrain);
    double slack = job.get(SLACK);
    double tolerance = job.get(Travel.FIELD_TOLERANCE);
    job.reserve(PathCorridor.bytes(terrain, slack, tolerance), Surface.CROP);
    ResultLayer result =
        job.newLayer(MultiPolygon.class).number("cost", "max_cost", "area").text("status");
    PathCorridor.between(terrain, origin, destination, slack, tolerance, Travel.progress(job))
        .ifPresentOrElse(
            found -> {
              double best = found.best().cost();
              double area = job.ground().area(found.polygon());
              result.add(found.polygon(), best, best * (1 + slack), area, PathLayer.OK);
            },
            () -> result.add(null, null, null, null, PathLayer.UNREACHABLE));
    return result;
  }
}
