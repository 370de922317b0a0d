package org.vereda.wps.terrain;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Geometry;
import org.vereda.Progress;
import org.vereda.terrain.raster.ZonalSum;
import org.vereda.wps.layer.Grid;
import org.vereda.wps.layer.ResultLayer;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Job;

/** Counts what lies inside the polygons of a result, such as people. */
final class Weights {
  static final Input<Optional<Grid>> INPUT =
      Input.raster(
              "weights",
              "A raster of counts, such as people, on any grid. Each polygon gets the sum inside it as weight, with cut cells shared by area.")
          .optional();

  private final Job job;
  private final Travel travel;

  Weights(Job job, Travel travel) {
    this.job = job;
    this.travel = travel;
  }

  /** Declares the attribute, if there are weights. It comes after all others. */
  void declare(ResultLayer result) {
    if (job.has(INPUT)) {
      result.yielding().number("weight");
    }
  }

  /** A polygon's other values, followed by its weight if there are weights. */
  @Nullable Object[] after(Geometry polygons, @Nullable Object... values) {
    if (!job.has(INPUT)) {
      return values;
    }
    @Nullable Object[] all = Arrays.copyOf(values, values.length + 1);
    all[values.length] = sum(polygons, job.get(INPUT).orElseThrow());
    return all;
  }

  private double sum(Geometry polygons, Grid counts) {
    Progress progress = travel.progress().part(1, 1);
    if (counts.reprojection().isEmpty()) {
      return ZonalSum.of(polygons, travel.wrapping().spread(counts.counts()), progress);
    }
    // A long edge would be a curve on the raster's own map.
    Densifier densifier = new Densifier(polygons);
    densifier.setDistanceTolerance(2 * travel.terrain().resolution());
    densifier.setValidate(false);
    Geometry moved =
        INPUT.blame(
            () -> counts.reprojection().get().inverse().apply(densifier.getResultGeometry()));
    return ZonalSum.of(moved, counts.counts(), progress);
  }
}
