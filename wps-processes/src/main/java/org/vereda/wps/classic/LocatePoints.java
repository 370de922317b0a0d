package org.vereda.wps.classic;

import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.vereda.planar.classic.Classic;
import org.vereda.planar.classic.Location;
import org.vereda.planar.classic.Placement;
import org.vereda.planar.classic.Workload;
import org.vereda.planar.overlay.FillRule;
import org.vereda.wps.cleaning.LayerCleaning;
import org.vereda.wps.layer.Column;
import org.vereda.wps.layer.Feature;
import org.vereda.wps.layer.Layer;
import org.vereda.wps.layer.ResultLayer;
import org.vereda.wps.process.Estimate;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Job;
import org.vereda.wps.process.LayerProcess;

/** Says which polygon each point lies in. */
public final class LocatePoints extends LayerProcess {
  private static final Input<Layer> POINTS = Input.layer("points", "The points to locate.");
  private static final Input<Layer> POLYGONS = Input.layer("polygons", "Where to look for them.");
  private static final Input<Optional<String>> ID = Features.idAttribute(POLYGONS);

  public LocatePoints() {
    super(
        "Locate points",
        "Finds the polygon that each point lies in, where edges may be great circles or other"
            + " curves.",
        "The points with their attributes, polygon (the first that the point is inside, else the"
            + " first that it touches) and location (inside, boundary or outside).",
        POINTS,
        POLYGONS,
        Family.INPUTS,
        ID,
        LayerCleaning.INPUTS);
  }

  @Override
  protected void estimate(Estimate job) {
    job.claim(Workload.POINT_LOCATION.bytes(job.size(POINTS).vertices()), "Use fewer points.");
    Family.claim(job, Workload.KERNEL, job.size(POLYGONS).mostVertices());
  }

  @Override
  protected ResultLayer run(Job job) {
    Layer points = job.get(POINTS);
    Layer given = LayerCleaning.only(job, job.get(POLYGONS), 2);
    // Lines on a globe go the short way as it is.
    Layer polygons =
        Family.isOnGlobe(job) ? given : LayerCleaning.split(job, given, FillRule.EVEN_ODD);
    Layer placed =
        Family.isOnGlobe(job) ? points : LayerCleaning.split(job, points, FillRule.EVEN_ODD);
    Classic classic = Classic.on(Family.of(job, points, polygons)).reportingTo(job.progress());
    List<Coordinate> positions =
        placed.features().stream()
            .flatMap(feature -> feature.points().stream())
            .map(Point::getCoordinate)
            .toList();
    List<Geometry> areas = polygons.features().stream().map(Features::polygons).toList();
    Iterator<Placement> placements =
        POLYGONS.blame(() -> classic.locate(positions, areas)).iterator();

    Column ids = polygons.ids(job.get(ID));
    ResultLayer result =
        job.newLayer(Point.class).copy(points.columns()).like("polygon", ids).text("location");
    for (Feature feature : points.features()) {
      if (feature.geometry().isEmpty()) {
        result.addFrom(feature, null, null, spelled(Location.OUTSIDE));
      }
      for (Point point : feature.points()) {
        Placement placement = placements.next();
        Object id =
            placement.polygon() < 0
                ? null
                : ids.value(polygons.features().get(placement.polygon()));
        result.addFrom(feature, point, id, spelled(placement.location()));
      }
    }
    return result;
  }

  private static String spelled(Location location) {
    return location.name().toLowerCase(Locale.ROOT);
  }
}
